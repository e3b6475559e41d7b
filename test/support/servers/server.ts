import { setTimeout as pause } from 'node:timers/promises'

export const HOST = '127.0.0.1'

export interface Controls {
  /** Crashes the server. Does nothing if it is already down. */
  down(): Promise<void>
  /** Brings it back on the same port and data, and resolves once it serves. Does nothing if it is already up. */
  up(): Promise<void>
  /** Ends it for good and removes its data. */
  stop(): Promise<void>
}

export interface Running extends Controls {
  port: number
}

export interface Server extends Running {
  url: string
}

/** Makes the controls idempotent and runs them one at a time, so that a test may fire them from timers. */
export function inTurn(controls: Controls): Controls {
  let state: keyof Controls = 'up'
  let last: Promise<unknown> = Promise.resolve()
  const moveTo = (next: keyof Controls) => () => {
    const done = last.then(async () => {
      if (state === 'stop' && next === 'up') throw new Error('This server was stopped; only down() can be undone')
      if (state === next || state === 'stop') return
      await controls[next]()
      state = next
    })
    last = done.catch(() => {})
    return done
  }
  return { down: moveTo('down'), up: moveTo('up'), stop: moveTo('stop') }
}

export async function until(what: string, ready: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = performance.now() + 60_000
  while (!(await ready())) {
    if (performance.now() > deadline) throw new Error(`Waited 60 s for ${what}`)
    await pause(15)
  }
}

/** A skipped suite looks like a passing one, so say it loudly, and refuse it in CI. */
export function unavailable(name: string, why: string, remedy: string): undefined {
  if (process.env.CIRCUITRY_CI === '1') throw new Error(`CI needs ${name}, but ${why}. ${remedy}`)
  process.stderr.write(`\n*** SKIPPED: the tests that need ${name}, because ${why}. ${remedy}\n\n`)
  return undefined
}
