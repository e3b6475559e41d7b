import {
  invalidOption,
  type Lock,
  noop,
  type OutgoingMessage,
  type PublishContext,
  type PublishResult,
  StateError,
  toMs,
} from '@circuitry/core'
import { keyOf, type Marker, type UniqueOptions } from './marker.ts'

export async function publishUnique(
  lock: Lock,
  options: UniqueOptions,
  message: OutgoingMessage,
  { options: { tx, uuid: given } }: PublishContext,
  next: () => Promise<PublishResult>,
): Promise<void> {
  const {
    mode = 'until_executed',
    ttl = '1h',
    onConflict = mode === 'while_executing' ? 'reschedule' : 'drop',
  } = options
  const { uuid, type = '', sentAt, dueAt = sentAt } = message
  const marker: Marker = { key: keyOf(type, message.data, options), mode, ttlMs: toMs(ttl), onConflict }
  message.metadata.unique = marker
  if (mode === 'while_executing') return void (await next())

  const inTx = tx && lock.acquireIn?.bind(lock, tx)
  // The key would outlive a rollback, and a retry under another uuid would be dropped as its twin.
  if (tx && !inTx && !given)
    throw invalidOption(
      'A unique message with "tx" needs a postgresLock on that database, or a "uuid" that stays the same when you retry.',
    )
  const ttlMs = marker.ttlMs + dueAt.getTime() - sentAt.getTime()
  if ((await (inTx ? inTx(marker.key, uuid, ttlMs) : lock.acquire(marker.key, uuid, ttlMs))) !== 'acquired') {
    if (onConflict === 'throw')
      throw new StateError('CONFLICT', `A "${type}" with the same unique key is already on its way.`)
    marker.waiting = true
    return onConflict === 'drop' ? undefined : void (await next())
  }
  let sent = false
  try {
    sent = (await next()).status !== 'stopped'
  } finally {
    // The transaction may commit all the same, and only it can see the key. There, taking it for no time frees it.
    if (!sent) await (inTx ? inTx(marker.key, uuid, 0) : lock.release(marker.key, uuid)).catch(noop)
  }
}
