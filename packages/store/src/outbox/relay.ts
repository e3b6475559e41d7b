import { randomUUID } from 'node:crypto'
import {
  backoffMs,
  type Cancel,
  checkOptions,
  createBatcher,
  createSender,
  createTracker,
  type Duration,
  describeError,
  type EnvironmentOptions,
  environmentRules,
  forwardingTransport,
  guarded,
  hasCode,
  is,
  isAws,
  openEnvironment,
  retrying,
  sleep,
  systemClock,
  type Transport,
  toError,
  toMs,
  truncate,
} from '@circuitry/core'
import type { Database } from '../postgres/database.ts'
import { type ClaimedRow, createClaims, type Unsent } from './claims.ts'
import { createLoad } from './load.ts'
import type { OutboxParts } from './outbox.ts'

export interface RelayOptions extends EnvironmentOptions {
  /** The longest wait between looks at the table. Default: 500 ms. */
  pollInterval?: Duration
  /** Wakes on Postgres notifications too. Behind a transaction pooler they never come. Default: true. */
  listen?: boolean
  /** How long the rows of a relay that died wait for another. Default: 30 seconds. */
  lease?: Duration
  /** Failed sends before a row is parked. An outage does not count. Default: 10. */
  maxAttempts?: number
  /** The wait after a failed send. Default: from 1 second, doubling, up to 5 minutes. */
  backoff?(attempt: number): Duration
  /** Default: failures are logged. */
  onError?(error: Error, row: { uuid: string; parked: boolean } | undefined): unknown
}

export interface Relay {
  /** Resolves once it has read the table; rejects if it cannot. */
  start(): Promise<void>
  /** Resolves once the rows in hand are sent or given back. */
  stop(): Promise<void>
  /** Sends what is due now, and gives how many messages that was. It needs no `start()`. After `signal` it takes no more. */
  flush(options?: { signal?: AbortSignal }): Promise<number>
  /** When a message will next be due or tried again. */
  nextDue(): Promise<Date | undefined>
}

interface LaneResult {
  sent: string[]
  unsent: Unsent[]
}

interface Run {
  stopped: boolean
  started: Promise<void>
  loop?: Promise<void>
  unwatch?: Cancel
}

const FIRST_PAUSE_MS = 10
const OUTAGE_PAUSE_MS = 2000

export function createRelay(database: Database, parts: OutboxParts, options: RelayOptions): Relay {
  checkOptions('relay', options, {
    ...environmentRules,
    pollInterval: is.duration('10ms'),
    listen: is.boolean,
    lease: is.duration('1s'),
    maxAttempts: is.integer(1),
    backoff: is.function,
    onError: is.function,
  })
  const { listen = true, maxAttempts = 10, backoff, onError } = options
  const env = openEnvironment(options, forwardingTransport)
  const { logger } = env
  const clock = options.clock ?? database.clock
  const pollMs = toMs(options.pollInterval ?? '500ms')
  const leaseMs = toMs(options.lease ?? '30s')
  const claims = createClaims(database, leaseMs)
  const way = (): Transport => (isAws(env.transport) && parts.detour) || env.transport
  const send = createSender({ send: (...given) => way().send(...given) }, clock, undefined, !options.transport)
  const rounds = createTracker()
  const load = createLoad()
  // Each lane is settled as soon as it is through, together with those that ended meanwhile.
  const settling = createBatcher<LaneResult, undefined>({
    maxItems: 2000,
    maxInFlight: 2,
    lingerMs: (inFlight) => (inFlight > 0 ? Number.POSITIVE_INFINITY : 0),
    async run(results) {
      const [sent, unsent] = [results.flatMap((each) => each.sent), results.flatMap((each) => each.unsent)]
      await retrying(systemClock, 6, () => claims.settle(sent, unsent))
      return []
    },
  })
  let running: Run | undefined
  let alarm = new AbortController()

  function report(thrown: unknown, row?: { uuid: string; parked: boolean }): void {
    const error = toError(thrown)
    if (onError) guarded(logger, 'onError', () => onError(error, row))
    else
      logger.error({ ...row, err: error }, row ? 'An outbox message was not sent' : 'The relay cannot use the outbox')
  }

  function failure({ id, uuid, attempts }: ClaimedRow, token: string, error: unknown): Unsent {
    const counts = !hasCode(error, 'UNAVAILABLE', 'TIMEOUT', 'NO_CREDENTIALS', 'NO_REGION')
    const park = counts && attempts + 1 >= maxAttempts
    let waitMs = counts ? backoffMs(attempts + 1, 1000, 300_000) : OUTAGE_PAUSE_MS
    if (backoff && counts) guarded(logger, 'backoff', () => (waitMs = toMs(backoff(attempts + 1))))
    report(error, { uuid, parked: park })
    return { id, token, error: truncate(describeError(error), 2000), backoff_ms: waitMs, park, counts }
  }

  async function sendLane(token: string, lane: ClaimedRow[], claimedAt: number): Promise<LaneResult> {
    const { sent, unsent }: LaneResult = { sent: [], unsent: [] }
    for (const row of lane) {
      const destination = { kind: row.destination_kind, address: row.destination }
      // A send must end inside the lease, or it could overtake the relay that has taken over.
      if (unsent.length > 0 || clock.now() - claimedAt > leaseMs / 2) unsent.push({ id: row.id, token })
      else {
        try {
          await send(destination, JSON.parse(row.message), { timeoutMs: leaseMs / 2, strict: true })
          sent.push(row.id)
        } catch (error) {
          unsent.push(failure(row, token, error))
        }
      }
    }
    return { sent, unsent }
  }

  /** No lane waits for another, so a destination that does not answer holds up only its own rows. */
  async function sendRound(token: string, rows: ClaimedRow[], claimedAt: number): Promise<number> {
    const lanes = Map.groupBy(rows, ({ lane, id }) => lane ?? id)
    const faults: unknown[] = []
    let total = 0
    load.add(rows)
    await Promise.all(
      [...lanes.values()].map(async (lane) => {
        const result = await sendLane(token, lane, claimedAt)
        await settling.add(result).catch((error: unknown) => faults.push(error))
        total += result.sent.length
        load.remove(lane)
        wake()
      }),
    )
    if (faults.length > 0) throw faults[0]
    return total
  }

  /** Undefined if nothing was due. */
  async function startRound(): Promise<{ rows: ClaimedRow[]; sending: Promise<number> } | undefined> {
    const token = randomUUID()
    const claimedAt = clock.now()
    const rows = await claims.take(token, load.crowded())
    if (rows.length === 0) return undefined
    const sending = sendRound(token, rows, claimedAt)
    rounds.add(sending)
    return { rows, sending }
  }

  const wake = (): void => alarm.abort()

  async function step(): Promise<boolean> {
    const round = load.full() ? undefined : await startRound()
    round?.sending.catch(report)
    return round !== undefined
  }

  /** Looks again soon after any sign of life, and then less and less often: a write announces itself before it commits. */
  async function loop(run: Run): Promise<void> {
    for (let pauseMs = FIRST_PAUSE_MS, failures = 0; !run.stopped;) {
      if (alarm.signal.aborted) {
        alarm = new AbortController()
        pauseMs = FIRST_PAUSE_MS
      }
      try {
        const found = await step()
        failures = 0
        if (!found) await sleep(clock, pauseMs, alarm.signal)
        pauseMs = Math.min(pollMs, pauseMs * 2)
      } catch (error) {
        if (failures++ === 0) report(error)
        await sleep(clock, backoffMs(failures, 100, 2000), alarm.signal)
      }
    }
  }

  return {
    start() {
      if (running) return running.started
      const run: Run = {
        stopped: false,
        started: step().then(
          () => {
            if (run.stopped) return
            run.unwatch = parts.watch(wake, { listen })
            run.loop = loop(run)
          },
          (error: unknown) => {
            running = undefined
            throw error
          },
        ),
      }
      running = run
      return run.started
    },

    async stop() {
      const run = running
      running = undefined
      if (run) {
        run.stopped = true
        run.unwatch?.()
        wake()
        await Promise.allSettled([run.started, run.loop])
      }
      await rounds.idle()
      env.close()
    },

    nextDue: claims.nextDue,

    async flush({ signal } = {}) {
      let total = 0
      const tried = new Set<string>()
      for (;;) {
        await rounds.idle()
        const round = signal?.aborted ? undefined : await startRound()
        if (!round) return total
        const sent = await round.sending
        total += sent
        // Only rows that have failed before have come round again.
        if (sent === 0 && round.rows.every(({ id }) => tried.has(id))) return total
        if (sent < round.rows.length) for (const { id } of round.rows) tried.add(id)
      }
    },
  }
}
