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

function acquire(
  lock: Lock,
  tx: object | undefined,
  key: string,
  owner: string,
  ttlMs: number,
): ReturnType<Lock['acquire']> {
  if (!tx) return lock.acquire(key, owner, ttlMs)
  if (lock.acquireIn) return lock.acquireIn(tx, key, owner, ttlMs)
  // The key would outlive a rollback, and the retry would be dropped as its duplicate.
  throw invalidOption(
    'A unique message can be published with "tx" only if its lock is a postgresLock on that database.',
  )
}

export async function publishUnique(
  lock: Lock,
  options: UniqueOptions,
  message: OutgoingMessage,
  { options: { tx } }: PublishContext,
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

  if ((await acquire(lock, tx, marker.key, uuid, marker.ttlMs + dueAt.getTime() - sentAt.getTime())) !== 'acquired') {
    if (onConflict === 'throw')
      throw new StateError('CONFLICT', `A "${type}" with the same unique key is already on its way.`)
    marker.waiting = true
    return onConflict === 'drop' ? undefined : void (await next())
  }
  let sent = false
  try {
    sent = (await next()).status !== 'stopped'
  } finally {
    // A key taken in a transaction is not visible from outside it, and goes with its rollback.
    if (!sent && !tx) await lock.release(marker.key, uuid).catch(noop)
  }
}
