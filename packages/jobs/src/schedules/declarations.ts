import { randomUUID } from 'node:crypto'
import { parseJson, stringifyJson } from '@circuitry/core'
import { type Database, type Run, storableText, timestamp } from '@circuitry/store'
import { sql } from 'kysely'
import { type StoredSpec, tickAfter } from './spec.ts'
import { isDue, type ScheduleRow, type ScheduleTable } from './table.ts'

export interface Declared {
  name: string
  spec: StoredSpec
  enabled: boolean
}

/**
 * In a deploy, processes declare different schedules at once, and any of them may restart. So each leaves word of what it
 * declares, and a schedule lasts as long as a process does that declares it.
 */
export interface Declarations {
  /** Saves this process's schedules, and removes those that others had declared. */
  enter(declared: readonly Declared[]): Promise<void>
  /** Puts back what another's start has taken away, given the rows as they stand. True if it changed any. */
  keep(rows: readonly ScheduleRow[]): Promise<boolean>
  leave(): Promise<unknown>
  /** For a schedule that an operator has changed or deleted. No process puts it back before its next start. */
  forget(run: Run, name: string): Promise<unknown>
}

const RENEW_MS = 10_000
const TERM_MS = 60_000
// A process that has been cut off for less than this takes up its word again. Word of an operator's switch stays.
const KEPT_MS = 86_400_000

const textOf = (spec: StoredSpec, off: boolean | undefined): string =>
  stringifyJson({ ...spec, off: off || undefined }, { sortKeys: true, maxDepth: 200 })

/** By an operator, from what was declared. */
const isSwitched = ({ enabled, spec }: ScheduleRow): boolean => enabled === Boolean(spec.off)

export function createDeclarations(database: Database, schedules: ScheduleTable, publisher: string): Declarations {
  const { now, clock } = database
  const table = database.table('declarations')
  const process = randomUUID()
  const mine = sql`publisher = ${publisher} and process = ${process}`
  const seen = new Map<string, ScheduleRow>()
  /** What only other processes have declared. */
  const foreign = new Set<string>()
  let own: readonly Declared[] = []
  let enteredAt = new Date(0)
  let renewAt = Number.POSITIVE_INFINITY

  /** A schedule that is put back keeps its switch and its next tick. A process of the first release leaves no word of them. */
  async function lastSeen(run: Run, name: string): Promise<ScheduleRow | undefined> {
    const its = sql`publisher = ${publisher} and name = ${name} and removed is not null`
    const words = await run(sql<{ removed: string }>`select removed from ${table} where ${its}`)
    await run(sql`update ${table} set removed = null where ${its}`)
    const recent = words.flatMap(({ removed }): ScheduleRow[] => {
      const row = parseJson(removed, 200) as ScheduleRow
      if (clock.now() - row.now < 5 * TERM_MS) return [row]
      // After a longer absence, the ticks in between were not missed.
      return isSwitched(row) ? [{ ...row, nextAt: tickAfter(row.spec, clock.now()) }] : []
    })
    return [...recent, ...(seen.has(name) ? [seen.get(name) as ScheduleRow] : [])].sort((a, b) => b.now - a.now)[0]
  }

  async function remove(run: Run, row: ScheduleRow): Promise<void> {
    await schedules.delete(run, row.name)
    await run(
      sql`update ${table} set removed = ${stringifyJson({ switched: isSwitched(row), ...row }, { maxDepth: 200 })} where publisher = ${publisher} and name = ${row.name}`,
    )
  }

  async function reconcile(run: Run): Promise<boolean> {
    await run(sql`update ${table} set expires_at = ${now(TERM_MS)} where ${mine}`)
    const recent = await run(sql<{
      name: string
      process: string
      definition: string
      live: boolean
    }>`
      select name, process, definition, expires_at > ${now()} as live
      from ${table} where publisher = ${publisher} and expires_at > ${timestamp(enteredAt)}`)
    const words = recent.filter(({ live }) => live)
    const rows = new Map((await schedules.all(run)).map((row) => [row.name, row]))
    own = own.filter(({ name }) => words.some((word) => word.name === name && word.process === process))

    for (const { name } of recent) if (!own.some((each) => each.name === name)) foreign.add(name)

    const isBacked = ({ name, spec }: ScheduleRow): boolean =>
      words.some((word) => word.name === name && word.definition === textOf(spec, spec.off))
    const wanted = own.filter(({ name }) => !rows.has(name) || !isBacked(rows.get(name) as ScheduleRow))
    const unwanted = [...foreign].filter(
      (name) => rows.get(name)?.declared && !words.some((word) => word.name === name),
    )
    for (const { name, spec, enabled } of wanted)
      if (rows.get(name)?.declared !== false)
        await schedules.save(run, name, spec, { declared: true, enabled }, await lastSeen(run, name))
    for (const name of unwanted) await remove(run, rows.get(name) as ScheduleRow)
    return wanted.length + unwanted.length > 0
  }

  return {
    async enter(declared) {
      await schedules.change(async (run) => {
        await run(sql`delete from ${table} where ${mine}`)
        for (const { name, spec, enabled } of declared) {
          await schedules.save(run, name, spec, { declared: true, enabled }, await lastSeen(run, name))
          await run(sql`insert into ${table} (publisher, name, process, definition, expires_at)
            values (${publisher}, ${name}, ${process}, ${textOf(spec, !enabled)}, ${now(TERM_MS)})`)
        }
        for (const row of await schedules.lockAll(run)) {
          if (!row.declared || declared.some(({ name }) => name === row.name)) continue
          await remove(run, row)
          foreign.add(row.name)
        }
        await run(sql`delete from ${table} where publisher = ${publisher} and expires_at < ${now(-KEPT_MS)}
          and coalesce(removed, '') not like '{"switched":true%'`)
      })
      own = declared
      // Less a term, for the difference between our clock and the database's.
      enteredAt = new Date(clock.now() - TERM_MS)
      renewAt = clock.now() + RENEW_MS
    },

    async keep(rows) {
      const missing = own.some(({ name }) => !rows.some((row) => row.name === name))
      // It must not tick once more after the last process that declared it has gone.
      const unsure = rows.some(
        (row) => row.declared && isDue(row) && Number.isFinite(renewAt) && !own.some(({ name }) => name === row.name),
      )
      for (const row of rows) seen.set(row.name, row)
      if (!missing && !unsure && clock.now() < renewAt) return false
      renewAt = clock.now() + RENEW_MS
      return schedules.change(reconcile)
    },

    leave: async () => own.length > 0 && database.run(sql`update ${table} set expires_at = ${now()} where ${mine}`),

    forget: (run, name) =>
      run(sql`delete from ${table} where publisher = ${publisher} and name = ${storableText(String(name))}`),
  }
}
