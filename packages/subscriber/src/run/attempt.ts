import {
  childLogger,
  type Deferred,
  deferred,
  type Ending,
  formatMs,
  isFinished,
  type Logger,
  type Message,
  noop,
  TimeoutError,
} from '@circuitry/core'
import type { Runtime } from '../runtime.ts'
import { Abort } from './abort.ts'
import { backoffAfter } from './backoff.ts'
import type { Share } from './budget.ts'
import { DONE, doneDespite, endingOf, Shutdown } from './ending.ts'
import { createLateness, type Lateness } from './lateness.ts'
import { callListener, type Listener } from './listeners.ts'
import type { Outage } from './outage.ts'
import { isMisfit } from './passage.ts'
import type { Route } from './routes.ts'
import type { Task } from './task.ts'
import { TimeLimit, untimed } from './time-limit.ts'

/** How long a handler has to wind down after its signal aborts. Its middleware then gets as long again. */
export const GRACE_MS = 1000

/** What the attempts of one worker, or one replay, share. */
export interface Surroundings {
  runtime: Runtime
  outage: Outage
  /** Aborts when no new work is to start. */
  stopping: AbortSignal
  /** Aborts when running work is to end too. */
  deadline: AbortSignal
  /** Less than the usual, in a function that has little time left after the abort. */
  graceMs?: number
}

type Shared = Surroundings & { newShare(): Share }

function tookTooLong(ms: number, toAck: boolean): TimeoutError {
  const what = toAck ? ' to call ctx.ack()' : ''
  return new TimeoutError(`The handler took more than ${formatMs(ms)}${what}. Raise "timeout" if it needs longer.`)
}

/** One try at one message, from its lock to its ending. */
export class Attempt {
  readonly runtime: Runtime
  readonly task: Task
  readonly message: Message
  readonly route: Route | undefined
  readonly abort: Abort
  readonly startedAt: number
  /** Set while only time or another message can move it on. */
  waiting = false
  /** The message as the middleware passed it on, and as the handler was given it. */
  passed: Message | undefined
  given: Message | undefined
  /** The places of the middleware that changed it, if its handler wants to know. */
  changers: Set<number> | undefined
  /** Its part of the memory for large bodies. */
  share: Share | undefined
  lateness: Lateness | undefined

  readonly #around: Shared
  /** The handler's countdown, and then each listener's. */
  #limit: TimeLimit
  #beside: TimeLimit | undefined
  #onExpiry: ((error: Error) => void) | undefined
  #logger: Logger | undefined
  #started = false
  #acked = false
  #awaitedAck: Deferred<void> | undefined
  #handled = false
  #done = false
  #told = false
  #ending: Ending | undefined
  readonly #listeners: Listener[] = []
  #required: Listener[] | undefined
  /** The handler, while it runs. */
  #handling: Promise<unknown> | undefined
  #unfinished: Promise<unknown> | undefined

  constructor(around: Shared, task: Task, message: Message, route: Route | undefined) {
    const { clock, settings } = around.runtime
    const timeoutMs = route?.timeoutMs ?? settings.timeoutMs
    this.#around = around
    this.runtime = around.runtime
    this.task = task
    this.message = message
    this.route = route
    this.abort = new Abort(clock)
    this.startedAt = clock.now()
    this.#limit = new TimeLimit(clock, timeoutMs, () =>
      this.abort.abort(tookTooLong(timeoutMs, this.#awaitedAck !== undefined)),
    )
  }

  /** Whether its handler was called, and was not cut short by a wait of ours or a shutdown. */
  get survived(): boolean {
    return this.#started && !this.abort.aborted
  }

  /** Whether its work has taken effect for good. */
  get isDone(): boolean {
    return this.#done
  }

  /** How long its middleware and handler have been at work, without our waits. */
  get workedMs(): number {
    return this.#ending ? 0 : ((this.#handling && this.#beside) || this.#limit).usedMs
  }

  get #graceMs(): number {
    return Math.min(GRACE_MS, this.#around.graceMs ?? GRACE_MS)
  }

  get stopping(): AbortSignal {
    return this.#around.stopping
  }

  logger(): Logger {
    const { type, uuid } = this.message
    this.#logger ??= childLogger(this.runtime.logger, { queue: this.task.queue.name, type, uuid })
    return this.#logger
  }

  ack(): void {
    this.#acked ||= !this.abort.aborted
    this.#awaitedAck?.resolve()
  }

  markDone(): void {
    this.#done = true
    this.ack()
  }

  onEnding(listener: Listener, required = false): void {
    if (required) this.#required = [...(this.#required ?? []), listener]
    else this.#listeners.push(listener)
    // A chain that was given up on may still take something.
    if (this.#told) void this.#tell(this.#ending as Ending)
  }

  ifLate(listener: (sinceMs: number) => Promise<void>): void {
    this.lateness ??= createLateness(this.runtime.clock, () => this.#limit.usedMs)
    this.lateness.add(listener)
  }

  /** The attempt lasts as long as `work`, even if its caller stops waiting. One that has failed already aborts it. */
  include(work: Promise<unknown>): void {
    if (this.#ending && this.#ending.outcome !== 'done') this.abort.abort(this.#ending.error)
    const all = this.#unfinished ? Promise.all([this.#unfinished, work]) : work
    const forget = (): void => {
      if (this.#unfinished === all) this.#unfinished = undefined
    }
    this.#unfinished = all
    all.then(forget, forget)
  }

  /** What was included and is still under way. */
  unfinished(): Promise<unknown> | undefined {
    return this.#unfinished && this.abort.withGrace(this.#unfinished, this.#graceMs)
  }

  async #callOffUnfinished(cause: unknown): Promise<void> {
    if (this.abort.aborted) return
    this.abort.abort(cause)
    await this.unfinished()?.catch(noop)
  }

  /** A countdown beside the attempt's own, for work that is made in several runs. */
  countDown(onExpiry: (error: Error) => void): () => void {
    const ms = this.route?.timeoutMs ?? this.runtime.settings.timeoutMs
    const limit = new TimeLimit(this.runtime.clock, ms, () => onExpiry(tookTooLong(ms, false)))
    this.#beside = limit
    this.#onExpiry = onExpiry
    this.waiting = false
    limit.resume()
    return () => limit.hold()
  }

  /** For a handler that is called anew. */
  restartTime(): void {
    this.#limit.restart()
  }

  /** Ends the handler's time early. A countdown decides whom that concerns. */
  expire(error: Error): void {
    if (this.#onExpiry) this.#onExpiry(error)
    else this.abort.abort(error)
  }

  async reserve(bytes: number): Promise<void> {
    this.check()
    const share = this.share ?? this.#around.newShare()
    this.share = share
    await this.idle(() => share.reserve(bytes).catch((reason: unknown) => this.abort.abort(reason)))
    this.check()
  }

  untimed<Value>(work: () => Promise<Value>): Promise<Value> {
    return untimed(this.#limit, work)
  }

  /** Untimed, and shown as waiting. */
  async idle<Value>(work: () => Promise<Value>): Promise<Value> {
    this.waiting = true
    try {
      return await this.untimed(work)
    } finally {
      this.waiting = false
    }
  }

  waitFor<Value>(work: () => Promise<Value>): Promise<Value> {
    return this.untimed(() => this.#around.outage.endure(work, this))
  }

  /** A wait that is cut short ends the attempt. A middleware that swallowed it would call a message done that has not run. */
  gaveUp(reason: unknown): void {
    if (!this.#ending) this.abort.abort(reason)
  }

  /** Ends a wait for a store that is down. A shutdown sits one out only for work that would be done twice otherwise. */
  giveUp(): AbortSignal {
    const { stopping, deadline } = this.#around
    if (this.#ending) return this.#ending.retryInMs === undefined ? deadline : stopping
    return !this.#started && !this.abort.aborted ? stopping : this.abort.signal()
  }

  /** Keeps a chain that was given up on from going further. */
  check(): void {
    if (this.#ending) this.abort.abort(this.#ending.error)
    this.abort.check()
  }

  /** Runs the middleware under the timeout. */
  async runChain(chain: () => Promise<void>): Promise<void> {
    const { abort } = this
    const limit = this.#limit
    abort.check()
    limit.resume()
    try {
      await abort.withGrace(chain(), 2 * this.#graceMs)
      if (this.#unfinished) await this.unfinished()
      if (!this.#handled) abort.check()
    } catch (error) {
      if (abort.aborted) throw abort.reason
      // A middleware has given up on the handler, as one that races it against a timer does.
      if (this.#handling) {
        abort.abort(error)
        await this.#handling.catch(noop)
      }
      if (this.#unfinished) await this.#callOffUnfinished(error)
      throw error
    } finally {
      limit.hold()
    }
  }

  /** Runs the handler. After an abort this rejects with the reason, whatever the handler does. */
  async runHandler(handler: () => unknown): Promise<void> {
    const { abort, runtime } = this
    const manual = runtime.settings.options.ack === 'manual'
    this.check()
    this.#started = true
    this.#handled = false
    try {
      this.#handling = abort.withGrace(handler(), this.#graceMs)
      await this.#handling
      if (this.#unfinished) await this.unfinished()
      if (manual && !this.#acked) {
        this.#awaitedAck = deferred()
        await abort.withGrace(this.#awaitedAck.promise, 0)
      }
      abort.check()
    } catch (error) {
      const cause = abort.aborted ? abort.reason : error
      if (this.#unfinished) await this.#callOffUnfinished(cause)
      if (!manual || !this.#acked) throw cause
      runtime.report(cause, this.message)
    } finally {
      this.#handling = undefined
    }
    this.#handled = true
  }

  /** Decides how `work` has ended the attempt, and tells all who registered. It never rejects. */
  async conclude(work: Promise<void>): Promise<Ending> {
    let ending = DONE
    try {
      await work
    } catch (thrown) {
      ending = this.#endingOf(thrown)
    }
    return this.#tell(ending)
  }

  #endingOf(thrown: unknown): Ending {
    if (this.#done) return thrown instanceof Shutdown ? DONE : doneDespite(thrown)
    const { runtime, task, route, message } = this
    const backoff = route?.backoff ?? runtime.settings.options.backoff
    // It has all its queue's attempts for a deploy to come.
    const own = isMisfit(thrown) ? { ...task, maxAttempts: task.mostAttempts ?? task.maxAttempts } : task
    return endingOf(thrown, own, runtime.clock.now(), (error) =>
      backoffAfter(task.attempt, error, backoff, (fault) => runtime.report(fault, message)),
    )
  }

  async #tell(decided: Ending): Promise<Ending> {
    const { runtime, deadline } = this.#around
    this.#ending = decided
    for (;;) {
      const required = this.#required?.pop()
      const listener = required ?? this.#listeners.pop()
      const ending: Ending = this.#ending
      if (!listener) break
      try {
        const told = callListener(runtime.clock, deadline, (limit) => {
          this.#limit = limit
          return listener(ending)
        })
        if (told) await told
      } catch (error) {
        const stopped = error instanceof Shutdown
        // It is not on record. As after a crash, the message must come again.
        const undone = required && (isFinished(ending.outcome) || (stopped && ending.outcome === 'dead'))
        if (undone && !this.#told) this.#ending = this.#endingOf(error)
        else if (!stopped) runtime.report(error, this.message)
      }
    }
    this.#told = true
    return this.#ending
  }
}
