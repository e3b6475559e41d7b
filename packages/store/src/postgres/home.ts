import { type KyselyPlugin, type OperationNode, type RawBuilder, RawNode, sql } from 'kysely'

/** What our statements must know of the session that the store's connections start with. A handler may change it. */
export interface Home {
  /** The quoted names of the tables, each with the same name in its schema. */
  tables: Map<string, string>
  role: string
  /** Its role makes every statement repeatable read or serializable, where ours would conflict with each other. */
  strict: boolean
  /** The messages' `data` is kept as it is written. As `jsonb`, which an adopted table may have, it is not. */
  keepsJson: boolean
  /** The procedure that marks a message, unless it is missing, forbidden, or names a table that has been moved. */
  marker: string | undefined
}

interface Row {
  name: string | null
  qualified: string
  role: string
  isolation: string
  json: string | null
  marker: string | null
}

/** By the session's path, now or before anything was set in it; or in any schema, if only one has such tables. */
export type Look = 'as it is' | 'at login' | 'if only one'

export function homeStatement(names: readonly string[], messages: string, how: Look): RawBuilder<Row> {
  const path = sql`(select string_to_array(replace(replace(replace(reset_val, '"', ''), ', ', ','), '$user', current_user), ',')
    from pg_settings where name = 'search_path')::name[]`
  const only = sql`(select case count(distinct relnamespace) when 1 then array_agg(distinct nspname) end
    from pg_class join pg_namespace n on n.oid = relnamespace where relname in (${sql.join(names)}))::name[]`
  const schemas = { 'at login': path, 'as it is': sql`current_schemas(false)`, 'if only one': only }[how]
  return sql`
    select name, qualified, current_setting('role') as role, current_setting('default_transaction_isolation') as isolation,
      (select atttypid::regtype::text from pg_attribute where attrelid = to_regclass(${messages}) and attname = 'data') as json,
      (select format('%I.%I', nspname, proname) from pg_class c join pg_namespace n on n.oid = relnamespace
        join pg_proc p on pronamespace = n.oid and proname = relname || '_mark' and prokind = 'p'
        where c.oid = to_regclass(${messages}) and has_function_privilege(p.oid, 'execute')
          and position(format(' %I.%I ', nspname, relname) in prosrc) > 0 limit 1) as marker
    from (select) as always left join (
      select distinct on (relname) relname::text as name, format('%I.%I', nspname, relname) as qualified
      from pg_class join pg_namespace n on n.oid = relnamespace
      where relname in (${sql.join(names)}) and nspname = any(${schemas}) order by relname, array_position(${schemas}, nspname)
    ) as found on true`
}

export function homeOf(rows: readonly Row[]): Home {
  return {
    tables: new Map(rows.flatMap(({ name, qualified }) => (name ? [[`"${name}"`, qualified]] : []))),
    role: rows[0]?.role ?? 'none',
    strict: /repeatable|serializable/.test(rows[0]?.isolation ?? ''),
    keepsJson: rows[0]?.json === 'json',
    marker: rows[0]?.marker ?? undefined,
  }
}

/** Names the tables with their schemas, so that the statement finds them under any search_path. */
export function qualified<Result>(statement: RawBuilder<Result>, home: Home | undefined): RawBuilder<Result> {
  if (!home || home.tables.size === 0) return statement
  function visit(node: OperationNode): OperationNode {
    if (!RawNode.is(node)) return node
    const { sqlFragments, parameters } = node
    const name = parameters.length === 0 && home?.tables.get(sqlFragments[0] as string)
    return name ? RawNode.createWithSql(name) : RawNode.create(sqlFragments, parameters.map(visit))
  }
  const plugin: KyselyPlugin = {
    transformQuery: ({ node }) => visit(node) as RawNode,
    transformResult: async ({ result }) => result,
  }
  return statement.withPlugin(plugin)
}
