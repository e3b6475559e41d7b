import { randomUUID } from 'node:crypto'
import { environmentName, type Schedule, type ScheduleSpec } from '@circuitry/config'
import {
  ConfigError,
  checkOptions,
  childLogger,
  DEFAULT_PRIORITIES,
  type Duration,
  defaultLogger,
  describeError,
  hasCode,
  InvalidMessageError,
  invalidOption,
  is,
  type Logger,
  loggerRule,
  noop,
  type PublishResult,
  sharedAbort,
  sleep,
  type Topology,
  toMs,
} from '@circuitry/core'
import type { Publisher } from '@circuitry/publisher'
import { type AnyStore, asUuid, EXPIRE_IF_IDLE, internalsOf, isLockTimeout, type Run } from '@circuitry/store'
import { sql } from 'kysely'
import { createDeclarations, type Declared } from './declarations.ts'
import { checkPayload, tickAfter, toStored } from './spec.ts'
import { createScheduleTable, isDue, present, type ScheduleRow } from './table.ts'
import { topologyOf } from './topology.ts'

export interface SchedulerOptions {
  /** Keeps the schedules, and takes their ticks into its outbox. */
  store: AnyStore
  /** Made with this store's outbox. Its name owns the schedules. */
  publisher: Publisher
  /** Saved at the start. One that was declared before is removed once no running process declares it. */
  schedules?: readonly ScheduleSpec[]
  /** Ticks that were missed are still sent if they are no older than this. Default: 10 minutes. */
  catchUp?: Duration
  /** Default: `CIRCUITRY_ENV`, then `NODE_ENV`, then `development`. */
  env?: string
  /** Default: lines on standard error. */
  logger?: Logger
}

/** Publishes recurring messages. Any number may run, and each tick is published once. */
export interface Scheduler {
  start(): Promise<void>
  stop(): Promise<void>
  /** Publishes the ticks that are due, and gives their number. It needs no `start()`. */
  flush(): Promise<number>
  nextDue(): Promise<Date | undefined>
  readonly recurring: true
  /** The topics and queues that its `schedules` need. */
  topology(): Topology
  /** Creates a schedule, or changes the one of that name. */
  create(spec: ScheduleSpec): Promise<void>
  /** Makes these the only schedules. */
  sync(specs: readonly ScheduleSpec[]): Promise<void>
  list(): Promise<Schedule[]>
  find(name: string): Promise<Schedule | undefined>
  /** These three give false if there is no such schedule. */
  enable(name: string): Promise<boolean>
  disable(name: string): Promise<boolean>
  delete(name: string): Promise<boolean>
  /** Publishes its message now, whether or not it is enabled. */
  runNow(name: string): Promise<PublishResult | undefined>
}

interface Prepared extends Declared {
  given: ScheduleSpec
}

// An open transaction may have published a twin of a unique tick, and the other schedules must not wait for it.
const BRIEF_WAIT = sql`set_config('lock_timeout', '100ms', true)`
const POLL_MS = 1000
const TICKS_PER_TRANSACTION = 100
// However small the catch-up window, a tick is not missed for the time that it takes to notice it.
const ON_TIME_MS = 5000

export function createScheduler(options: SchedulerOptions): Scheduler {
  checkOptions('createScheduler', options, {
    store: is.required(is.object),
    publisher: is.required(is.having('a publisher', 'publishEvent')),
    schedules: is.listOf(is.object),
    catchUp: is.duration(),
    env: is.text,
    logger: loggerRule,
  })
  const { store, publisher, schedules } = options
  const { database } = internalsOf('createScheduler', store)
  if (publisher.options.outbox !== store.outbox)
    throw invalidOption('createScheduler: the publisher must be made with { outbox: store.outbox }.')
  const table = createScheduleTable(database, publisher.options.publisher)
  const declarations = createDeclarations(database, table, publisher.options.publisher)
  const logger = childLogger(options.logger ?? publisher.options.logger ?? defaultLogger)
  const catchUpMs = Math.max(ON_TIME_MS, toMs(options.catchUp ?? '10m'))
  const environment = environmentName(options.env, process.env)
  const { priorities = DEFAULT_PRIORITIES } = publisher.options
  let running: { stop: AbortController; loop: Promise<void> } | undefined
  let declaring: Promise<void> | undefined

  function prepare(specs: readonly ScheduleSpec[]): Prepared[] {
    const here = specs
      .map((given) => ({ given, spec: toStored(given, { ...publisher.options, priorities }) }))
      .filter(
        ({ given }) => (given.environments?.includes(environment) ?? true) && !given.exceptIn?.includes(environment),
      )
      .map(({ given, spec }) => ({ given, spec, name: given.name, enabled: given.enabled ?? true }))
    const named = [...new Set(specs.flatMap(({ environments = [] }) => environments))]
    if (named.length > 0 && !named.includes(environment))
      logger.warn(
        { environment, named: named.join(', ') },
        'Some schedules are left out, since they are only for other environments',
      )
    const twice = here.find(({ name }, index) => here.findIndex((other) => other.name === name) < index)
    if (twice) throw invalidOption(`The schedule "${twice.name}" is listed twice.`)
    return here
  }
  const declared = schedules && prepare(schedules)

  async function checked(prepared: Prepared[]): Promise<Prepared[]> {
    for (const { given, spec } of prepared) await checkPayload(given, spec, publisher.options)
    return prepared
  }

  async function remove(run: Run, name: string): Promise<boolean> {
    await declarations.forget(run, name)
    return table.delete(run, name)
  }

  /** What an operator asks for. With `only`, all others go. */
  async function save(specs: readonly ScheduleSpec[], only: boolean): Promise<void> {
    const prepared = await checked(prepare(specs))
    await table.change(async (run) => {
      for (const { name, spec, enabled } of prepared) {
        await declarations.forget(run, name)
        await table.save(run, name, spec, { declared: false, enabled })
      }
      for (const row of only ? await table.all(run) : [])
        if (!prepared.some(({ name }) => name === row.name)) await remove(run, row.name)
    })
  }

  function declare(): Promise<void> | undefined {
    declaring ??= declared && checked(declared).then(declarations.enter)
    declaring?.catch(() => {
      declaring = undefined
    })
    return declaring
  }

  function publish({ name, spec }: ScheduleRow, at: number, tx: object, uuid: string): Promise<PublishResult> {
    const { definition, data, priority, groupId } = spec
    const attributes = { schedule: name, scheduled_at: new Date(at).toISOString() }
    const method = definition.kind === 'event' ? publisher.publishEvent : publisher.publishCommand
    return method(definition as never, data, { priority, groupId, attributes, tx, uuid })
  }

  /** The tick and the move to the next one commit together. That is what makes it once. */
  async function tick(run: Run, tx: object, name: string): Promise<number> {
    await run(sql`select ${EXPIRE_IF_IDLE}, ${BRIEF_WAIT}`)
    const row = await table.lockIfDue(run, name)
    if (!row) return 0
    const { spec, now } = row
    let nextAt = row.nextAt
    let lastAt: number | undefined
    let error: string | undefined
    let count = 0
    if (nextAt !== undefined && nextAt < now - catchUpMs) {
      logger.warn(
        { schedule: name, since: new Date(nextAt).toISOString() },
        'Ticks older than the catch-up window are skipped',
      )
      nextAt = tickAfter(spec, now - catchUpMs - 1, nextAt)
    }
    for (; nextAt !== undefined && nextAt <= now && count < TICKS_PER_TRANSACTION; count++) {
      try {
        // Tried again after a rollback, a tick is the same message, and may take its own unique key again.
        await publish(row, nextAt, tx, asUuid(JSON.stringify([publisher.options.publisher, name, nextAt])))
        lastAt = nextAt
      } catch (fault) {
        // The message itself is wrong, and trying this tick again would only hold up the next.
        if (!(fault instanceof InvalidMessageError || fault instanceof ConfigError || hasCode(fault, 'CONFLICT')))
          throw fault
        error = describeError(fault)
        logger.error({ schedule: name, err: fault }, 'A tick was not published')
      }
      nextAt = tickAfter(spec, nextAt, nextAt)
    }
    await table.recordTick(run, name, { nextAt, lastAt, error })
    return count
  }

  async function flush(): Promise<number> {
    await declare()
    let total = 0
    const rows = await table.all()
    for (const { name } of ((await declarations.keep(rows)) ? await table.all() : rows).filter(isDue)) {
      // One schedule's fault must not hold up the others.
      total += await database
        .transaction((run, tx) => tick(run, tx, name))
        .catch((err: unknown) => {
          if (!isLockTimeout(err)) logger.error({ schedule: name, err }, 'A tick will be tried again')
          else
            logger.warn({ schedule: name }, 'A tick waits for an open transaction, which may have published its twin')
          return 0
        })
    }
    return total
  }

  async function loop(signal: AbortSignal): Promise<void> {
    for (let failing = false; !signal.aborted;) {
      const ticks: number = await flush().catch((err: unknown) => {
        if (!failing) logger.error({ err }, 'The scheduler cannot read its schedules')
        return -1
      })
      failing = ticks < 0
      // Just after each whole second, which is when ticks fall.
      if (ticks <= 0) await sleep(database.clock, POLL_MS - (database.clock.now() % POLL_MS) + 5, signal)
    }
  }

  return {
    recurring: true,
    flush,
    topology: () => topologyOf(declared ?? [], publisher.options),
    async start() {
      await declare()
      await table.all()
      if (running) return
      const stop = sharedAbort()
      running = { stop, loop: loop(stop.signal) }
    },
    async stop() {
      const current = running
      running = undefined
      current?.stop.abort()
      await current?.loop
      // Otherwise its word runs out within a minute.
      await declarations.leave().catch(noop)
    },
    async nextDue() {
      const times = (await table.all()).flatMap(({ enabled, nextAt }) =>
        enabled && nextAt !== undefined ? [nextAt] : [],
      )
      return times.length > 0 ? new Date(Math.min(...times)) : undefined
    },
    create: async (spec) => save([spec], false),
    sync: async (specs) => save(specs, true),
    list: async () => (await table.all()).map(present),
    async find(name) {
      const row = await table.find(name)
      return row && present(row)
    },
    enable: (name) => table.change((run) => table.setEnabled(run, name, true)),
    disable: (name) => table.change((run) => table.setEnabled(run, name, false)),
    delete: (name) => table.change((run) => remove(run, name)),
    runNow: (name) =>
      database.transaction(async (run, tx) => {
        const row = await table.find(name, run)
        return row && publish(row, row.now, tx, randomUUID())
      }),
  }
}
