import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

export interface Account {
  uid?: number
  gid?: number
}

export const isRoot = process.getuid?.() === 0

/** Looks in `first`, then on PATH. */
export function findBinary(name: string, first: string[] = []): string | undefined {
  const folders = [...first, ...(process.env.PATH ?? '').split(delimiter)]
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path))
}

/** Spawn options for a server that refuses to run as root. */
export function unprivileged(): Account {
  if (!isRoot) return {}
  const id = (flag: string, user: string) => Number(execFileSync('id', [flag, user], { stdio: 'pipe' }))
  const account = (user: string) => ({ uid: id('-u', user), gid: id('-g', user) })
  try {
    return account('postgres')
  } catch {
    return account('nobody')
  }
}
