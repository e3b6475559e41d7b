import { randomUUID } from 'node:crypto'
import {
  type ClientError,
  createBatcher,
  createHeartbeat,
  createTracker,
  describeError,
  isolating,
  type Outcome,
  truncate,
} from '@circuitry/core'
import { type RawBuilder, sql } from 'kysely'
import { type Database, EXPIRE_IF_IDLE, type Run } from '../postgres/database.ts'
import { asOutage, isDataError } from '../postgres/errors.ts'
import { lenientJson, recordset, storableJson } from '../postgres/values.ts'
import { NEW_ROW_COLUMNS, type NewRow } from './row.ts'

/** One attempt's hold on a row. It keeps replays and other workers off the message, whatever lock they use. */
export interface Claim {
  key: string
  row: NewRow
  token: string
  replay: boolean
  stopRenewing?(): void
}

export interface Inbox {
  newClaim(row: NewRow, replay: boolean): Claim
  /** Inserts the row if it is new, and claims it. Safe to repeat. */
  take(claim: Claim): Promise<'claimed' | 'busy' | 'done'>
  /** Records the outcome and gives up the claim. Safe to repeat. */
  finish(claim: Claim, outcome: Outcome, error?: unknown): Promise<unknown>
  /** Marks the row processed in the caller's transaction. False if another worker has done so. */
  finishIn(run: Run, claim: Claim): Promise<boolean>
  /** Resolves once no renewal is under way. The claim lasts out its term. */
  stopRenewing(claim: Claim): Promise<void>
  /** Forgets the claim. */
  drop(claim: Claim): void
}

type State = 'claimed' | 'busy' | 'done' | 'legacy'

interface Ending {
  uuid: string
  queue: string
  token: string
  outcome: Outcome
  error: string | undefined
  details: string | undefined
  replay: boolean
}

const idOf = ({ row, token }: Claim) => ({ uuid: row.uuid, queue: row.queue, token })

export function createInbox(database: Database, claimMs: number): Inbox {
  const { run, now } = database
  const table = database.table('messages')
  const utcNow = (): RawBuilder<unknown> => sql`(${now()} at time zone 'utc')`
  /** A replay may also run a message that ended with a client error. */
  const isOpen = (replay: unknown): RawBuilder<unknown> =>
    sql`(m.processed_at is null or (${replay} and m.client_error_message is not null))`

  async function takeAll(claims: Claim[]): Promise<State[]> {
    const rows = claims.map(({ row, token, replay }, position) => ({ ...row, token, replay, position }))
    const states = await run(sql<{ state: State }>`
      with incoming as (
        -- Lookups by the whole key: a looser one is estimated high on a young table, and Postgres then compiles the plan.
        select given.*, (select true from ${table} where uuid = given.uuid and queue = '') is not null
          and (select true from ${table} where uuid = given.uuid and queue = given.queue) is null as legacy
        from ${recordset(rows, `${NEW_ROW_COLUMNS}, token text, replay boolean, position integer`)}
      ), claimed as (
        insert into ${table} as m (uuid, queue, kind, type, version, publisher, data, body, extras, topic, request_id,
          sent_at, received_at, attempts, claimed_by, claimed_until)
        select uuid, queue, kind, type, version, publisher, data::json, body, extras, topic, request_id,
          sent_at at time zone 'utc', ${utcNow()} + position * interval '1 microsecond', 1, token, ${now(claimMs)}
        from incoming where not legacy order by uuid, queue
        on conflict (uuid, queue) do update
        set claimed_by = excluded.claimed_by, claimed_until = excluded.claimed_until,
          attempts = m.attempts + (m.claimed_by is distinct from excluded.claimed_by)::integer
        where ${isOpen(sql`excluded.claimed_by in (select token from incoming where replay)`)}
          and (m.claimed_by is null or m.claimed_by = excluded.claimed_by or m.claimed_until <= ${now()})
        returning claimed_by
      )
      select case
        when token in (select claimed_by from claimed) then 'claimed'
        when legacy then 'legacy'
        when (select ${isOpen(sql`i.replay`)} from ${table} m where m.uuid = i.uuid and m.queue = i.queue) is false then 'done'
        else 'busy'
      end as state
      from incoming i order by position`)
    return states.map(({ state }) => state)
  }

  async function finishAll(endings: Ending[]): Promise<undefined[]> {
    const finishes = sql`given.outcome in ('done', 'rejected', 'duplicate')`
    await run(sql`
      update ${table} m set
        processed_at = case when ${finishes} then ${utcNow()} else m.processed_at end,
        client_error_message = case when not ${finishes} then m.client_error_message when given.outcome = 'rejected' then given.error end,
        client_error_details = case when not ${finishes} then m.client_error_details::json else given.details::json end,
        last_error = case when given.outcome in ('failed', 'dead') then given.error else m.last_error end,
        -- A replay that fails leaves a dead letter where it is.
        dead = given.outcome = 'dead' or (m.dead and given.replay and not ${finishes}),
        attempts = m.attempts - (given.outcome = 'deferred')::integer,
        claimed_by = null, claimed_until = null
      from ${recordset(endings, 'uuid uuid, queue text, token text, outcome text, error text, details text, replay boolean')}
      where m.uuid = given.uuid and m.queue = given.queue
        -- Work that was done counts even if the claim ran out meanwhile.
        and (m.claimed_by = given.token or (given.outcome in ('done', 'rejected') and m.processed_at is null))`)
    return []
  }

  // What arrives while a statement runs goes into the next one, so batches grow with the load and idle calls never wait.
  const batching = {
    maxItems: 30,
    maxInFlight: 3,
    lingerMs: (inFlight: number) => (inFlight > 0 ? Number.POSITIVE_INFINITY : 0),
  }
  const takes = createBatcher<Claim, State>({
    ...batching,
    maxSize: 2_000_000,
    sizeOf: ({ row }) => row.body.length,
    run: (claims) => isolating(claims, takeAll, isDataError),
  })
  const finishes = createBatcher<Ending, undefined>({
    ...batching,
    run: (endings) => isolating(endings, finishAll, isDataError),
  })

  /** Tokens by key. */
  const held = new Map<string, string>()
  const renewing = createTracker()
  const renewals = createHeartbeat<Claim>(database.clock, claimMs / 3, (claims) => {
    // A claim that lapses costs at worst a repeat, and the next beat tries again.
    const renewal = run(sql`
      update ${table} m set claimed_until = ${now(claimMs)}
      from ${recordset(claims.map(idOf), 'uuid uuid, queue text, token text')}
      where m.uuid = given.uuid and m.queue = given.queue and m.claimed_by = given.token`)
    renewing.add(renewal)
  })

  return {
    newClaim: (row, replay) => ({ key: `${row.uuid} ${row.queue}`, row, replay, token: randomUUID() }),

    async take(claim) {
      // One statement cannot touch a row twice.
      if ((held.get(claim.key) ?? claim.token) !== claim.token) return 'busy'
      held.set(claim.key, claim.token)
      const first = await takes.add(claim).catch(asOutage)
      // Ruby's row has no queue. It stays the message's one row, so that its key still guards Ruby's inserts.
      if (first === 'legacy') claim.row.queue = ''
      const state = first === 'legacy' ? await takes.add(claim).catch(asOutage) : first
      if (state === 'claimed') claim.stopRenewing = renewals.add(claim)
      return state === 'legacy' ? 'busy' : state
    },

    finish(claim, outcome, error) {
      const rejection = outcome === 'rejected' ? (error as ClientError) : undefined
      const details = rejection?.details === undefined ? undefined : storableJson(lenientJson(rejection.details))
      const text = outcome === 'done' ? undefined : truncate(rejection?.message ?? describeError(error), 10_000)
      return finishes.add({ ...idOf(claim), outcome, error: text, details, replay: claim.replay }).catch(asOutage)
    },

    async finishIn(runInTransaction, { row, replay }) {
      const marked = await runInTransaction(sql`
        update ${table} m set processed_at = ${utcNow()}, client_error_message = null, client_error_details = null, dead = false,
          claimed_by = null, claimed_until = null
        where uuid = ${row.uuid}::uuid and queue = ${row.queue} and ${isOpen(sql.lit(replay))}
        returning ${EXPIRE_IF_IDLE}`)
      return marked.length > 0
    },

    stopRenewing(claim) {
      claim.stopRenewing?.()
      return renewing.idle()
    },

    drop(claim) {
      claim.stopRenewing?.()
      if (held.get(claim.key) === claim.token) held.delete(claim.key)
    },
  }
}
