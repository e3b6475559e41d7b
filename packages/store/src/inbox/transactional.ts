import {
  createSemaphore,
  Defer,
  Duplicate,
  deferred,
  type Handler,
  type HandlerContext,
  type Message,
  noop,
  StateError,
  UnavailableError,
  unlessAborted,
} from '@circuitry/core'
import { type KyselyPlugin, sql, type Transaction } from 'kysely'
import { bounded, type Database, runOn } from '../postgres/database.ts'
import { DatabaseError, sqlState, translate } from '../postgres/errors.ts'
import type { Inbox } from './inbox.ts'
import type { Recorder, Recording } from './record.ts'

export interface TransactionContext<Tables = unknown> extends HandlerContext {
  /** Write through it, and pass it as `{ tx }` when you publish. */
  readonly tx: Transaction<Tables>
}

export type TransactionalHandler<Data, Tables> = (message: Message<Data>, ctx: TransactionContext<Tables>) => unknown

interface OpenTransaction {
  tx: Transaction<unknown>
  /** Both refuse further statements from the handler. */
  commit(): Promise<void>
  rollback(): Promise<void>
}

/** Turns Kysely's callback inside out, so that waiting for a connection is a step of its own that can be retried. */
async function begin(database: Database): Promise<OpenTransaction> {
  const begun = deferred<Transaction<unknown>>()
  const verdict = deferred()
  const ended = database.kysely.transaction().execute((tx) => {
    begun.resolve(tx)
    return verdict.promise
  })
  ended.catch(begun.reject)
  verdict.promise.catch(noop)

  let open = true
  // A handler that outlives its timeout would otherwise write on a connection that is someone else's by then.
  const guard: KyselyPlugin = {
    transformQuery({ node }) {
      if (open) return node
      throw new StateError(
        'CLOSED',
        'The transaction of this message has ended. Await every statement inside the handler.',
      )
    },
    transformResult: async ({ result }) => result,
  }
  const rollback = (): Promise<void> => {
    open = false
    verdict.reject(new Error('rolled back'))
    return bounded(ended).catch(noop)
  }
  try {
    const tx = (await bounded(begun.promise)).withPlugin(guard)
    const commit = (): Promise<void> => {
      open = false
      verdict.resolve()
      return bounded(ended)
    }
    return { tx, commit, rollback }
  } catch (error) {
    void rollback()
    throw error
  }
}

export function createTransactional(database: Database, inbox: Inbox, recorder: Recorder) {
  // One connection stays free for claims and locks, which handlers that hold the others may be waiting on.
  const enter = createSemaphore(Math.max(1, database.poolSize - 1))

  async function commit({ tx, commit }: OpenTransaction, recording: Recording): Promise<void> {
    // Last, so that the row is locked only for a moment. Of two workers that race, the second rolls back here.
    if (!(await inbox.finishIn(runOn(tx), recording.claim))) throw new Duplicate()
    await commit()
    recording.committed = true
  }

  /** An outage is not the message's fault. A connection that still answers shows that the handler's error is its own. */
  async function blame(error: unknown, { tx }: OpenTransaction): Promise<unknown> {
    const probed = await runOn(tx, 5000)(sql`select 1`).catch((fault: unknown) => fault)
    return probed instanceof UnavailableError ? new Defer('1s', { cause: error }) : error
  }

  async function transact(
    message: Message,
    ctx: HandlerContext,
    handler: TransactionalHandler<unknown, unknown>,
    recording: Recording,
  ): Promise<void> {
    const transaction = await ctx.waitFor(() => begin(database))
    const { signal } = ctx
    try {
      try {
        signal.throwIfAborted()
        await unlessAborted(Promise.resolve(handler(message, { ...ctx, tx: transaction.tx })), signal)
        signal.throwIfAborted()
      } catch (error) {
        throw signal.aborted ? error : await blame(error, transaction)
      }
      await ctx.waitFor(() => commit(transaction, recording).catch(explain))
    } finally {
      if (!recording.committed) await ctx.waitFor(transaction.rollback)
    }
  }

  return <Data, Tables>(handler: TransactionalHandler<Data, Tables>): Handler<Data> =>
    (message, ctx) =>
      recorder.record(message, ctx, {}, async (recording) => {
        const leave = await ctx.waitFor(enter)
        try {
          ctx.signal.throwIfAborted()
          await transact(message, ctx, handler as TransactionalHandler<unknown, unknown>, recording)
        } finally {
          leave()
        }
      })
}

function explain(error: unknown): never {
  const fault = translate(error)
  // Whether or not the commit went through, the row will tell the next attempt.
  if (fault instanceof UnavailableError) throw new Defer('1s', { cause: fault })
  if (sqlState(fault.cause) !== '25P02') throw fault
  throw new DatabaseError(
    'DATABASE_ERROR',
    'The handler caught the error of a statement, which had aborted its transaction. Use a savepoint.',
    { cause: fault },
  )
}
