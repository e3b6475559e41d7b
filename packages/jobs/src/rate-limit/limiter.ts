import { type Clock, checkOptions, clockRule, systemClock } from '@circuitry/core'

export interface Quota {
  limit: number
  windowMs: number
  /** A turn up to this far ahead is booked, instead of refused. */
  patienceMs: number
  /** Those who were refused before are gone, so nobody need wait behind them. */
  purged?: boolean
}

/** Shares a sliding window between workers. A rejection is taken for an outage, unless another key works. */
export interface Limiter {
  /** Atomically books a turn that starts in `waitMs`, or says that it is worth asking again after that long. */
  take(key: string, quota: Quota): Promise<{ booked: boolean; waitMs: number }>
  /** Moves a turn that began at least `agoMs` ago to now, for a start that was held up. False if it is no longer among the last `limit`. */
  postpone?(key: string, quota: Quota, agoMs: number): Promise<boolean>
  close?(): Promise<void>
}

export interface Window {
  /** When the latest turns start, oldest first. */
  turns: number[]
  /** When the last one who was refused was told to come back. */
  queueEnd: number
}

// A backlog that lets its turns go by for this long is gone, as after a purge that no worker heard of.
export const ABSENT_MS = 60_000

/** Those who are refused are spread out at the limit's pace, or a backlog would all come back at once, again and again. */
export function takeTurn(
  window: Window,
  { limit, windowMs, patienceMs, purged }: Quota,
  now: number,
  oldest = window.turns[window.turns.length - limit],
): { booked: boolean; waitMs: number } {
  const { turns } = window
  const start = Math.max(now, (oldest ?? Number.NEGATIVE_INFINITY) + windowMs)
  // A backlog takes `limit` turns in a window. What takes more than two for them is a trickle.
  const idleMs = Math.max(now - (turns.at(-1) ?? now), now - (oldest ?? now) - windowMs)
  if (purged || idleMs > windowMs + ABSENT_MS) window.queueEnd = 0
  if (start - now > patienceMs) {
    window.queueEnd = Math.max(start, window.queueEnd + windowMs / limit)
    return { booked: false, waitMs: Math.ceil(window.queueEnd - now) }
  }
  turns.push(start)
  turns.splice(0, turns.length - limit)
  return { booked: true, waitMs: Math.ceil(start - now) }
}

/** Turns have no names, so the latest that is old enough stands for it. No turn after it has relied on its time yet. */
export function postponeTurn({ turns }: Window, { limit }: Quota, now: number, agoMs: number): boolean {
  const index = turns.findLastIndex((at) => at <= now - agoMs)
  if (index < Math.max(0, turns.length - limit)) return false
  turns[index] = now
  turns.sort((a, b) => a - b)
  return true
}

export const expiryOf = ({ turns, queueEnd }: Window, { windowMs }: Quota): number =>
  Math.max(queueEnd, turns.at(-1) ?? 0) + windowMs

/** Limits within one process. */
export function memoryLimiter(options: { clock?: Clock } = {}): Limiter {
  checkOptions('memoryLimiter', options, { clock: clockRule })
  const { clock = systemClock } = options
  const windows = new Map<string, Window & { expiresAt: number }>()
  let sweepAtSize = 1000

  return {
    async take(key, quota) {
      const now = clock.now()
      if (windows.size >= sweepAtSize) {
        for (const [each, { expiresAt }] of windows) if (expiresAt <= now) windows.delete(each)
        sweepAtSize = Math.max(1000, windows.size * 2)
      }
      const window = windows.get(key) ?? { turns: [], queueEnd: 0, expiresAt: 0 }
      const answer = takeTurn(window, quota, now)
      window.expiresAt = expiryOf(window, quota)
      windows.set(key, window)
      return answer
    },
    async postpone(key, quota, agoMs) {
      const window = windows.get(key)
      if (!window || !postponeTurn(window, quota, clock.now(), agoMs)) return false
      window.expiresAt = expiryOf(window, quota)
      return true
    },
  }
}
