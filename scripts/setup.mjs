// Installs the workspace with nothing but Node and npm, unless it already matches the lockfile.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'

const installed = 'node_modules/.pnpm/lock.yaml'

if (!existsSync(installed) || readFileSync(installed, 'utf8') !== readFileSync('pnpm-lock.yaml', 'utf8')) {
  const install = 'npx --yes pnpm@12 install --frozen-lockfile --config.confirm-modules-purge=false'
  process.exitCode = spawnSync(install, { shell: true, stdio: 'inherit' }).status ?? 1
}
