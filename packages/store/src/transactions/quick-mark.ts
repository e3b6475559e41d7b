// One row's mark as plain text, which can travel with its commit.
import { messageOf } from '@circuitry/core'
import { sql } from 'kysely'
import type { Claim } from '../inbox/inbox.ts'
import { markRow, type Reopen } from '../inbox/statements.ts'
import type { Database } from '../postgres/database.ts'
import { qualified } from '../postgres/home.ts'

// The migration's procedure has the same words.
const REFUSAL = 'circuitry: another worker has finished this message'

export const isMarkedAlready = (error: unknown): boolean => messageOf((error as Error).cause ?? '').includes(REFUSAL)

/** Gives nothing if the statement would need parameters. */
export function createQuickMark(database: Database): (claim: Claim) => string | undefined {
  const texts = new Map<Reopen, string[]>()

  function partsFor(reopen: Reopen): string[] {
    // Only an error keeps the commit from following. The cast fails unless one row was marked.
    const statement = sql`with marked as (${markRow(database, '\0', '\0', reopen)})
      select (case count(*) when 1 then '1' else ${sql.lit(REFUSAL)} end)::integer from marked`
    const parts = database.compile(qualified(statement, database.home)).sql.split('\0')
    texts.set(reopen, parts)
    return parts
  }

  return ({ row: { uuid, queue }, reopen }) => {
    if (!database.home || !database.isOnRealTime() || !/^[\w.-]*$/.test(queue)) return undefined
    if (reopen === 'none' && database.home.marker) return `call ${database.home.marker}('${uuid}', '${queue}')`
    const [head, middle, tail] = texts.get(reopen) ?? partsFor(reopen)
    return head + uuid + middle + queue + tail
  }
}
