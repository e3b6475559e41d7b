import { ConfigError, hasCode, invalidOption, messageOf, noop, UnavailableError } from '@circuitry/core'
import { type RawBuilder, sql } from 'kysely'
import type { NewRow } from '../inbox/row.ts'
import { driverErrorOf } from '../orms/errors.ts'
import { handlersTransactions } from '../orms/libraries.ts'
import { endsNotItself, type Gate, rowsOf, type Via } from '../orms/via.ts'
import { bounded, type Database, type Run } from '../postgres/database.ts'
import { isReadOnly } from '../postgres/errors.ts'
import { qualified } from '../postgres/home.ts'
import { asRole, type Held, hasEnded, hold, type Isolation, type OpenTransaction, SETS_ROLE, seal } from './open.ts'

interface BeginOptions {
  /** Default: the library's own. */
  isolation: Isolation | undefined
  expectRole: boolean
  /** A row of the store's, if it is yet to be shown that the adapter reaches the same database. */
  witness: NewRow | undefined
}

/** All text, since not every library reads other types. */
type Facts = Record<'pid' | 'began' | 'role' | 'isolation' | 'same' | 'readonly', string>

const BEGAN = sql`extract(epoch from transaction_timestamp())::text`
const ENDS = /^\s*(commit|rollback|end|abort)(\s+(work|transaction))?(\s+and\s+(no\s+)?chain)?\s*(;\s*)?($|--|\/\*)/i

function factsStatement(database: Database, witness: NewRow | undefined): RawBuilder<Facts> {
  const same = witness
    ? sql`exists(select from ${database.table('messages')} where uuid = ${witness.uuid}::uuid and claimed_by is not null)`
    : sql`true`
  return sql`select pg_backend_pid()::text as pid, ${BEGAN} as began,
    current_setting('role') as role, current_setting('transaction_isolation') as isolation, ${same}::text as same,
    current_setting('transaction_read_only') as readonly`
}

/** Only while it is in that transaction: behind a pooler the process goes on to serve others. */
const cancelStatement = ({ pid, began }: Facts): RawBuilder<unknown> => sql`
  select pg_cancel_backend(pid) from pg_stat_activity
  where pid = ${pid}::integer and extract(epoch from xact_start)::text = ${began}`

/** After a failover a connection may stay on a reader for good. No library can be told to drop it, but each drops a dead one. */
async function leaveReader(run: Run): Promise<never> {
  // Only the login's own role may end its process.
  const ending = run(sql`set local role none`).then(() => run(sql`select pg_terminate_backend(pg_backend_pid())`))
  const refusal = await ending.then(noop, (error: unknown) => (error instanceof UnavailableError ? undefined : error))
  const fate = refusal ? `could not be closed (${messageOf(refusal)})` : 'was closed'
  throw new UnavailableError(
    `A connection of "via" is read-only, and ${fate}. That passes after a failover. If it does not, its URL is that of a replica.`,
  )
}

const elsewhere = (cause?: unknown): ConfigError =>
  new ConfigError('INVALID_OPTION', '"via" does not see the rows of the store. Both must use the same database.', {
    cause,
  })

const unwrapped = <Value>(work: () => PromiseLike<Value>): Promise<Value> =>
  (async () => work())().catch((error: unknown) => Promise.reject(driverErrorOf(error)))

export async function beginVia(database: Database, via: Via<object>, options: BeginOptions): Promise<OpenTransaction> {
  const silent = new AbortController()
  let held: Held<object> | undefined
  let facts: Facts | undefined
  /** Our statement that is under way. */
  let ours: string | undefined
  let gated = false
  let committing = false
  let finished = false
  let foundReadOnly = false
  let mayHaveRole = options.expectRole

  const gate: Gate = async (text, run) => {
    const open = (held?.state ?? 'open') === 'open'
    gated ||= text === ours
    if (text === ours || (!open && !finished && ENDS.test(text))) return run()
    if (!open) throw hasEnded()
    if (ENDS.test(text)) throw endsNotItself()
    mayHaveRole ||= SETS_ROLE.test(text)
    const statement = Promise.resolve(run())
    held?.statements.add(statement)
    statement.catch((error: unknown) => (foundReadOnly ||= isReadOnly(driverErrorOf(error))))
    return statement
  }

  function kill(): void {
    if (facts) database.run(cancelStatement(facts)).catch(noop)
    silent.abort()
  }

  const own = await hold<object>(
    (work) => unwrapped(() => via.transaction(work, { gate, signal: silent.signal })).finally(() => (finished = true)),
    kill,
  ).catch((cause: unknown) => {
    // No message can be the reason that a transaction does not begin.
    throw cause instanceof UnavailableError ? cause : new UnavailableError(messageOf(cause), { cause })
  })
  held = own

  const run: Run = async (statement) => {
    const { sql: text, parameters } = database.compile(qualified(statement, database.home))
    ours = text
    try {
      return rowsOf(
        await bounded(
          unwrapped(() => via.query(own.tx, text, [...parameters])),
          undefined,
          kill,
        ),
      )
    } finally {
      ours = undefined
    }
  }

  try {
    if (options.isolation) await run(sql`set transaction isolation level ${sql.raw(options.isolation)}`)
    ;[facts] = await run(factsStatement(database, options.witness))
    if (!facts) throw invalidOption('The query() of "via" must resolve with the rows, or { rows }.')
    if (facts.readonly !== 'off') await leaveReader(run)
    if (facts.same !== 'true') throw elsewhere()
  } catch (error) {
    await own.rollback()
    const cause = hasCode(error, 'NOT_MIGRATED') ? elsewhere(error) : error
    throw cause instanceof UnavailableError ? cause : new UnavailableError(messageOf(cause), { cause })
  }

  const { role, isolation, began } = facts
  // During the commit, an adapter's gate tells its library's hooks from what is late.
  handlersTransactions.set(own.tx, (text, values) =>
    own.state === 'open' || (gated && committing && !finished)
      ? via.query(own.tx, text, values)
      : Promise.reject(hasEnded()),
  )
  return {
    tx: own.tx,
    isolation: isolation === 'repeatable read' || isolation === 'serializable' ? isolation : 'read committed',
    rollback: own.rollback,
    commit() {
      committing = true
      return own.commit().then(() => gated)
    },
    get foundReadOnly() {
      return foundReadOnly
    },
    get mayHaveRole() {
      return mayHaveRole
    },
    async seal(work) {
      await seal(own)
      // Without a gate, the handler may have rolled back by itself, and the mark would commit alone.
      if (!gated && (await run(sql<Pick<Facts, 'began'>>`select ${BEGAN} as began`))[0]?.began !== began)
        throw endsNotItself()
      return mayHaveRole ? asRole(run, role, work) : work(run)
    },
  }
}
