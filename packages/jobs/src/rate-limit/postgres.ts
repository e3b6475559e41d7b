import { checkOptions } from '@circuitry/core'
import {
  borrowDatabase,
  createSweeper,
  EXPIRE_IF_IDLE,
  type PostgresOptions,
  postgresRules,
  type Run,
  recordset,
  safeKey,
} from '@circuitry/store'
import { sql } from 'kysely'
import { expiryOf, type Limiter, postponeTurn, type Quota, takeTurn, type Window } from './limiter.ts'

/**
 * A key's row has only its latest turns. Earlier ones are in rows of their own, a page each, which
 * expire with their last turn. So a start reads one page and writes one short row, however large the limit.
 */
interface Head extends Window {
  /** How many pages have been written. */
  pages?: number
  /** What `signatureOf` gave when we last wrote the row. */
  signature?: string
  /** Until then the row has all its turns, because a worker of the first release, which reads no pages, has used it. */
  wholeUntil?: number
}

interface Row {
  key: string
  state: string
  expires: number
}

type Change<Value> = (run: Run, key: string, head: Head, now: number) => Promise<Value>

const PAGE = 100
const WHOLE_MS = 10 * 60_000

const signatureOf = ({ turns, queueEnd }: Window): string => `${turns.length} ${turns.at(-1)} ${queueEnd}`
// A space is in no other key.
const pageKey = (key: string, page: number): string => `${key} ${page}`

/** Moves full pages out of the head, and gives them. Its last turn stays, to tell when it expires. */
function cutPages(key: string, head: Head, { limit, windowMs }: Quota): Row[] {
  const count = limit > PAGE ? Math.floor((head.turns.length - 1) / PAGE) : 0
  const { pages = 0 } = head
  if (count <= 0) return []
  const turns = head.turns.splice(0, count * PAGE)
  head.pages = pages + count
  return Array.from({ length: count }, (_, index) => {
    const page = turns.slice(index * PAGE, (index + 1) * PAGE)
    return { key: pageKey(key, pages + index), state: JSON.stringify(page), expires: Math.max(...page) + windowMs }
  })
}

export function postgresLimiter<Tables>(given: PostgresOptions<Tables>): Limiter {
  const options = given as PostgresOptions
  checkOptions('postgresLimiter', options, postgresRules)
  const database = borrowDatabase('postgresLimiter', options)
  const table = database.table('limits')
  const sweep = createSweeper(database, 'limits')

  async function lockHead(run: Run, key: string): Promise<{ head: Head; now: number }> {
    // The update changes nothing. It is there to lock the row.
    await run(sql`
      insert into ${table} (key, state, expires_at) values (${key}, '{"turns":[],"queueEnd":0}', ${database.now()})
      on conflict (key) do update set key = excluded.key returning ${EXPIRE_IF_IDLE}`)
    // A statement of its own, so that the time is read after the wait for the lock.
    const [row] = await run(sql<{ state: string; now: string }>`
      select state, floor(extract(epoch from ${database.now()}) * 1000)::text as now from ${table} where key = ${key}`)
    return { head: JSON.parse(String(row?.state)), now: Number(row?.now) }
  }

  /** The turns of these pages. One that has expired stands for turns long ago. */
  async function readPages(run: Run, key: string, first: number, count: number): Promise<number[]> {
    const keys = Array.from({ length: count }, (_, index) => ({ key: pageKey(key, first + index), index }))
    const rows = await run(sql<{ state: string | null }>`
      select (select state from ${table} l where l.key = given.key) as state
      from ${recordset(keys, 'key text, index integer')} order by index`)
    return rows.flatMap(({ state }) => (state ? JSON.parse(state) : Array(PAGE).fill(0)))
  }

  /** The turn that is `limit` before the next. */
  async function oldestTurn(
    run: Run,
    key: string,
    { turns, pages = 0 }: Head,
    limit: number,
  ): Promise<number | undefined> {
    const position = pages * PAGE + turns.length - limit
    if (position < 0 || turns.length >= limit) return turns[turns.length - limit]
    return (await readPages(run, key, Math.floor(position / PAGE), 1))[position % PAGE]
  }

  /** Takes the latest pages back into the head. */
  async function reopen(run: Run, key: string, head: Head, count: number): Promise<void> {
    const { pages = 0 } = head
    if (count > 0) head.turns = [...(await readPages(run, key, pages - count, count)), ...head.turns]
    head.pages = pages - count
  }

  /** Runs `change` on a key's locked head, and saves that. */
  function changing<Value>(name: string, quota: Quota, change: Change<Value>): Promise<Value> {
    const key = safeKey(name)
    async function locked(run: Run): Promise<Value> {
      const { head, now } = await lockHead(run, key)
      if (head.signature !== undefined && head.signature !== signatureOf(head)) {
        head.wholeUntil = now + WHOLE_MS
        await reopen(run, key, head, Math.min(head.pages ?? 0, Math.ceil(quota.limit / PAGE)))
        head.pages = undefined
      }
      const answer = await change(run, key, head, now)
      const pages = now < (head.wholeUntil ?? 0) ? [] : cutPages(key, head, quota)
      const state = JSON.stringify({ ...head, signature: signatureOf(head) })
      await run(sql`
        insert into ${table} (key, state, expires_at) select key, state, to_timestamp(expires / 1000)
        from ${recordset([...pages, { key, state, expires: expiryOf(head, quota) }], 'key text, state text, expires float8')}
        on conflict (key) do update set state = excluded.state, expires_at = excluded.expires_at`)
      return answer
    }
    return database.transaction(locked).finally(sweep)
  }

  return {
    take: (name, quota) =>
      changing(name, quota, async (run, key, head, now) =>
        takeTurn(head, quota, now, await oldestTurn(run, key, head, quota.limit)),
      ),
    postpone: (name, quota, agoMs) =>
      changing(name, quota, async (run, key, head, now) => {
        while (head.pages && head.turns.length < quota.limit && Number(head.turns[0]) > now - agoMs)
          await reopen(run, key, head, 1)
        return postponeTurn(head, quota, now, agoMs)
      }),
    close: database.close,
  }
}
