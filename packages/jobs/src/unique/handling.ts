import {
  attemptOf,
  type Ending,
  endAttempt,
  type HandlerContext,
  isFifo,
  isFinished,
  type Message,
  noop,
  StateError,
  workingsOf,
} from '@circuitry/core'
import { Killed } from '../status/tracking.ts'
import { unlessTakenOver } from '../waiting/held.ts'
import type { Keys } from '../waiting/keys.ts'
import { Dropped, type Marker, splitKey } from './marker.ts'

const RUNNING = 'A message with the same unique key is running.'

const freedAtStart = ({ mode }: Marker): boolean => mode === 'until_executing' || mode === 'until_and_while_executing'

async function runAlone(
  keys: Keys,
  { key, mode, onConflict, across, fansOut }: Marker,
  ctx: HandlerContext,
): Promise<void> {
  const running = `running:${across ? '' : ctx.family}:${splitKey(key).key}`
  // In the combined mode `onConflict` was for the publish. A message that got past it must run.
  if (mode !== 'while_executing' || onConflict === 'reschedule') return keys.hold(ctx, running)
  // What runs may be this very event, in another queue.
  if (across && fansOut) return keys.hold(ctx, running)
  if (!(await keys.tryHold(ctx, running)))
    endAttempt(ctx, onConflict === 'drop' ? new Dropped(RUNNING) : new StateError('CONFLICT', RUNNING))
}

/** It stands for the twins that were dropped, so it must see what their transactions write. */
async function afterCommits({ lock, lines, ask }: Keys, key: string, uuid: string, ctx: HandlerContext): Promise<void> {
  if (lock.isAwaited)
    await lines.join(
      `awaited:${key} ${uuid}`,
      ctx,
      async () => !(await ask(ctx, async () => lock.isAwaited?.(key, uuid))),
    )
}

/** Attempts that have given up their key in order to start. */
const freed = new WeakSet<object>()
/** Attempts that found their key free. Any other replay must leave it to the message that is still on its way. */
const borrowed = new WeakSet<object>()

/** Takes and frees what the mode asks for before a handler starts, or ends the attempt with the conflict. */
export async function startUnique(keys: Keys, marker: Marker, { uuid }: Message, ctx: HandlerContext): Promise<void> {
  const { lock, lines, ask } = keys
  const { key, mode, ttlMs, waiting } = marker
  // In FIFO the key's holder may be behind it in its group. The group keeps the order, and it only waits for a run to end.
  const inOrder = isFifo(ctx.queue) && marker.onConflict === 'reschedule' && mode !== 'until_expired'
  // Taking its own key again gives it a full term for the run.
  if (waiting || mode === 'until_executed') {
    const take = async (): Promise<boolean> => {
      await unlessTakenOver(ctx)
      return (await ask(ctx, () => lock.acquire(key, uuid, ttlMs))) === 'acquired'
    }
    const own = await ask(ctx, () => lock.renew(key, uuid, ttlMs))
    if (!own && (waiting || !marker.fansOut)) {
      borrowed.add(attemptOf(ctx))
      await (waiting && !inOrder ? lines.join(key, ctx, take) : take())
    }
  }
  if (mode.includes('while') || (inOrder && mode === 'until_executed')) await runAlone(keys, marker, ctx)
  // A faster queue frees the key, and so would let the next twin start in this one too.
  else if (mode === 'until_executed' && marker.fansOut && marker.onConflict === 'reschedule')
    await runAlone(keys, { ...marker, across: undefined }, ctx)
  if (freedAtStart(marker)) {
    freed.add(attemptOf(ctx))
    await ask(ctx, () => lock.release(key, uuid))
    if (waiting) lines.call(key)
  }
  if (freedAtStart(marker) || mode === 'until_executed') await afterCommits(keys, key, uuid, ctx)
}

/** Keeps the key for as long as the message is on its way, and no longer. */
export async function endUnique(
  { lock, lines, ask }: Keys,
  marker: Marker,
  { outcome, error, retryInMs }: Ending,
  { uuid }: Message,
  ctx: HandlerContext,
): Promise<void> {
  const { key, mode, ttlMs } = marker
  const givenUp = outcome === 'dead' || error instanceof Killed
  if (mode === 'while_executing' || (mode === 'until_expired' && !givenUp)) return
  const wasFreed = freed.has(attemptOf(ctx))
  if (isFinished(outcome) ? wasFreed : !ctx.queued && !borrowed.has(attemptOf(ctx))) return

  // Held back by a rate limit, say, it has not executed after all. But another worker may have taken it over, and finished.
  const retakes = wasFreed && !marker.fansOut && outcome === 'deferred' && (await workingsOf(ctx).stillHeld())

  const gone = retryInMs === undefined || (borrowed.has(attemptOf(ctx)) && !(await workingsOf(ctx).stillHeld()))

  function update(): Promise<unknown> {
    if (gone) return lock.release(key, uuid)
    return retakes ? lock.acquire(key, uuid, ttlMs + retryInMs) : lock.renew(key, uuid, ttlMs + retryInMs)
  }
  // If a shutdown cuts an outage short, the key is left to expire.
  await ask(ctx, update).catch(noop)
  if (gone) lines.call(key)
}
