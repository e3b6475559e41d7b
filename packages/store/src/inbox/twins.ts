// Two store objects for one table would each take the other's work on a message for another worker's, or for its own.
import { attemptOf, createNotes, endAttempt, type HandlerContext, invalidOption } from '@circuitry/core'
import type { Claim, Inbox } from './inbox.ts'

/** For each attempt, the tokens of its claims and the tables of its nested transactions, in all stores. */
const traces = createNotes<readonly string[]>()

const tracesOf = (ctx: HandlerContext): readonly string[] => traces.get(attemptOf(ctx)) ?? []

export function leaveTrace(ctx: HandlerContext, trace: string): void {
  traces.set(attemptOf(ctx), [...tracesOf(ctx), trace])
}

const refuse = (ctx: HandlerContext): never =>
  endAttempt(
    ctx,
    invalidOption('Two store objects for one table met on this message. Call createStore() once, and share it.'),
  )

/** For a row that is busy. */
export async function refuseOwnClaim(inbox: Inbox, claim: Claim, ctx: HandlerContext): Promise<void> {
  if (tracesOf(ctx).length === 0) return
  const holder = await ctx.waitFor(() => inbox.holderOf(claim))
  if (holder && tracesOf(ctx).includes(holder)) refuse(ctx)
}

const entered = new WeakMap<object, Set<Inbox>>()

/** For a transaction inside the one that has the claim `outer`. A wrapper may try the same store's again. */
export async function refuseSecondVisit(inbox: Inbox, outer: Claim, ctx: HandlerContext): Promise<void> {
  const inboxes = entered.get(attemptOf(ctx)) ?? new Set()
  if (inboxes.has(inbox)) return
  const table = await ctx.waitFor(inbox.identify)
  const holder = await ctx.waitFor(() => inbox.holderOf(outer))
  if (holder === outer.token || tracesOf(ctx).includes(table)) refuse(ctx)
  leaveTrace(ctx, table)
  entered.set(attemptOf(ctx), (entered.get(attemptOf(ctx)) ?? inboxes).add(inbox))
}
