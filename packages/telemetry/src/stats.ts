import type { Schedule } from '@circuitry/config'

export interface QueueStats {
  name: string
  /** Approximate, from SQS. `inFlight` includes messages that are backing off. */
  waiting: number
  inFlight: number
  delayed: number
  /** In its dead-letter queue, if it has one. */
  dead: number | undefined
  /** Its name. Queues that share one each give its whole count. */
  deadLetterQueue?: string
  /** How long the message that a worker took last had waited. SQS itself does not tell, so it is unknown while the queue is stuck. */
  latencyMs: number | undefined
  /** Set once none of its workers has polled it for a minute: they are full, failing or paused. */
  stalledMs: number | undefined
  paused: boolean
  /** Why SQS could not tell. */
  error: string | undefined
  /** Why it could not tell of the dead-letter queue. */
  deadError?: string
  /** Of the worker processes that report for it. Absent without a database. */
  workers?: number
  busy?: number
  longestRunningMs?: number
}

/** Work that makes no progress. */
export interface Stuck {
  /** For what waits in the outbox, the queue or topic that it is for. */
  queue: string
  /** The likely one. */
  reason:
    | 'no worker'
    | 'paused'
    | 'slots hung'
    | 'group blocked'
    | 'store down'
    | 'no relay'
    | 'calls failing'
    | 'not polled'
  /** The same as a sentence, with its figures. */
  text: string
  /** The message that holds the others up. */
  uuid?: string
}

/** What only the database knows. */
export interface FleetStats {
  processes: number
  slots: number
  busy: number
  longestRunningMs: number
  /** Attempts, since counting began. */
  processed: number
  failed: number
  scheduled: number
  retrying: number
  outbox: { pending: number; parked: number; lagMs: number }
}

/** The overview that the operations API gives, and that the metrics read. */
export interface Stats {
  queues: QueueStats[]
  fleet: FleetStats | undefined
  schedules: Schedule[]
  stuck?: Stuck[]
  /** Why `queues` is empty, if they could not be listed. */
  unlisted?: string
  /** What cannot be told, and why. */
  missing: string[]
}
