import {
  ClientError,
  type Clock,
  checkOptions,
  checkValue,
  Defer,
  type Duration,
  type Handler,
  type HandlerContext,
  invalidOption,
  is,
  isFifo,
  type Lock,
  type Message,
  middlewareRule,
  noop,
  runChain,
  type SubscriberMiddleware,
  toMs,
} from '@circuitry/core'
import { asOutage } from '@circuitry/store'
import { runExclusively } from '../exclusive.ts'
import { type Burst, type Bursts, idOf } from './bursts.ts'

export interface DebounceOptions<Data = unknown> {
  /** Runs once no message has come for this long. */
  quiet: Duration
  /** Or this long after the first, if they keep coming. Default: ten times `quiet`. */
  maxWait?: Duration
  /** Or once this many are collected. Default: 1,000. */
  maxSize?: number
  /** Messages with the same key are collected together. Default: all of the type. */
  key?(message: Message<Data>): string | number | bigint
  /** Gives the handler only the message that arrived last. */
  latest?: boolean
  /** Handlers with the same name collect together. Default: the message's type. */
  name?: string
  /** Wraps each run, with its last message. The subscriber's middleware wraps the collecting too. */
  middleware?: readonly SubscriberMiddleware[]
}

export type DebouncedHandler<Data = unknown> = (messages: Message<Data>[], ctx: HandlerContext) => unknown

export function debounce<Data>(
  bursts: Bursts,
  lock: Lock,
  clock: Clock,
  handler: DebouncedHandler<Data>,
  options: DebounceOptions<Data>,
): Handler<Data> {
  checkValue('debounce', 'handler', handler, is.required(is.function))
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
  const timing = {
    quietMs,
    maxWaitMs: options.maxWait ? toMs(options.maxWait) : 10 * quietMs,
    maxSize: options.maxSize ?? 1000,
  }

  async function run(burst: Burst, uuid: string, ctx: HandlerContext): Promise<void> {
    const finish = (): Promise<void> => ctx.waitFor(() => bursts.finish(burst, uuid, latest).catch(asOutage))
    const messages = (await ctx.waitFor(() => bursts.messagesOf(burst, uuid).catch(asOutage))) as Message<Data>[]
    const last = messages.at(-1)
    const own = { ...ctx, ack: noop }
    try {
      if (last)
        await runChain(
          middleware,
          last,
          own,
          async () => void (await handler(latest ? [last] : messages, own)),
          undefined,
        )
      ctx.signal.throwIfAborted()
    } catch (error) {
      // Like a rejected message, a rejected burst is over.
      if ((ctx.signal.aborted ? ctx.signal.reason : error) instanceof ClientError) await finish()
      throw error
    }
    await finish()
  }

  return async (message, ctx) => {
    if (isFifo(ctx.queue))
      throw invalidOption('A FIFO queue cannot be debounced: a waiting message holds up its whole group.')
    const burst = {
      queue: ctx.family,
      name: options.name ?? message.type ?? message.topic ?? '',
      key: String(options.key?.(message) ?? ''),
    }
    const role = await ctx.waitFor(() => bursts.collect(burst, message, timing).catch(asOutage))
    if (typeof role === 'object') throw new Defer(`${Math.ceil(role.waitMs)}ms`)
    // The runs of one key never overlap.
    if (
      role === 'run' &&
      !(await runExclusively(lock, clock, ctx, `debounce:${idOf(burst)}`, () => run(burst, message.uuid, ctx)))
    )
      throw new Defer('1s')
    ctx.ack()
  }
}
