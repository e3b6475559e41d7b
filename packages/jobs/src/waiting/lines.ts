import { backoffMs, type Clock, type Deferred, deferred, type HandlerContext, workingsOf } from '@circuitry/core'
import { deferUntilTurn } from './defer.ts'
import { backOff, bookTurn, isNear, noteTurn, PATIENCE_MS, type Pace, paceFrom } from './pace.ts'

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

export function createLines(clock: Clock): Lines {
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
    else if (pace) pace.busyAt = clock.now()
    return taken
  }

  async function wait({ places }: Line, ctx: HandlerContext, tryTurn: () => Promise<boolean>): Promise<boolean> {
    const place: Place = { called: deferred() }
    const endAt = clock.now() + PATIENCE_MS
    places.push(place)
    waiting++
    try {
      for (let asked = 0; clock.now() < endAt; ) {
        // The key may be freed in another process, which cannot call.
        const ms = Math.min(endAt - clock.now(), places[0] === place ? backoffMs(++asked, 25, 1000) : PATIENCE_MS)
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
      const [now, { deferrals, sentAt }] = [clock.now(), workingsOf(ctx)]
      const waitMs = Math.max(bookTurn(pace, now), backOff(pace, now, { deferrals, ageMs: now - sentAt }))
      keep(line, waitMs)
      deferUntilTurn(ctx, waitMs)
    },
    call(key, failed) {
      const line = find(key)
      if (line) line.pace.busyAt = clock.now()
      if (line && failed) line.pace.turns = 0
      line?.places[0]?.called.resolve()
    },
  }
}
