import { DeadLetter, deferred, faultOf, isCoded, isFinished, noop } from '@circuitry/core'
import { Hold } from './hold.ts'
import { groupsOf, standsOut } from './receive/groups.ts'
import type { Solo } from './receive/isolation.ts'
import type { Lease } from './receive/leases.ts'
import {
  type Assessment,
  assessFifo,
  assessStandard,
  EXTRA_LEASES,
  isLastTrial,
  isShortOfReceives,
  type Standing,
  type Tally,
  tallyAfter,
} from './receive/tally.ts'
import type { Result } from './run/task.ts'
import type { Fate } from './settle/settle.ts'
import type { Stages } from './stages.ts'
import { taskOf } from './task-of.ts'

/** A message's place in its FIFO group. */
interface Place extends Standing {
  /** The later messages of its group. */
  behind: readonly Lease[]
  /** Says whether they may start. Only the first call counts. */
  pass(goOn: boolean): void
}

/** What is remembered of an attempt while its message waits here. Not its data, which a codec may have made large. */
interface Kept {
  uuid: string
  outcome: Result['outcome']
  next: Tally
}

const NO_GROUP: Place = { head: false, foremost: false, behind: [], pass: noop }
const BURY_AGAIN_MS = 30_000
const PAUSED_LOOK_MS = 1000

/** Starts what a poll has brought. `onGone` is called as each message leaves the worker. */
export function runAll(stages: Stages, leases: readonly Lease[], onGone: () => void): void {
  function track(work: Promise<void>, lease: Lease, { pass }: Place): void {
    stages.hand.held.add(work)
    work.then(onGone, (error: unknown) => {
      // A fault of ours must not keep the message hidden for ever, nor its group waiting.
      stages.runtime.report(error)
      pass(false)
      lease.stopRenewing()
      onGone()
    })
  }

  if (!stages.queue.fifo) {
    for (const lease of leases) track(runAndSettle(stages, lease, NO_GROUP), lease, NO_GROUP)
    return
  }
  for (const group of groupsOf(leases)) {
    let before: Promise<boolean> | undefined
    for (const [index, lease] of group.entries()) {
      const turn = deferred<boolean>()
      const head = index === 0
      const foremost =
        head && lease.delivery.receiveCount >= stages.maxAttempts && standsOut(lease, stages.leases.held())
      const place = {
        head,
        foremost,
        behind: group.slice(index + 1),
        pass: turn.resolve,
      }
      const start = (goOn: boolean): Promise<void> =>
        goOn ? runAndSettle(stages, lease, place) : giveBack(stages, lease, place, assess(stages, lease, place).tally)
      track(before ? before.then(start) : start(true), lease, place)
      before = turn.promise
    }
  }
}

/** What stops this queue, other than its polls. */
export function troubleOf({ hand, leases, settler, stuckGroups }: Stages): string | undefined {
  if (stuckGroups > 0)
    return `A FIFO group waits for the dead-letter queue to take its head. ${settler.refusal()?.message}`
  return hand.full() ?? leases.undeletable()?.message
}

function assess({ queue, maxAttempts, runtime }: Stages, lease: Lease, place: Place): Assessment {
  const now = runtime.clock.now()
  if (queue.fifo) return assessFifo(lease, maxAttempts, place, now)
  const awayMs = now - (lease.delivery.firstReceivedAt ?? now)
  return assessStandard(lease, maxAttempts, awayMs / (runtime.settings.leaseSeconds * 1000))
}

function release({ settler }: Stages, lease: Lease, { pass }: Place, tally: Tally): Promise<void> {
  pass(false)
  return settler.release(lease, tally)
}

/** A FIFO message at its last receive would be moved by SQS: without a reason, and unknown to its row, status and key. */
async function giveBack(stages: Stages, lease: Lease, place: Place, tally: Tally): Promise<void> {
  const { queue, maxAttempts, runner, settler } = stages
  if (!queue.fifo || lease.lost || lease.delivery.receiveCount < maxAttempts)
    return release(stages, lease, place, tally)
  const verdict = new DeadLetter(
    `It had to go back to its FIFO queue, and has used all ${maxAttempts} receives. Waiting in a group uses them too: raise maxReceiveCount.`,
  )
  const recorded = await runner.run(taskOf(stages, lease, tally, verdict))
  // A store that is down cannot keep it from the dead-letter queue, only from having its reason there.
  const result: Result = isFinished(recorded.outcome)
    ? recorded
    : { ...recorded, outcome: 'dead', error: verdict, retryInMs: undefined }
  const settling = settler.settle(lease, result, tally)
  // Only now, so that the group's dead letters are in order.
  place.pass(false)
  const fate = (await settling) === 'kept' ? await insist(stages, lease, NO_GROUP, result, tally) : await settling
  announce(stages, result, tally, fate)
  if (fate !== 'gone') await settler.release(lease, tally)
}

/** Sees one message out of this worker: through as many attempts as it must make here, and back to its queue. */
async function runAndSettle(stages: Stages, lease: Lease, place: Place): Promise<void> {
  const { runtime, settler, hand, stopping } = stages
  let { tally, course } = assess(stages, lease, place)
  const verdict =
    settler.verdictOn(lease) ?? (typeof course === 'object' ? new DeadLetter(course.condemned) : undefined)
  if (!verdict && course === 'set aside') {
    if (await setAside(stages, lease, tally)) return
    tally = { ...tally, alone: false }
  }

  while (tally.dueAt <= runtime.clock.now()) {
    const solo = tally.alone && !verdict ? await isolate(stages, tally, [lease, ...place.behind]) : undefined
    if (solo === 'taken') return settler.release(lease, turnedAway(stages, tally))
    const kept = await runAndSettleOnce(stages, lease, place, tally, verdict, solo)
    if (kept === 'left') return place.pass(true)
    if (!kept && keepsThroughPause(stages, lease, tally)) {
      await hand.park([lease, ...place.behind], PAUSED_LOOK_MS)
      continue
    }
    if (!kept) break

    tally = kept.next
    lease.attempt = tally.attempt
    const putOff = kept.outcome === 'deferred'
    if (kept.outcome === 'dead') return release(stages, lease, place, tally)
    if (stages.patience?.waitsHere(lease, putOff, tally.dueAt) === false) break
    await hand.block(kept.uuid, [lease, ...place.behind], tally.dueAt - runtime.clock.now(), putOff)
    if (!stopping.aborted && !lease.lost) tally = { ...tally, dueAt: 0 }
  }
  await giveBack(stages, lease, place, tally)
}

function setAside(stages: Stages, lease: Lease, tally: Tally): Promise<boolean> {
  const copying = stages.settler.replace(lease, scattered(stages, tally, 5))
  if (isShortOfReceives(lease.delivery, stages.maxAttempts)) stages.isolation.shield(copying)
  return copying
}

/** Undefined if the message was not started. */
async function runAndSettleOnce(
  stages: Stages,
  lease: Lease,
  place: Place,
  tally: Tally,
  verdict: Error | undefined,
  solo: Solo | undefined,
): Promise<Kept | 'left' | undefined> {
  const result = await runOnce(stages, lease, tally, verdict, solo)
  if (!result) return undefined
  // If the next one may be a killer, this one is deleted first, or it would come back in front of it.
  if (isFinished(result.outcome) && lease.delivery.receiveCount < 3) place.pass(true)
  const next = tallyAfter(tally, result, stages.maxAttempts, stages.runtime.clock.now())
  let fate = await stages.settler.settle(lease, result, next)
  if (fate === 'kept' && result.outcome === 'dead') fate = await insist(stages, lease, place, result, next)
  announce(stages, result, next, fate)
  return fate === 'kept' ? { uuid: result.message.uuid, outcome: result.outcome, next } : 'left'
}

/** Each pause would cost a FIFO group a receive. Once half of them are gone, it waits here for the resume, which may have come. */
function keepsThroughPause(stages: Stages, lease: Lease, tally: Tally): boolean {
  const { queue, stopping, maxAttempts } = stages
  if (!queue.fifo || stopping.aborted || lease.lost) return false
  return lease.delivery.receiveCount * 2 >= maxAttempts && !isAtItsEnd(stages, lease, tally)
}

/** Its retention, or the longest lease of its last receive, is about to end. */
const isAtItsEnd = ({ settler, runtime }: Stages, lease: Lease, tally: Tally): boolean =>
  runtime.clock.now() >= settler.keptUntil(lease, tally)

/** Messages that came back together go on at different times, so that they do not meet again. */
function scattered({ runtime }: Stages, tally: Tally, withinSeconds: number): Tally {
  const dueAt = runtime.clock.now() + Math.ceil(Math.random() * withinSeconds) * 1000
  return { ...tally, dueAt: Math.max(tally.dueAt, dueAt) }
}

function turnedAway(stages: Stages, tally: Tally): Tally {
  const deferrals = tally.deferrals + 1
  return scattered(stages, { ...tally, deferrals }, Math.min(60, 2 ** deferrals))
}

/** A death must find one suspect in the worker, so a second goes back. In FIFO it cannot, and waits its turn. */
function isolate(stages: Stages, tally: Tally, group: Lease[]): Solo | 'taken' | Promise<Solo | undefined> {
  const { queue, isolation, maxAttempts, leases, runtime } = stages
  const options = { queue, group, decisive: isLastTrial(tally, maxAttempts) }
  if (queue.fifo) return isolation.enter(options)
  const solo = isolation.tryEnter(options)
  if (!solo || !options.decisive) return solo ?? 'taken'

  const hideFor = (count: number): Promise<void> =>
    leases.stretch(group[0] as Lease, count * runtime.settings.leaseSeconds * 1000)
  const hidden = hideFor(EXTRA_LEASES.waiting)
  return { end: solo.end, clear: () => solo.clear()?.then(() => hidden.then(() => hideFor(EXTRA_LEASES.begun))) }
}

/** Undefined if the message was not started: the subscriber is stopping or paused, or the lease is gone. */
async function runOnce(
  stages: Stages,
  lease: Lease,
  tally: Tally,
  verdict: Error | undefined,
  solo: Solo | undefined,
): Promise<Result | undefined> {
  const { turnstile, closed } = stages
  const custody = new Hold(stages, lease, tally, solo)
  try {
    const seated = await custody.takeSlot()
    await turnstile(lease)
    const held = custody.stillHeld()
    if (!seated || (held !== true && !(await held)) || closed()) return undefined
    return await stages.runner.run(taskOf(stages, lease, tally, verdict, custody, solo !== undefined))
  } finally {
    custody.end()
  }
}

/** A FIFO group may not go on before its dead head is in the dead-letter queue. */
async function insist(stages: Stages, lease: Lease, { behind }: Place, result: Result, next: Tally): Promise<Fate> {
  const { settler, hand, stopping } = stages
  let fate: Fate = 'kept'
  // What a codec has made large must not wait here.
  if (isCoded(lease.unread, stages.runtime.settings.options)) result.message = { ...result.message, data: undefined }
  while (fate === 'kept' && !lease.lost && !stopping.aborted) {
    stages.stuckGroups++
    await hand.park([lease, ...behind], BURY_AGAIN_MS)
    stages.stuckGroups--
    fate = await settler.settle(lease, result, next)
  }
  return fate
}

function announce({ runtime, queue }: Stages, result: Result, next: Tally, fate: Fate): void {
  const { message, outcome, error, unhandled, durationMs, attempt, maxAttempts } = result
  const retryInMs = result.retryInMs ?? (fate === 'gone' ? undefined : Math.max(0, next.dueAt - runtime.clock.now()))
  if (faultOf(result)) runtime.report(error, message, { queue: queue.name, outcome, attempt, maxAttempts, retryInMs })
  runtime.emit('settled', { queue: queue.name, message, outcome, attempt, error, unhandled, durationMs, retryInMs })
}
