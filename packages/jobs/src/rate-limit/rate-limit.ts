import {
  askStore,
  checkOptions,
  type Duration,
  type HandlerContext,
  is,
  type Message,
  type SubscriberMiddleware,
  toMs,
  withWholeContext,
  workingsOf,
} from '@circuitry/core'
import { deferUntilTurn } from '../waiting/defer.ts'
import type { Limiter } from './limiter.ts'

export interface RateLimitOptions<Data = unknown> {
  /** At most this many starts in any `per`. */
  limit: number
  /** The length of the sliding window. */
  per: Duration
  /** Where the starts are counted: `postgresLimiter`, `redisLimiter` or `memoryLimiter`. */
  limiter: Limiter
  /** Gives each key a limit of its own. */
  key?(message: Message<Data>): string | number | bigint
  /** Limits with the same name share their quota. Default: the message's type. */
  name?: string
}

// SQS delays by whole seconds, so a shorter wait is spent here. Only by a few at a time: the slots are for work.
const PATIENCE_MS = 1000
const MOST_SLEEPERS = 10
const MOST_TOLD = 100_000
const REPLAY_PATIENCE_MS = 60_000

/** Defers what is over the limit, which uses no attempt. */
export function rateLimit<Data = unknown>(options: RateLimitOptions<Data>): SubscriberMiddleware {
  checkOptions('rateLimit', options, {
    limit: is.required(is.integer(1, 100_000)),
    per: is.required(is.duration('1ms')),
    limiter: is.required(is.having('memoryLimiter(), redisLimiter() or postgresLimiter()', 'take')),
    key: is.function,
    name: is.text,
  })
  const { limit, limiter, key, name } = options
  const windowMs = toMs(options.per)
  const probe = (): Promise<unknown> => limiter.take('probe', { limit: 1, windowMs: 1, patienceMs: 0 })
  const ask = <Value>(ctx: HandlerContext, call: () => Promise<Value>): Promise<Value> =>
    ctx.waitFor(() => askStore(call, probe))
  let sleepers = 0
  const late = new Set<string>()
  /** The last purge that the limiter has been told of, for each key. */
  const told = new Map<string, number>()

  /** It counts as told only once it has answered, or a second message could overtake the news. */
  async function take(id: string, patienceMs: number, purgedAt = 0): ReturnType<Limiter['take']> {
    if (purgedAt <= (told.get(id) ?? 0)) return limiter.take(id, { limit, windowMs, patienceMs })
    const answer = await limiter.take(id, { limit, windowMs, patienceMs, purged: true })
    if (told.size >= MOST_TOLD) told.clear()
    told.set(id, purgedAt)
    return answer
  }

  async function awaitTurn(id: string, ctx: HandlerContext, patienceMs: number): Promise<void> {
    const { booked, waitMs } = await ask(ctx, () => take(id, patienceMs, workingsOf(ctx).purgedAt))
    if (!booked) deferUntilTurn(ctx, waitMs)
    if (waitMs > 0) await ctx.sleep(`${waitMs}ms`)
  }

  /** It may have a connection or the whole worker by now, so only one at a time sleeps. Were it none, all could be late for ever. */
  async function keepTurn(id: string, ctx: HandlerContext, sinceMs: number): Promise<void> {
    const moved = await ask(ctx, async () => limiter.postpone?.(id, { limit, windowMs, patienceMs: 0 }, sinceMs))
    if (moved !== false) return
    if (!ctx.queued) return awaitTurn(id, ctx, windowMs + REPLAY_PATIENCE_MS)
    if (late.has(id)) return awaitTurn(id, ctx, 0)
    late.add(id)
    await awaitTurn(id, ctx, windowMs + PATIENCE_MS).finally(() => late.delete(id))
  }

  return withWholeContext(async function rateLimit(message, ctx, next: () => Promise<void>) {
    if (ctx.rereading) return next()
    const id = `${limit}/${windowMs}:${name ?? message.type ?? message.topic ?? ctx.queue}${key ? `:${key(message as Message<Data>)}` : ''}`
    // Nothing brings a deferred replay back, so it waits for its turn.
    const maySleep = !ctx.queued || sleepers < MOST_SLEEPERS
    if (maySleep) sleepers++
    try {
      await awaitTurn(id, ctx, !ctx.queued ? REPLAY_PATIENCE_MS : maySleep ? PATIENCE_MS : 0)
    } finally {
      if (maySleep) sleepers--
    }
    workingsOf(ctx).ifLate((sinceMs) => keepTurn(id, ctx, sinceMs))
    return next()
  })
}
