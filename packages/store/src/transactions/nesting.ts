// A transactional handler that is called inside another store's.
import { AsyncLocalStorage } from 'node:async_hooks'
import { attemptOf, createNotes, Defer, endAttempt, type HandlerContext, UnavailableError } from '@circuitry/core'
import type { Claim, Inbox } from '../inbox/inbox.ts'

/** One transaction of an attempt. */
export interface Level {
  /** The stores whose transactions it runs in, outermost first, and last its own. */
  stores: readonly Inbox[]
  /** Of the outermost one, whose commit finishes the message. */
  claim: Claim
}

/** On the context of a running handler. Behind a function, so that a print of that does not show the payload. */
export const LEVEL: unique symbol = Symbol('level')

type Leveled = HandlerContext & { [LEVEL]?(): Level }

/** What a handler's context has beyond that of its attempt. */
type Added = { [LEVEL](): Level }

/** The handlers that the running code was called from, outermost first. */
const callers = /* @__PURE__ */ new AsyncLocalStorage<readonly { attempt: object; added: Added }[]>()

const callersOf = (attempt: object): { attempt: object; added: Added }[] =>
  (callers.getStore() ?? []).filter((each) => each.attempt === attempt)

export function runInside<Own extends Added>(
  ctx: HandlerContext,
  added: Own,
  handle: (ctx: HandlerContext & Own) => unknown,
): unknown {
  const attempt = attemptOf(ctx)
  return callers.run([...callersOf(attempt), { attempt, added }], handle, { ...ctx, ...added })
}

/** A call from inside a handler counts as that, also when it is given a context from outside. */
export function asSeenInside(ctx: HandlerContext, inbox: Inbox): HandlerContext {
  const around = callersOf(attemptOf(ctx))
  const own = around.find(({ added }) => added[LEVEL]().stores.at(-1) === inbox)
  const caller = own ?? (LEVEL in ctx ? undefined : around.at(-1))
  return caller ? { ...ctx, ...caller.added } : ctx
}

const open = createNotes<Level[]>()

const openIn = (ctx: HandlerContext): Level[] => open.get(attemptOf(ctx)) ?? []

export function enterLevel(ctx: HandlerContext, level: Level): void {
  open.set(attemptOf(ctx), [...openIn(ctx), level])
}

export function leaveLevel(ctx: HandlerContext, level: Level): void {
  open.set(
    attemptOf(ctx),
    openIn(ctx).filter((each) => each !== level),
  )
}

/**
 * Undefined for a call that is not nested. A handler's context tells even after its rollback. With a wrapper's, any open
 * transaction does, unless the call is the next try of a store that it ran in.
 */
export function nestedLevel(ctx: Leveled, inbox: Inbox): Level | undefined {
  const around = [ctx[LEVEL]?.() ?? [], openIn(ctx).filter(({ stores }) => !stores.includes(inbox))].flat()
  const [deepest] = around.sort((a, b) => b.stores.length - a.stores.length)
  return deepest && { claim: deepest.claim, stores: [...deepest.stores, inbox] }
}

/** Whether the context comes from inside a transaction of this store. */
export const isFrom = (ctx: Leveled, inbox: Inbox): boolean => ctx[LEVEL]?.().stores.includes(inbox) ?? false

/** Sits an outage out only once the outer transaction is over. That holds locks, and perhaps the connection we wait for. */
export function impatient(ctx: HandlerContext, inbox: Inbox): HandlerContext {
  function giveWay(cause: unknown): never {
    if (!(cause instanceof UnavailableError)) throw cause
    ctx.onEnding(() => ctx.waitFor(inbox.identify))
    endAttempt(ctx, new Defer('5s', { cause }))
  }
  return { ...ctx, waitFor: (work) => ctx.waitFor(() => work().catch(giveWay)) }
}
