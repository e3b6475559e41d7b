import {
  type Clock,
  Defer,
  endOf,
  type HandlerContext,
  type Lock,
  type Message,
  noop,
  type Outcome,
  StateError,
} from '@circuitry/core'
import type { Settled } from '@circuitry/subscriber'
import { patiently, runExclusively } from '../exclusive.ts'
import { Dropped, type Marker, markerOf } from './marker.ts'

const later = (): Defer => new Defer('5s')

const freedAtStart = ({ mode }: Marker): boolean => mode === 'until_executing' || mode === 'until_and_while_executing'

function conflict({ mode, onConflict }: Marker): Error {
  // In the combined mode `onConflict` was for the publish. A message that got past it must run.
  if (mode !== 'while_executing' || onConflict === 'reschedule') return later()
  const reason = 'A message with the same unique key is running.'
  return onConflict === 'drop' ? new Dropped(reason) : new StateError('CONFLICT', reason)
}

export async function handleUnique(
  lock: Lock,
  clock: Clock,
  marker: Marker,
  { uuid }: Message,
  ctx: HandlerContext,
  next: () => Promise<void>,
): Promise<void> {
  const { key, mode, ttlMs } = marker
  const release = (): Promise<void> => patiently(ctx, () => lock.release(key, uuid))
  const take = (): Promise<unknown> => patiently(ctx, () => lock.acquire(key, uuid, ttlMs))

  async function run(): Promise<void> {
    if (freedAtStart(marker)) await release()
    let outcome: Outcome = 'done'
    try {
      await next()
    } catch (error) {
      outcome = endOf(error, ctx)
      throw error
    } finally {
      const ended = outcome !== 'failed' && outcome !== 'deferred'
      // Held back by a rate limit, say, it has not executed after all.
      if (outcome === 'deferred' && freedAtStart(marker)) await take().catch(noop)
      else if (outcome === 'dead' || (ended && mode === 'until_executed')) await release().catch(noop)
    }
  }

  // Taking its own key again gives it a full term for the run.
  if (marker.waiting || mode === 'until_executed') {
    if ((await take()) !== 'acquired' && marker.waiting) throw later()
  }
  if (!mode.includes('while')) return run()
  if (!(await runExclusively(lock, clock, ctx, `running:${ctx.family}:${key}`, run))) throw conflict(marker)
}

/** What only the settlement knows: how long a retry is away, and an end that never reached the middleware. */
export async function settleUnique(lock: Lock, { message, outcome, retryInMs, unhandled }: Settled): Promise<unknown> {
  const marker = markerOf(message)
  if (!marker || marker.mode === 'while_executing') return undefined
  const keepsTerm = marker.mode === 'until_expired'
  if (retryInMs !== undefined) return keepsTerm || lock.renew(marker.key, message.uuid, marker.ttlMs + retryInMs)
  return (
    (outcome === 'dead' || (!keepsTerm && (outcome === 'duplicate' || outcome === 'rejected' || unhandled))) &&
    lock.release(marker.key, message.uuid)
  )
}
