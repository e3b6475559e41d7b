/** What one process has seen of a key that messages take in turn. */
export interface Pace {
  /** Since when the key has been found taken, when this process last got it, and when it was last known to be taken. */
  openedAt: number
  movedAt: number
  busyAt: number
  /** How many turns this process has taken, and how many since a run last failed, which may have been slow for that. */
  turns: number
  goodTurns: number
  /** The mean of the last few dozen turns, and about the longest of them. */
  turnMs: number
  longestMs: number
  /** Whether this process has the key, and the mean of how long it has kept it. */
  isHeld?: boolean
  heldMs?: number
  /** The other holder that was last seen. */
  holder?: { owner: string | undefined; since: number; seenAt: number }
  /** The turn after that of the last message that was sent away. */
  endAt: number
}

const NEAR_MS = { least: 5000, most: 30_000 }
const LOOK_EVERY_MS = 1000
const REMEMBERED_TURNS = 30
const TURNS_TO_TRUST = 3
const TURNS_AHEAD = 8
const TRUSTED_MS = 15 * 60_000

export const paceFrom = (now: number): Pace => ({
  openedAt: now,
  movedAt: now,
  busyAt: now,
  turns: 0,
  goodTurns: 0,
  turnMs: 0,
  longestMs: 0,
  endAt: now,
})

const meanWith = (mean: number, ms: number, count: number): number =>
  mean + (ms - mean) / Math.min(count, REMEMBERED_TURNS)

export function noteTurn(pace: Pace, now: number): void {
  const ms = pace.busyAt - pace.movedAt
  pace.goodTurns++
  pace.turnMs = meanWith(pace.turnMs, ms, ++pace.turns)
  pace.longestMs = Math.max(ms, pace.longestMs * (1 - 1 / REMEMBERED_TURNS))
  // The key has stood free for far longer than it was taken, so the turns were booked too far apart.
  if (now - pace.busyAt > Math.max(NEAR_MS.least, 2 * ms))
    Object.assign(pace, { openedAt: now, endAt: now, goodTurns: 0 })
  pace.isHeld = true
  pace.movedAt = pace.busyAt = now
}

export function noteFreed(pace: Pace, now: number, failed: boolean): void {
  if (pace.isHeld) pace.heldMs = meanWith(pace.heldMs ?? 0, now - pace.movedAt, pace.turns)
  if (failed) pace.goodTurns = 0
  pace.isHeld = false
  pace.busyAt = now
}

/** The time between a process's turns has the runs of others in it, and its share may change at any time. */
function spacingMs({ turns, longestMs, turnMs, heldMs = turnMs }: Pace): number {
  return turns === 0 ? longestMs : Math.min(turnMs, 2 * heldMs)
}

/** A turn that is this near is waited for in the worker. It must span a slow run, or each would send the line away. */
const nearMs = ({ longestMs }: Pace): number => Math.min(NEAR_MS.most, Math.max(NEAR_MS.least, 2 * longestMs))

/** After this long in the worker, the turn was not near after all. */
export const patienceMs = (pace: Pace): number => 2 * nearMs(pace)

const overdueMs = ({ movedAt, holder, longestMs }: Pace, now: number): number =>
  now - Math.max(movedAt, holder?.since ?? 0) - longestMs

export const isNear = (pace: Pace, ahead: number, now: number): boolean =>
  pace.movedAt + (ahead + 1) * spacingMs(pace) - now <= nearMs(pace) && overdueMs(pace, now) < patienceMs(pace)

/** While a key is stuck, the waits grow. A new message's start short. */
export const backOff = (pace: Pace, now: number, ageMs: number): number => Math.min(overdueMs(pace, now), ageMs) / 2

/** A key that goes from one other worker to the next is not stuck. Only its holder tells, which is worth a look now and then. */
export const needsLook = (pace: Pace, now: number): boolean =>
  !pace.isHeld && now - pace.movedAt > NEAR_MS.least && now - (pace.holder?.seenAt ?? 0) >= LOOK_EVERY_MS

export function noteHolder(pace: Pace, owner: string | undefined, now: number): void {
  const { holder, turns, movedAt } = pace
  const isFirst = !holder && turns === 0
  const since = isFirst ? movedAt : holder && holder.owner === owner ? holder.since : now
  if (holder && since === now) pace.longestMs = Math.max(pace.longestMs, holder.seenAt - holder.since)
  pace.holder = { owner, since, seenAt: now }
}

/** The pace may change, and what has been sent away cannot be called back. So at first it counts only this far ahead. */
function horizonMs(pace: Pace, now: number): number {
  const watchedMs = now - pace.openedAt
  if (pace.goodTurns < TURNS_TO_TRUST)
    return Math.max(nearMs(pace), 2 * watchedMs, pace.turns > 1 ? TURNS_AHEAD * spacingMs(pace) : 0)
  return watchedMs < TRUSTED_MS / 3 ? TRUSTED_MS : Number.POSITIVE_INFINITY
}

/** Gives a message that is sent away a turn of its own, and says how far off that is. */
export function bookTurn(pace: Pace, now: number): number {
  // The nearer turns are for those who wait in the worker.
  const at = Math.max(pace.endAt, now + nearMs(pace))
  const mostMs = horizonMs(pace, now)
  if (at - now <= mostMs) pace.endAt = at + spacingMs(pace)
  return Math.min(at - now, mostMs)
}
