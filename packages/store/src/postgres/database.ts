import {
  type Cancel,
  type Clock,
  clockRule,
  invalidOption,
  is,
  noop,
  type Rules,
  systemClock,
  UnavailableError,
  within,
} from '@circuitry/core'
import { Kysely, PostgresDialect, type PostgresPool, type RawBuilder, sql } from 'kysely'
import { translate } from './errors.ts'
import { type Pglite, type PgPool, pgliteSource, poolSource, type Source, urlSource } from './pool.ts'

/** Give one of `url`, `pool`, `db` and `pglite`. Only a pool made from `url` is ever closed. */
export interface DatabaseOptions<Tables = unknown> {
  url?: string
  pool?: PgPool
  db?: Kysely<Tables>
  pglite?: Pglite
  /** The size of the pool made from `url`, or of the one behind `db`. Default: 10. */
  poolSize?: number
  /** Default: the connection's search path. */
  schema?: string
  /** The table of received messages. Default: `async_messages`. */
  table?: string
  /** Starts the names of the other tables. Default: `async_`. */
  tablePrefix?: string
  /** Replaces the database's own time, in tests. */
  clock?: Clock
}

export type TableName = 'messages' | 'migrations' | 'outbox' | 'locks'

export type Run = <Row>(statement: RawBuilder<Row>) => Promise<Row[]>

export interface Database {
  /** With the user's plugins, for the user's own statements. */
  kysely: Kysely<unknown>
  poolSize: number
  clock: Clock
  schema: string | undefined
  tableName(table: TableName): string
  table(table: TableName): RawBuilder<unknown>
  /** The current time, or one that many milliseconds from it. */
  now(offsetMs?: number | RawBuilder<unknown>): RawBuilder<Date>
  /** Runs one of our own statements within a deadline. Its errors are translated. */
  run: Run
  transaction<Value>(work: (run: Run) => Promise<Value>, deadlineMs?: number): Promise<Value>
  listen(channel: string, onNotify: () => void): Cancel
  close(): Promise<void>
}

const DEADLINE_MS = 15_000

/** Keeps a frozen process from holding its locks for ever. Select it inside a transaction. */
export const EXPIRE_IF_IDLE: RawBuilder<unknown> = sql`set_config('idle_in_transaction_session_timeout', '10s', true)`

const identifier = (longest: number) =>
  is.matching(new RegExp(`^[A-Za-z_]\\w{0,${longest - 1}}$`), `up to ${longest} letters, digits and "_"`)

export const databaseRules: Rules<DatabaseOptions> = {
  url: is.url('postgres', 'postgresql'),
  pool: is.having('a pg pool', 'connect'),
  db: is.having('a Kysely instance', 'withoutPlugins'),
  pglite: is.having('a PGlite instance', 'query'),
  poolSize: is.integer(1),
  schema: identifier(63),
  // Postgres cuts names at 63 characters, and ours add to these.
  table: identifier(45),
  tablePrefix: identifier(30),
  clock: clockRule,
}

function sourceOf({ url, pool, pglite, poolSize = 10 }: DatabaseOptions): Source | undefined {
  if (url) return urlSource(url, poolSize)
  return pool ? poolSource(pool) : pglite && pgliteSource(pglite)
}

export function runOn(executor: Kysely<unknown>, deadlineMs = DEADLINE_MS): Run {
  const plain = executor.withoutPlugins()
  return async (statement) => (await bounded(statement.execute(plain), deadlineMs)).rows
}

export function bounded<Value>(work: Promise<Value>, deadlineMs = DEADLINE_MS): Promise<Value> {
  const expired = (): Error => new UnavailableError(`The database gave no answer within ${deadlineMs / 1000} seconds.`)
  return within(systemClock, deadlineMs, work, expired).catch((error: unknown) => {
    throw translate(error)
  })
}

export function openDatabase(where: string, options: DatabaseOptions): Database {
  const { url, pool, db, pglite, schema, clock, table = 'async_messages', tablePrefix = 'async_' } = options
  if ([url, pool, db, pglite].filter(Boolean).length !== 1) {
    throw invalidOption(`${where}: give exactly one of "url", "pool", "db" and "pglite". Is DATABASE_URL set?`)
  }
  const source = sourceOf(options)
  const kysely =
    db ??
    new Kysely<unknown>({
      dialect: new PostgresDialect({ pool: { ...source, end: source?.close } as unknown as PostgresPool }),
    })
  const tableName = (name: TableName): string => (name === 'messages' ? table : tablePrefix + name)

  return {
    kysely,
    schema,
    tableName,
    poolSize: source?.size ?? options.poolSize ?? 10,
    clock: clock ?? systemClock,
    table: (name) => (schema ? sql.id(schema, tableName(name)) : sql.id(tableName(name))),
    now(offsetMs) {
      const base = clock
        ? sql<Date>`${new Date(clock.now()).toISOString()}::timestamptz`
        : sql<Date>`statement_timestamp()`
      return offsetMs === undefined ? base : sql`(${base} + ${offsetMs}::float8 * interval '1 millisecond')`
    },
    run: runOn(kysely),
    transaction: (work, deadlineMs) =>
      bounded(
        kysely
          .transaction()
          .setIsolationLevel('read committed')
          .execute((tx) => work(runOn(tx, deadlineMs))),
        deadlineMs,
      ),
    listen: source?.listen ?? (() => noop),
    close: async () => source?.close(),
  }
}
