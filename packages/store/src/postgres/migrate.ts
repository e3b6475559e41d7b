import { hasCode } from '@circuitry/core'
import { sql } from 'kysely'
import type { Database, Run, TableName } from './database.ts'
import { MIGRATIONS } from './migrations.ts'

type Naming = Pick<Database, 'schema' | 'tableName'>

// Indexing a large adopted table takes a while.
const DEADLINE_MS = 3_600_000
const MIGRATION_LOCK = 0x63697263

// Identifiers were checked to be plain words when the store was made.
function qualified({ schema, tableName }: Naming, table: TableName): string {
  return `${schema ? `"${schema}".` : ''}"${tableName(table)}"`
}

function preamble(naming: Naming): string[] {
  const { schema } = naming
  // "if not exists" would need the right to create schemas even when this one is there.
  const createSchema = `do $$ begin if to_regnamespace('"${schema}"') is null then create schema "${schema}"; end if; end $$`
  const ledger = `create table if not exists ${qualified(naming, 'migrations')} (
  name text primary key,
  applied_at timestamptz not null default now()
)`
  return schema ? [createSchema, ledger] : [ledger]
}

function steps(naming: Naming): { name: string; statements: string[] }[] {
  return MIGRATIONS.map(({ table, version, statements }) => {
    const name = `${naming.tableName(table)}/${version}`
    const names = {
      table: qualified(naming, table),
      index: (suffix: string) => `"${naming.tableName(table)}_${suffix}"`,
    }
    const record = `insert into ${qualified(naming, 'migrations')} (name) values ('${name}') on conflict do nothing`
    return { name, statements: [...statements(names), record] }
  })
}

export function migrationSql(naming: Naming): string {
  const script = (statements: string[]): string => statements.map((statement) => `${statement};\n`).join('\n')
  return [
    script(preamble(naming)),
    ...steps(naming).map(({ name, statements }) => `-- ${name}\n${script(statements)}`),
  ].join('\n')
}

async function missing(database: Database, run: Run): Promise<ReturnType<typeof steps>> {
  const applied = await run(sql<{ name: string }>`select name from ${database.table('migrations')}`)
  return steps(database).filter((step) => !applied.some(({ name }) => name === step.name))
}

export async function pendingMigrations(database: Database): Promise<string[]> {
  const pending = await missing(database, database.run).catch((error: unknown) => {
    if (hasCode(error, 'NOT_MIGRATED')) return steps(database)
    throw error
  })
  return pending.map(({ name }) => name)
}

export async function migrate(database: Database): Promise<string[]> {
  // With nothing to do it needs no right to create, so every service may call it when it starts.
  if ((await pendingMigrations(database)).length === 0) return []
  return database.transaction(async (run) => {
    // A transaction's lock, because a pooler would strand a session's.
    await run(sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`)
    // While we wait for a table, everyone else waits behind us.
    await run(sql`set local lock_timeout = '30s'`)
    for (const statement of preamble(database)) await run(sql.raw(statement))
    const pending = await missing(database, run)
    for (const { statements } of pending) for (const statement of statements) await run(sql.raw(statement))
    return pending.map(({ name }) => name)
  }, DEADLINE_MS)
}
