// How each queue's attempts have ended lately in this process.
import { type Clock, hasCode } from '@circuitry/core'
import type { Work } from './report.ts'
import { STALLED_MS } from './stuck.ts'

export interface Endings {
  note(queue: string, error: Error | undefined, durationMs: number): void
  of(queue: string): Pick<Work, 'idleMs' | 'timingOutMs'>
}

interface Last {
  at: number
  /** The first of the timeouts that led up to it, and by when the next must come to be one of them. */
  timeouts?: { since: number; until: number }
}

export function createEndings(clock: Clock): Endings {
  const start: Last = { at: clock.now() }
  const last = new Map<string, Last>()

  function timingOutSince(queue: string): number | undefined {
    const { timeouts } = last.get(queue) ?? start
    return timeouts && clock.now() <= timeouts.until ? timeouts.since : undefined
  }

  return {
    note(queue, error, durationMs) {
      const at = clock.now()
      if (!hasCode(error, 'TIMEOUT')) last.set(queue, { at })
      else
        last.set(queue, { at, timeouts: { since: timingOutSince(queue) ?? at, until: at + durationMs + STALLED_MS } })
    },
    of(queue) {
      const { at } = last.get(queue) ?? start
      return { idleMs: clock.now() - at, timingOutMs: at - (timingOutSince(queue) ?? at) }
    },
  }
}
