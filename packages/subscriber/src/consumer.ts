import { createTracker, type Delivery, type QueueInfo, type Send, sleep, type Tracker } from '@circuitry/core'
import type { Handling, Result } from './handling.ts'
import { createLeases, type Lease } from './leases.ts'
import type { Pool } from './pool.ts'
import type { Scope } from './scope.ts'
import type { Queue } from './settings.ts'
import { createSettler, type Verdict } from './settle.ts'

export interface ConsumerParts {
  scope: Scope
  pool: Pool
  handling: Handling
  send: Send
  stopping: AbortSignal
  paused(queue: Queue): boolean
  /** A message has left this worker's hands. */
  onGone(): void
}

/** Sees every message received from one queue through to its end. */
export interface Consumer {
  /** One entry for each message in hand. */
  readonly held: Tracker
  /** How many of them are waiting out a FIFO backoff or deferral. */
  readonly parked: number
  /** How many are being deleted, hidden or copied. */
  readonly settling: number
  accept(deliveries: Delivery[], times: { askedAt: number; leasedAt: number }): void
  abandon(): void
}

// Keeps `Defer('0s')` on a FIFO queue from spinning.
const SHORTEST_PARK_MS = 50

export function createConsumer(parts: ConsumerParts, queue: Queue, info: QueueInfo): Consumer {
  const { scope, pool, handling, stopping } = parts
  const { clock } = scope
  const leases = createLeases(scope, queue)
  const settler = createSettler(scope, queue, info, leases, parts.send)
  const maxAttempts = info.deadLetter?.maxAttempts ?? Number.POSITIVE_INFINITY
  const held = createTracker()
  const closed = (): boolean => stopping.aborted || parts.paused(queue)
  let parked = 0

  /** Undefined if the message was not started: the subscriber is stopping or paused, or the lease is gone. */
  async function tryOnce(lease: Lease, attempt: number, deferrals: number): Promise<Result | undefined> {
    const slot = closed() ? undefined : await pool.acquire(queue)
    try {
      if (!slot || !(await leases.confirm(lease)) || closed()) return undefined
      const { unread, stamp } = lease
      const queuedAt = stamp.sentAt ?? clock.now()
      return await handling.handle({
        queue,
        unread,
        attempt,
        maxAttempts,
        deferrals,
        queuedAt,
        replay: stamp.replay === true,
      })
    } finally {
      slot?.release()
    }
  }

  function announce(result: Result, attempt: number, verdict: Verdict, gone: boolean): void {
    const { message, error, unhandled, durationMs } = result
    const outcome = verdict.action === 'bury' && gone ? 'dead' : result.outcome
    if (outcome === 'failed' || outcome === 'dead' || outcome === 'rejected') scope.report(error, message)
    const retryInMs = verdict.action === 'delete' || gone ? undefined : verdict.delayMs
    scope.emit('settled', { queue: queue.name, message, outcome, attempt, error, unhandled, durationMs, retryInMs })
  }

  async function settle(lease: Lease, result: Result, attempt: number, verdict: Verdict): Promise<boolean> {
    const gone = await settler.settle(lease, verdict)
    announce(result, attempt, verdict, gone)
    return gone
  }

  async function runStandard(lease: Lease): Promise<unknown> {
    const { attempts = 0, deferrals = 0, notBefore = 0 } = lease.stamp
    if (notBefore > clock.now()) return settler.release(lease, notBefore - clock.now())
    const attempt = attempts + lease.delivery.receiveCount
    const result = await tryOnce(lease, attempt, deferrals)
    return result ? settle(lease, result, attempt, settler.judge(result, attempt)) : settler.release(lease)
  }

  /**
   * Retries in place, without a slot. Giving the group back to SQS would raise the receive count of every message
   * behind this one, until they reached the dead-letter queue untried. Calls `pass` once the next one may start.
   */
  async function runInGroup(lease: Lease, behind: number, pass: (goOn: boolean) => void): Promise<unknown> {
    let dueAt = 0
    for (let attempt = 1, deferrals = 0; ; ) {
      const result = await tryOnce(lease, attempt, deferrals)
      if (!result) {
        pass(false)
        return settler.release(lease, Math.max(0, dueAt - clock.now()))
      }
      const verdict = settler.judge(result, attempt)
      if (verdict.action === 'delete') pass(true)
      if (verdict.action === 'delete' || verdict.action === 'bury')
        return pass(await settle(lease, result, attempt, verdict))

      announce(result, attempt, verdict, false)
      if (verdict.action === 'retry') attempt++
      else deferrals++
      dueAt = clock.now() + verdict.delayMs
      parked += 1 + behind
      await sleep(clock, Math.max(SHORTEST_PARK_MS, verdict.delayMs), stopping)
      parked -= 1 + behind
    }
  }

  function track(work: Promise<unknown>): void {
    held.add(work)
    work.catch(scope.report).then(parts.onGone)
  }

  function runGroup(group: Lease[]): void {
    let previous: Promise<boolean> | undefined
    group.forEach((lease, index) => {
      const before = previous
      previous = new Promise((pass) => {
        const run = (goOn: boolean): Promise<unknown> => {
          if (goOn) return runInGroup(lease, group.length - index - 1, pass)
          pass(false)
          return settler.release(lease)
        }
        track(before ? before.then(run) : run(true))
      })
    })
  }

  return {
    held,
    get parked() {
      return parked
    },
    get settling() {
      return settler.pending.size
    },
    accept(deliveries, times) {
      const received = deliveries.map((delivery) => leases.hold(delivery, times))
      if (!queue.fifo) {
        for (const lease of received) track(runStandard(lease))
        return
      }
      // SQS gives out no more of a group while some of it is in flight, so one response holds all that we must order.
      for (const groupId of new Set(deliveries.map((delivery) => delivery.groupId))) {
        runGroup(received.filter(({ delivery }) => delivery.groupId === groupId))
      }
    },
    abandon: leases.abandon,
  }
}
