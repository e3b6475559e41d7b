import {
  checkOptions,
  checkValue,
  createSender,
  Defer,
  eachConcurrently,
  is,
  noop,
  type Replayable,
  type ReplayableMessage,
  requeueStored,
  type SubscriberMiddleware,
  sharedAbort,
  toError,
} from '@circuitry/core'
import { createSweep, type Sweep } from './dead/sweep.ts'
import type { Queue } from './queues.ts'
import { place, type SkipReason } from './replay-place.ts'
import { createOutage } from './run/outage.ts'
import { createRunner } from './run/run.ts'
import { openRuntime, type Runtime, type Setup } from './runtime.ts'

export interface ReplayCounts {
  /** Handled without an error. */
  done: number
  /** Ended with a client error. */
  rejected: number
  failed: number
  /** Sent back to their queue. */
  requeued: number
  /** Left as they were. `onProgress` is told why. */
  skipped: number
}

export interface ReplayOptions {
  /** Default: 1, which keeps the order. */
  concurrency?: number
  /** Sends the messages back to their queue instead of running them here. */
  requeue?: boolean
  /** Also runs rows whose data `beforeSave` changed. The intact message would then be skipped as a duplicate. */
  redacted?: boolean
  /** Also runs rows that an operator has deleted. */
  deleted?: boolean
  /** Backfills: takes the events that this other queue has stored, in any state, as if they had come to the subscriber too. */
  fromQueue?: string
  /** Ends the replay after the messages that are running. */
  signal?: AbortSignal
  /** Called after each row, with what became of it. */
  onProgress?(progress: {
    row: ReplayableMessage
    result: keyof ReplayCounts
    error: Error | undefined
    reason?: SkipReason
  }): void
}

interface Stepped {
  result: keyof ReplayCounts
  error?: Error
  reason?: SkipReason
}

type Step = (row: ReplayableMessage, queue: Queue) => Promise<Stepped>

const RESULTS = {
  done: 'done',
  rejected: 'rejected',
  failed: 'failed',
  dead: 'failed',
  deferred: 'skipped',
  duplicate: 'skipped',
} as const

// Nobody restarts a replay that hangs, so it sits out a short outage only.
const OUTAGE_TRIES = 8

const iterable = is.rule(
  'stored messages, such as store.unprocessed()',
  (value) => typeof value === 'object' && value !== null && (Symbol.asyncIterator in value || Symbol.iterator in value),
)

/** Given a `sweep`, it leaves the dead letters to the caller, who has more to replay first. */
export async function replay(
  setup: Setup,
  rows: Replayable,
  options: ReplayOptions,
  sweep?: Sweep,
): Promise<ReplayCounts> {
  checkValue('replay', 'rows', rows, is.required(iterable))
  checkOptions('replay', options, {
    concurrency: is.integer(1),
    requeue: is.boolean,
    redacted: is.boolean,
    deleted: is.boolean,
    fromQueue: is.text,
    signal: is.having('an AbortSignal', 'throwIfAborted'),
    onProgress: is.function,
  })
  const middleware = withRecorder(setup, rows.middleware)
  const runtime = openRuntime({ ...setup, middleware: () => middleware })
  const backfill = options.fromQueue !== undefined
  const step = options.requeue ? requeuing(runtime, rows, backfill) : running(runtime, backfill, options.signal)
  const stale = sweep ?? createSweep()
  const mayBeDead = (queue: string, uuid: string): Promise<boolean> =>
    stale.holds(runtime, queue, uuid, runtime.settings.options)
  const counts: ReplayCounts = { done: 0, rejected: 0, failed: 0, requeued: 0, skipped: 0 }

  async function* untilAborted(): AsyncIterable<ReplayableMessage> {
    for await (const row of rows) {
      if (options.signal?.aborted) return
      yield row
    }
  }

  try {
    await eachConcurrently(untilAborted(), options.concurrency ?? 1, async (row) => {
      const placed = await place(runtime, row, options)
      const startedAt = runtime.clock.now()
      const { result, error, reason }: Stepped =
        typeof placed === 'string' ? { result: 'skipped', reason: placed } : await step(...placed)
      const over =
        typeof placed !== 'string' &&
        result !== 'failed' &&
        (result !== 'skipped' || (backfill && reason === 'finished'))
      // In a backfill, the row says nothing of a copy that came live and died.
      if (over && (placed[0].dead || (backfill && (await mayBeDead(placed[1].address, row.uuid)))))
        stale.add(placed[1].address, row.uuid, result === 'requeued' ? startedAt : undefined)
      counts[result]++
      options.onProgress?.({ row, result, error, reason })
    })
    return counts
  } finally {
    if (!sweep) await stale.run(runtime, () => runtime.settings.options)
    runtime.close()
    if (!options.requeue) await runtime.lock?.close?.().catch(noop)
  }
}

function withRecorder(
  { middleware }: Setup,
  recorder: SubscriberMiddleware | undefined,
): readonly SubscriberMiddleware[] {
  return !recorder || middleware().some(({ name }) => name === recorder.name)
    ? middleware()
    : [recorder, ...middleware()]
}

/** A row that a worker has finished since it was read stays finished. */
const reopens = ({ state = 'rejected' }: ReplayableMessage): boolean => state === 'rejected'

function running(runtime: Runtime, backfill: boolean, signal: AbortSignal | undefined): Step {
  const never = sharedAbort().signal
  const outage = createOutage(runtime, noop, OUTAGE_TRIES)
  const runner = createRunner({ runtime, outage, stopping: never, deadline: never })
  const fresh = {
    attempt: 1,
    maxAttempts: Number.POSITIVE_INFINITY,
    deferrals: 0,
    replay: true,
    queued: false,
    backfill,
  }
  return async (row, queue) => {
    const task = {
      ...fresh,
      queue,
      unread: row,
      reopened: reopens(row),
      undeleted: row.deleted,
      queuedAt: runtime.clock.now(),
    }
    const first = await runner.run(task)
    // No queue brings back what was only to be started over.
    const startsOver = first.outcome === 'deferred' && first.error instanceof Defer && first.error.delayMs === 0
    const { outcome, error, message, unhandled } = startsOver && !signal?.aborted ? await runner.run(task) : first
    const result = unhandled && outcome === 'done' ? 'skipped' : RESULTS[outcome]
    if (result === 'skipped')
      return {
        result,
        error,
        reason:
          unhandled && outcome === 'done' ? 'no handler' : outcome === 'duplicate' ? 'finished' : 'busy or deferred',
      }
    if (error) runtime.report(error, message, { ...fresh, queue: queue.name, outcome, retryInMs: undefined })
    return { result, error }
  }
}

function requeuing(runtime: Runtime, rows: Replayable, backfill: boolean): Step {
  const send = createSender(runtime.transport, runtime.clock)
  return async (row, { address }) => {
    try {
      await requeueStored(send, address, row, {
        replay: !backfill,
        reopen: reopens(row),
        raw: runtime.settings.options.provision?.raw,
      })
      if (row.dead) await rows.revived?.(row).catch(runtime.report)
      return { result: 'requeued' }
    } catch (error) {
      runtime.report(error)
      return { result: 'failed', error: toError(error) }
    }
  }
}
