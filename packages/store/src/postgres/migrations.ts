import type { TableName } from './database.ts'

/** Names for one table's statements, quoted. */
export interface Names {
  table: string
  index(suffix: string): string
}

export interface Migration {
  table: TableName
  version: number
  statements(names: Names): string[]
}

/** A released migration never changes. Each can be run again without harm, since other tools may run them too. */
export const MIGRATIONS: readonly Migration[] = [
  {
    table: 'messages',
    version: 1,
    statements: ({ table, index }) => [
      // First cyclone_lariat's own table, so that a new table and an adopted one end up alike.
      `create table if not exists ${table} (
  uuid uuid primary key,
  type text not null,
  version integer not null,
  publisher text not null,
  data json not null,
  client_error_message text,
  client_error_details json,
  sent_at timestamp,
  received_at timestamp not null default (now() at time zone 'utc'),
  processed_at timestamp
)`,
      `alter table ${table}
  add column if not exists kind text,
  add column if not exists queue text not null default '',
  add column if not exists topic text,
  add column if not exists request_id text,
  add column if not exists body text,
  add column if not exists extras text,
  add column if not exists attempts integer not null default 0,
  add column if not exists last_error text,
  add column if not exists dead boolean not null default false,
  add column if not exists claimed_by text,
  add column if not exists claimed_until timestamptz`,
      `do $$
declare
  old_key record;
begin
  select conname, cardinality(conkey) as columns into old_key
  from pg_constraint where conrelid = '${table}'::regclass and contype = 'p';
  if old_key.columns = 2 then return; end if;
  if found and exists(select from pg_constraint where confrelid = '${table}'::regclass) then
    raise 'A foreign key refers to %. A uuid will have a row for each queue, so drop that key first.', '${table}';
  end if;
  if found then execute format('alter table ${table} drop constraint %I', old_key.conname); end if;
  alter table ${table} add primary key (uuid, queue);
end $$`,
      `create index if not exists ${index('by_time')} on ${table} (received_at, uuid, queue)`,
      `create index if not exists ${index('unprocessed')} on ${table} (received_at, uuid, queue) where processed_at is null`,
      `create index if not exists ${index('client_errors')} on ${table} (received_at, uuid, queue)
  where client_error_message is not null`,
      `create index if not exists ${index('by_request')} on ${table} (request_id) where request_id is not null`,
    ],
  },
  {
    table: 'locks',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  key text primary key,
  owner text, -- null in a hard lock
  expires_at timestamptz not null
)`,
      `create index if not exists ${index('by_expiry')} on ${table} (expires_at)`,
    ],
  },
  {
    table: 'outbox',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  id bigint generated always as identity primary key,
  uuid text not null,
  type text,
  destination_kind text not null,
  destination text not null,
  lane text, -- the destination and group of a FIFO message
  scheduled boolean not null default false, -- a FIFO message that joins its lane when it is due
  message text not null,
  created_at timestamptz not null,
  due_at timestamptz not null,
  attempts integer not null default 0,
  last_error text,
  parked_at timestamptz,
  claimed_by text,
  held_until timestamptz -- the end of a claim or a backoff
)`,
      `create index if not exists ${index('due')} on ${table} (due_at, id) where lane is null and parked_at is null`,
      `create index if not exists ${index('lanes')} on ${table} (lane, id) where lane is not null and not scheduled`,
      `create index if not exists ${index('scheduled')} on ${table} (due_at, id) where scheduled`,
      `create index if not exists ${index('held')} on ${table} (lane) where lane is not null and held_until is not null`,
      `create index if not exists ${index('by_uuid')} on ${table} (uuid)`,
    ],
  },
  {
    table: 'statuses',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  uuid text primary key,
  type text,
  queue text,
  state text not null,
  attempt integer not null default 0,
  last_attempt boolean not null default false,
  details text not null default '{}', -- JSON: progress, values, result, error
  unique_key text,
  kill boolean not null default false,
  unsent boolean not null default false, -- cancelled in the outbox, so its uuid may be published again
  hidden boolean not null default false, -- deleted, but its message must still find it killed
  runner text, -- the attempt that is working on it
  alive_until timestamptz,
  due_at timestamptz,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  keep_ms double precision not null,
  expires_at timestamptz not null
)`,
      `create index if not exists ${index('by_expiry')} on ${table} (expires_at)`,
      `create index if not exists ${index('by_time')} on ${table} (created_at, uuid)`,
    ],
  },
  {
    table: 'schedules',
    version: 1,
    statements: ({ table }) => [
      `create table if not exists ${table} (
  publisher text not null,
  name text not null,
  definition text not null, -- JSON
  declared boolean not null, -- by the app's code or file, and not at run time
  enabled boolean not null,
  next_at timestamptz,
  last_at timestamptz,
  last_error text,
  primary key (publisher, name)
)`,
    ],
  },
  {
    table: 'debounced',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  id bigint generated always as identity primary key,
  burst text not null, -- a digest of queue, name and key
  uuid text not null,
  queue text not null,
  name text not null,
  key text not null,
  leader text not null, -- the uuid of the message that will run the handler
  led boolean not null,
  sealed boolean not null default false,
  message text, -- JSON; null once it is handled
  collected_at timestamptz not null,
  expires_at timestamptz not null,
  unique (uuid, burst)
)`,
      `create index if not exists ${index('waiting')} on ${table} (burst, id) where message is not null`,
      `create index if not exists ${index('by_expiry')} on ${table} (expires_at)`,
    ],
  },
  {
    table: 'limits',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  key text primary key,
  state text not null, -- JSON
  expires_at timestamptz not null
)`,
      `create index if not exists ${index('by_expiry')} on ${table} (expires_at)`,
    ],
  },
  {
    table: 'processes',
    version: 1,
    statements: ({ table }) => [
      `create table if not exists ${table} (
  id text primary key,
  report text not null, -- JSON
  signal text, -- quiet or stop
  expires_at timestamptz not null
)`,
    ],
  },
  {
    table: 'counts',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  period text not null, -- day or minute
  at timestamp not null, -- its start, in UTC
  queue text not null,
  processed bigint not null,
  failed bigint not null,
  expires_at timestamptz not null,
  primary key (period, at, queue)
)`,
      `create index if not exists ${index('by_expiry')} on ${table} (expires_at)`,
    ],
  },
  {
    table: 'paused',
    version: 1,
    statements: ({ table }) => [`create table if not exists ${table} (queue text primary key)`],
  },
  {
    table: 'debounced',
    version: 2,
    statements: ({ table, index }) => [
      `alter table ${table}
  add column if not exists rank double precision, -- when it was sent
  add column if not exists ended text, -- rejected or dead: its burst is kept for a replay or a redrive
  add column if not exists held_in text, -- the queue of a leader's message
  add column if not exists back_at timestamptz, -- when that is expected
  add column if not exists turn_at timestamptz, -- its run was put off until then
  add column if not exists tried boolean, -- its run has been rejected or dead
  add column if not exists bytes integer -- about what it takes in memory
`,
      `create index if not exists ${index('leaders')} on ${table} ((coalesce(back_at, collected_at)))
  where leader = uuid and ended is null and (message is not null or back_at is not null)`,
      `create index if not exists ${index('sealed')} on ${table} (burst, collected_at) where sealed`,
    ],
  },
  {
    table: 'declarations',
    version: 1,
    statements: ({ table }) => [
      `create table if not exists ${table} (
  publisher text not null,
  name text not null, -- of a schedule
  process text not null,
  definition text not null, -- JSON
  removed text, -- JSON: the schedule as it stood when another process last removed it
  expires_at timestamptz not null,
  primary key (publisher, name, process)
)`,
    ],
  },
  {
    table: 'messages',
    version: 2,
    statements: ({ table, index }) => [
      `alter table ${table}
  add column if not exists failures jsonb, -- the last few attempts that failed, latest first
  add column if not exists failed_at timestamptz,
  add column if not exists cause text -- names the group of its last failure
`,
      `create index if not exists ${index('failing')} on ${table} (queue, cause, received_at, uuid) include (dead, failed_at)
  where processed_at is null and last_error is not null`,
    ],
  },
  {
    table: 'orders',
    version: 1,
    statements: ({ table, index }) => [
      `create table if not exists ${table} (
  process text not null,
  kind text not null, -- wake, dump or purged
  queue text not null,
  uuid text not null, -- for a purge, its time
  expires_at timestamptz not null
)`,
      `create index if not exists ${index('by_process')} on ${table} (process)`,
    ],
  },
  {
    table: 'messages',
    version: 3,
    // Postgres keeps the plan of a procedure's statement, also behind a pooler. Making it anew costs as much as the update.
    statements: ({ table }) => [
      `do $$
declare
  own record;
begin
  select nspname, relname into own
  from pg_class c join pg_namespace n on n.oid = relnamespace where c.oid = '${table}'::regclass;
  execute format($create$
    create or replace procedure %I.%I(given_uuid uuid, given_queue text) language plpgsql set enable_seqscan = off as $body$
    begin
      update %I.%I set processed_at = statement_timestamp() at time zone 'utc', client_error_message = null,
        client_error_details = null, dead = false, claimed_by = null, claimed_until = null
      where uuid = given_uuid and queue = given_queue and (processed_at is null) is true;
      if not found then raise 'circuitry: another worker has finished this message'; end if;
    end $body$
  $create$, own.nspname, own.relname || '_mark', own.nspname, own.relname);
end $$`,
    ],
  },
]
