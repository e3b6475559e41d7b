import { isRecord, parseJson, stringifyJson } from '@circuitry/core'
import {
  allOf,
  asUuid,
  createSweeper,
  type Database,
  DELETED,
  dateOf,
  epochMs,
  recordset,
  runIn,
  storableText,
  timestamp,
  when,
} from '@circuitry/store'
import { type RawBuilder, sql } from 'kysely'
import type { JobState, JobStatus } from './job-status.ts'

/** What a handler and its outcome have said. */
export interface Details {
  total?: number
  done?: number
  note?: string
  values?: Record<string, unknown>
  result?: unknown
  error?: string
  stack?: string
}

export interface Job {
  uuid: string
  type: string | undefined
  keepMs: number
}

export interface Start extends Job {
  queue: string
  attempt: number
  lastAttempt: boolean
  runner: string
  /** The key that it has in this queue. */
  uniqueKey: string | undefined
  /** Its row was rejected, and may be all that is left of a cancel. */
  reopened: boolean
  undeleted: boolean
}

export interface Started {
  /** What earlier attempts stored. */
  details: Details
  /** Its state before this attempt. */
  before: JobState | undefined
}

export interface Update {
  uuid: string
  runner: string
  state: JobState
  /** JSON, if they have changed. */
  details?: string
  /** Until its next attempt. */
  wait_ms?: number
}

export interface Stopped {
  /** It was not running. */
  idle: boolean
  /** The keys that it held, if it will not run again. A rescheduled event has one in each queue. */
  uniqueKeys: string[]
}

export const ENDED: readonly JobState[] = ['complete', 'failed', 'killed']
/** The client errors with which a stopped job's message ends. */
export const STOPPED = { cancelled: 'The job was cancelled.', killed: 'The job was killed.' } as const
const ALIVE_MS = 15_000
// A job that never ends is forgotten once SQS has forgotten its message.
const UNFINISHED_MS = 14 * 86_400_000

const FRESH =
  'type queue state attempt details unique_key kill unsent hidden runner due_at created_at updated_at keep_ms expires_at'.split(
    ' ',
  )

type Row = Record<'uuid' | 'details' | 'created' | 'updated', string> &
  Record<'type' | 'queue' | 'due', string | null> & { state: JobState; attempt: number }

function fromRow({ uuid, type, queue, state, attempt, created, updated, due, ...row }: Row): JobStatus {
  const { total, done, note, values = {}, result, error, stack } = parseJson(row.details, 200) as Details
  const share = total && done !== undefined ? Math.floor(100 * Math.min(1, done / total)) : 0
  return {
    uuid,
    type: type ?? undefined,
    queue: queue ?? undefined,
    state,
    attempt,
    total,
    done,
    percent: state === 'complete' ? 100 : share,
    note,
    values,
    result,
    error,
    stack,
    createdAt: dateOf(created) as Date,
    updatedAt: dateOf(updated) as Date,
    dueAt: dateOf(due),
  }
}

/** No key has a space. */
const keysWith = (key: RawBuilder<unknown>): RawBuilder<unknown> =>
  sql`case when ${key} is null or ${key} = any(string_to_array(s.unique_key, ' ')) then s.unique_key else concat_ws(' ', s.unique_key, ${key}) end`

export function createStatusTable(database: Database) {
  const { run, now } = database
  const table = database.table('statuses')
  const sweep = createSweeper(database, 'statuses')
  const at = (uuid: string): RawBuilder<unknown> => sql`uuid = ${storableText(uuid)} and expires_at > ${now()}`
  const ended = (state: RawBuilder<unknown>): RawBuilder<unknown> => sql`${state} in (${sql.join(ENDED.map(sql.lit))})`

  /** Nobody is left to write that a worker has died, or that a delay is over. */
  const currentState = (): RawBuilder<JobState> => sql`case
    when state = 'working' and alive_until <= ${now()} then case when kill then 'killed' when last_attempt then 'failed' else 'interrupted' end
    when state = 'queued' and due_at > ${now()} then 'scheduled'
    else state end`

  const changes = async (statement: RawBuilder<unknown>, tx?: object): Promise<boolean> =>
    (await (tx ? runIn(database, tx, statement) : run(statement))).length > 0

  async function select(condition: RawBuilder<unknown>, limit: number): Promise<JobStatus[]> {
    const rows = await run(sql<Row>`
      select uuid, type, case when attempt > 0 or state <> 'queued' then queue end as queue, ${currentState()} as state, attempt, details,
        ${epochMs('created_at')} as created, ${epochMs('updated_at')} as updated, ${epochMs('due_at')} as due
      from ${table} where ${condition} and not hidden and expires_at > ${now()} order by created_at desc, uuid desc limit ${limit}`)
    return rows.map(fromRow)
  }

  /** A row outlasts the status. */
  const rejections = async (uuid: string): Promise<string[]> =>
    (
      await run(sql<{ error: string }>`select client_error_message as error from ${database.table('messages')}
      where uuid = ${asUuid(uuid)}::uuid and client_error_message is not null`)
    ).map(({ error }) => error)

  return {
    rejections,

    get: async (uuid: string): Promise<JobStatus | undefined> => (await select(at(uuid), 1))[0],

    list: ({
      state,
      type,
      before,
      limit = 100,
    }: {
      state?: JobState
      type?: string
      before?: string
      limit?: number
    }): Promise<JobStatus[]> =>
      select(
        allOf(
          when(state, (wanted) => sql`${currentState()} = ${wanted}`),
          when(type, (name) => sql`type = ${storableText(name)}`),
          when(
            before,
            (uuid) =>
              sql`(created_at, uuid) < (select created_at, uuid from ${table} where uuid = ${storableText(uuid)})`,
          ),
        ),
        limit,
      ),

    /** False if the job was known already. */
    async enqueue(
      { uuid, type, keepMs }: Job,
      { dueAt, uniqueKey, queue }: { dueAt?: Date; uniqueKey?: string; queue?: string },
      tx: object | undefined,
    ): Promise<boolean> {
      const statement = sql`
        insert into ${table} as s (uuid, type, queue, unique_key, state, due_at, created_at, updated_at, keep_ms, expires_at)
        values (${uuid}, ${type ?? null}, ${queue ?? null}, ${uniqueKey ?? null}, 'queued', ${dueAt ? timestamp(dueAt) : null}, ${now()}, ${now()}, ${keepMs},
          ${dueAt ? timestamp(new Date(dueAt.getTime() + UNFINISHED_MS)) : now(UNFINISHED_MS)})
        on conflict (uuid) do update set ${sql.join(FRESH.map((column) => sql`${sql.ref(column)} = excluded.${sql.ref(column)}`))}
        where s.unsent or s.expires_at <= ${now()}
        returning 1 as added`
      return changes(statement, tx)
    },

    /** Gives `taken` while another attempt is at work on it, unless it is to `force` its way in. */
    async start(
      { uuid, type, keepMs, queue, attempt, lastAttempt, runner, uniqueKey, reopened, undeleted }: Start,
      force = false,
    ): Promise<Started | 'killed' | 'taken'> {
      const errors = reopened ? await rejections(uuid) : []
      if (errors.includes(STOPPED.cancelled) || errors.includes(STOPPED.killed)) return 'killed'
      // An operator's delete cancels too, and is undone by replaying its row.
      const revive = undeleted && errors.includes(DELETED)
      const key = uniqueKey === undefined ? null : storableText(uniqueKey)
      const [row] = await run(sql<{ details: string | null; before: JobState | null; killed: boolean | null }>`
        with earlier as (select state, kill from ${table} where uuid = ${storableText(uuid)}), started as (
        insert into ${table} as s (uuid, type, queue, unique_key, state, attempt, last_attempt, runner, alive_until, created_at, updated_at, keep_ms, expires_at)
        values (${storableText(uuid)}, ${type === undefined ? null : storableText(type)}, ${queue}, ${key}, 'working', ${attempt}, ${lastAttempt}, ${runner},
          ${now(ALIVE_MS)}, ${now()}, ${now()}, ${keepMs}, ${now(UNFINISHED_MS)})
        on conflict (uuid) do update set queue = excluded.queue, state = 'working', attempt = excluded.attempt, kill = false, unsent = false, hidden = false,
          unique_key = ${keysWith(sql`excluded.unique_key`)},
          last_attempt = excluded.last_attempt, runner = excluded.runner, alive_until = excluded.alive_until,
          updated_at = excluded.updated_at, expires_at = excluded.expires_at
        where (not s.kill or ${revive}) and (${force} or s.state <> 'working' or s.alive_until <= ${now()})
        returning details)
        select (select details from started) as details, (select state from earlier) as before, (select kill from earlier) as killed`)
      sweep()
      // A cancel that came in between is seen at the next look.
      if (!row?.details && !row?.killed) {
        if (key) await run(sql`update ${table} s set unique_key = ${keysWith(sql`${key}::text`)} where ${at(uuid)}`)
        return 'taken'
      }
      const details = row.details && parseJson(row.details, 200)
      return isRecord(details) ? { details, before: row?.before ?? undefined } : 'killed'
    },

    /** Records an ending for a job that is known, and is neither running nor killed. */
    async endIdle(uuid: string, state: JobState, queue: string, failure: Details): Promise<void> {
      const idle = sql`${at(uuid)} and not kill and state <> 'complete' and ${currentState()} <> 'working'`
      const [row] = await run(sql<{ details: string }>`select details from ${table} where ${idle}`)
      if (!row) return
      const details = stringifyJson({ ...(parseJson(row.details, 200) as Details), ...failure }, { maxDepth: 200 })
      await run(sql`
        update ${table} set state = ${state}, queue = ${queue}, details = ${details}, updated_at = ${now()},
          expires_at = ${ENDED.includes(state) ? now(sql`keep_ms`) : now(UNFINISHED_MS)}
        where ${idle}`)
    },

    /** For a status that was made anew by a second publish of a finished message, or whose retry finds its row finished. */
    async endRepeat(uuid: string, queue: string): Promise<void> {
      await run(sql`
        update ${table} set queue = ${queue}, updated_at = ${now()}, expires_at = ${now(sql`keep_ms`)},
          state = case when exists(select from ${database.table('messages')} m where m.uuid = ${asUuid(uuid)}::uuid and client_error_message is not null)
            then 'failed' else 'complete' end
        where ${at(uuid)} and not kill and (state = 'queued' and attempt = 0 or state = 'retrying' and
          (select bool_and(processed_at is not null or client_error_message is not null)
            from ${database.table('messages')} m where m.uuid = ${asUuid(uuid)}::uuid))`)
    },

    /** Also shows that the runners are alive. Gives those that are to be killed. */
    async update(updates: Update[]): Promise<string[]> {
      const state = sql`case when kill and not ${ended(sql`given.state`)} and given.state <> 'working' then 'killed' else given.state end`
      const rows = await run(sql<{ runner: string; kill: boolean }>`
        update ${table} s set state = ${state}, details = coalesce(given.details, s.details), alive_until = ${now(ALIVE_MS)},
          updated_at = case when given.details is null and given.state = 'working' then updated_at else ${now()} end,
          expires_at = case when ${ended(sql`given.state`)} then ${now(sql`keep_ms`)} else ${now(sql`(${UNFINISHED_MS}::float8 + coalesce(given.wait_ms, 0))`)} end
        from ${recordset(updates, 'uuid text, runner text, state text, details text, wait_ms float8')}
        where s.uuid = given.uuid and s.runner = given.runner and s.state = 'working'
        returning s.runner, kill`)
      return rows.filter(({ kill }) => kill).map(({ runner }) => runner)
    },

    /**
     * Marks a job that has not ended. One that is not running is killed at once. The mark stays until its message has
     * come and gone.
     */
    async kill(
      uuid: string,
      { running, message }: { running: boolean; message: 'out' | 'unsent' | 'dropped' },
    ): Promise<Stopped | undefined> {
      const gone = message !== 'out'
      const working = sql`${currentState()} = 'working'`
      // Its worker may have died between the commit and the status.
      const committed = sql`s.state = 'working' and exists(select from ${database.table('messages')} m
        where m.uuid = ${asUuid(uuid)}::uuid and m.queue = s.queue and processed_at is not null and client_error_message is null)`
      const [row] = await run(sql<{ state: JobState; keys: string | null }>`
        update ${table} s set kill = true, unsent = ${message === 'unsent'}, state = case when ${working} then state else 'killed' end, updated_at = ${now()},
          expires_at = case when ${gone} then ${now(sql`keep_ms`)} else expires_at end
        where ${at(uuid)} and ${gone ? sql`(state = 'killed' or not ${ended(currentState())})` : sql`not ${ended(currentState())}`} and (${running} or not ${working})
          and (${gone} or not (${committed}))
        returning state, unique_key as keys`)
      const idle = row?.state === 'killed'
      return row && { idle, uniqueKeys: (idle && row.keys?.split(' ')) || [] }
    },

    /** Without the mark of a cancel: a message that a worker had in hand still runs, and then says so. */
    purged: (queue: string, topics: readonly string[]): Promise<unknown> =>
      run(sql`
        update ${table} s set state = 'killed', queue = ${queue}, updated_at = ${now()}, expires_at = ${now(sql`keep_ms`)}
        where queue in (${sql.join([queue, ...topics])}) and not ${ended(currentState())} and ${currentState()} <> 'working'
          and not exists(select from ${database.table('outbox')} o where o.uuid = s.uuid)`),

    /** Like `delete`, for those that have ended. */
    async clear({ state, type }: { state?: JobState; type?: string }): Promise<number> {
      const chosen = allOf(
        sql`${ended(currentState())} and not hidden and expires_at > ${now()}`,
        when(state, (wanted) => sql`${currentState()} = ${wanted}`),
        when(type, (name) => sql`type = ${storableText(name)}`),
      )
      const [row] = await run(sql<{ count: number }>`
        with kept as (update ${table} set hidden = true where ${chosen} and kill and not unsent returning 1),
          gone as (delete from ${table} where ${chosen} and (unsent or not kill) returning 1)
        select ((select count(*) from kept) + (select count(*) from gone))::integer as count`)
      return Number(row?.count)
    },

    delete: (uuid: string, tx?: object): Promise<boolean> =>
      changes(
        sql`
          with kept as (update ${table} set hidden = true where ${at(uuid)} and kill and not unsent and not hidden returning 1),
            gone as (delete from ${table} where ${at(uuid)} and (unsent or not kill) returning 1)
          select * from kept union all select * from gone`,
        tx,
      ),
  }
}

export type StatusTable = ReturnType<typeof createStatusTable>
