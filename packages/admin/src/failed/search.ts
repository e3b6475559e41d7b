import { checkOptions, checkValue, invalidOption, is, nameOf } from '@circuitry/core'
import {
  allOf,
  asUuid,
  conditionOf,
  type Database,
  FAILING,
  filterRules,
  fromRow,
  KEPT_FAILURES,
  type MessageQuery,
  type Position,
  pageStatement,
  RETRYING,
  recordset,
  type StoredMessage,
  storableText,
  timestamp,
  when,
} from '@circuitry/store'
import { type RawBuilder, sql } from 'kysely'

export interface Page<Item> {
  items: Item[]
  /** Pass it as `after` for more. A search may give a short or empty page and still go on. */
  next: string | undefined
}

export interface MessageSearch extends Omit<MessageQuery, 'newestFirst' | 'state'> {
  /** Only rows in this state. */
  state?: MessageQuery['state'] | 'retrying' | 'dead' | 'running'
  /** Only these. */
  uuids?: readonly string[]
  /** With `retrying`: only those that were so at this time already. */
  asOf?: Date
  /** The `next` of the page before. */
  after?: string
}

/** One row. The queue is absent in a row that Ruby wrote. */
export interface RowKey {
  uuid: string
  queue: string | undefined
}

type Parts = [query: MessageQuery, extra: RawBuilder<unknown>]

// A filter that no index serves looks at this many rows for each page, so that a page is quick however large the table.
const WINDOW = 50_000
const CURSOR = /^(\d{4}-\d\d-\d\dT[\d:.]{15})_([0-9a-f-]{36})_([\w.-]*)$/

const cursorOf = (row: Position | undefined): string | undefined => row && `${row.position}_${row.uuid}_${row.queue}`

function positionOf(cursor: string | undefined): Position | undefined {
  if (cursor === undefined) return undefined
  const [, position, uuid = '', queue = ''] = CURSOR.exec(cursor) ?? []
  if (!position) throw invalidOption('"after" must be the "next" of an earlier page.')
  return { position, uuid, queue }
}

const keyOf = ({ position, uuid, queue }: Position): RawBuilder<unknown> =>
  sql`(${position}::text::timestamp, ${uuid}::uuid, ${queue})`

/** By its last failure before that time. Only the last few are kept, and a row of the first release has none. */
const retryingAt = (time: Date): RawBuilder<unknown> => sql`
  case when failures is null then claimed_by is not null or claimed_until is null or claimed_until < ${timestamp(time)}
  else coalesce(
    (select entry->>'outcome' = 'failed' or coalesce((entry->>'revivedAt')::float8 < ${time.getTime()}, false)
      from jsonb_array_elements(failures) as entry where (entry->>'at')::float8 < ${time.getTime()} limit 1),
    jsonb_array_length(failures) >= ${sql.lit(KEPT_FAILURES)} and (failures->-1->>'attempt')::integer > 1 and received_at < ${timestamp(time)} at time zone 'utc'
  ) end`

export function createSearch(database: Database) {
  const { run, now } = database
  const table = database.table('messages')

  async function windowEnd(last: Position | undefined): Promise<Position | undefined> {
    const [row] = await run(sql<Position>`
      select to_char(received_at, 'YYYY-MM-DD"T"HH24:MI:SS.US') as position, uuid::text, queue from (
        select received_at, uuid, queue from ${table} where ${last ? sql`(received_at, uuid, queue) < ${keyOf(last)}` : sql`true`}
        order by received_at desc, uuid desc, queue desc offset ${WINDOW - 1} limit 1
      ) as edge`)
    return row
  }

  /** Splits a search into what the store's own query knows, and the rest. */
  function parts(where: string, search: MessageSearch): Parts {
    checkOptions(where, search, {
      ...filterRules,
      state: is.oneOf('unprocessed', 'processed', 'rejected', 'retrying', 'dead', 'running'),
      uuids: is.listOf(is.text),
      after: is.text,
      asOf: is.date,
    })
    const { after: _, state, uuids, asOf, ...filter } = search
    const own = {
      retrying: allOf(RETRYING, when(asOf, retryingAt)),
      dead: sql`${FAILING} and dead`,
      running: sql`processed_at is null and claimed_until > ${now()}`,
    }
    const among = when(
      uuids,
      (ids) =>
        sql`uuid = any(array(select id from ${recordset(
          ids.map((id) => ({ id: asUuid(id) })),
          'id uuid',
        )}))`,
    )
    if (state === 'retrying' || state === 'dead' || state === 'running') return [filter, allOf(own[state], among)]
    return [{ ...filter, state }, allOf(among)]
  }

  /** Rows of the first release have no cause, and must be read to be matched. Without any, the index gives a group in order. */
  async function byIndex([query, extra]: Parts): Promise<Parts> {
    const { group, ...rest } = query
    if (
      !group ||
      (await run(sql`select count(*) from ${table} where ${FAILING} and cause is null having count(*) > 0`)).length > 0
    )
      return [query, extra]
    return [rest, allOf(extra, FAILING, sql`cause = ${storableText(group)}`)]
  }

  async function list(search: MessageSearch = {}): Promise<Page<StoredMessage>> {
    const [query, extra] = await byIndex(parts('messages.list', search))
    const { after, state, limit = 50, uuid, uuids, requestId, group, type, publisher, queue } = search
    checkValue('messages.list', 'limit', limit, is.integer(1, 1000))
    const last = positionOf(after)
    const indexed =
      uuid || uuids || requestId || group || (state && state !== 'processed') || !(type || publisher || queue)
    const end = indexed ? undefined : await windowEnd(last)
    const within = allOf(extra, end && sql`(received_at, uuid, queue) >= ${keyOf(end)}`)
    const rows = await run(pageStatement(database, { ...query, newestFirst: true }, limit + 1, last, within))
    return { items: rows.slice(0, limit).map(fromRow), next: cursorOf(rows.length > limit ? rows[limit - 1] : end) }
  }

  async function count(search: MessageSearch): Promise<number> {
    const [query, extra] = await byIndex(parts('count', search))
    const [row] = await run(
      sql<{ count: number }>`select count(*)::integer as count from ${table} where ${allOf(conditionOf(query), extra)}`,
    )
    return Math.min(Number(row?.count), search.limit ?? Number.POSITIVE_INFINITY)
  }

  async function* each({ limit = Number.POSITIVE_INFINITY, ...search }: MessageSearch): AsyncGenerator<StoredMessage> {
    for (let [left, after] = [limit, search.after]; left > 0;) {
      const { items, next } = await list({ ...search, after, limit: Math.min(left, 200) })
      yield* items
      left = next ? left - items.length : 0
      after = next
    }
  }

  const find = async (uuid: string): Promise<StoredMessage[]> => (await list({ uuid, limit: 1000 })).items

  return {
    list,
    find,
    count,
    each,
    one: async ({ uuid, queue }: RowKey): Promise<StoredMessage | undefined> =>
      (await find(uuid)).find((row) => row.queue === (queue && nameOf(queue))),

    /** A message that started its own request is named by its uuid. */
    async ofRequest(requestId: string): Promise<StoredMessage[]> {
      const [root, rest] = await Promise.all([find(requestId), list({ requestId, limit: 500 })])
      return [...root.filter((row) => row.requestId !== requestId), ...rest.items].sort(
        (a, b) => a.receivedAt.getTime() - b.receivedAt.getTime(),
      )
    },
  }
}

export type Search = ReturnType<typeof createSearch>
