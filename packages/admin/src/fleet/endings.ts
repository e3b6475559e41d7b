// How each queue's attempts have ended lately in this process.
import { type Clock, hasCode, isFinished, type Outcome } from '@circuitry/core'
import type { Work } from './report.ts'
import { STALLED_MS } from './stuck.ts'

export interface Endings {
  note(settled: { queue: string; outcome: Outcome; error: Error | undefined; durationMs: number }): void
  of(queue: string): Pick<Work, 'idleMs' | 'timingOutMs'>
}

/** Runs that have timed out since one last got through. */
interface Timeouts {
  /** When the first began and the last ended, and by when the next must come to be one of them. */
  since: number
  lastAt: number
  until: number
  count: number
}

export function createEndings(clock: Clock): Endings {
  const startedAt = clock.now()
  const endedAt = new Map<string, number>()
  const timeouts = new Map<string, Timeouts>()

  const currentIn = (queue: string): Timeouts | undefined =>
    [timeouts.get(queue)].find((each) => each && clock.now() <= each.until)

  return {
    note({ queue, outcome, error, durationMs }) {
      const at = clock.now()
      endedAt.set(queue, at)
      if (isFinished(outcome)) timeouts.delete(queue)
      if (!hasCode(error, 'TIMEOUT')) return
      const { since = at - durationMs, count = 0 } = currentIn(queue) ?? {}
      timeouts.set(queue, { since, lastAt: at, until: at + durationMs + STALLED_MS, count: count + 1 })
    },
    of(queue) {
      const { since = 0, lastAt = 0, count = 0 } = currentIn(queue) ?? {}
      return { idleMs: clock.now() - (endedAt.get(queue) ?? startedAt), timingOutMs: count > 1 ? lastAt - since : 0 }
    },
  }
}
