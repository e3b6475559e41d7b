import { fail } from 'node:assert/strict'
import { sleep, systemClock } from '@circuitry/core'

/** One test. Hand it to any runner: `for (const { name, run } of suite) test(name, run)`. */
export interface Check {
  name: string
  run(): Promise<void>
}

/** A server's own clock cannot be moved, so this asks until it has passed. */
export async function eventually(what: string, condition: () => Promise<boolean>): Promise<void> {
  const deadline = systemClock.now() + 10_000
  while (!(await condition())) {
    if (systemClock.now() > deadline) fail(`Timed out waiting until ${what}.`)
    await sleep(systemClock, 20)
  }
}
