import type { Outcome } from '@circuitry/core'
import { type RawBuilder, sql } from 'kysely'
import { SHORT_LOCK_WAIT } from '../postgres/blame.ts'
import { type Database, EXPIRE_IF_IDLE } from '../postgres/database.ts'
import { asUuid, recordset } from '../postgres/values.ts'
import { DELETED, NEW_ROW_COLUMNS, type NewRow } from './row.ts'

export interface RowKey {
  uuid: string
  queue: string
  /** The attempt that has claimed it, or would. */
  token: string
}

/** What closed rows an attempt may open. None opens a row that an edit has replaced. */
export type Reopen = 'none' | 'rejected' | 'deleted too'

export interface Access {
  reopen: Reopen
  /** It runs beside its queue, so a dead letter of it is still there, and nothing tries it again. */
  beside: boolean
}

export type Taking = NewRow & RowKey & Access

/** `legacy`: Ruby has written a row for it, without a queue. */
export type TakeState = 'claimed' | 'busy' | 'done' | 'legacy'

export interface RowEnding extends RowKey, Access {
  outcome: Outcome
  error: string | undefined
  details: string | undefined
  /** An entry of `failures`, and the name of its cause. */
  failure: object | undefined
  cause: string | undefined
}

export const KEPT_FAILURES = 5
const KEY_COLUMNS = 'uuid uuid, queue text, token text'

const utcNow = ({ now }: Database): RawBuilder<unknown> => sql`(${now()} at time zone 'utc')`

const isOpen = (reopen: unknown): RawBuilder<unknown> =>
  sql`(m.processed_at is null or (${reopen} <> 'none' and m.client_error_message is not null and (m.client_error_message <> ${sql.lit(DELETED)}
    or (${reopen} = 'deleted too' and m.client_error_details->>'replacedBy' is null))))`

/** Test it with `is true`, or Postgres may search the index of all unprocessed rows. */
const isOpenFor = (reopen: Reopen): RawBuilder<unknown> =>
  reopen === 'none' ? sql`(m.processed_at is null)` : isOpen(sql.lit(reopen))

const isFree = ({ now }: Database): RawBuilder<unknown> => sql`(m.claimed_by is null or m.claimed_until <= ${now()})`

/** Inserts the rows that are new, and claims those that are open and free. */
export function takeRows(database: Database, takings: Taking[], claimMs: number): RawBuilder<{ state: TakeState }> {
  const table = database.table('messages')
  const incoming = (column: keyof Access): RawBuilder<unknown> =>
    sql`(select ${sql.ref(column)} from incoming where token = excluded.claimed_by)`
  const rows = takings.map((taking, position) => ({ ...taking, position }))
  return sql`
    with incoming as (
      -- Lookups by the whole key: a looser one is estimated high on a young table, and Postgres then compiles the plan.
      select given.*, ${SHORT_LOCK_WAIT}, (select true from ${table} where uuid = given.uuid and queue = '') is not null
        and (select true from ${table} where uuid = given.uuid and queue = given.queue) is null as legacy
      from ${recordset(rows, `${NEW_ROW_COLUMNS}, token text, reopen text, beside boolean, position integer`)}
    ), claimed as (
      insert into ${table} as m (uuid, queue, kind, type, version, publisher, data, body, extras, topic, request_id,
        sent_at, received_at, attempts, claimed_by, claimed_until, failures)
      select uuid, queue, kind, type, version, publisher, data::json, body, extras, topic, request_id,
        sent_at at time zone 'utc', ${utcNow(database)} + position * interval '1 microsecond', 1, token, ${database.now(claimMs)},
        -- Named, so that a table that is not migrated stops a message before its handler and not after.
        null
      from incoming where not legacy order by uuid, queue
      on conflict (uuid, queue) do update
      set claimed_by = excluded.claimed_by, claimed_until = excluded.claimed_until,
        attempts = m.attempts + (m.claimed_by is distinct from excluded.claimed_by)::integer,
        -- Back in its queue, a rejected message is retried like any other, and can be seen and stopped like one.
        processed_at = case when m.processed_at is not null and ${incoming('beside')} then m.processed_at end
      where ${isOpen(incoming('reopen'))}
        and (${isFree(database)} or m.claimed_by = excluded.claimed_by)
      returning claimed_by
    )
    select case
      when token in (select claimed_by from claimed) then 'claimed'
      when legacy then 'legacy'
      when (select ${isOpen(sql`i.reopen`)} from ${table} m where m.uuid = i.uuid and m.queue = i.queue) is false then 'done'
      else 'busy'
    end as state
    from incoming i order by position`
}

/** Records endings and gives up their claims. It does not wait for a locked row. */
export function endRows(database: Database, endings: RowEnding[]): RawBuilder<unknown> {
  const finishes = sql`given.outcome in ('done', 'rejected', 'duplicate')`
  const judges = sql`given.outcome in ('done', 'rejected')`
  const leavesClaim = sql`given.outcome = 'dead' and m.claimed_by <> given.token and not ${isFree(database)}`
  return sql`
    update ${database.table('messages')} m set
      processed_at = case when ${finishes} then ${utcNow(database)} when given.beside or not ${isOpen(sql`given.reopen`)} then m.processed_at end,
      client_error_message = case when not ${judges} then m.client_error_message when given.outcome = 'rejected' then given.error end,
      client_error_details = case when not ${judges} then m.client_error_details::json else given.details::json end,
      last_error = case when given.outcome in ('failed', 'dead', 'done') then coalesce(given.error, m.last_error) else m.last_error end,
      failures = case when given.failure is null then m.failures else (
        jsonb_build_array(given.failure || jsonb_build_object('at', floor(extract(epoch from ${database.now()}) * 1000)))
        || coalesce(m.failures, '[]')) - ${sql.lit(KEPT_FAILURES)} end,
      failed_at = case when given.failure is null then m.failed_at else ${database.now()} end,
      cause = coalesce(given.cause, m.cause),
      dead = given.outcome = 'dead' or (m.dead and given.beside and not ${finishes}),
      attempts = m.attempts - (given.outcome = 'deferred')::integer,
      claimed_by = case when ${leavesClaim} then m.claimed_by end, claimed_until = case when ${leavesClaim} then m.claimed_until end
    from ${recordset(endings, `${KEY_COLUMNS}, outcome text, error text, details text, failure jsonb, cause text, beside boolean, reopen text`)},
      (select ${SHORT_LOCK_WAIT}) as settings
    where m.uuid = given.uuid and m.queue = given.queue and (
      m.claimed_by = given.token
      -- Without the claim: work that was done counts in any case, as does a dead letter; a failure, if nobody else is at work.
      or ((${judges} or given.outcome = 'dead') and m.processed_at is null)
      or (given.outcome not in ('deferred', 'duplicate') and ${isOpen(sql`given.reopen`)} and ${isFree(database)})
    )`
}

/** The common case of `endRows`, which is far cheaper to plan: handled, without an error. */
export function finishRows(database: Database, keys: RowKey[]): RawBuilder<unknown> {
  return sql`
    update ${database.table('messages')} m set ${processedNow(database)}
    where (select ${SHORT_LOCK_WAIT}) is not null and ${amongst(keys)}
      and (m.processed_at is null or m.claimed_by = any(${listOf(keys.map(({ token }) => token))}))`
}

/** For dead messages that are back in their queue. One that has been tried since it was read may be dead again. */
export function reviveRows(
  database: Database,
  rows: readonly { uuid: string; queue: string | undefined; attempts?: number }[],
): RawBuilder<unknown> {
  const keys = rows.map(({ uuid, queue = '', attempts }) => ({ uuid: asUuid(uuid), queue, attempts }))
  return sql`
    update ${database.table('messages')} m set dead = false,
      failures = jsonb_set(m.failures, '{0,revivedAt}', to_jsonb(floor(extract(epoch from ${database.now()}) * 1000))),
      -- For a row without failures, a claim that is over as it begins notes the time.
      claimed_until = case when m.claimed_by is null then ${database.now()} else m.claimed_until end
    from ${recordset(keys, 'uuid uuid, queue text, attempts integer')}
    where m.uuid = given.uuid and m.queue = given.queue and m.dead and m.attempts = given.attempts`
}

export function renewRows(database: Database, keys: RowKey[], claimMs: number): RawBuilder<unknown> {
  const table = database.table('messages')
  return sql`
    update ${table} set claimed_until = ${database.now(claimMs)} where (uuid, queue) in (
      select m.uuid, m.queue from ${table} m join ${recordset(keys, KEY_COLUMNS)}
        on m.uuid = given.uuid and m.queue = given.queue and m.claimed_by = given.token
      for no key update of m skip locked
    )`
}

const processedNow = (database: Database): RawBuilder<unknown> => sql`processed_at = ${utcNow(database)},
  client_error_message = null, client_error_details = null, dead = false, claimed_by = null, claimed_until = null`

/** The same as `markRows` for one, without parameters. */
export function markRow(database: Database, uuid: string, queue: string, reopen: Reopen): RawBuilder<unknown> {
  return sql`update ${database.table('messages')} m set ${processedNow(database)}
    where uuid = ${sql.lit(uuid)} and queue = ${sql.lit(queue)} and ${isOpenFor(reopen)} is true returning 1`
}

const listOf = (texts: readonly string[]): RawBuilder<unknown> =>
  sql`${`{${texts.map((text) => JSON.stringify(text))}}`}::text::text[]`

const KEY = sql`(m.uuid || ' ' || m.queue)`

/** No join: that is dearer to plan, and becomes a scan while the table is small. */
function amongst(rows: readonly { uuid: string; queue: string }[]): RawBuilder<unknown> {
  const queues = new Set(rows.map(({ queue }) => queue))
  const inQueue =
    queues.size === 1
      ? sql`m.queue = ${rows[0]?.queue}`
      : sql`${KEY} = any(${listOf(rows.map(({ uuid, queue }) => `${uuid} ${queue}`))})`
  return sql`(m.uuid = any(${`{${rows.map(({ uuid }) => uuid)}}`}::text::uuid[]) and ${inQueue})`
}

type Reopening = { row: NewRow; reopen: Reopen }

/** The rows of these claims that are open to them, or those that are not. */
function rowsOf(claims: readonly Reopening[], open: boolean): RawBuilder<unknown> {
  const each = [...Map.groupBy(claims, ({ reopen }) => reopen)].map(
    ([how, group]) => sql`(${amongst(group.map(({ row }) => row))} and ${isOpenFor(how)} is ${sql.lit(open)})`,
  )
  return sql.join(each, sql` or `)
}

/** Marks rows processed inside a handler's transaction. It leaves out those that another worker has marked. */
export function markRows(
  database: Database,
  claims: readonly Reopening[],
  inserting: boolean,
): RawBuilder<{ key: string }> {
  const table = database.table('messages')
  const processed = processedNow(database)
  const returning = sql`returning ${KEY} as key, ${EXPIRE_IF_IDLE}`
  if (!inserting) return sql`update ${table} m set ${processed} where ${rowsOf(claims, true)} ${returning}`
  const rows = claims.map(({ row, reopen }) => ({ ...row, body: undefined, reopen }))
  return sql`
    with incoming as (select * from ${recordset(rows, `${NEW_ROW_COLUMNS}, reopen text`)})
    insert into ${table} as m (uuid, queue, kind, type, version, publisher, data, processed_at)
    select uuid, queue, kind, type, version, publisher, data::json, ${utcNow(database)} from incoming order by uuid, queue
    on conflict (uuid, queue) do update set ${processed}
    where ${isOpen(sql`(select reopen from incoming where uuid = excluded.uuid and queue = excluded.queue)`)} ${returning}`
}

export function findEnded(database: Database, claims: readonly Reopening[]): RawBuilder<unknown> {
  return sql`select uuid from ${database.table('messages')} m where ${rowsOf(claims, false)}`
}

/** Whether each is processed without a client error. It waits for a commit that is under way. */
export function findProcessed(database: Database, keys: RowKey[]): RawBuilder<{ processed: boolean }> {
  return sql`select processed_at is not null and client_error_message is null as processed
    from ${database.table('messages')} m where ${amongst(keys)} for share`
}

export function findHolder(database: Database, key: RowKey): RawBuilder<{ token: string | null }> {
  return sql`select claimed_by as token from ${database.table('messages')} m where ${amongst([key])}`
}

export function identifyTable(database: Database): RawBuilder<{ id: string }> {
  return sql`select concat_ws(' ', extract(epoch from pg_postmaster_start_time()), current_database(),
    pg_typeof((select m from ${database.table('messages')} m limit 0))::oid) as id`
}
