import { randomUUID } from 'node:crypto'
import { type Clock, every, type HandlerContext, type Lock, messageOf, noop, UnavailableError } from '@circuitry/core'

// How long a dead worker's key keeps others away. A live one renews it.
const RUN_TTL_MS = 30_000

/** Calls a lock store or limiter from a middleware. While it is down, the message waits. */
export function patiently<Value>(ctx: HandlerContext, call: () => Promise<Value>): Promise<Value> {
  return ctx.waitFor(() =>
    call().catch((cause: unknown) => {
      throw cause instanceof UnavailableError ? cause : new UnavailableError(messageOf(cause), { cause })
    }),
  )
}

/** Runs `work` unless another worker is running under the same key. Says whether it did. */
export async function runExclusively(
  lock: Lock,
  clock: Clock,
  ctx: HandlerContext,
  key: string,
  work: () => Promise<unknown>,
): Promise<boolean> {
  const owner = randomUUID()
  if ((await patiently(ctx, () => lock.acquire(key, owner, RUN_TTL_MS))) !== 'acquired') return false
  const stopRenewing = every(clock, RUN_TTL_MS / 3, () => {
    // Work that ignores its abort may never end.
    if (ctx.signal.aborted) stopRenewing()
    else lock.renew(key, owner, RUN_TTL_MS).catch(noop)
  })
  try {
    await work()
  } finally {
    stopRenewing()
    await ctx.waitFor(() => lock.release(key, owner).catch(noop))
  }
  return true
}
