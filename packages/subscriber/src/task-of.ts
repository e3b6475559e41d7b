import type { Lease } from './receive/leases.ts'
import type { Tally } from './receive/tally.ts'
import type { Custody, Task } from './run/task.ts'
import type { Stages } from './stages.ts'

/** What the run stage is told of a message from a queue. */
export function taskOf(
  { queue, maxAttempts }: Stages,
  lease: Lease,
  tally: Tally,
  verdict: Error | undefined,
  custody?: Custody,
  alone = false,
): Task {
  const { unread, stamp, delivery } = lease
  return {
    queue,
    unread,
    verdict,
    // It has come back though it was not run, so reading it is what kills.
    unparsed: verdict !== undefined && stamp.alone && delivery.receiveCount > 2,
    alone,
    custody,
    lastReceive: delivery.receiveCount >= maxAttempts,
    receivedBefore: delivery.receiveCount > 1,
    attempt: tally.attempt,
    guessed: lease.guessed,
    maxAttempts,
    deferrals: tally.deferrals,
    queuedAt: delivery.sentAt + (stamp.delay ?? 0) * 1000,
    firstDueAt: lease.firstDueAt,
    copied: lease.copied && stamp.deaths !== undefined,
    replay: stamp.replay === true,
    reopened: stamp.replay === true && stamp.reopen !== false,
    undeleted: stamp.undeleted,
    queued: true,
  }
}
