import { randomUUID } from 'node:crypto'
import { askStore, attemptOf, type Clock, every, type HandlerContext, type Lock, noop } from '@circuitry/core'
import { createLines, type Lines } from './lines.ts'

/** A lock, as attempts use it. */
export interface Keys {
  lock: Lock
  lines: Lines
  /** Calls the lock for one message. While its store is down, the message waits. */
  ask<Value>(ctx: HandlerContext, call: () => Promise<Value>): Promise<Value>
  /** Takes a key until the attempt ends. False if another attempt has it. */
  tryHold(ctx: HandlerContext, key: string): Promise<boolean>
  /** The same, but it waits its turn. */
  hold(ctx: HandlerContext, key: string): Promise<void>
}

// How long a dead worker's key keeps others away. A live one renews it.
const RUN_TTL_MS = 30_000

export function createKeys(lock: Lock, clock: Clock): Keys {
  const lines = createLines(clock, lock)
  // A middleware may run the rest of the chain twice.
  const heldBy = new WeakMap<object, Set<string>>()
  const holds = (ctx: HandlerContext, key: string): boolean => heldBy.get(attemptOf(ctx))?.has(key) === true

  const ask: Keys['ask'] = (ctx, call) =>
    ctx.waitFor(() => askStore(call, () => lock.acquire('probe:jobs', 'probe', 1000)))

  async function tryHold(ctx: HandlerContext, key: string): Promise<boolean> {
    if (holds(ctx, key)) return true
    const owner = randomUUID()
    if ((await ask(ctx, () => lock.acquire(key, owner, RUN_TTL_MS))) !== 'acquired') return false
    heldBy.set(attemptOf(ctx), new Set(heldBy.get(attemptOf(ctx))).add(key))
    const stopRenewing = every(clock, RUN_TTL_MS / 3, () => void lock.renew(key, owner, RUN_TTL_MS).catch(noop))
    ctx.onEnding(async ({ outcome }) => {
      stopRenewing()
      // It soon expires by itself, so it is not worth waiting out an outage.
      await lock.release(key, owner).catch(noop)
      lines.call(key, outcome === 'failed' || outcome === 'dead')
    })
    return true
  }

  return {
    lock,
    lines,
    ask,
    tryHold,
    hold: async (ctx, key) => (holds(ctx, key) ? undefined : lines.join(key, ctx, () => tryHold(ctx, key))),
  }
}
