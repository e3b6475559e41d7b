/** What one process has seen of a key that messages take in turn. */
export interface Pace {
  /** When the key was first found taken, when this process last got it, and when it was last known to be taken. */
  openedAt: number
  movedAt: number
  busyAt: number
  /** How long the last turn took. */
  lastTurnMs: number
  /** The shorter of the last two, so that one slow run does not spread a whole backlog thin. */
  turnMs: number
  /** The turn after that of the last message that was sent away. */
  endAt: number
  /** How many this process has taken since a run last failed, which may have been slow for that. */
  turns: number
}

/** A turn that is this near is waited for in the worker. */
export const NEAR_MS = 5000
/** After this long in the worker, the turn was not near after all. */
export const PATIENCE_MS = 2 * NEAR_MS
const TURNS_TO_TRUST = 4
const TRUSTED_MS = 15 * 60_000

export const paceFrom = (now: number): Pace => ({
  openedAt: now,
  movedAt: now,
  busyAt: now,
  lastTurnMs: 0,
  turnMs: 0,
  endAt: now,
  turns: 0,
})

export function noteTurn(pace: Pace, now: number): void {
  const lastTurnMs = pace.busyAt - pace.movedAt
  const turnMs = Math.min(lastTurnMs, pace.lastTurnMs)
  // Those who were sent away will be through sooner than was thought.
  if (turnMs < pace.turnMs / 2) pace.endAt = now + ((pace.endAt - now) * turnMs) / pace.turnMs
  Object.assign(pace, { turns: pace.turns + 1, lastTurnMs, turnMs, movedAt: now, busyAt: now })
}

const overdueMs = ({ movedAt, turnMs }: Pace, now: number): number => now - movedAt - turnMs

const turnAt = ({ movedAt, turnMs }: Pace, ahead: number): number => movedAt + (ahead + 1) * turnMs

export const isNear = (pace: Pace, ahead: number, now: number): boolean =>
  turnAt(pace, ahead) - now <= NEAR_MS && overdueMs(pace, now) < PATIENCE_MS

/** While a key is stuck, the waits grow. The message's own past counts too, since each worker sees only some of its visits. */
export function backOff(pace: Pace, now: number, { deferrals, ageMs }: { deferrals: number; ageMs: number }): number {
  const overdue = overdueMs(pace, now)
  return overdue < NEAR_MS ? 0 : Math.max(overdue / 2, Math.min(NEAR_MS * 1.5 ** deferrals, ageMs / 2))
}

/** The pace may change, and what has been sent away cannot be called back. So at first it counts only this far ahead. */
function horizonMs({ turns, openedAt }: Pace, now: number): number {
  const watchedMs = now - openedAt
  if (turns < TURNS_TO_TRUST) return Math.max(NEAR_MS, 2 * watchedMs)
  return watchedMs < TRUSTED_MS ? TRUSTED_MS : Number.POSITIVE_INFINITY
}

/** Gives a message that is sent away a turn of its own, and says how far off that is. */
export function bookTurn(pace: Pace, now: number): number {
  // The nearer turns are for those who wait in the worker.
  const at = Math.max(pace.endAt, now + NEAR_MS)
  const mostMs = horizonMs(pace, now)
  if (at - now <= mostMs) pace.endAt = at + pace.turnMs
  return Math.min(at - now, mostMs)
}
