import { spawn } from 'node:child_process'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { onFreePort } from './ports.ts'
import { createSandbox } from './sandbox.ts'
import { inTurn, type Running, until } from './server.ts'
import type { Account } from './system.ts'

export interface LocalServer {
  name: string
  account?: Account
  /** The signal that crashes it; SIGKILL by default. */
  signal?: NodeJS.Signals
  /** Runs once, before the first launch. */
  prepare?(dir: string): Promise<void>
  /** Runs before every launch. */
  command(port: number, dir: string): { file: string; args: string[]; env?: Record<string, string> }
  /** Judged by what the process wrote: an answer on the port could come from something else that took it. */
  ready(log: string, dir: string): boolean
}

/** Runs an installed binary in a temporary folder. */
export async function startLocal(server: LocalServer): Promise<Running> {
  const { name, account = {}, signal = 'SIGKILL' } = server
  const { dir, watch, remove } = createSandbox(name, signal, account)
  const logFile = join(dir, 'server.log')
  const log = () => readFileSync(logFile, 'utf8')
  let kill = async () => {}

  async function launch(port: number) {
    const { file, args, env } = server.command(port, dir)
    const output = openSync(logFile, 'w')
    const child = spawn(file, args, {
      ...account,
      cwd: dir,
      // The log is matched in English.
      env: { ...process.env, LC_ALL: 'C', ...env },
      stdio: ['ignore', output, output],
    })
    closeSync(output)
    watch(child.pid)
    child.unref()

    let ending: string | undefined
    const ended = new Promise<string>((resolve) => {
      child.on('error', (error) => resolve(error.message))
      child.on('exit', (code, by) => resolve(`it ended with ${by ?? code}`))
    }).then((how) => {
      ending = how
      watch(undefined)
    })
    kill = () => {
      child.ref()
      child.kill(signal)
      return ended
    }

    try {
      await until(name, () => {
        if (ending) throw new Error(ending)
        return server.ready(log(), dir)
      })
    } catch (cause) {
      await kill()
      throw new Error(`${name} did not start on port ${port}:\n${log()}`, { cause })
    }
  }

  try {
    await server.prepare?.(dir)
    const { port, release } = await onFreePort(launch)
    const stop = () => kill().then(remove).finally(release)
    return { port, ...inTurn({ down: () => kill(), up: () => launch(port), stop }) }
  } catch (error) {
    await remove()
    throw error
  }
}
