import { randomUUID } from 'node:crypto'
import { hostname } from 'node:os'
import {
  type Cancel,
  checkOptions,
  childLogger,
  defaultLogger,
  every,
  guarded,
  is,
  type Logger,
  loggerRule,
  noop,
} from '@circuitry/core'
import { type AnyStore, createSweeper, internalsOf, recordset } from '@circuitry/store'
import { insidesOf, type Subscriber } from '@circuitry/subscriber'
import { sql } from 'kysely'
import { createEndings } from './endings.ts'
import { EVERYONE } from './fleet.ts'
import { type Report, workOf } from './report.ts'

export interface PresenceOptions {
  /** Where the heartbeat is written. */
  store: AnyStore
  /** Those that it reports on, and pauses when told to. */
  subscribers: readonly Subscriber[]
  /** Called when an operator tells this process to go quiet. Its subscribers are paused in any case. */
  onQuiet?(): void
  /** What to do when it is told to stop. Default: stop the subscribers. */
  onStop?(): void
  /** What to do when it is asked what it is running. Default: log that. */
  onDump?(): void
  /** Default: lines on standard error. */
  logger?: Logger
}

/** Shows this process to the operations API, counts its work, and obeys it. `circuitry work` runs one. */
export interface Presence {
  start(): Promise<void>
  stop(): Promise<void>
  /** Pauses every queue for good, whatever the fleet is told later. */
  quiet(): void
  /** Waits for a heartbeat that is being written. With `nextDue`, it lets a test bus `use` this. */
  flush(): Promise<number>
  nextDue(): Promise<undefined>
}

const BEAT_MS = 5000
const ALIVE_MS = 30_000
const DAY_MS = 86_400_000

export function createPresence(options: PresenceOptions): Presence {
  checkOptions('createPresence', options, {
    store: is.required(is.object),
    subscribers: is.required(is.listOf(is.having('a subscriber', 'health'))),
    onQuiet: is.function,
    onStop: is.function,
    onDump: is.function,
    logger: loggerRule,
  })
  const { subscribers, onQuiet, onStop = () => subscribers.map((each) => each.stop()), onDump = dump } = options
  const { database } = internalsOf('createPresence', options.store)
  const { run, now, clock, table } = database
  const logger = childLogger(options.logger ?? defaultLogger)
  const sweepers = [
    createSweeper(database, 'counts'),
    createSweeper(database, 'processes'),
    createSweeper(database, 'orders'),
  ]
  const id = randomUUID()
  const startedAt = clock.now()
  const latencyMs: Record<string, number> = {}
  const endings = createEndings(clock)
  const pausedByFleet = new Set<string>()
  let counts = new Map<string, { queue: string; processed: number; failed: number }>()
  let cancels: Cancel[] = []
  let beating: Promise<void> | undefined
  let [quiet, stopping, failing] = [false, false, false]

  function count(queue: string, processed: number, failed: number): void {
    const entry = counts.get(queue) ?? { queue, processed: 0, failed: 0 }
    counts.set(queue, { queue, processed: entry.processed + processed, failed: entry.failed + failed })
  }

  function dump(): void {
    const running = subscribers.flatMap((each) => each.health().running)
    logger.info({ pid: process.pid }, `${running.length} running`)
    for (const each of running) logger.info({ ...each }, 'Running')
  }

  function report(): Report {
    const all = subscribers.map((each) => each.health())
    // The first beat comes before the subscribers start.
    const active = all.filter(({ state }) => state !== 'stopped' || cancels.length === 0)
    const queues = active.flatMap((each) => each.queues)
    const running = all.flatMap((each) => each.running).sort((a, b) => b.runningMs - a.runningMs)
    return {
      host: hostname(),
      pid: process.pid,
      startedAt,
      quiet,
      healthy: all.every(({ state, healthy }) => state !== 'running' || healthy),
      slots: active.reduce((sum, { concurrency }) => sum + concurrency, 0),
      busy: all.reduce((sum, { busy }) => sum + busy, 0),
      queues: queues.map(({ name }) => name),
      running: running.slice(0, 100).map(({ waiting: _, ...attempt }) => attempt),
      latencyMs,
      work: active.flatMap((health) => workOf(health, endings.of)),
      unpolledMs: Object.fromEntries(
        queues.map(({ name, lastPollAgeMs }) => [name, lastPollAgeMs ?? clock.now() - startedAt]),
      ),
    }
  }

  async function saveCounts(): Promise<void> {
    const saving = [...counts.values()]
    if (saving.length === 0) return
    counts = new Map()
    await run(sql`
      insert into ${table('counts')} as c (period, at, queue, processed, failed, expires_at)
      select period, date_trunc(period, ${now()} at time zone 'utc'), queue, processed, failed,
        case period when 'minute' then ${now(2 * DAY_MS)} else 'infinity' end
      from ${recordset(saving, 'queue text, processed bigint, failed bigint')}, unnest(array['day', 'minute']) as period
      order by period, queue
      on conflict (period, at, queue) do update set processed = c.processed + excluded.processed, failed = c.failed + excluded.failed`).catch(
      (error: unknown) => {
        for (const { queue, processed, failed } of saving) count(queue, processed, failed)
        throw error
      },
    )
  }

  /** Resumes only what it paused itself: the app may have its own reasons. */
  function applyPauses(paused: string[]): void {
    const lifted = [...pausedByFleet].filter((name) => !paused.includes(name))
    for (const subscriber of subscribers) {
      for (const { name } of subscriber.health().queues) if (lifted.includes(name) && !quiet) subscriber.resume(name)
      // Read again: resuming a queue resumes its priorities, one of which may be paused by name.
      for (const { name, paused: isPaused } of subscriber.health().queues) {
        if (!paused.includes(name) || isPaused) continue
        subscriber.pause(name)
        pausedByFleet.add(name)
      }
    }
    for (const name of lifted) pausedByFleet.delete(name)
  }

  function goQuiet(): void {
    quiet = true
    for (const each of subscribers) each.pause()
  }

  function obey({ kind, queue, uuid }: Record<'kind' | 'queue' | 'uuid', string>): void {
    if (kind === 'dump') guarded(logger, 'onDump', onDump)
    if (kind === 'wake') for (const each of subscribers) insidesOf(each)?.wake(queue, uuid)
    if (kind === 'purged') for (const each of subscribers) insidesOf(each)?.purged(queue, Number(uuid))
  }

  async function beat(): Promise<void> {
    const [answer] = await run(sql<{ signal: string | null; paused: string; orders: string }>`
      with own as (delete from ${table('orders')} where process = ${id} returning kind, queue, uuid),
        taken as (select * from own union all select kind, queue, uuid from ${table('orders')} where process = ${EVERYONE} and expires_at > ${now()})
      insert into ${table('processes')} (id, report, expires_at) values (${id}, ${JSON.stringify(report())}, ${now(ALIVE_MS)})
      on conflict (id) do update set report = excluded.report, expires_at = excluded.expires_at
      returning signal, (select coalesce(json_agg(queue), '[]')::text from ${table('paused')}) as paused,
        (select coalesce(json_agg(taken), '[]')::text from taken) as orders`)
    for (const order of JSON.parse(answer?.orders ?? '[]')) obey(order)
    applyPauses(JSON.parse(answer?.paused ?? '[]'))
    if (answer?.signal === 'quiet' && !quiet) {
      goQuiet()
      onQuiet?.()
    }
    if (answer?.signal === 'stop' && !stopping) {
      stopping = true
      onStop()
    }
    await saveCounts()
    for (const sweep of sweepers) sweep()
  }

  function beatUnlessBusy(): void {
    beating ??= beat()
      .then(
        () => false,
        (err: unknown) => {
          if (!failing) logger.warn({ err }, 'The heartbeat was not written')
          return true
        },
      )
      .then((failed) => {
        failing = failed
        beating = undefined
      })
  }

  return {
    quiet: goQuiet,
    flush: async () => beating?.then(() => 1) ?? 0,
    nextDue: async () => undefined,
    async start() {
      if (cancels.length > 0) return
      await beat()
      cancels = subscribers.flatMap(({ events }) => [
        events.on('stopped', beatUnlessBusy),
        events.on('received', ({ queue, attempt, waitedMs }) => {
          if (attempt === 1) latencyMs[queue] = waitedMs
        }),
        events.on('settled', (settled) => {
          const { queue, outcome } = settled
          endings.note(settled)
          if (outcome !== 'deferred' && outcome !== 'duplicate') count(queue, 1, Number(outcome !== 'done'))
        }),
      ])
      cancels.push(every(clock, BEAT_MS, beatUnlessBusy))
    },
    async stop() {
      for (const cancel of cancels.splice(0)) cancel()
      await beating
      // Its row expires by itself, and a shutdown must not fail for a count.
      await saveCounts()
        .then(() => run(sql`delete from ${table('processes')} where id = ${id}`))
        .catch(noop)
    },
  }
}
