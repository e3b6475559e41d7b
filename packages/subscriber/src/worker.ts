import {
  createSender,
  type Delivery,
  noop,
  type QueueInfo,
  retrying,
  systemClock,
  unreadable,
  within,
} from '@circuitry/core'
import type { Health, QueueHealth } from './health.ts'
import { feed, type Invocation, patienceOf, withoutPolls } from './invocation.ts'
import type { Queue } from './queues.ts'
import { createHand } from './receive/hand.ts'
import { createIsolation } from './receive/isolation.ts'
import { createLeases, type Lease } from './receive/leases.ts'
import { createPoller } from './receive/poller.ts'
import { createSlots } from './receive/slots.ts'
import { createTurnstile, type Turnstile } from './receive/turnstile.ts'
import { createOutage } from './run/outage.ts'
import { createRunner } from './run/run.ts'
import { runAll, troubleOf } from './run-and-settle.ts'
import type { Runtime } from './runtime.ts'
import { createSettler } from './settle/settle.ts'
import { createShutdown, type Stoppable } from './shutdown.ts'
import type { Stages } from './stages.ts'

/** Joins the three stages for one run of a subscriber, from its first poll to its last delete. */
export interface Worker {
  /** Call after the set of paused queues has changed. */
  refresh(): void
  wake(queue: string, uuid: string | undefined): void
  status(): Pick<Health, 'stalled' | 'busy' | 'running' | 'queues'>
  /** Drains, and gives the number of handlers that had to be aborted. A second call can only shorten the deadline. */
  stop(deadlineMs: number): Promise<number>
  /** Takes the messages of its invocation, and resolves when they have all left. */
  feed(invocation: Invocation): Promise<void>
}

export interface WorkerHooks {
  paused(queue: Queue): boolean
  onIdle(): void
}

const ALONE = 'A message that workers have died on is being run alone.'
const LONG_ALONE_MS = 60_000
// SQS counts a poll's wait from when it gets the request.
const POLL_SLACK_MS = 1000

/** Reads every queue's redrive policy before the first poll, so that one missing queue starts nothing. */
export function describeQueues({ settings, transport }: Runtime, stopped: () => boolean): Promise<QueueInfo[]> {
  const describe = (address: string): Promise<QueueInfo> =>
    stopped() ? Promise.reject(new Error('stopped')) : transport.describe(address)
  return Promise.all(settings.queues.map(({ address }) => retrying(systemClock, 4, () => describe(address))))
}

export function startWorker(runtime: Runtime, infos: QueueInfo[], hooks: WorkerHooks, invocation?: Invocation): Worker {
  const { settings, clock } = runtime
  const shutdown = createShutdown(clock)
  const { stopping, deadline, drained } = shutdown
  const wake = (): void => poller.wake()
  const outage = createOutage(runtime, wake)
  const slots = createSlots(settings, clock, wake)
  const graceMs = invocation && (invocation.returnAt - invocation.abortAt) / 4
  const runner = createRunner({ runtime, outage, stopping, deadline, graceMs })
  const inTurn = createTurnstile(clock, catchUp)
  const turnstile: Turnstile = (who) => isolation.shielding()?.then(() => turnstile(who)) ?? inTurn(who)
  const isPolled = (queue: Queue): boolean => poller.state(queue).open.size > 0
  const isolation = createIsolation({ clock, slots, stopping, drained, settled, isPolled, onClear, onEnd: wake })
  const abandonedPolls = new Map<Queue, number>()
  const settling = {
    runtime,
    send: createSender(runtime.transport, clock),
    hiddenUntil,
  }
  let activeAt = clock.now()
  let cancelLastPolls = noop

  const shared = { runtime, slots, turnstile, isolation, runner, stopping }
  const all = settings.queues.map((queue, index): Stages => {
    const info = infos[index] as QueueInfo
    const leases = createLeases(runtime, queue)
    const maxAttempts = info.deadLetter?.maxAttempts ?? Number.POSITIVE_INFINITY
    return {
      ...shared,
      queue,
      leases,
      maxAttempts,
      patience: invocation && patienceOf(invocation, maxAttempts, () => clock.now()),
      hand: createHand(runtime, leases, stopping, wake),
      settler: createSettler(settling, queue, info, leases),
      closed: () => stopping.aborted || hooks.paused(queue),
      stuckGroups: 0,
    }
  })
  const stagesOf = (queue: Queue): Stages => all.find((each) => each.queue === queue) as Stages

  const pollsEndAt = (queue: Queue): number => Math.max(0, ...poller.state(queue).open.items()) + POLL_SLACK_MS

  /** An open poll would take again what we give back. In FIFO that uses up a receive, even if we hear of it. */
  function hiddenUntil(queue: Queue): number {
    return abandonedPolls.get(queue) ?? (queue.fifo && stagesOf(queue).closed() ? pollsEndAt(queue) : 0)
  }

  function catchUp(): Promise<unknown> {
    const calls = Promise.all(
      all.flatMap(({ leases, settler }) => (leases.catchUp() ? [leases.renewals.idle(), settler.pending.idle()] : [])),
    )
    return within(clock, (settings.leaseSeconds * 1000) / 6, calls, () => new Error('SQS is slow')).catch(noop)
  }

  /** FIFO messages cannot be copied, so they would pay a receive for each death. */
  function onClear(group: readonly Lease[]): void {
    for (const { queue, leases } of all) if (queue.fifo) leases.lagBehind(group)
  }

  function settled(): boolean {
    return all.every(({ settler, leases }) => settler.pending.size === 0 && leases.renewals.size === 0)
  }

  /** Why this queue may not be polled, whatever room there is. */
  function barOn(queue: Queue): string | undefined {
    if (outage.error) return 'A store is down.'
    if (hooks.paused(queue)) return 'It is paused.'
    if (isolation.occupied === queue) return ALONE
    return stagesOf(queue).hand.full()
  }

  function onGone(): void {
    activeAt = clock.now()
    wake()
  }

  function stopIfIdle(): void {
    if (settings.idleMs === undefined || clock.now() - activeAt < settings.idleMs) return
    const active = settings.queues.filter((queue) => !hooks.paused(queue))
    const empty = active.length > 0 && active.every((queue) => poller.state(queue).empty)
    if (empty && all.every(({ hand }) => hand.held.size === 0)) hooks.onIdle()
  }

  function onAnswer(queue: Queue, deliveries: Delivery[], askedAt: number): void {
    const stages = stagesOf(queue)
    const leases = deliveries.map((delivery) => stages.leases.hold(delivery, askedAt))
    runAll(stages, leases, onGone)
    if (deliveries.length === 0) stopIfIdle()
  }

  const poller = invocation
    ? withoutPolls(() => slots.busy === 0, runner.closeBatches)
    : createPoller(runtime, slots, { accepts: (queue) => barOn(queue) === undefined, onAnswer })

  /** SQS goes on with a poll that we abandon. One that is about to end is heard out, and what it takes is given back. */
  function giveUpPolls(): void {
    const waitMs = Math.max(...settings.queues.map(pollsEndAt)) - clock.now()
    const heardOut = waitMs > 0 && waitMs <= 2 * POLL_SLACK_MS
    if (!heardOut) for (const queue of settings.queues) abandonedPolls.set(queue, pollsEndAt(queue))
    if (heardOut) cancelLastPolls = clock.after(waitMs, poller.abort)
    else poller.abort()
  }

  const stoppable: Stoppable = {
    async drain() {
      for (const queue of settings.queues) slots.dismiss(queue)
      // An aborted poll can still be handed a message, which would stay hidden. So polls may finish.
      await poller.finish()
      cancelLastPolls()
      await Promise.all(all.map(({ hand }) => hand.held.idle()))
    },
    cutShort(reason) {
      giveUpPolls()
      const attempts = runner.running.items()
      for (const { abort } of attempts) abort.abort(reason)
      return attempts.length
    },
    abandon() {
      for (const { leases } of all) leases.abandon()
    },
  }

  function healthOf(stages: Stages): QueueHealth {
    const { queue, hand, settler } = stages
    const { lastGoodAt, error, open, resting } = poller.state(queue)
    const noRoom = isolation.occupied ? ALONE : 'There is no room for more.'
    const crowdedOut = poller.outranked(queue) ? 'A queue before it has a backlog.' : noRoom
    return {
      name: queue.name,
      paused: hooks.paused(queue),
      lastPollAgeMs: lastGoodAt === undefined ? undefined : clock.now() - lastGoodAt,
      error: error?.message ?? (isolation.closedMs > LONG_ALONE_MS ? ALONE : troubleOf(stages)),
      notPolled: open.size > 0 ? undefined : (barOn(queue) ?? (resting ? 'It rests between polls.' : crowdedOut)),
      busy: slots.load(queue).running,
      held: hand.held.size,
      parked: hand.parked,
      settling: settler.pending.size,
      blocked: hand.blocked(),
      unfetched: runner.decoder.unfetched(queue.name),
    }
  }

  return {
    refresh() {
      for (const queue of settings.queues) if (hooks.paused(queue)) slots.dismiss(queue)
      wake()
    },
    wake: (name, uuid) => all.find(({ queue }) => queue.name === name)?.hand.wake(uuid),
    feed: (given) => feed(all.find(({ queue }) => queue.name === given.queue) as Stages, given, onGone),
    stop: (deadlineMs) => shutdown.stop(stoppable, deadlineMs),
    status: () => ({
      stalled: outage.error?.message,
      busy: slots.busy,
      running: [
        ...runner.running.items(),
        ...runner.decoder.pending
          .items()
          .map((each) => ({ ...each, message: unreadable(each.task.unread), waiting: false })),
      ].map(({ task, message, startedAt, waiting }) => ({
        queue: task.queue.name,
        uuid: message.uuid,
        type: message.type,
        attempt: task.attempt,
        runningMs: clock.now() - startedAt,
        waiting,
      })),
      queues: all.map(healthOf),
    }),
  }
}
