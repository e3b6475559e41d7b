import {
  checkOptions,
  checkValue,
  createSender,
  type EnvironmentOptions,
  environmentRules,
  invalidOption,
  is,
  nameOf,
  openEnvironment,
  UnavailableError,
} from '@circuitry/core'
import { declaredGraph, type Graph, liveGraph } from '@circuitry/provisioner'
import { type AnyStore, internalsOf, type OutboxFilter, type OutboxMessage, type StoredMessage } from '@circuitry/store'
import { insidesOf, type Subscriber } from '@circuitry/subscriber'
import type { QueueStats, Stats } from '@circuitry/telemetry'
import { keepBackstage } from './backstage.ts'
import type { JobControls, ScheduleControls } from './controls.ts'
import { createDeadLetters, type DeadLetters } from './failed/dead-letters.ts'
import { createEditor } from './failed/edit.ts'
import { type FailureGroup, type GroupFilter, groupRows } from './failed/groups.ts'
import { createMarks } from './failed/marks.ts'
import { type Caveats, createRetries, type RetryFilter, type RetryResult } from './failed/retries.ts'
import { createSearch, type MessageSearch, type Page, type RowKey } from './failed/search.ts'
import { type Counts, createFleet, type HistoryOptions, type WorkerProcess } from './fleet/fleet.ts'
import { createQueues } from './queues.ts'
import { NO_STORE, statsOf } from './stats.ts'

export interface AdminOptions extends EnvironmentOptions {
  /** They name the queues, and lend their connection settings. They need not be running. */
  subscribers?: readonly Subscriber[]
  /** More queues. With neither, all in the account and region. */
  queues?: readonly string[]
  /** From `createStore`. Without it, only what SQS can tell is known. */
  store?: AnyStore
  /** From `createJobs`, for statuses, debounces and unique keys. */
  jobs?: JobControls
  /** From `createScheduler`, for the schedules. */
  scheduler?: ScheduleControls
}

/** Everything that the dashboard does. A part that needs what was not given says so. */
export interface Admin {
  readonly has: { store: boolean; jobs: boolean; scheduler: boolean }
  stats(): Promise<Stats>
  history(options?: HistoryOptions): Promise<Counts[]>
  graph(): Promise<Graph>
  readonly queues: {
    list(): Promise<QueueStats[]>
    /** Deletes every message in it. */
    purge(queue: string): Promise<void>
    /** In every worker, within a heartbeat, until it is resumed. */
    pause(queue: string): Promise<void>
    resume(queue: string): Promise<void>
  }
  /** Stored messages. */
  readonly messages: {
    /** Newest first. */
    list(search?: MessageSearch): Promise<Page<StoredMessage>>
    count(search?: MessageSearch): Promise<number>
    /** Those that are dead or retrying, by queue and cause: the 200 largest groups, largest first. */
    groups(filter?: GroupFilter): Promise<FailureGroup[]>
    /** Its row in each queue. */
    find(uuid: string): Promise<StoredMessage[]>
    ofRequest(requestId: string): Promise<StoredMessage[]>
    /** Sends it back to its queue. False if there is no such row, or it is running, processed or replaced by an edit. */
    replay(row: RowKey, options?: Caveats): Promise<boolean>
    /**
     * Sends a message with other data in its place, in its handler's revision and checked against its schema, and gives that one's uuid. The
     * original's row is kept, as deleted. Without a row, its dead letter is.
     */
    edit(row: RowKey, data: unknown, options?: Caveats): Promise<string>
    /** Gives up one that is dead or retrying. */
    delete(row: RowKey, options?: Caveats): Promise<boolean>
  }
  /** Stored messages that have failed and are backing off. */
  readonly retrying: {
    list(search?: Omit<MessageSearch, 'state'>): Promise<Page<StoredMessage>>
    /** False if it is running, or heads a FIFO group and no worker that holds it can be told. */
    retry(row: RowKey): Promise<boolean>
    delete(row: RowKey, options?: Caveats): Promise<boolean>
    retryAll(filter?: RetryFilter): Promise<RetryResult>
    deleteAll(filter?: RetryFilter): Promise<RetryResult>
  }
  /** The outbox: scheduled messages, and those that could not be sent. */
  readonly outbox: {
    list(filter?: OutboxFilter & { after?: string; limit?: number }): Promise<Page<OutboxMessage>>
    /** Makes it due now. */
    retry(uuid: string): Promise<boolean>
    delete(uuid: string): Promise<boolean>
  }
  readonly dead: DeadLetters
  readonly processes: {
    list(): Promise<WorkerProcess[]>
    quiet(id: string): Promise<boolean>
    stop(id: string): Promise<boolean>
    /** Has it log what it is running. */
    dump(id: string): Promise<boolean>
  }
  jobs(): JobControls
  schedules(): ScheduleControls
  close(): void
}

export function createAdmin(options: AdminOptions): Admin {
  checkOptions('createAdmin', options, {
    ...environmentRules,
    subscribers: is.listOf(is.having('a subscriber', 'topology')),
    queues: is.listOf(is.text),
    store: is.object,
    jobs: is.having('what createJobs made', 'statuses'),
    scheduler: is.having('a scheduler', 'runNow'),
  })
  const { subscribers = [], store, jobs, scheduler } = options
  const lent = subscribers[0]?.options
  const aws = options.aws ?? lent?.aws
  const env = openEnvironment({
    ...options,
    aws,
    transport: options.transport ?? lent?.transport,
    clock: options.clock ?? lent?.clock,
  })
  const declared =
    subscribers.length > 0 || options.queues ? { subscribers, queues: options.queues, aws: aws ?? {} } : undefined
  const graph = async (): Promise<Graph> => (declared ? declaredGraph(declared) : liveGraph(aws))
  const queues = createQueues(subscribers, options.queues, graph)
  const { addresses, addressOf, familyOf } = queues
  const send = createSender(env.transport, env.clock)
  const database = store && internalsOf('createAdmin', store).database
  const letters = createDeadLetters(env, send, queues, database)

  const parts = database && {
    database,
    fleet: createFleet(database),
    search: createSearch(database),
    marks: createMarks(database),
  }
  const durable = store &&
    parts && { ...parts, outbox: store.outbox, retries: createRetries({ ...parts, env, send, queues, letters, jobs }) }
  const stats = (): Promise<Stats> => statsOf(env, queues, durable?.fleet, scheduler)

  function given<Part>(part: Part | undefined, problem: string): Part {
    if (!part) throw invalidOption(problem)
    return part
  }
  const stored = () => given(durable, NO_STORE)

  const retry = async (row: RowKey, caveats?: Caveats): Promise<boolean> =>
    (await stored().retries.retry(await stored().search.one(row), caveats)) === 'done'

  async function discard(row: RowKey, caveats?: Caveats): Promise<boolean> {
    checkValue('delete', 'uuid', row.uuid, is.required(is.text))
    return (await stored().retries.discard(await stored().search.one(row), caveats)) !== 'skipped'
  }

  const admin: Admin = {
    has: { store: Boolean(store), jobs: Boolean(jobs), scheduler: Boolean(scheduler) },
    stats,
    graph,
    async history(own = {}) {
      checkOptions('history', own, { period: is.oneOf('day', 'minute'), length: is.integer(1, 3000), queue: is.text })
      return stored().fleet.history(own)
    },
    queues: {
      async list() {
        const { queues, unlisted } = await stats()
        if (unlisted) throw new UnavailableError(`The queues cannot be listed. ${unlisted}`)
        return queues
      },
      async purge(queue) {
        await env.transport.purge(await addressOf(queue))
        await durable?.marks.giveUp(nameOf(queue))
        const at = env.clock.now()
        for (const each of subscribers) insidesOf(each)?.purged(nameOf(queue), at)
        await durable?.fleet.purged(nameOf(queue), at)
        const isHead = (name: string): boolean => name !== nameOf(queue) && familyOf(name).includes(nameOf(queue))
        await jobs?.purged?.(queue, {
          family: (await addresses()).map(nameOf).find(isHead),
          topics: (await graph()).queues.find(({ name }) => name === nameOf(queue))?.topics,
          types: subscribers.flatMap((each) => insidesOf(each)?.typesIn(queue) ?? []),
        })
      },
      pause: async (queue) => stored().fleet.setPaused(nameOf(await addressOf(queue)), true),
      resume: async (queue) => stored().fleet.setPaused(nameOf(await addressOf(queue)), false),
    },
    messages: {
      list: async (search) => stored().search.list(search),
      count: async (search = {}) => stored().search.count(search),
      find: async (uuid) => stored().search.find(uuid),
      ofRequest: async (requestId) => stored().search.ofRequest(requestId),
      async groups(filter = {}) {
        checkOptions('messages.groups', filter, { queue: is.text, state: is.oneOf('dead', 'retrying') })
        return groupRows(stored().database, filter)
      },
      replay: retry,
      edit: createEditor({ env, send, queues, letters, stored: durable }),
      delete: discard,
    },
    retrying: {
      list: async (search) => stored().search.list({ ...search, state: 'retrying' }),
      retry,
      delete: async (row, caveats) => !(await stored().search.one(row))?.dead && discard(row, caveats),
      retryAll: async (filter) => stored().retries.retryAll(filter),
      deleteAll: async (filter) => stored().retries.deleteAll(filter),
    },
    outbox: {
      async list({ limit = 50, ...filter } = {}) {
        const rows = await stored().outbox.list({ ...filter, limit: limit + 1 })
        return { items: rows.slice(0, limit), next: rows.length > limit ? rows[limit - 1]?.id : undefined }
      },
      retry: async (uuid) => (await stored().outbox.retry({ uuid })) > 0,
      // Through the job controls, if there are any, so that its unique key and status follow.
      delete: async (uuid) => (jobs ? jobs.cancel(uuid) : (await stored().outbox.discard({ uuid })) > 0),
    },
    dead: letters,
    processes: {
      list: async () => stored().fleet.processes(),
      quiet: async (id) => stored().fleet.signal(id, 'quiet'),
      stop: async (id) => stored().fleet.signal(id, 'stop'),
      dump: async (id) => stored().fleet.dump(id),
    },
    jobs: () => given(jobs, 'There are no job controls. Export "jobs" from the app module, or pass it to createAdmin.'),
    schedules: () =>
      given(scheduler, 'There is no scheduler. Export "scheduler" from the app module, or pass it to createAdmin.'),
    close: env.close,
  }
  keepBackstage(admin, { clock: env.clock, queues })
  return admin
}
