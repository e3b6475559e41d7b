import type { Message, UnreadMessage } from './message.ts'
import type { MiddlewareFunction } from './middleware.ts'
import type { Ending } from './outcomes.ts'
import type { Logger } from './ports/logger.ts'
import type { Abortable } from './support/abort.ts'
import type { Duration } from './support/duration.ts'
import type { KeyFilter } from './support/secrets.ts'

export interface SleepOptions {
  /** Ends the wait early, when it settles. */
  until?: Promise<unknown>
  /** Lets another message have the slot meanwhile. A pause or a stop then defers this one. */
  freeSlot?: boolean
}

/** What a handler and its middleware know of one attempt. */
export interface HandlerContext {
  /** The queue's name. */
  readonly queue: string
  /** The same without a priority: `mail` for `mail-high`. */
  readonly family: string
  /** From 1. Waiting does not count. */
  readonly attempt: number
  /** The handler's `attempts`, or those of the queue's redrive policy. Infinity when it has none, and in a replay. */
  readonly maxAttempts: number
  /** Aborts on a timeout, at the shutdown deadline, and on `abort()`. Whatever the handler returns after that is ignored. */
  readonly signal: AbortSignal
  readonly logger: Logger
  /** The message comes from the store: in `subscriber.replay()`, or requeued by it. */
  readonly replay: boolean
  /** It was rejected before, and is run again on purpose. */
  readonly reopened: boolean
  /** It has a queue to return to. False in `subscriber.replay()`, where nothing retries it. */
  readonly queued: boolean
  /**
   * True while a debounce has the middleware read a collected message again, to decrypt it, say. No handler follows, and
   * middleware that only counts, limits or records should just call `next()`.
   */
  readonly rereading?: boolean
  /** Ends the attempt as if the handler had thrown `reason`, unless that has returned. No middleware can swallow it. */
  abort(reason: unknown): void
  /** The work has taken effect for good: the attempt ends as `done`, and what is thrown later is only reported. */
  markDone(): void
  /**
   * Tells `listener` how the attempt has ended, also if its chain never returns. The last to register is told first, and
   * each is awaited for up to ten seconds before the queue is told. What it throws is reported, and changes nothing.
   *
   * A `required` listener keeps a record without which the message must not leave its queue. It is told before the
   * others, and if it throws, they hear that the attempt ended with that instead.
   */
  onEnding(listener: (ending: Ending) => unknown, options?: { required?: boolean }): void
  /**
   * Runs `work` with the handler's timeout stopped, so it must have a deadline of its own. While it throws
   * UnavailableError, the subscriber takes no new messages and calls it again.
   */
  waitFor<Value>(work: () => Promise<Value>): Promise<Value>
  /** Waits on the subscriber's clock, with the timeout stopped. It rejects on an abort. */
  sleep(duration: Duration, options?: SleepOptions): Promise<void>
  /** With `ack: 'manual'`: the message is done. */
  ack(): void
}

export type Handler<Data = unknown> = (message: Message<Data>, ctx: HandlerContext) => unknown

export type SubscriberMiddleware =
  | MiddlewareFunction<Message, HandlerContext, void>
  | {
      readonly name: string
      readonly run: MiddlewareFunction<Message, HandlerContext, void>
      /** Registered with `ctx.onEnding` before anything runs, so it also hears of attempts that never reach `run`. */
      onEnding?(ending: Ending, message: Message, ctx: HandlerContext): unknown
    }

/** What an attempt is known by. It is the same in every copy of its context, and out of the reach of wrappers and logs. */
export const attemptOf = (ctx: HandlerContext): object => abortOf(ctx)

/** What the job controls need of an attempt, beyond what users do. */
export interface Workings {
  /** Since when it has been waiting. A requeue starts that anew, and a worker's copy does not. */
  readonly queuedAt: number
  /** When it was first sent, or its delay ended. */
  readonly sentAt: number
  readonly deferrals: number
  /** A worker has had it before, whether or not that counted as an attempt. */
  readonly returned: boolean
  /** When its queue was last purged, as far as its subscriber has been told. */
  readonly purgedAt?: number
  /** It is replayed although an operator has deleted it. */
  readonly undeleted?: boolean
  /** That of its handler. */
  readonly revision: number
  /** Its handler's publisher, if another's type of the same name has a handler too. */
  readonly owner: string | undefined
  /** Hides the subscriber's `filteredKeys`. */
  readonly filter: KeyFilter
  /** The subscriber's bound on large bodies in memory. */
  readonly maxDecodedBytes: number
  /** Waits until this many of those bytes are the attempt's, or defers it. */
  reserve(bytes: number): Promise<void>
  /** Makes the attempt last as long as `work`. If the handler fails meanwhile, the attempt is aborted. */
  include(work: Promise<unknown>): void
  /** Asks to be told, just before the handler starts, if waits of ours have held it up since now. */
  ifLate(listener: (sinceMs: number) => Promise<void>): void
  /** Tells those, for a handler that has had a wait of its own. Undefined if there is nothing to tell. */
  tellIfLate(): Promise<void> | undefined
  /** False once another worker may have been given the message. */
  stillHeld(): boolean | Promise<boolean>
  /** Whether the middleware and the schema have let it through to its handler. */
  readonly reached: boolean
  /** The message as it came, if `given` is what the handler got and middleware had changed it on the way. */
  original(given: Message, ctx: HandlerContext): Promise<Original | undefined>
  /** Takes another message through the middleware that changed it, and the schema. Undefined if that drops it. */
  reread(original: Original, ctx: HandlerContext): Promise<Message | undefined>
  /** If its worker dies now, SQS moves it to the dead-letter queue. */
  readonly lastReceive: boolean
}

export interface Original extends UnreadMessage {
  /** The names of the middleware that it passed, and the places of those that changed it. Absent if that was not watched. */
  passage?: { names: string[]; changers: number[] }
  /** No middleware had changed it, and it is only to be upgraded anew. */
  untouched?: true
}

/** Marks a handler that asks for originals, so that its middleware is watched. */
export const REREADS: unique symbol = Symbol.for('circuitry.rereads')

/** A handler's own `onEnding`, which like a middleware's also hears of attempts that never reach it. */
export const ENDS: unique symbol = Symbol.for('circuitry.ends')

export type EndingHook = (ending: Ending, message: Message, ctx: HandlerContext) => unknown

/** Marks a hook that keeps the record: a message is not finished until that has been told. */
export const RECORDS: unique symbol = Symbol.for('circuitry.records')

export const hookOf = (handler: object): EndingHook | undefined => (handler as { [ENDS]?: EndingHook })[ENDS]

/** Registered, so that the job controls of a second installed copy find it too. */
export const WORKINGS: unique symbol = Symbol.for('circuitry.workings')

export const workingsOf = (ctx: HandlerContext): Workings => (ctx as never as { [WORKINGS](): Workings })[WORKINGS]()

export const ABORT: unique symbol = Symbol.for('circuitry.abort')

/** For the paths that every message takes, where `ctx.signal` is too dear to make. */
export const abortOf = (ctx: HandlerContext): Abortable => (ctx as never as { [ABORT](): Abortable })[ABORT]()

export function registerEndings(chain: readonly SubscriberMiddleware[], message: Message, ctx: HandlerContext): void {
  for (const entry of chain)
    if (typeof entry === 'object' && entry.onEnding)
      ctx.onEnding((ending) => entry.onEnding?.(ending, message, ctx), { required: RECORDS in entry.onEnding })
}

/** For an ending that is ours to give, such as a wait. Were it only thrown, a middleware could take it for a success. */
export function endAttempt(ctx: HandlerContext, reason: Error): never {
  ctx.abort(reason)
  throw reason
}

/** A stored message, as `subscriber.replay()` needs it. */
export interface ReplayableMessage extends UnreadMessage {
  /** Absent in a row that Ruby wrote. */
  queue: string | undefined
  /** A row is reopened only if it was `rejected` when it was read, or does not say. */
  state?: 'unprocessed' | 'processed' | 'rejected'
  /** Its data was changed before it was stored. */
  redacted?: boolean
  /** Its dead letter may still be in the dead-letter queue. */
  dead?: boolean
  attempts?: number
  /** An operator has deleted it. */
  deleted?: boolean
  /** The uuid of the edit that has taken its place. */
  replacedBy?: string
  /** For a row of Ruby's whose kind or type is in doubt: `body` as it would be otherwise, which is mostly as a command. */
  commandBody?: string
}

export type Replayable = (AsyncIterable<ReplayableMessage> | Iterable<ReplayableMessage>) & {
  /** Records each outcome at the source. It is used if the subscriber has no middleware of that name. */
  readonly middleware?: SubscriberMiddleware
  /** Tells the source that a dead message is back in its queue. */
  revived?(row: ReplayableMessage): Promise<void>
}
