import type { Ending, HandlerContext, Message, UnreadMessage } from '@circuitry/core'
import type { Queue } from '../queues.ts'

/** The worker's hold on a message that came from a queue: its lease and its slot. */
export interface Custody {
  /** The latest that its queue can be trusted to bring it back. */
  keptUntil(): number
  /**
   * What the handler must wait for, if anything. It is asked again after each wait, and rejects if the message may no
   * longer run.
   */
  holdUp(): Promise<void> | undefined
  /** False once another worker may have been given the message. */
  stillHeld(): boolean | Promise<boolean>
  freeSlot(): void
  /** False if nothing may start: the queue is paused, or the worker is stopping. */
  takeSlot(): boolean | Promise<boolean>
  /** Undefined if the wait was cut short, and must be made again. */
  slotForBatch(): Promise<{ release(): void } | undefined>
}

/** One attempt to be made. A worker and a replay both ask for theirs this way. */
export interface Task extends Pick<HandlerContext, 'attempt' | 'maxAttempts' | 'replay' | 'reopened' | 'queued'> {
  queue: Queue
  unread: UnreadMessage
  /** How often it has been deferred. */
  deferrals: number
  /** When it first reached its queue. */
  queuedAt: number
  firstDueAt?: number
  /** A worker has sent it back to its queue as a copy, perhaps without starting it. */
  copied?: boolean
  /** It is replayed although an operator has deleted it. */
  undeleted?: boolean
  /** Those of its queue, if its handler has fewer. */
  mostAttempts?: number
  /** Attempts that may not have been made. They do not count against its handler's own. */
  guessed?: number
  /** If its worker dies, SQS moves it to the dead-letter queue. */
  lastReceive?: boolean
  receivedBefore?: boolean
  /** It comes from another queue's rows, so this one's hard lock counts. */
  backfill?: boolean
  /** It is not to run: unless it turns out to be finished, it is dead for this reason. */
  verdict?: Error
  /** It could not be decoded this time, and ends with this unless it turns out to be finished. */
  obstacle?: Error
  /** The subscriber's own `parse` and codecs are not to see it. */
  unparsed?: boolean
  /** It joins no batch with other messages. */
  alone?: boolean
  /** Absent in a replay, and where only its verdict is recorded. */
  custody?: Custody
}

export interface Result extends Ending {
  /** For an unreadable body this is a plain message without data. */
  message: Message
  /** No handler takes it. */
  unhandled: boolean
  /** Its handler ran to an end of its own. */
  survived: boolean
  durationMs: number
  attempt: number
  /** Its handler's, or else its queue's. */
  maxAttempts: number
}
