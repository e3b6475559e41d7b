import {
  attemptOf,
  createNotes,
  Duplicate,
  endAttempt,
  type Handler,
  type HandlerContext,
  invalidOption,
  isOfBatch,
  type Message,
  noop,
  withOnlookers,
  withWholeContext,
  workingsOf,
} from '@circuitry/core'
import type { Transaction } from 'kysely'
import type { Claim, Inbox } from '../inbox/inbox.ts'
import { noteThrow, type Recorder } from '../inbox/record.ts'
import { toRow } from '../inbox/row.ts'
import { refuseSecondVisit } from '../inbox/twins.ts'
import { clientOf } from '../orms/via.ts'
import {
  asSeenInside,
  enterLevel,
  impatient,
  isFrom,
  LEVEL,
  type Level,
  leaveLevel,
  nestedLevel,
  runInside,
} from './nesting.ts'
import type { Transact, ViaOptions } from './transact.ts'

/** A handler's context, with a transaction of any library. */
export interface ContextWith<Tx> extends HandlerContext {
  /** Write through it, and pass it as `{ tx }` when you publish. */
  readonly tx: Tx
}

export interface TransactionContext<Tables = unknown> extends ContextWith<Transaction<Tables>> {}

export type TransactionalHandler<Data, Tx> = (message: Message<Data>, ctx: ContextWith<Tx>) => unknown

export type Transactional = (
  handler: TransactionalHandler<unknown, object>,
  options: Partial<ViaOptions<object>>,
) => Handler

export function createTransactional(transact: Transact, recorder: Recorder, inbox: Inbox): Transactional {
  const attempts = createNotes<{ tx?: object; client?: object }>()
  // The commit would finish the message without the work of a call that was refused.
  const refusals = createNotes<Error>()

  return (handler, { isolation, via }) => {
    const client = via && clientOf(via)

    /** False if another worker has committed first. */
    async function commit(message: Message, ctx: HandlerContext, claim: Claim, level: Level): Promise<boolean> {
      async function handle(tx: object): Promise<void> {
        // The commit is the acknowledgement. An earlier one would delete the message though the work may still be undone.
        const added = { tx, ack: noop, markDone: noop, [LEVEL]: () => level }
        attempts.set(attemptOf(ctx), { tx, client })
        enterLevel(ctx, level)
        await runInside(ctx, added, (inner) => handler(message, inner))
        const refusal = refusals.get(attemptOf(ctx))
        if (refusal) throw refusal
      }
      const depth = level.stores.length - 1
      const own = depth > 0 ? impatient(ctx, inbox) : ctx
      try {
        const ready = depth > 0 ? undefined : workingsOf(ctx).tellIfLate
        const result = await transact({
          claims: [claim],
          ctx: own,
          signal: ctx.signal,
          isolation,
          via,
          depth,
          ready,
          handle,
        })
        if (result !== 'committed' && 'wait' in result) endAttempt(ctx, result.wait)
        return result === 'committed'
      } finally {
        attempts.set(attemptOf(ctx), {})
        leaveLevel(ctx, level)
      }
    }

    async function runOutermost(message: Message, ctx: HandlerContext): Promise<void> {
      const recording = await recorder.open(message, ctx, {})
      const { claim } = recording
      await noteThrow(recording, async () => {
        if (!(await commit(message, ctx, claim, { stores: [inbox], claim }))) endAttempt(ctx, new Duplicate())
      })
      recording.committed = true
      ctx.markDone()
    }

    /** Its mark is a row of its own: the message's would say that all is done, though the outer work may yet fail. */
    async function runNested(message: Message, ctx: HandlerContext, level: Level): Promise<void> {
      const own = impatient(ctx, inbox)
      await refuseSecondVisit(inbox, level.claim, own)
      const row = { ...toRow(message, ctx.queue, true), data: '{}', extras: undefined }
      const mark = inbox.newClaim({ ...row, queue: `${ctx.queue}#nested` }, ctx)
      // The first release marked the message's own row.
      for (const each of [mark, { ...mark, row }]) if (await own.waitFor(() => inbox.areProcessed([each]))) return
      await commit(message, ctx, mark, level)
    }

    async function begin(message: Message, ctx: HandlerContext): Promise<void> {
      attempts.set(attemptOf(ctx), {})
      refusals.set(attemptOf(ctx), undefined)
      const level = nestedLevel(ctx, inbox)
      const work = level ? runNested(message, ctx, level) : runOutermost(message, ctx)
      try {
        // A wrapper may stop waiting, as one with a timeout of its own does.
        await withOnlookers(work, workingsOf(ctx).include)
      } catch (error) {
        attempts.set(attemptOf(ctx), undefined)
        throw error
      }
    }

    return withWholeContext(async (message, given) => {
      if (isOfBatch(given))
        throw invalidOption(
          'store.transactional() handles one message. With onBatch(), use store.transactionalBatch().',
        )
      const outer = attempts.get(attemptOf(given))
      const hasOpenTx = (each: object): boolean => 'tx' in each && each.tx !== undefined && each.tx === outer?.tx
      const ctx = hasOpenTx(given) ? given : asSeenInside(given, inbox)
      if (!outer && isFrom(ctx, inbox))
        throw invalidOption('A transactional handler was not run: the transaction that it would join was rolled back.')
      if (!outer) return begin(message, ctx)
      // A call from elsewhere may be a wrapper's retry, or run beside the first. To join would commit it twice, or half of it.
      if (!hasOpenTx(ctx)) {
        const refusal = invalidOption(
          'A second transactional handler was not run: a message has one transaction. Call both from inside one, with the ctx that it was given.',
        )
        // One from an earlier try has nothing to do with this one.
        if (!isFrom(ctx, inbox)) refusals.set(attemptOf(ctx), refusal)
        throw refusal
      }
      if (outer.client !== client)
        throw invalidOption('A transactional handler that is called inside another needs the same "via".')
      return handler(message, ctx as ContextWith<object>)
    })
  }
}
