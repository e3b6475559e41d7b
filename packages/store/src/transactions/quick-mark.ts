// One row's mark as plain text, which can travel with its commit.
import { messageOf, sqlState } from '@circuitry/core'
import { sql } from 'kysely'
import type { Claim } from '../inbox/inbox.ts'
import { markRow, type Reopen } from '../inbox/statements.ts'
import type { Database } from '../postgres/database.ts'
import { qualified } from '../postgres/home.ts'

// The migration's procedure has the same words.
const REFUSAL = 'circuitry: another worker has finished this message'

export const isMarkedAlready = (error: unknown): boolean => messageOf((error as Error).cause ?? '').includes(REFUSAL)

export interface QuickMark {
  /** Gives nothing if the statement would need parameters. */
  of(claim: Claim): string | undefined
  /** True if the procedure has been dropped. It is then not called again. */
  noteFailure(mark: string, error: unknown): boolean
}

export function createQuickMark(database: Database): QuickMark {
  const texts = new Map<Reopen, string[]>()
  let mayCall = true

  function partsFor(reopen: Reopen): string[] {
    // Only an error keeps the commit from following. The cast fails unless one row was marked.
    const statement = sql`with marked as (${markRow(database, '\0', '\0', reopen)})
      select (case count(*) when 1 then '1' else ${sql.lit(REFUSAL)} end)::integer from marked`
    const parts = database.compile(qualified(statement, database.home)).sql.split('\0')
    texts.set(reopen, parts)
    return parts
  }

  return {
    of({ row: { uuid, queue }, reopen }) {
      const { home } = database
      if (!home || !database.isOnRealTime() || !/^[\w.-]*$/.test(queue)) return undefined
      if (reopen === 'none' && home.marker && mayCall) return `call ${home.marker}('${uuid}', '${queue}')`
      const [head, middle, tail] = texts.get(reopen) ?? partsFor(reopen)
      return head + uuid + middle + queue + tail
    },
    noteFailure(mark, error) {
      const isMissing = mark.startsWith('call') && sqlState((error as Error).cause) === '42883'
      mayCall &&= !isMissing
      return isMissing
    },
  }
}
