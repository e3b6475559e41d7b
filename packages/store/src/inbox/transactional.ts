import {
  createSemaphore,
  Defer,
  Duplicate,
  type Handler,
  type HandlerContext,
  invalidOption,
  type Message,
  noop,
  outcomeOf,
  UnavailableError,
  unlessAborted,
} from '@circuitry/core'
import { sql, type Transaction } from 'kysely'
import { type Database, runOn } from '../postgres/database.ts'
import { DatabaseError, sqlState } from '../postgres/errors.ts'
import type { Inbox } from './inbox.ts'
import type { Recorder, Recording } from './record.ts'
import { begin, type Isolation, type OpenTransaction } from './transaction.ts'

export interface TransactionContext<Tables = unknown> extends HandlerContext {
  /** Write through it, and pass it as `{ tx }` when you publish. */
  readonly tx: Transaction<Tables>
}

export type TransactionalHandler<Data, Tables> = (message: Message<Data>, ctx: TransactionContext<Tables>) => unknown

export interface TransactionOptions {
  /** Default: `read committed`. A serialisation failure is retried like any other. */
  isolation?: Isolation
}

export type Transactional = (handler: TransactionalHandler<unknown, unknown>, options: TransactionOptions) => Handler

export function createTransactional(database: Database, inbox: Inbox, recorder: Recorder): Transactional {
  // One connection stays free for claims and locks, which handlers that hold the others may be waiting on.
  const enter = createSemaphore(Math.max(1, database.poolSize - 1))
  /** By the attempt's signal, which survives when a wrapper copies the context. */
  const attempts = new WeakMap<AbortSignal, Transaction<unknown> | 'committed'>()

  async function commit({ tx, commit }: OpenTransaction, recording: Recording): Promise<void> {
    // Last, so that the row is locked only for a moment. Of two workers that race, the second rolls back here.
    if (!(await inbox.finishIn(runOn(tx), recording.claim).catch(explainAborted))) throw new Duplicate()
    await commit()
    recording.committed = true
  }

  /** An outage is not the message's fault. If a commit went through after all, the row will tell the next attempt. */
  async function unlessOutage(error: unknown): Promise<unknown> {
    const probed = await database.run(sql`select 1`).catch((fault: unknown) => fault)
    return probed instanceof UnavailableError ? new Defer('1s', { cause: error }) : error
  }

  async function transact(
    message: Message,
    ctx: HandlerContext,
    handler: TransactionalHandler<unknown, unknown>,
    recording: Recording,
    isolation: Isolation,
  ): Promise<void> {
    const { signal } = ctx
    signal.throwIfAborted()
    // At a stricter level, our own renewal of the claim would be a conflicting write.
    if (isolation !== 'read committed') await ctx.waitFor(() => inbox.stopRenewing(recording.claim))
    const transaction = await ctx.waitFor(() => begin(database, isolation))
    try {
      signal.throwIfAborted()
      attempts.set(signal, transaction.tx)
      // The commit is the acknowledgement. An earlier one would delete the message though the work may still be undone.
      await unlessAborted(Promise.resolve(handler(message, { ...ctx, tx: transaction.tx, ack: noop })), signal)
      signal.throwIfAborted()
      const failed = await ctx.waitFor(() => commit(transaction, recording).then(noop, (error: unknown) => ({ error })))
      if (failed) throw failed.error
    } catch (error) {
      attempts.delete(signal)
      await ctx.waitFor(transaction.rollback)
      throw outcomeOf(error) === 'failed' && !signal.aborted ? await ctx.waitFor(() => unlessOutage(error)) : error
    }
    attempts.set(signal, 'committed')
    ctx.ack()
  }

  return (handler, { isolation = 'read committed' }) =>
    async (message, ctx) => {
      const tx = attempts.get(ctx.signal)
      if (tx === 'committed') {
        throw invalidOption(
          'A second transactional handler was not run: the message is processed already. Call both from inside one.',
        )
      }
      if (tx) return handler(message, { ...ctx, tx })
      return recorder.record(message, ctx, {}, async (recording) => {
        const leave = await ctx.waitFor(enter)
        await transact(message, ctx, handler, recording, isolation).finally(leave)
      })
    }
}

function explainAborted(error: unknown): never {
  if (sqlState((error as Error).cause) !== '25P02') throw error
  const problem = 'The handler caught the error of a statement, which had aborted its transaction. Use a savepoint.'
  throw new DatabaseError('DATABASE_ERROR', problem, { cause: error })
}
