import { type Environment, isFifo, messageOf, nameOf, retrying, systemClock } from '@circuitry/core'
import type { QueueStats, Stats } from '@circuitry/telemetry'
import type { ScheduleControls } from './controls.ts'
import type { Fleet } from './fleet/fleet.ts'
import { type Report, workIn } from './fleet/report.ts'
import { type Sight, STALLED_MS, stuckIn, stuckInOutbox } from './fleet/stuck.ts'
import type { Queues } from './queues.ts'

export const NO_STORE =
  'There is no database, so messages, processes, counts, the outbox and pausing are not available.'

// Someone is waiting for the page, so a call that got no answer is not made again.
const RETRY_WITHIN_MS = 2000

async function depthsOf({ transport }: Environment, address: string): Promise<QueueStats> {
  const describe = (queue: string) => retrying(systemClock, 3, () => transport.describe(queue), RETRY_WITHIN_MS)
  const deadIn = (queue: string): Promise<Partial<QueueStats>> =>
    describe(queue).then(
      ({ depth }) => ({ dead: depth.waiting + depth.inFlight + depth.delayed, deadLetterQueue: nameOf(queue) }),
      (error: unknown) => ({ deadError: messageOf(error) }),
    )
  const unknown = { name: nameOf(address), latencyMs: undefined, stalledMs: undefined, paused: false, dead: undefined }
  try {
    const { depth, deadLetter } = await describe(address)
    return { ...unknown, ...depth, error: undefined, ...(deadLetter && (await deadIn(deadLetter.queue))) }
  } catch (error) {
    return { ...unknown, waiting: 0, inFlight: 0, delayed: 0, error: messageOf(error) }
  }
}

function reportedOf(name: string, reports: readonly Report[]): Partial<QueueStats> {
  const processes = workIn(name, reports)
  const work = processes.flat()
  const latencies = reports.flatMap(({ latencyMs }) => (Object.hasOwn(latencyMs, name) ? Number(latencyMs[name]) : []))
  const silentMs = Math.min(...work.map(({ unpolledMs }) => unpolledMs))
  return {
    workers: processes.length,
    busy: work.reduce((sum, { busy }) => sum + busy, 0),
    longestRunningMs: Math.max(0, ...work.map(({ longestMs }) => longestMs)),
    stalledMs: work.length > 0 && silentMs > STALLED_MS ? silentMs : undefined,
    latencyMs: work.length > 0 && latencies.length > 0 ? Math.max(...latencies) : undefined,
  }
}

export async function statsOf(
  env: Environment,
  known: Queues,
  fleet: Fleet | undefined,
  scheduler: ScheduleControls | undefined,
): Promise<Stats> {
  const missing = fleet ? [] : [NO_STORE]
  let down = ''
  // One source that is down must not hide what the others can tell.
  const unlessDown = <Value>(work: Promise<Value> | undefined): Promise<Value | undefined> | undefined =>
    work?.catch((error: unknown) => void missing.push(messageOf(error)))
  const reporting = fleet?.reports()
  reporting?.catch((error: unknown) => (down = messageOf(error)))
  const addresses = known.addresses()
  const listing = addresses.then(() => undefined, messageOf)
  const [depths = [], live, totals, paused, overdue = [], schedules = []] = await Promise.all([
    unlessDown(addresses.then((all) => Promise.all(all.map((address) => depthsOf(env, address))))),
    unlessDown(reporting),
    unlessDown(reporting?.then((reports) => fleet?.stats(reports))),
    unlessDown(fleet?.paused()),
    unlessDown(fleet?.overdue()),
    unlessDown(scheduler?.list()),
  ])

  const backingOff = new Map<string, string | undefined>()
  const retrying = new Map<string, number | undefined>()
  for (const { name, inFlight } of live ? depths.filter((each) => each.waiting > 0 && each.inFlight > 0) : []) {
    if (isFifo(name)) backingOff.set(name, await unlessDown(fleet?.backingOff(name)))
    if (live?.length === 0) retrying.set(name, await unlessDown(fleet?.retryingIn(name, inFlight)))
  }
  const sightOf = (name: string): Sight =>
    live
      ? {
          work: workIn(name, live).flat(),
          processes: live.length,
          backingOff: backingOff.get(name),
          retrying: retrying.get(name),
        }
      : fleet
        ? { down }
        : 'no store'
  const queues = depths.map((queue) => ({
    ...queue,
    ...(live && reportedOf(queue.name, live)),
    paused: paused?.some((name) => known.familyOf(name).includes(queue.name)) ?? false,
  }))
  const stuck = queues.flatMap((queue) => stuckIn(queue, sightOf(queue.name)))
  for (const queue of queues) {
    if (queue.deadError) missing.push(queue.deadError)
    // What the last message waited says nothing of those that wait now.
    if (stuck.some((each) => each.queue === queue.name)) queue.latencyMs = undefined
  }
  const unlisted = await listing
  return {
    ...(unlisted && { unlisted }),
    queues,
    schedules,
    fleet: totals,
    stuck: [...stuck, ...overdue.flatMap(stuckInOutbox)],
    missing: [...new Set(missing)],
  }
}
