import { randomUUID } from 'node:crypto'
import {
  backoffMs,
  type Cancel,
  checkOptions,
  createSender,
  createTracker,
  type Duration,
  describeError,
  type EnvironmentOptions,
  environmentRules,
  guarded,
  hasCode,
  is,
  openEnvironment,
  retrying,
  sleep,
  systemClock,
  toError,
  toMs,
  truncate,
} from '@circuitry/core'
import type { Database } from '../postgres/database.ts'
import { type ClaimedRow, createClaims, type Unsent } from './claims.ts'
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
  /** Sends what is due now, and gives how many messages that was. It needs no `start()`. */
  flush(): Promise<number>
  /** When a message will next be due or tried again. */
  nextDue(): Promise<Date | undefined>
}

interface Run {
  stopped: boolean
  started: Promise<void>
  loop?: Promise<void>
  unwatch?: Cancel
}

// Rounds overlap, so that one slow destination does not hold up the rest.
const ROUNDS = 4
const FIRST_PAUSE_MS = 10
const OUTAGE_PAUSE_MS = 2000

export function createRelay(database: Database, { watch }: OutboxParts, options: RelayOptions): Relay {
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
  const env = openEnvironment({ clock: database.clock, ...options })
  const { clock, logger } = env
  const pollMs = toMs(options.pollInterval ?? '500ms')
  const leaseMs = toMs(options.lease ?? '30s')
  const claims = createClaims(database, leaseMs)
  const send = createSender(env.transport, clock)
  const rounds = createTracker()
  let running: Run | undefined
  let alarm = new AbortController()

  function report(thrown: unknown, row?: { uuid: string; parked: boolean }): void {
    const error = toError(thrown)
    if (onError) guarded(logger, 'onError', () => onError(error, row))
    else
      logger.error({ ...row, err: error }, row ? 'An outbox message was not sent' : 'The relay cannot use the outbox')
  }

  function failure({ id, uuid, attempts }: ClaimedRow, error: unknown): Unsent {
    const counts = !hasCode(error, 'UNAVAILABLE', 'TIMEOUT', 'NO_CREDENTIALS', 'NO_REGION')
    const park = counts && attempts + 1 >= maxAttempts
    let waitMs = counts ? backoffMs(attempts + 1, 1000, 300_000) : OUTAGE_PAUSE_MS
    if (backoff && counts) guarded(logger, 'backoff', () => (waitMs = toMs(backoff(attempts + 1))))
    report(error, { uuid, parked: park })
    return { id, error: truncate(describeError(error), 2000), backoff_ms: waitMs, park, counts }
  }

  async function sendRound(token: string, rows: ClaimedRow[], claimedAt: number): Promise<number> {
    const sent: string[] = []
    const unsent: Unsent[] = []
    const lanes = new Map<string, ClaimedRow[]>()
    for (const row of rows) lanes.set(row.lane ?? row.id, [...(lanes.get(row.lane ?? row.id) ?? []), row])

    async function sendLane(lane: ClaimedRow[]): Promise<void> {
      let blocked = false
      for (const row of lane) {
        // A send must end inside the lease, or it could overtake the relay that has taken over.
        blocked ||= clock.now() - claimedAt > leaseMs / 2
        try {
          if (blocked) unsent.push({ id: row.id })
          else {
            await send({ kind: row.destination_kind, address: row.destination }, JSON.parse(row.message), {
              timeoutMs: leaseMs / 2,
              strict: true,
            })
            sent.push(row.id)
          }
        } catch (error) {
          blocked = true
          unsent.push(failure(row, error))
        }
      }
    }

    await Promise.all([...lanes.values()].map(sendLane))
    await retrying(systemClock, 6, () => claims.settle(token, sent, unsent))
    return sent.length
  }

  /** Undefined if nothing was due. */
  async function startRound(): Promise<{ rows: ClaimedRow[]; sending: Promise<number> } | undefined> {
    const token = randomUUID()
    const claimedAt = clock.now()
    const rows = await claims.take(token)
    if (rows.length === 0) return undefined
    const sending = sendRound(token, rows, claimedAt)
    rounds.add(sending)
    return { rows, sending }
  }

  const wake = (): void => alarm.abort()

  async function step(): Promise<boolean> {
    const round = rounds.size < ROUNDS ? await startRound() : undefined
    round?.sending.catch(report).then(wake)
    return round !== undefined
  }

  /** Looks again soon after any sign of life, and then less and less often: a write announces itself before it commits. */
  async function loop(run: Run): Promise<void> {
    for (let pauseMs = FIRST_PAUSE_MS, failures = 0; !run.stopped; ) {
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
            run.unwatch = watch(wake, { listen })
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

    async flush() {
      let total = 0
      const tried = new Set<string>()
      for (;;) {
        await rounds.idle()
        const round = await startRound()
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
