// The packages that only `dev` needs, which are the user's to install.
import { existsSync } from 'node:fs'
import { invalidOption, messageOf } from '@circuitry/core'

export const DEV_PACKAGES: readonly string[] = ['fauxqs', '@electric-sql/pglite']

const MANAGERS = { pnpm: 'pnpm-lock.yaml', yarn: 'yarn.lock', bun: 'bun.lock' }

/** In the words of the package manager whose lockfile is here. */
export function installCommand(packages: readonly string[]): string[] {
  const [manager] = Object.entries(MANAGERS).find(([, lockfile]) => existsSync(lockfile)) ?? []
  return [...(manager ? [manager, 'add', '-D'] : ['npm', 'install', '--save-dev']), ...packages]
}

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code

export function needed<Module>(name: string, loading: Promise<Module>): Promise<Module> {
  return loading.catch((cause: unknown) => {
    const problem =
      codeOf(cause) === 'ERR_MODULE_NOT_FOUND' ? 'is not installed' : `could not be loaded (${messageOf(cause)})`
    throw invalidOption(
      `"circuitry dev" needs ${name}, which ${problem}. Run: ${installCommand(DEV_PACKAGES).join(' ')}`,
      cause,
    )
  })
}
