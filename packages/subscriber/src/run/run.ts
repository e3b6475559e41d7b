import {
  type Bag,
  createBag,
  type HandlerContext,
  keepHead,
  lacking,
  type Message,
  NotFoundError,
  printable,
  RECORDS,
  registerEndings,
  runChain,
  S3_POINTER,
  young,
} from '@circuitry/core'
import type { Runtime } from '../runtime.ts'
import { Attempt, type Surroundings } from './attempt.ts'
import { createBatches } from './batch.ts'
import { watched } from './changers.ts'
import { createContext } from './context.ts'
import { createDecoder, type Decoder } from './decode.ts'
import { checkedFor, isMisfit, middlewareFor, needsCheck } from './passage.ts'
import type { Route } from './routes.ts'
import { createSoftLocks } from './soft-lock.ts'
import type { Result, Task } from './task.ts'

/** Takes a message from its body to its ending: decode, route, soft lock, middleware, validate, handler, record. */
export interface Runner {
  readonly running: Bag<Attempt>
  readonly decoder: Omit<Decoder, 'decode'>
  /** It needs no queue, and never rejects. */
  run(task: Task): Promise<Result>
  closeBatches(): void
}

export function createRunner(around: Surroundings): Runner {
  const { runtime } = around
  const { clock, routes } = runtime
  const takeLock = runtime.lock && createSoftLocks(runtime, runtime.lock)
  const batches = createBatches(runtime, around.stopping)
  const running = createBag<Attempt>()
  const decoder = createDecoder(around)
  const shared = { ...around, newShare: decoder.newShare }

  async function callHandler(attempt: Attempt, ctx: HandlerContext, message: Message): Promise<void> {
    const { route } = attempt
    if (!route) throw noHandler(message)
    const given = needsCheck(route, attempt.message) ? await checkedFor(ctx, route, message, attempt.message) : message
    // The lock and the middleware may have waited for long.
    for (let wait = holdUp(attempt); wait; wait = holdUp(attempt)) await wait
    for (let wait = attempt.lateness?.tell(); wait; wait = holdUp(attempt)) await wait
    const { handler } = route
    attempt.passed = message
    attempt.given = given
    return attempt.runHandler(() =>
      typeof handler === 'function' ? handler(given, ctx) : batches.join(handler, attempt, given, ctx),
    )
  }

  async function lockAndRun(attempt: Attempt): Promise<void> {
    const { task, route, message } = attempt
    const verdict = task.verdict ?? task.obstacle
    const ctx = createContext(attempt)
    const middleware = middlewareFor(runtime, route)
    const dropped = !route && !verdict && mayDrop(runtime, message)

    // The lock registers first, so that it is told last: the message is not called finished before it is on record.
    const locking = dropped ? undefined : takeLock?.(attempt)
    // A replay leaves the row of a message that is not its own as it is.
    if (dropped && !task.queued) return
    registerEndings(middleware, message, ctx)
    if (route?.hook) attempt.onEnding((ending) => route.hook?.(ending, message, ctx), RECORDS in route.hook)
    if (dropped) return
    await locking
    if (verdict) throw verdict
    const last = (final: Message): Promise<void> => callHandler(attempt, ctx, final)
    if (route?.rereads) attempt.changers = new Set()
    const chain = attempt.changers ? watched(middleware, attempt.changers) : middleware
    await attempt.runChain(() => runChain(chain, message, ctx, last, undefined, () => attempt.check()))
  }

  async function run(given: Task): Promise<Result> {
    const decoding = decoder.decode(given)
    const { message, verdict, obstacle, share } = decoding instanceof Promise ? await decoding : decoding
    const unreadable = verdict ?? obstacle
    const route = unreadable ? undefined : routes.find(given.queue, message)
    const task = unreadable ? { ...given, verdict: given.verdict ?? verdict, obstacle } : withAttemptsOf(route, given)
    const attempt = new Attempt(shared, task, message, route)
    attempt.share = share
    const leave = running.add(attempt)
    const waitedMs = Math.max(0, attempt.startedAt - task.queuedAt)
    runtime.emit('received', { queue: task.queue.name, message, attempt: task.attempt, waitedMs })
    const ending = await attempt.conclude(lockAndRun(attempt))
    leave()
    attempt.share?.release()
    const { outcome, error, retryInMs, interrupted } = ending
    const { survived } = attempt
    const durationMs = clock.now() - attempt.startedAt
    return young({
      outcome,
      error,
      retryInMs,
      interrupted,
      survived,
      message,
      unhandled: !route && !unreadable,
      durationMs,
      attempt: task.attempt,
      maxAttempts: (isMisfit(error) && task.mostAttempts) || task.maxAttempts,
    })
  }

  return { running, decoder, run: (task) => runtime.reentry.run(() => run(task)), closeBatches: batches.closeAll }
}

/** What the handler must still wait for, if anything. */
function holdUp(attempt: Attempt): Promise<void> | undefined {
  const { task, abort } = attempt
  const wait = task.custody?.holdUp()
  return wait && attempt.idle(() => wait.catch((reason: unknown) => abort.abort(reason))).then(() => abort.check())
}

/** Where a codec keeps SNS from filtering by type, the subscriber does it. A pointer may be to a message that it handles. */
function mayDrop({ settings, routes }: Runtime, { kind, type, topic, body }: Message): boolean {
  const { unhandled, provision, codecs } = settings.options
  if (kind === 'plain' && S3_POINTER.test(body)) return false
  return unhandled === 'ack' || (provision?.filterTypes === true && !keepHead(codecs) && routes.filtersOut(topic, type))
}

function withAttemptsOf(route: Route | undefined, task: Task): Task {
  // Where nothing can be dead-lettered, no attempt is the last.
  if (route?.attempts === undefined || !Number.isFinite(task.maxAttempts)) return task
  const attempt = task.attempt - (task.guessed ?? 0)
  return { ...task, attempt, mostAttempts: task.maxAttempts, maxAttempts: Math.min(route.attempts, task.maxAttempts) }
}

function noHandler({ kind, type, topic, body }: Message): Error {
  if (kind === 'plain' && S3_POINTER.test(body)) return lacking('s3')
  const what = type === undefined ? `a plain message${topic ? ` from "${topic}"` : ''}` : `the ${kind} "${type}"`
  return new NotFoundError(
    'HANDLER_NOT_FOUND',
    printable(
      `No handler takes ${what}. Add one, or set unhandled: 'ack' to drop it. If another subscriber has one, give that a queue of its own.`,
    ),
  )
}
