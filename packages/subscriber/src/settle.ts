import {
  copyOf,
  createTracker,
  type Defer,
  describeError,
  MAX_DELAY_SECONDS,
  type QueueInfo,
  type Send,
  type Stamp,
  type Tracker,
  truncate,
} from '@circuitry/core'
import { retryDelayMs } from './backoff.ts'
import type { Result } from './handling.ts'
import type { Lease, Leases } from './leases.ts'
import type { Scope } from './scope.ts'
import type { Queue } from './settings.ts'

/** What is to be done with a message in its queue. */
export type Verdict =
  | { action: 'delete' }
  | { action: 'bury'; reason: string; delayMs: number }
  /** `retry` uses up an attempt, and `defer` does not. */
  | { action: 'retry' | 'defer'; delayMs: number }

export interface Settler {
  readonly pending: Tracker
  judge(result: Result, attempt: number): Verdict
  /** Says whether the message has left the queue. It never rejects. */
  settle(lease: Lease, verdict: Verdict): Promise<boolean>
  /** Gives back a message that was not started. */
  release(lease: Lease, delayMs?: number): Promise<unknown>
}

const COPY_TIMEOUT_MS = 15_000

export function createSettler(
  scope: Scope,
  queue: Queue,
  { deadLetter }: QueueInfo,
  leases: Leases,
  send: Send,
): Settler {
  function judge(result: Result, attempt: number): Verdict {
    switch (result.outcome) {
      case 'done':
      case 'rejected':
      case 'duplicate':
        return { action: 'delete' }
      case 'deferred':
        return { action: 'defer', delayMs: (result.error as Defer).delayMs }
      case 'failed':
      case 'dead': {
        const delayMs = retryDelayMs(scope, result, attempt)
        // Without a dead-letter queue there is nowhere safe to put it, so it stays.
        const last = deadLetter && (result.outcome === 'dead' || attempt >= deadLetter.maxAttempts)
        return last
          ? { action: 'bury', reason: truncate(describeError(result.error), 1000), delayMs }
          : { action: 'retry', delayMs }
      }
    }
  }

  /** Sends a copy and only then deletes, so that a crash in between repeats the message instead of losing it. */
  async function move(
    lease: Lease,
    address: string,
    stamp: Stamp,
    delayMs: number,
    delaySeconds?: number,
  ): Promise<boolean> {
    try {
      if (await leases.confirm(lease)) {
        const copy = { ...copyOf(lease.delivery, stamp, queue.fifo), delaySeconds }
        await send({ kind: 'queue', address }, copy, { timeoutMs: COPY_TIMEOUT_MS })
        await leases.delete(lease)
        return true
      }
    } catch (error) {
      // The original stays, and the queue's redrive policy is the backstop.
      scope.report(error)
    }
    await leases.hide(lease, delayMs)
    return false
  }

  /** Hiding a message would cost it a receive, so it is replaced by a copy that carries its attempts. */
  function requeue(lease: Lease, delayMs: number, deferrals: number | undefined): Promise<boolean> {
    const seconds = Math.ceil(delayMs / 1000)
    const stamp: Stamp = {
      ...lease.stamp,
      attempts: (lease.stamp.attempts ?? 0) + lease.delivery.receiveCount - 1,
      deferrals,
      notBefore: seconds > MAX_DELAY_SECONDS ? scope.clock.now() + delayMs : undefined,
    }
    return move(lease, queue.address, stamp, delayMs, Math.min(seconds, MAX_DELAY_SECONDS))
  }

  async function settle(lease: Lease, verdict: Verdict): Promise<boolean> {
    if (verdict.action === 'delete') {
      await leases.delete(lease)
      return true
    }
    if (verdict.action === 'bury' && deadLetter) {
      // The attempts are left out, so that it starts afresh however it is redriven.
      const { id, topic, sentAt, replay, metadata } = lease.stamp
      const stamp = { id, topic, sentAt, replay, metadata, reason: verdict.reason, queue: queue.name }
      return move(lease, deadLetter.queue, stamp, verdict.delayMs)
    }
    // In FIFO a copy would lose its place.
    if (verdict.action === 'defer' && !queue.fifo)
      await requeue(lease, verdict.delayMs, (lease.stamp.deferrals ?? 0) + 1)
    else await leases.hide(lease, verdict.delayMs)
    return false
  }

  const pending = createTracker()
  function tracked<Value>(work: Promise<Value>): Promise<Value> {
    pending.add(work)
    return work
  }

  return {
    pending,
    judge,
    settle: (lease, verdict) => tracked(settle(lease, verdict)),
    release: (lease, delayMs = 0) =>
      tracked<unknown>(queue.fifo ? leases.hide(lease, delayMs) : requeue(lease, delayMs, lease.stamp.deferrals)),
  }
}
