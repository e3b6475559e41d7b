import type { IncomingMessage, ServerResponse } from 'node:http'
import {
  type Clock,
  checkOptions,
  clockRule,
  type Definition,
  type Duration,
  formatMs,
  type Handler,
  type HandlerContext,
  type HeldKey,
  invalidOption,
  is,
  type Lock,
  lockRule,
  nameOf,
  systemClock,
  TimeoutError,
  toMs,
} from '@circuitry/core'
import type { Publisher } from '@circuitry/publisher'
import { type AnyStore, internalsOf, type OutboxMessage } from '@circuitry/store'
import { insidesOf, type Subscriber } from '@circuitry/subscriber'
import type { PendingDebounce } from './debounce/bursts.ts'
import { type DebouncedHandler, type DebounceOptions, debounce } from './debounce/debounce.ts'
import { type Durable, durablePartsOf } from './durable.ts'
import { handlingFor, publishingFor } from './middleware.ts'
import { type StatusHandlerOptions, statusHandler, watch } from './status/http.ts'
import type { JobState, JobStatus } from './status/job-status.ts'
import { ENDED } from './status/table.ts'
import type { Progress } from './status/tracking.ts'
import { createTypeTable } from './type-table.ts'
import { listKeys, releaseKey, releaseKeysOf } from './unique/held.ts'
import { markerOf, type UniqueOptions, type UniqueRule, uniqueRules } from './unique/marker.ts'
import { forgetUnsent } from './unique/publishing.ts'
import { createKeys } from './waiting/keys.ts'

export interface JobsOptions {
  /** Needed for everything but unique messages. */
  store?: AnyStore
  /** Holds the keys of unique messages. Default: the store. */
  lock?: Lock
  /** Default: the store's. */
  clock?: Clock
}

/** The job controls of one app. Give every publisher and subscriber that takes part to `attach`. */
export interface Jobs {
  attach(...parts: (Publisher | Subscriber)[]): this
  /** Publishes only one message of this type and key at a time. */
  unique<Data = unknown>(what: Definition<Data, unknown> | string, options?: UniqueOptions<NoInfer<Data>>): this
  /** Keeps a status for each message of this type, until `keep` (30 minutes) after it has ended. */
  track(what: Definition | string, options?: { keep?: Duration }): this
  /** Makes a handler that collects messages, and runs `handler` once they stop coming. */
  debounce<Data = unknown>(handler: DebouncedHandler<Data>, options: DebounceOptions<Data>): Handler<Data>

  /** A message that waits in the outbox. */
  delayed(uuid: string): Promise<OutboxMessage | undefined>
  /** Stops a message that is in the outbox, or is tracked and not running. False if there is none. */
  cancel(uuid: string): Promise<boolean>
  /** Like `cancel`, but also aborts a tracked job that is running. */
  kill(uuid: string): Promise<boolean>

  progress(ctx: HandlerContext): Progress
  status(uuid: string): Promise<JobStatus | undefined>
  /** Newest first. `before` is the uuid of the last one of the previous page. */
  statuses(filter?: { state?: JobState; type?: string; before?: string; limit?: number }): Promise<JobStatus[]>
  /** Resolves once the job has ended, or with undefined if it is unknown. Default timeout: 5 minutes. */
  wait(uuid: string, options?: { timeout?: Duration; signal?: AbortSignal }): Promise<JobStatus | undefined>
  deleteStatus(uuid: string): Promise<boolean>
  /** Deletes the statuses that have ended, and gives their number. */
  clearStatuses(filter?: { state?: 'complete' | 'failed' | 'killed'; type?: string }): Promise<number>
  /** Serves `…/<uuid>` to a browser: as server-sent events, or as a long poll with `?after=<version>`. */
  statusHandler(options?: StatusHandlerOptions): (request: IncomingMessage, response: ServerResponse) => Promise<void>

  debounces(options?: { limit?: number }): Promise<PendingDebounce[]>
  /** The owner of a key is its message's uuid. Undefined if the lock cannot list its keys. */
  uniqueKeys(options?: { limit?: number }): Promise<HeldKey[] | undefined>
  releaseKey(held: Pick<HeldKey, 'key' | 'owner'>): Promise<void>
  /**
   * Frees the keys and ends the statuses of what was sent to a queue that has been purged. For a priority's queue, name
   * its `family` too; for events, the `topics` that feed it; and for keys that hold across queues, the `types` that it takes.
   */
  purged(
    queue: string,
    options?: { family?: string; topics?: readonly string[]; types?: readonly string[] },
  ): Promise<void>

  /** Waits for what is being written. With the next two, it lets a test bus `use` this. */
  flush(): Promise<number>
  nextDue(): Promise<undefined>
  /** Whether a burst is yet to run, so that `drain()` goes on. */
  unfinished(): Promise<boolean>
}

const limit = is.integer(1, 10_000)

export function createJobs(options: JobsOptions): Jobs {
  checkOptions('createJobs', options, { store: is.object, lock: lockRule, clock: clockRule })
  const { store } = options
  const clock = options.clock ?? (store ? internalsOf('createJobs', store).database.clock : systemClock)
  const durable = store && durablePartsOf(store, clock)
  const keys = options.lock ? createKeys(options.lock, clock) : durable?.keys
  if (!keys) throw invalidOption('createJobs: give a "store", a "lock" or both.')
  const { lock } = keys
  const uniques = createTypeTable<UniqueRule>('unique')
  const tracked = createTypeTable<number>('track')

  function stored(feature: string): Durable {
    if (!durable) throw invalidOption(`${feature} needs a store. Pass one to createJobs({ store }).`)
    return durable
  }

  const publishing = publishingFor({ keys, durable, uniques, tracked })
  const handling = handlingFor({ keys, durable, uniques, tracked })

  function attach(part: Publisher | Subscriber): void {
    if ('publishEvent' in part) {
      // First, so that the key is made of the payload before anything encrypts it.
      for (const entry of publishing.toReversed()) part.middleware.prepend(entry)
      return
    }
    const known = part.middleware.list().includes('unique')
    for (const entry of handling) part.middleware.add(entry)
    const closeLock = (): unknown => lock.close?.()
    const insides = insidesOf(part)
    if (!known && insides) insides.beforeStopped(() => jobs.flush().then(durable?.chores.idle).then(closeLock))
    else if (!known) part.events.on('stopped', closeLock)
    durable?.watch.attach(part)
  }

  async function delayed(uuid: string): Promise<OutboxMessage | undefined> {
    const { outbox } = stored('Looking up a message')
    return is.text.accepts(uuid) ? (await outbox.list({ uuid, limit: 1 }))[0] : undefined
  }

  async function stop(uuid: string, running: boolean): Promise<boolean> {
    const { outbox, statuses, leaders } = stored('Cancelling')
    if (!is.text.accepts(uuid) || (await leaders.isTaken(uuid))) return false
    const waiting = await delayed(uuid)
    const gone = waiting !== undefined && (await outbox.discard({ uuid })) > 0
    const killed = await statuses.kill(uuid, { running, message: gone ? 'unsent' : 'out' })
    if (killed) await leaders.withdraw(uuid, killed.idle)
    const unsent = gone ? markerOf(waiting)?.key : undefined
    for (const key of unsent ? [unsent] : (killed?.uniqueKeys ?? [])) await lock.release(key, uuid)
    if (unsent && waiting) await forgetUnsent(lock, waiting.destination.address, uuid)
    return gone || killed !== undefined
  }

  async function wait(
    uuid: string,
    own: { timeout?: Duration; signal?: AbortSignal } = {},
  ): Promise<JobStatus | undefined> {
    checkOptions('wait', own, { timeout: is.duration('1ms'), signal: is.having('an AbortSignal', 'throwIfAborted') })
    const ms = toMs(own.timeout ?? '5m')
    const over = new AbortController()
    const cancel = systemClock.after(ms, () =>
      over.abort(new TimeoutError(`The job ${uuid} has not ended within ${formatMs(ms)}.`)),
    )
    const signal = own.signal ? AbortSignal.any([own.signal, over.signal]) : over.signal
    async function ended(): Promise<JobStatus | undefined> {
      for await (const status of watch(jobs.status, uuid, signal))
        if (!status || ENDED.includes(status.state)) return status
      throw signal.reason
    }
    try {
      return await stored('Status').tracking.unlessOwn(uuid, ended())
    } finally {
      cancel()
      over.abort()
    }
  }

  const jobs: Jobs = {
    attach(...parts) {
      checkOptions('attach', { parts }, { parts: is.listOf(is.having('a publisher or a subscriber', 'topology')) })
      parts.forEach(attach)
      return jobs
    },
    unique(what, own = {}) {
      checkOptions('unique', own as UniqueOptions, uniqueRules)
      uniques.set(what, { ...(own as UniqueOptions), ofOwner: typeof what === 'object' && what?.kind === 'event' })
      return jobs
    },
    track(what, own = {}) {
      checkOptions('track', own, { keep: is.duration('1ms') })
      stored('Status')
      tracked.set(what, toMs(own.keep ?? '30m'))
      return jobs
    },
    debounce(handler, own) {
      const parts = stored('Debouncing')
      parts.watch.enable()
      return debounce(parts.bursts, parts.keys, clock, handler, own)
    },
    flush: async () => (durable?.tracking.beating() ?? durable?.watch.looking())?.then(() => 1) ?? 0,
    nextDue: async () => undefined,
    unfinished: async () => (await durable?.watch.unfinished()) ?? false,
    delayed,
    cancel: (uuid) => stop(uuid, false),
    kill: (uuid) => stop(uuid, true),
    progress: (ctx) => stored('Status').tracking.progressOf(ctx),
    status: async (uuid) => stored('Status').statuses.get(String(uuid)),
    async statuses(filter = {}) {
      const state = is.oneOf('scheduled', 'queued', 'working', 'retrying', 'interrupted', ...ENDED)
      checkOptions('statuses', filter, { state, type: is.text, before: is.text, limit })
      return stored('Status').statuses.list(filter)
    },
    wait,
    deleteStatus: async (uuid) => stored('Status').statuses.delete(String(uuid)),
    async clearStatuses(filter = {}) {
      checkOptions('clearStatuses', filter, { state: is.oneOf(...ENDED), type: is.text })
      return stored('Status').statuses.clear(filter)
    },
    statusHandler: (own = {}) => statusHandler(stored('Status').statuses.get, own),
    debounces: async ({ limit = 100 } = {}) => stored('Debouncing').bursts.pending(limit),
    uniqueKeys: async ({ limit = 100 } = {}) => listKeys(lock, limit),
    releaseKey: (held) => releaseKey(lock, held),
    async purged(queue, { family = queue, topics = [], types = [] } = {}) {
      checkOptions(
        'purged',
        { queue, family, topics, types },
        { queue: is.required(is.text), family: is.text, topics: is.listOf(is.text), types: is.listOf(is.text) },
      )
      await releaseKeysOf(
        lock,
        { scopes: [family, ...topics].map(nameOf), types },
        async (uuid) => durable !== undefined && (await delayed(uuid)) !== undefined,
      )
      await durable?.leaders.purged(nameOf(family))
      await durable?.statuses.purged(nameOf(queue), topics.map(nameOf))
    },
  }
  return jobs
}
