import { backoffMs, createTurns } from './async.ts'
import { sizeOf } from './attributes.ts'
import { type Batcher, createBatcher, isolating } from './batcher.ts'
import { type Clock, sleep } from './clock.ts'
import { formatMs } from './duration.ts'
import { hasCode, TimeoutError, UnavailableError } from './errors.ts'
import { MAX_BATCH, MAX_BYTES } from './limits.ts'
import { type Destination, isFifo, nameOf } from './names.ts'
import type { Transport, WireMessage } from './transport.ts'

export interface SendOptions {
  timeoutMs: number
  signal?: AbortSignal
}

/** Sends one message and gives its id. Concurrent calls share requests, and each FIFO group keeps its order. */
export type Send = (destination: Destination, message: WireMessage, options: SendOptions) => Promise<string>

interface Job {
  message: WireMessage
  bytes: number
  /** Set once the caller has stopped waiting, so that the message is not sent after all. */
  abandoned: boolean
  lastError?: unknown
}

const TRIES = 5
const CALLS_PER_DESTINATION = 50
// Only while another call is under way: a lone message never waits.
const LINGER_MS = 5

export function createSender(transport: Transport, clock: Clock, maxBatchBytes?: number): Send {
  const routes = new Map<string, { batcher: Batcher<Job, string>; jobs: number }>()
  const takeTurn = createTurns()

  function batcherFor(destination: Destination): Batcher<Job, string> {
    async function sendLive(jobs: Job[]): Promise<(string | Error)[]> {
      const live = jobs.filter((job) => !job.abandoned)
      const messages = live.map((job) => job.message)
      const results = live.length > 0 ? await transport.send(destination, messages) : []
      return jobs.map((job) => results[live.indexOf(job)] ?? new UnavailableError('The message was not sent.'))
    }
    return createBatcher({
      maxItems: MAX_BATCH,
      maxInFlight: CALLS_PER_DESTINATION,
      maxSize: maxBatchBytes ?? MAX_BYTES[destination.kind],
      sizeOf: (job) => job.bytes,
      lingerMs: (inFlight) => (inFlight > 0 ? LINGER_MS : 0),
      run: (jobs) => isolating(jobs, sendLive, (error) => hasCode(error, 'REFUSED')),
    })
  }

  async function deliver(destination: Destination, job: Job): Promise<string> {
    const key = `${destination.kind} ${destination.address}`
    const route = routes.get(key) ?? { batcher: batcherFor(destination), jobs: 0 }
    routes.set(key, route)
    route.jobs++
    // One message of a group at a time: AWS may fail one entry of a batch and accept the next.
    const turn = isFifo(destination.address) ? takeTurn(`${key} ${job.message.groupId}`) : undefined
    try {
      if (turn?.ready) await turn.ready
      for (let tries = 1; ; tries++) {
        try {
          return await route.batcher.add(job)
        } catch (error) {
          if (tries === TRIES || job.abandoned || !(error instanceof UnavailableError)) throw error
          job.lastError = error
          await sleep(clock, backoffMs(tries, 100, 2000))
        }
      }
    } finally {
      turn?.end()
      if (--route.jobs === 0) routes.delete(key)
    }
  }

  return (destination, message, { timeoutMs, signal }) =>
    new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      const job: Job = { message, bytes: sizeOf(message), abandoned: false }
      const stopWatching = (): void => {
        cancelTimeout()
        signal?.removeEventListener('abort', abort)
      }
      const fail = (error: unknown): void => {
        job.abandoned = true
        stopWatching()
        reject(error)
      }
      const abort = (): void => fail(signal?.reason)
      const cancelTimeout = clock.after(timeoutMs, () => fail(timedOut(destination, timeoutMs, job.lastError)))
      signal?.addEventListener('abort', abort)
      deliver(destination, job).then((id) => {
        stopWatching()
        resolve(id)
      }, fail)
    })
}

function timedOut({ kind, address }: Destination, ms: number, cause: unknown): TimeoutError {
  return new TimeoutError(
    `Sending to the ${kind} "${nameOf(address)}" took more than ${formatMs(ms)}. The message may still arrive; ` +
      'send it again with the same uuid, and subscribers will handle it once.',
    { cause },
  )
}
