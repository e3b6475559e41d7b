import { deferred, noop, StateError } from '@circuitry/core'
import type { KyselyPlugin, Transaction } from 'kysely'
import { bounded, type Database } from '../postgres/database.ts'

export type Isolation = 'read committed' | 'repeatable read' | 'serializable'

export interface OpenTransaction {
  tx: Transaction<unknown>
  /** Both refuse further statements from the handler. */
  commit(): Promise<void>
  rollback(): Promise<void>
}

// A rollback that takes longer is stuck behind a statement, which keeps its locks until it is cancelled.
const ROLLBACK_MS = 1000

/** Turns Kysely's callback inside out, so that waiting for a connection is a step of its own that can be retried. */
export async function begin(database: Database, isolation: Isolation): Promise<OpenTransaction> {
  const session = database.userSession()
  const begun = deferred<Transaction<unknown>>()
  const verdict = deferred()
  const ended = session.kysely
    .transaction()
    .setIsolationLevel(isolation)
    .execute((tx) => {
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

  function commit(): Promise<void> {
    open = false
    verdict.resolve()
    return bounded(ended, undefined, session.kill)
  }

  function rollback(): Promise<void> {
    open = false
    verdict.reject(new Error('rolled back'))
    return bounded(ended, ROLLBACK_MS, session.kill).catch(noop)
  }

  try {
    return { tx: (await bounded(begun.promise)).withPlugin(guard), commit, rollback }
  } catch (error) {
    void rollback()
    throw error
  }
}
