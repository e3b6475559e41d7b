import { randomUUID } from 'node:crypto'
import {
  attemptOf,
  ClientError,
  type Clock,
  checkOptions,
  checkValue,
  createHeartbeat,
  createReentry,
  type Ending,
  endAttempt,
  failureOf,
  formatFailure,
  type HandlerContext,
  is,
  type Logger,
  type Message,
  nameOf,
  noop,
  type Outcome,
  type OutgoingMessage,
  type PublishContext,
  type PublishResult,
  parseJson,
  type Reentry,
  StateError,
  stringifyJson,
  summaryOf,
  truncate,
  workingsOf,
} from '@circuitry/core'
import { Dropped, markerIn, markerOf } from '../unique/marker.ts'
import { unlessTakenOver } from '../waiting/held.ts'
import type { JobState } from './job-status.ts'
import { type Details, ENDED, STOPPED, type StatusTable, type Update } from './table.ts'

/** What a handler tells of its work. Writes are collected and made once a second; they never fail the job. */
export interface Progress {
  report(progress: { total?: number; done?: number; note?: string }): void
  /** Adds to the job's `values`. */
  store(values: Record<string, unknown>): void
  result(value: unknown): void
}

/** As a client error it is on record, and is not retried. */
export class Killed extends ClientError {
  override readonly name = 'Killed'
}

interface Running {
  uuid: string
  runner: string
  ctx: HandlerContext
  details: Details
  changed: boolean
  reentry: Reentry
  lookAgain(): Promise<void> | undefined
  end(ending: Ending): Promise<void>
}

const BEAT_MS = 1000
const MAX_DETAILS_BYTES = 262_144

const STATES: Record<Outcome, JobState> = {
  done: 'complete',
  duplicate: 'complete',
  rejected: 'failed',
  dead: 'failed',
  failed: 'retrying',
  deferred: 'queued',
}

function stateOf({ outcome, error, retryInMs, interrupted }: Ending, before?: JobState): JobState {
  if (error instanceof Killed || error instanceof Dropped) return outcome === 'done' ? 'complete' : 'killed'
  if (interrupted) return 'interrupted'
  // Nothing retries a replay, but the message itself may still be on its way.
  const over = retryInMs === undefined && (before === undefined || ENDED.includes(before))
  return outcome === 'failed' && over ? 'failed' : STATES[outcome]
}

/** A copy that finds the message finished, and a replay that is put off, leave the job as it was. */
function changesNothing({ outcome, retryInMs }: Ending, before: JobState | undefined): boolean {
  if (outcome === 'duplicate') return before !== undefined && ENDED.includes(before)
  return outcome === 'deferred' && retryInMs === undefined && before !== 'working'
}

/** What the ending adds to the details, or takes from them. */
function errorOf(
  state: JobState,
  error: Error | undefined,
  ctx: HandlerContext,
): Pick<Details, 'error' | 'stack'> | undefined {
  if (state === 'complete') return { error: undefined, stack: undefined }
  if (!error || (state !== 'failed' && state !== 'retrying')) return undefined
  const failure = failureOf(error, workingsOf(ctx).filter)
  return { error: truncate(summaryOf(failure), 2000), stack: truncate(formatFailure(failure), 10_000) }
}

const toJson = (details: Details): string => stringifyJson(details, { name: 'status', maxBytes: MAX_DETAILS_BYTES })

export function createTracking(table: StatusTable, clock: Clock) {
  const running = new WeakMap<object, Running>()
  const begun = new WeakMap<object, Promise<Running | undefined>>()
  const warn = (logger: Logger) => (err: unknown) => void logger.warn({ err }, 'A job status was not written')
  let beating: Promise<void> | undefined

  function updateOf(job: Running, state: JobState): Update {
    const details = job.changed ? stringifyJson(job.details) : undefined
    job.changed = false
    return { uuid: job.uuid, runner: job.runner, state, details }
  }

  async function beat(jobs: Running[]): Promise<void> {
    await Promise.all(jobs.map((job) => job.lookAgain()))
    const changed = jobs.filter((job) => job.changed)
    try {
      const killed = await table.update(jobs.map((job) => updateOf(job, 'working')))
      for (const { runner, ctx } of jobs) if (killed.includes(runner)) ctx.abort(new Killed(STOPPED.killed))
    } catch {
      for (const job of changed) job.changed = true
    }
  }

  const heartbeat = createHeartbeat<Running>(clock, BEAT_MS, (jobs) => {
    beating ??= beat(jobs).then(() => {
      beating = undefined
    })
  })

  async function publish(
    keepMs: number,
    message: OutgoingMessage,
    { options: { tx }, logger }: PublishContext,
    next: () => Promise<PublishResult>,
  ): Promise<void> {
    const { uuid, type, dueAt, destination } = message
    // Until a worker has it, a topic stands for its queue.
    const queue = nameOf(destination.address)
    message.metadata.status = { keepMs }
    // Before the send, or it could overwrite what a quick worker wrote. A failure in a transaction has ended that.
    const writing = table.enqueue({ uuid, type, keepMs }, { dueAt, queue, uniqueKey: markerOf(message)?.key }, tx)
    const added = await (tx ? writing : writing.catch(warn(logger)))
    let sent = false
    try {
      sent = (await next()).status !== 'stopped'
    } finally {
      if (added && !sent) await table.delete(uuid, tx).catch(noop)
    }
  }

  /** A status is not worth failing or stalling a job for. */
  const write = <Value>(ctx: HandlerContext, call: () => Promise<Value>): Promise<Value | undefined> =>
    ctx.waitFor(() => call().catch(warn(ctx.logger)))

  async function handle(
    keepMs: number,
    message: Message,
    ctx: HandlerContext,
    next: () => Promise<void>,
  ): Promise<void> {
    await unlessTakenOver(ctx)
    const beginning = begun.get(attemptOf(ctx)) ?? begin(keepMs, message, ctx)
    begun.set(attemptOf(ctx), beginning)
    return ((await beginning) ?? endAttempt(ctx, new Killed(STOPPED.cancelled))).reentry.run(next)
  }

  /** Undefined if it was cancelled. */
  async function begin(keepMs: number, message: Message, ctx: HandlerContext): Promise<Running | undefined> {
    const { uuid, type } = message
    const uniqueKey = markerIn(ctx.family, message)?.key
    const { queue, attempt, reopened } = ctx
    const runner = randomUUID()
    const { undeleted = false, lastReceive: lastAttempt } = workingsOf(ctx)
    const start = (force = false): ReturnType<StatusTable['start']> =>
      table.start({ uuid, type, keepMs, queue, attempt, runner, uniqueKey, reopened, undeleted, lastAttempt }, force)
    let earlier = await write(ctx, start)
    if (earlier === 'killed') {
      // Beside a replay, the message itself may still be on its way.
      if (!ctx.replay) await write(ctx, () => table.kill(uuid, { running: false, message: 'dropped' }))
      return undefined
    }

    /** A duplicate has ended elsewhere, and its status has not heard. Its row knows how. */
    async function explained(ending: Ending): Promise<Ending> {
      const [error] = (ending.outcome === 'duplicate' && (await write(ctx, () => table.rejections(uuid)))) || []
      return error === undefined ? ending : { ...ending, outcome: 'rejected', error: new ClientError(error) }
    }

    async function end(ending: Ending): Promise<void> {
      stopBeating()
      await adopting
      if (ending.outcome === 'failed') await lookAgain()
      if (earlier === 'taken' && ['deferred', 'duplicate', 'failed'].includes(ending.outcome)) return
      const before = typeof earlier === 'object' ? earlier.before : undefined
      const overtaken =
        before === 'complete' &&
        (ending.outcome === 'deferred' || (ending.retryInMs !== undefined && !(await workingsOf(ctx).stillHeld())))
      const repeat = (overtaken || changesNothing(ending, before)) && before
      const own = repeat ? ending : await explained(ending)
      const state = repeat || stateOf(own, before)
      if (!repeat) job.details = { ...job.details, ...errorOf(state, own.error, ctx) }
      job.changed = true
      const last = { ...updateOf(job, state), wait_ms: ending.retryInMs }
      if (typeof earlier !== 'object') await write(ctx, () => start(true))
      await write(ctx, () => table.update([last]).catch(() => table.update([last])))
    }

    /** Another copy of the message has the status. If that is put off, and this one runs, it is this one's. */
    async function adopt(): Promise<void> {
      const found = await start().catch(noop)
      if (found === 'killed') ctx.abort(new Killed(STOPPED.killed))
      if (typeof found !== 'object') return
      earlier = found
      job.details = { ...found.details, ...job.details }
      job.changed = true
    }
    let adopting: Promise<void> | undefined
    function lookAgain(): Promise<void> | undefined {
      if (earlier === 'taken') adopting = adopt()
      return adopting
    }

    const details = typeof earlier === 'object' ? earlier.details : {}
    const job: Running = { uuid, runner, ctx, details, changed: false, reentry: createReentry(), lookAgain, end }
    const stopBeating = heartbeat.add(job)
    // Users may pass on any part of a context, so it is known by what they can see.
    running.set(ctx.onEnding, job).set(ctx.signal, job)
    return job
  }

  async function end(ending: Ending, message: Message, ctx: HandlerContext): Promise<unknown> {
    const beginning = begun.get(attemptOf(ctx))
    // The attempt may have been given up while its start was being written.
    if (beginning) return (await ctx.waitFor(() => beginning))?.end(ending)
    const { outcome, error } = ending
    if (outcome === 'duplicate') return write(ctx, () => table.endRepeat(message.uuid, ctx.queue))
    if (outcome === 'deferred' || (outcome === 'done' && ctx.replay)) return undefined
    // It ended before it got here. If that was as done, it was dropped.
    const state = outcome === 'done' ? 'killed' : stateOf(ending)
    return write(ctx, () => table.endIdle(message.uuid, state, ctx.queue, errorOf(state, error, ctx) ?? {}))
  }

  /** Whether this attempt has got here. Middleware may have changed its message on the way. */
  const hasBegun = (ctx: HandlerContext): boolean => begun.has(attemptOf(ctx))

  /** Refuses a wait for a job's end that the job itself awaits. */
  function unlessOwn<Value>(uuid: string, waiting: Promise<Value>): Promise<Value> {
    const refuse = (): never => {
      throw new StateError('CONFLICT', 'A job cannot wait for itself: it ends only once its handler has returned.')
    }
    return (
      heartbeat
        .items()
        .find((job) => job.uuid === uuid)
        ?.reentry.guard(waiting, refuse) ?? waiting
    )
  }

  /** For a job that is not tracked it does nothing, so that a handler need not know. */
  function progressOf(ctx: HandlerContext): Progress {
    function change(changes: (job: Running) => Details): void {
      const job = running.get(ctx.onEnding) ?? running.get(ctx.signal)
      if (!job) return
      try {
        // Through JSON now, so that later changes to the caller's objects do not show.
        job.details = parseJson(toJson({ ...job.details, ...changes(job) })) as Details
        job.changed = true
      } catch (error) {
        warn(job.ctx.logger)(error)
      }
    }
    const amount = is.rule('a number of at least 0', (value) => typeof value === 'number' && value >= 0)
    return {
      report: (progress) =>
        change((job) => {
          checkOptions('report', progress, {
            total: amount,
            done: amount,
            note: is.rule('a string', (value) => typeof value === 'string'),
          })
          return progress.note ? { ...progress, note: workingsOf(job.ctx).filter.text(progress.note) } : progress
        }),
      store: (values) =>
        change(({ details }) => {
          checkValue('store', 'values', values, is.required(is.object))
          return { values: { ...details.values, ...values } }
        }),
      result: (result) => change(() => ({ result })),
    }
  }

  return { publish, handle, end, hasBegun, unlessOwn, progressOf, beating: (): Promise<void> | undefined => beating }
}
