import {
  backoffMs,
  type Clock,
  type Deferred,
  deferred,
  type HandlerContext,
  type Lock,
  workingsOf,
} from '@circuitry/core'
import { deferUntilTurn } from './defer.ts'
import {
  backOff,
  bookTurn,
  isNear,
  needsLook,
  noteFreed,
  noteHolder,
  noteTurn,
  type Pace,
  paceFrom,
  patienceMs,
} from './pace.ts'

/**
 * Messages that need the same key wait in a line. Those whose turn is near wait in the worker, without a slot, and only
 * the first of them asks the lock. The others are sent away until their turn, so each costs the same however many wait.
 */
export interface Lines {
  /** Resolves once `take` has got the key, or ends the attempt with a deferral. */
  join(key: string, ctx: HandlerContext, take: () => Promise<boolean>): Promise<void>
  /** Says that the key may be free. */
  call(key: string, failed?: boolean): void
}

interface Place {
  called: Deferred<void>
}

interface Line {
  pace: Pace
  places: Place[]
  keepUntil: number
}

// Well below what a worker may have in hand, so that lines never stop its polls.
const MOST_WAITING = 500
const KEEP_MS = 60_000
const VISITS = 8

export function createLines(clock: Clock, lock: Pick<Lock, 'ownerOf'>): Lines {
  const lines = new Map<string, Line>()
  let sweepAtSize = 1000
  let waiting = 0

  function find(key: string): Line | undefined {
    const line = lines.get(key)
    return line && (line.keepUntil > clock.now() || line.places.length > 0) ? line : undefined
  }

  function open(key: string): Line {
    if (lines.size >= sweepAtSize) {
      for (const each of lines.keys()) if (!find(each)) lines.delete(each)
      sweepAtSize = Math.max(1000, lines.size * 2)
    }
    const line = find(key) ?? { pace: paceFrom(clock.now()), places: [], keepUntil: 0 }
    keep(line, 0)
    lines.set(key, line)
    return line
  }

  function keep(line: Line, ms: number): void {
    line.keepUntil = Math.max(line.keepUntil, clock.now() + ms + KEEP_MS)
  }

  async function ask(key: string, take: () => Promise<boolean>): Promise<boolean> {
    const taken = await take()
    const pace = (taken ? find(key) : open(key))?.pace
    if (pace && taken) noteTurn(pace, clock.now())
    else if (pace) {
      pace.busyAt = clock.now()
      if (lock.ownerOf && needsLook(pace, clock.now()))
        noteHolder(pace, await lock.ownerOf(key).catch(() => undefined), clock.now())
    }
    return taken
  }

  async function wait({ places, pace }: Line, ctx: HandlerContext, tryTurn: () => Promise<boolean>): Promise<boolean> {
    const place: Place = { called: deferred() }
    const since = clock.now()
    const leftMs = (): number => since + patienceMs(pace) - clock.now()
    places.push(place)
    waiting++
    try {
      for (let asked = 0; leftMs() > 0;) {
        // The key may be freed in another process, which cannot call.
        const ms = places[0] === place ? Math.min(leftMs(), backoffMs(++asked, 25, 1000)) : leftMs()
        await ctx.sleep(`${Math.max(0, Math.ceil(ms))}ms`, { until: place.called.promise, freeSlot: true })
        place.called = deferred()
        if (places[0] === place && (await tryTurn())) return true
      }
      return false
    } finally {
      const index = places.indexOf(place)
      places.splice(index, 1)
      waiting--
      if (index === 0) places[0]?.called.resolve()
    }
  }

  return {
    async join(key, ctx, take) {
      if (!find(key)?.places.length && (await ask(key, take))) return
      const line = open(key)
      const { pace, places } = line
      const near = waiting < MOST_WAITING && isNear(pace, places.length, clock.now())
      if (near && (await wait(line, ctx, () => ask(key, take)))) return
      const now = clock.now()
      const waitMs = Math.max(bookTurn(pace, now), backOff(pace, now, now - workingsOf(ctx).sentAt))
      // It may come back to other workers first.
      keep(line, VISITS * waitMs)
      deferUntilTurn(ctx, waitMs)
    },
    call(key, failed = false) {
      const line = find(key)
      if (line) noteFreed(line.pace, clock.now(), failed)
      line?.places[0]?.called.resolve()
    },
  }
}
