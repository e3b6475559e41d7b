// A worker that does not poll: it is handed its messages, and has until a set time for them.
import { createBag, type Delivery, nextTurn, noop, type QueueInfo, TimeoutError, type Transport } from '@circuitry/core'
import { groupsOf } from './receive/groups.ts'
import type { Lease } from './receive/leases.ts'
import type { Poller } from './receive/poller.ts'
import { runAll } from './run-and-settle.ts'
import type { Runtime } from './runtime.ts'
import type { Stages } from './stages.ts'

export interface Invocation {
  /** The name of the queue that they were received from. */
  queue: string
  deliveries: readonly Delivery[]
  transport: Transport
  /** When to start no more, when to abort what still runs, and when all must be settled. */
  stopAt: number
  abortAt: number
  returnAt: number
  /** What earlier invocations of this process have seen of FIFO messages, by id. */
  memory: Map<string, Pick<Lease, 'attempt' | 'guessed'> & { receiveCount: number }>
}

const MOST_REMEMBERED = 10_000
// A longer wait is paid for only when the group is short of receives.
const SHORT_WAIT_MS = 30_000

const ENOUGH_RECEIVES = 100

export function warnOfFewReceives({ settings, logger }: Runtime, infos: readonly QueueInfo[]): void {
  for (const [index, { name, fifo }] of settings.queues.entries()) {
    const receives = infos[index]?.deadLetter?.maxAttempts ?? ENOUGH_RECEIVES
    if (fifo && receives < ENOUGH_RECEIVES)
      logger.warn(
        { queue: name, maxReceiveCount: receives },
        'On Lambda, FIFO messages use up receives while they wait behind others, and may be dead-lettered untried. ' +
          'Provision this queue with maxReceiveCount: 1000, and limit the handlers with "attempts".',
      )
  }
}

/** `onLull` is called when nothing runs, so that a batch need not wait for messages that will not come. */
export function withoutPolls(isIdle: () => boolean, onLull: () => void): Poller {
  const state = { lastGoodAt: undefined, empty: false, error: undefined, open: createBag<number>(), resting: undefined }
  return {
    wake: () => void (isIdle() && nextTurn(() => isIdle() && onLull())),
    state: () => state,
    outranked: () => false,
    finish: async () => {},
    abort: noop,
  }
}

/** Giving back a message that cannot be copied costs it a receive, and SQS moves it without a reason after its last. */
export function patienceOf({ stopAt }: Invocation, maxAttempts: number, now: () => number): Stages['patience'] {
  return {
    endsAt: now() + (stopAt - now()) * 0.9,
    waitsHere({ delivery: { receiveCount } }, deferred, dueAt) {
      const worthIt = deferred ? dueAt - now() <= SHORT_WAIT_MS || receiveCount * 2 >= maxAttempts : false
      return dueAt < stopAt && (worthIt || receiveCount >= maxAttempts)
    },
  }
}

/** The receives of a group's head that this process has not seen may have been attempts. Those behind it have had none. */
function countAttempts(leases: readonly Lease[], { memory }: Invocation, maxAttempts: number): void {
  for (const lease of leases) lease.handedOn = true
  for (const [head] of groupsOf(leases) as [Lease][]) {
    const { attempt, guessed, receiveCount } = memory.get(head.delivery.id) ?? {
      attempt: 1,
      guessed: 0,
      receiveCount: 0,
    }
    const unseen = Math.max(0, Math.min(maxAttempts - attempt, head.delivery.receiveCount - receiveCount - 1))
    head.attempt = attempt + unseen
    head.guessed = guessed + unseen
  }
}

function remember(leases: readonly Lease[], { memory }: Invocation): void {
  if (memory.size > MOST_REMEMBERED) memory.clear()
  for (const { delivery, attempt, guessed } of leases)
    memory.set(delivery.id, { attempt, guessed, receiveCount: delivery.receiveCount })
}

const outOfTime = (): TimeoutError =>
  new TimeoutError("The handler ran until the function's time was up. Raise the function's timeout.")

/** Resolves when every message has left the worker. */
export async function feed(stages: Stages, invocation: Invocation, onGone: () => void): Promise<void> {
  const { runtime, queue, runner, hand } = stages
  const { clock } = runtime
  const since = clock.now()
  const usableMs = invocation.abortAt - since
  const leases = invocation.deliveries.map((delivery) => stages.leases.hold(delivery, since))
  if (queue.fifo) countAttempts(leases, invocation, stages.maxAttempts)
  // Just before the others are given back. One that has had the whole time would come back for ever.
  const cancel = clock.after(usableMs - 1, () => {
    for (const attempt of runner.running.items())
      if (attempt.startedAt - since <= usableMs / 10 && attempt.workedMs > usableMs / 2) attempt.expire(outOfTime())
  })
  runAll(stages, leases, onGone)
  await hand.held.idle()
  cancel()
  if (queue.fifo) remember(leases, invocation)
}
