// Lists and replays the unprocessed rows of a large table, in this process.
import { createSubscriber } from 'circuitry'
import { createStore } from 'circuitry/store'
import pg from 'pg'
import { QUEUE } from './workload.ts'

const { databaseUrl, limit } = JSON.parse(process.argv[2] as string)
const pool = new pg.Pool({ connectionString: databaseUrl })
const store = createStore({ pool })

async function scans(): Promise<number> {
  // A connection reports its counts when it ends.
  const probe = new pg.Client(databaseUrl)
  await probe.connect()
  const others =
    'select from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid() and client_addr is not null'
  for (let tries = 0; tries < 1000 && (await probe.query(others)).rowCount; tries++)
    await probe.query('select pg_sleep(0.01)')
  const { rows } = await probe.query(
    "select seq_scan::integer from pg_stat_user_tables where relname = 'async_messages'",
  )
  await probe.end()
  return rows[0].seq_scan
}

const scansBefore = await scans()
const start = performance.now()
let listed = 0
for await (const _ of store.unprocessed({ limit })) listed++
const listMs = performance.now() - start
const { done } = await createSubscriber({ queue: QUEUE, lock: false })
  .onAny(() => {})
  .replay(store.unprocessed({ limit }), { concurrency: 50 })
const replayMs = performance.now() - start - listMs
await pool.end()
console.log(
  JSON.stringify({
    listed,
    done,
    listMs,
    replayMs,
    tableScans: (await scans()) - scansBefore,
    peakMiB: process.resourceUsage().maxRSS / 1024,
  }),
)
