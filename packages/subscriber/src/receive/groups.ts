import type { Lease } from './leases.ts'

/** One poll's FIFO messages by group. SQS gives out no more of a group while some of it is in flight, so this is all that we must order. */
export function groupsOf(leases: readonly Lease[]): Lease[][] {
  return [...Map.groupBy(leases, ({ delivery }) => delivery.groupId).values()]
}

/** Whether it has come back more often than every message of another group. A deploy hands on all alike. */
export function standsOut({ delivery: { groupId, receiveCount } }: Lease, held: readonly Lease[]): boolean {
  return held.every(({ delivery }) => delivery.groupId === groupId || delivery.receiveCount < receiveCount)
}
