import {
  attemptOf,
  type Clock,
  checkOptions,
  checkValue,
  codedOf,
  Defer,
  type Duration,
  type Ending,
  eachConcurrently,
  endAttempt,
  every,
  type Handler,
  type HandlerContext,
  hookOf,
  invalidOption,
  is,
  isFifo,
  isFinished,
  type Message,
  middlewareRule,
  noop,
  type Original,
  outcomeOf,
  quote,
  REREADS,
  registerEndings,
  runChain,
  S3_POINTER,
  type SubscriberMiddleware,
  toMs,
  withWholeContext,
  workingsOf,
} from '@circuitry/core'
import { lenientJson } from '@circuitry/store'
import type { Keys } from '../waiting/keys.ts'
import type { Arrival, Bursts, Role, Timing } from './bursts.ts'
import type { Collected } from './frozen.ts'
import { GRACE_MS } from './leaders.ts'
import { type Burst, idOf } from './table.ts'

export interface DebounceOptions<Data = unknown> {
  /** Runs once no message has come for this long. */
  quiet: Duration
  /** Or this long after the first, if they keep coming. Default: ten times `quiet`. */
  maxWait?: Duration
  /** Or once this many are collected. Default: 1,000. */
  maxSize?: number
  /** Messages with the same key are collected together. Default: all of the type. */
  key?(message: Message<Data>): string | number | bigint
  /** Gives the handler only the message that was sent last. */
  latest?: boolean
  /** Handlers with the same name collect together. Default: the message's type. */
  name?: string
  /** Wraps each run, with its last message. The subscriber's middleware wraps the collecting too. */
  middleware?: readonly SubscriberMiddleware[]
}

export type DebouncedHandler<Data = unknown> = (messages: Message<Data>[], ctx: HandlerContext) => unknown

const READERS = 10
// The largest bursts that a subscriber's `maxDecodedBytes` has room for.
const BURSTS_IN_MEMORY = 8

/** The runs of one key never overlap. */
const keyOf = (burst: Burst): string => `debounce:${idOf(burst)}`

async function arrivalOf(message: Message, ctx: HandlerContext): Promise<Arrival> {
  const { original, revision, queuedAt } = workingsOf(ctx)
  const { uuid, sentAt } = message
  const unread = await original(message, ctx)
  return {
    uuid,
    queuedAt,
    bytes: codedOf(message) || S3_POINTER.test(message.body) ? lenientJson(message.data).length : message.body.length,
    collected: unread ? { ready: false, message: { ...unread, uuid, sentAt } } : { ready: true, message, revision },
    heldIn: ctx.queued ? ctx.queue : undefined,
    reopened: ctx.reopened,
  }
}

/** Undefined if middleware now rejects it, which is no fault of the others in its burst. */
async function reread(message: Original, ctx: HandlerContext): Promise<Message | undefined> {
  try {
    const read = await workingsOf(ctx).reread(message, ctx)
    if (read) return read
  } catch (err) {
    if (outcomeOf(err) !== 'rejected') throw err
    return void ctx.logger.error(
      { collected: message.uuid, err },
      'A collected message was rejected as it was read again',
    )
  }
  throw invalidOption(
    `A middleware that changes messages dropped ${quote(message.uuid)} as it was read again. While ctx.rereading is set, it must call next().`,
  )
}

/** The burst that each attempt has come to, and whether it has begun to run it. */
export const visits: WeakMap<object, { burst: string; running: boolean }> = new WeakMap()

/** What the handler is given: all of them, or with `latest` the last. */
async function open(stored: Collected[], leader: Message, ctx: HandlerContext, latest: boolean): Promise<Message[]> {
  const opened: (Message | undefined)[] = []
  async function read([index, collected]: [number, Collected]): Promise<void> {
    const { ready, message } = collected
    ctx.signal.throwIfAborted()
    // A deploy may have raised the handler's revision since.
    if (collected.ready && collected.revision === workingsOf(ctx).revision) opened[index] = collected.message
    else if (message.uuid === leader.uuid) opened[index] = leader
    else opened[index] = await reread(ready ? { ...message, untouched: true } : message, ctx)
  }
  const entries = [...stored.entries()]
  if (!latest) await eachConcurrently(entries, READERS, read)
  for (const entry of latest ? entries.reverse() : []) {
    await read(entry)
    if (opened[entry[0]]) break
  }
  return opened.filter((message) => message !== undefined)
}

export function debounce<Data>(
  bursts: Bursts,
  keys: Keys,
  clock: Clock,
  handler: DebouncedHandler<Data>,
  options: DebounceOptions<Data>,
): Handler<Data> {
  checkValue('debounce', 'handler', handler, is.required(is.function))
  if (hookOf(handler))
    throw invalidOption(
      'debounce: its handler is given a list, and cannot be a transactional one. Open a transaction inside it instead.',
    )
  checkOptions('debounce', options, {
    quiet: is.required(is.duration('1ms')),
    maxWait: is.duration('1ms'),
    maxSize: is.integer(1, 100_000),
    key: is.function,
    latest: is.boolean,
    name: is.text,
    middleware: is.listOf(middlewareRule),
  })
  const { latest = false, middleware = [] } = options
  const quietMs = toMs(options.quiet)
  const timingFor = (ctx: HandlerContext): Timing => ({
    quietMs,
    maxWaitMs: options.maxWait ? toMs(options.maxWait) : 10 * quietMs,
    maxSize: options.maxSize ?? 1000,
    maxBytes: workingsOf(ctx).maxDecodedBytes / BURSTS_IN_MEMORY,
    latest,
  })

  /** The burst ends as its leader does. */
  async function record(
    burst: Burst,
    uuid: string,
    { outcome, retryInMs }: Ending,
    reopening: Timing | undefined,
  ): Promise<unknown> {
    if (outcome === 'rejected' || outcome === 'dead') return bursts.shelve(burst, uuid, outcome)
    if (isFinished(outcome)) return bursts.finish(burst, uuid, latest)
    if (retryInMs === undefined) return undefined
    if (outcome === 'deferred' && reopening) await bursts.reopen(burst, uuid, retryInMs, reopening).catch(noop)
    return bursts.expect(burst, uuid, retryInMs).catch(noop)
  }

  /** With `latest` one at a time, from the last backwards, until one can be read. */
  async function load(burst: Burst, leader: Message, ctx: HandlerContext): Promise<Message[]> {
    await workingsOf(ctx).reserve(await ctx.waitFor(() => bursts.bytesOf(burst, leader.uuid, latest)))
    for (let skip = 0; ; skip++) {
      const stored = await ctx.waitFor(() => bursts.messagesOf(burst, leader.uuid, latest ? skip : undefined))
      const messages = await open(stored, leader, ctx, latest)
      if (!latest || messages.length > 0 || stored.length === 0) return messages
    }
  }

  async function run(burst: Burst, leader: Message, ctx: HandlerContext): Promise<void> {
    const { uuid } = leader
    // Once its handler has been called, a burst is retried as it is.
    let untried = false
    const stopBeating = every(clock, GRACE_MS / 2, () => void bursts.expect(burst, uuid, 0).catch(noop))
    ctx.onEnding(
      (ending) => {
        stopBeating()
        return ctx.waitFor(() => record(burst, uuid, ending, untried ? timingFor(ctx) : undefined))
      },
      { required: true },
    )
    await keys.hold(ctx, keyOf(burst))
    const messages = (await load(burst, leader, ctx)) as Message<Data>[]
    ctx.signal.throwIfAborted()
    const last = messages.at(-1)
    if (!last) return
    const own = { ...ctx, ack: noop }
    registerEndings(middleware, last, own)
    async function handle(): Promise<void> {
      untried = false
      await handler(messages, own)
    }
    untried = ctx.attempt === 1 && !ctx.replay
    await runChain(middleware, last, own, handle, undefined)
  }

  async function collect(message: Message<Data>, ctx: HandlerContext): Promise<void> {
    if (isFifo(ctx.queue))
      throw invalidOption('A FIFO queue cannot be debounced: a waiting message holds up its whole group.')
    const burst = {
      queue: ctx.family,
      name: options.name ?? [workingsOf(ctx).owner, message.type ?? message.topic].filter(Boolean).join(' '),
      key: String(options.key?.(message) ?? ''),
    }
    const arrival = await arrivalOf(message, ctx)
    const visit = { burst: idOf(burst), running: false }
    visits.set(attemptOf(ctx), visit)
    const roleOf = (hasKey: boolean): Promise<Role> =>
      ctx.waitFor(() => bursts.collect(burst, { ...arrival, hasKey }, timingFor(ctx)))
    let role = await roleOf(false)
    if (role === 'await key') await keys.hold(ctx, keyOf(burst))
    if (role === 'await key' || (role === 'try key' && (await keys.tryHold(ctx, keyOf(burst)))))
      role = await roleOf(true)
    if (typeof role === 'object') endAttempt(ctx, new Defer(`${Math.ceil(role.waitMs)}ms`))
    visit.running = role === 'run'
    if (visit.running) await run(burst, message, ctx)
    ctx.ack()
  }
  return Object.assign(withWholeContext(collect), { [REREADS]: true })
}
