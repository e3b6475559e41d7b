// What a middleware has checked may no longer hold after the waits between it and the handler.
import type { Clock } from '@circuitry/core'

// Above a round trip to a store, which every start may have.
const LATE_MS = 40

interface Mark {
  at: number
  usedMs: number
}

export interface Lateness {
  add(listener: (sinceMs: number) => Promise<void>): void
  tell(): Promise<void> | undefined
}

/** `usedMs` is the time that the app's own code has taken, which makes nothing late. */
export function createLateness(clock: Clock, usedMs: () => number): Lateness {
  const mark = (): Mark => ({ at: clock.now(), usedMs: usedMs() })
  const marks = new Map<Parameters<Lateness['add']>[0], Mark>()

  const add: Lateness['add'] = (listener) => void marks.set(listener, mark())
  const isLate = (then: Mark, now = mark()): boolean => now.at - then.at - (now.usedMs - then.usedMs) >= LATE_MS

  /** Each is told once: two that wait could keep each other late for ever. */
  async function tellAll(): Promise<void> {
    for (const [listener, then] of marks) if (isLate(then)) await listener(clock.now() - then.at)
    for (const listener of marks.keys()) add(listener)
  }

  const tell: Lateness['tell'] = () => ([...marks.values()].some((then) => isLate(then)) ? tellAll() : undefined)
  return { add, tell }
}
