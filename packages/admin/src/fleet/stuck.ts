// Tells work that makes no progress, and its likely reason, from figures alone.
import { isFifo, nameOf } from '@circuitry/core'
import type { QueueStats, Stuck } from '@circuitry/telemetry'
import { age, number } from '../figures.ts'
import type { Overdue } from './fleet.ts'
import type { Work } from './report.ts'

/** What the workers report, or why that is not known. */
export type Sight =
  { work: Work[]; processes: number; backingOff?: string; retrying?: number } | { down: string } | 'no store'

type Reported = Extract<Sight, { work: Work[] }>

type Finding = Omit<Stuck, 'queue'> | undefined

// A worker with a free slot polls at least every 20 seconds.
export const STALLED_MS = 60_000
// A relay looks twice a second.
const UNRELAYED_MS = 30_000

const sum = (work: readonly Work[], read: (each: Work) => number): number =>
  work.reduce((total, each) => total + read(each), 0)

function unseen({ name, waiting, inFlight }: QueueStats, sight: Exclude<Sight, { work: Work[] }>): Finding {
  if (sight !== 'no store')
    return waiting + inFlight > 0
      ? {
          reason: 'store down',
          text: `${name} has ${number(waiting + inFlight)} to do, and the database is down: ${sight.down}`,
        }
      : undefined
  return waiting > 0 && inFlight === 0
    ? {
        reason: 'no worker',
        text: `${name} has ${number(waiting)} waiting and none in flight, so it likely has no worker`,
      }
    : undefined
}

function halted({ name, waiting, inFlight, paused }: QueueStats, { work, processes, retrying = 0 }: Reported): Finding {
  const left = waiting + sum(work, ({ backlog }) => backlog)
  const all = (holds: (each: Work) => unknown): boolean => work.length > 0 && work.every(holds)
  const has = `${name} has ${number(left)} waiting`
  if (all(({ stalled }) => stalled))
    return { reason: 'store down', text: `${has}, and its workers wait for a store: ${work[0]?.stalled}` }
  if (left === 0) return undefined
  if (paused || all((each) => each.paused))
    return { reason: 'paused', text: `${name} is paused, with ${number(left)} waiting` }
  // If no process reports at all, what is in flight and not backing off may be with workers that write no heartbeat.
  if (work.length === 0)
    return processes > 0 || inFlight <= retrying ? { reason: 'no worker', text: `${has}, and no worker` } : undefined

  const active = work.filter((each) => !each.paused)
  const timingOutMs = Math.min(...active.map((each) => each.timingOutMs ?? 0))
  if (timingOutMs >= STALLED_MS / 2)
    return {
      reason: 'slots hung',
      text: `${has}, and for ${age(timingOutMs)} runs have hung until their timeout, and none has got through`,
    }
  const idle = ({ idleMs, unpolledMs, backlog, oldestMs }: Work): boolean =>
    idleMs > STALLED_MS && (unpolledMs > STALLED_MS || (backlog > 0 && oldestMs > STALLED_MS))
  if (!active.every(idle)) return undefined
  const since = age(Math.min(...active.map(({ idleMs }) => idleMs)))
  const error = active.find((each) => each.error)?.error
  if (error) return { reason: 'calls failing', text: `${has}, and its workers cannot go on: ${error}` }
  const oldestMs = Math.max(...active.map((each) => each.oldestMs))
  if (oldestMs > STALLED_MS)
    return {
      reason: 'slots hung',
      text: `${has} behind full slots: nothing has ended for ${since}, and one run has lasted ${age(oldestMs)}`,
    }
  return {
    reason: 'not polled',
    text: `${has}, and has not been polled for ${since}. ${active[0]?.notPolled ?? ''}`.trim(),
  }
}

function unfetched({ name, waiting, inFlight, delayed }: QueueStats, work: Work[]): Finding {
  const [why, count] = [work.find((each) => each.unfetched)?.unfetched, waiting + inFlight + delayed]
  if (!why || count === 0) return undefined
  return { reason: 'calls failing', text: `${name} has ${number(count)} to do, and bodies cannot be fetched: ${why}` }
}

function blocked({ name }: QueueStats, work: Work[]): Finding {
  const [head] = work.flatMap((each) => each.blocked?.heads ?? []).sort((a, b) => b.forMs - a.forMs)
  if (!head) return undefined
  const others = sum(work, (each) => each.blocked?.count ?? 0) - 1
  const more = others > 0 ? `, and ${number(others)} more ${others === 1 ? 'is' : 'are'} blocked` : ''
  const text = `${name}: the group "${head.groupId}" has waited ${age(head.forMs)} behind a message that ${head.deferred ? 'is put off' : 'fails'}${more}`
  return { reason: 'group blocked', text, uuid: head.uuid }
}

/** A FIFO group also waits behind a head that hangs, or that a worker has hidden and left. */
function heldUp({ name, waiting, inFlight }: QueueStats, work: Work[], backingOff: string | undefined): Finding {
  const [backlog, active] = [sum(work, (each) => each.backlog), work.filter(({ paused }) => !paused)]
  if (!isFifo(name) || waiting + backlog === 0 || inFlight === 0) return undefined
  const has = `${name} has ${number(waiting + backlog)} waiting`
  if (backingOff && waiting > 0)
    return { reason: 'group blocked', text: `${has}, and a group's head is backing off`, uuid: backingOff }
  const longestMs = Math.max(0, ...active.map((each) => each.longestMs))
  const idle = active.length > 0 && active.every(({ idleMs }) => idleMs > STALLED_MS)
  if (longestMs > STALLED_MS)
    return { reason: 'group blocked', text: `${has}, and a group's head has been running for ${age(longestMs)}` }
  return idle && longestMs === 0
    ? { reason: 'group blocked', text: `${has} behind messages that no worker holds, until those come back` }
    : undefined
}

function seen(queue: QueueStats, sight: Reported): Finding[] {
  const { work, backingOff } = sight
  const found = [halted(queue, sight) ?? unfetched(queue, work), blocked(queue, work)]
  return found.some(Boolean) ? found : [heldUp(queue, work, backingOff)]
}

export function stuckIn(queue: QueueStats, sight: Sight): Stuck[] {
  if (queue.error) return []
  const found = typeof sight === 'object' && 'work' in sight ? seen(queue, sight) : [unseen(queue, sight)]
  return found.flatMap((each) => (each ? { queue: queue.name, ...each } : []))
}

export function stuckInOutbox({ destination, count, lagMs, error }: Overdue): Stuck[] {
  if (lagMs <= UNRELAYED_MS) return []
  const queue = nameOf(destination)
  const has = `${queue} has ${number(count)} in the outbox for up to ${age(lagMs)}`
  return [
    error === null
      ? { queue, reason: 'no relay', text: `${has}, and no relay has tried to send them` }
      : { queue, reason: 'calls failing', text: `${has}, which cannot be sent: ${error}` },
  ]
}
