import {
  type Cancel,
  childLogger,
  Defer,
  type Deferred,
  deferred,
  type HandlerContext,
  hookOf,
  MEMBERS,
  type Member,
  type Message,
  noop,
  notInBatch,
  sharedAbort,
  sparesOf,
  stringifyJson,
  unlessAborted,
  whenAllAbort,
} from '@circuitry/core'
import type { Runtime } from '../runtime.ts'
import type { Attempt } from './attempt.ts'
import type { BatchSpec } from './batch-spec.ts'
import { type Halves, halve, isVerdict, type Lane, refusedInCompany } from './halves.ts'
import type { Task } from './task.ts'

interface Batch {
  members: Map<Attempt, Member>
  byPayload: Map<string, Message>
  /** Of a message that the handler was given, or of one member alone. */
  failures: Map<Message | Attempt, unknown>
  full: Deferred<void>
  started: Deferred<void>
  ended: Deferred<void>
  running: boolean
  cancelTimer: Cancel
  halves?: Halves
}

export interface Batches {
  /** Adds a message to its batch, and ends as that does. */
  join(spec: BatchSpec, attempt: Attempt, message: Message, ctx: HandlerContext): Promise<void>
  /** Runs those that are filling, as they are. */
  closeAll(): void
}

/** A batch may have been filling for long. */
async function dropIfLost({ task, abort }: Attempt): Promise<void> {
  if ((await task.custody?.stillHeld()) === false) abort.abort(new Defer('0s'))
}

/** A retry has half the company of the attempt before it, and the last has none: no message dies of another's error. */
function sizeFor({ size }: BatchSpec, { attempt, maxAttempts, alone }: Task): number {
  return alone || (attempt > 1 && attempt >= maxAttempts) ? 1 : Math.max(1, Math.ceil(size / 2 ** (attempt - 1)))
}

export function createBatches(runtime: Runtime, stopping: AbortSignal): Batches {
  const filling = new Map<BatchSpec, Map<string, Batch>>()
  let splits = 0

  function close(spec: BatchSpec, lane: string): void {
    const batch = filling.get(spec)?.get(lane)
    filling.get(spec)?.delete(lane)
    if (filling.get(spec)?.size === 0) filling.delete(spec)
    batch?.cancelTimer()
    batch?.full.resolve()
  }

  function closeAll(): void {
    for (const [spec, lanes] of filling) for (const lane of lanes.keys()) close(spec, lane)
  }
  stopping.addEventListener('abort', closeAll)

  function batchFor(spec: BatchSpec, lane: string, waitMs: number): Batch {
    const lanes = filling.get(spec) ?? new Map<string, Batch>()
    const batch = lanes.get(lane) ?? {
      members: new Map(),
      byPayload: new Map(),
      failures: new Map(),
      full: deferred(),
      started: deferred(),
      ended: deferred(),
      running: false,
      cancelTimer: runtime.clock.after(waitMs, () => close(spec, lane)),
    }
    filling.set(spec, lanes.set(lane, batch))
    return batch
  }

  async function run({ handler }: BatchSpec, batch: Batch, leader: Attempt): Promise<void> {
    const { custody } = leader.task
    let slot = await custody?.slotForBatch()
    // A pause or a shutdown dismisses those who wait for a slot, but these messages have begun.
    while (custody && !slot) slot = await custody.slotForBatch()
    await Promise.all([...batch.members.keys()].map(dropIfLost))
    const members = [...batch.members].filter(([{ abort }]) => !abort.aborted)
    const messages = [...new Set(members.map(([, { shown }]) => shown))]
    // One message that is killed does not end the work of the others.
    const call = sharedAbort()
    const signal = whenAllAbort(
      members.map(([{ abort }]) => abort),
      call,
    )
    // A transactional handler halves by itself, from copies of its own.
    const spares = messages.length > 1 && !hookOf(handler) ? sparesOf(messages) : undefined

    const queue = leader.task.queue.name
    function fail(message: Message, error: unknown): void {
      if (!messages.includes(message)) throw notInBatch()
      // What fails for the abort says nothing of the message.
      if (!signal.aborted) batch.failures.set(message, error)
    }
    leader.waiting = false
    batch.started.resolve()
    try {
      const ctx = {
        queue,
        fail,
        signal,
        [MEMBERS]: () => members.map(([, member]) => member),
        logger: childLogger(runtime.logger, { queue, batch: messages.length }),
      }
      if (messages.length > 0)
        await unlessAborted(
          runtime.reentry.run(() => handler([...messages], ctx)),
          signal,
        )
    } catch (error) {
      if (messages.length < 2 || !isVerdict(error)) throw error
      const refusal = refusedInCompany(error)
      call.abort(refusal)
      if (!spares) throw refusal
      batch.halves = halve(
        `${queue} part ${++splits}`,
        members.map(([, member]) => member),
        messages,
        spares,
      )
      throw error
    } finally {
      for (const [member] of members) member.waiting = false
      slot?.release()
    }
  }

  async function take(
    spec: BatchSpec,
    { name, size, waitMs }: Lane,
    attempt: Attempt,
    message: Message,
    ctx: HandlerContext,
  ): Promise<void> {
    const payload = spec.dedupe ? stringifyJson(message.data, { sortKeys: true, infinities: true }) : undefined
    const batch = batchFor(spec, name, waitMs)
    const shown = payload === undefined ? message : (batch.byPayload.get(payload) ?? message)
    if (payload !== undefined) batch.byPayload.set(payload, shown)
    batch.members.set(attempt, {
      message,
      shown,
      ctx,
      fail: (error) => void batch.failures.set(attempt, error),
      hasFailed: () => batch.failures.has(attempt) || batch.failures.has(shown),
      countDown: (onExpiry) => attempt.countDown(onExpiry),
    })
    if (batch.members.size >= size) close(spec, name)

    attempt.waiting = true
    attempt.task.custody?.freeSlot()
    try {
      await attempt.untimed(async () => {
        await attempt.abort.unless(batch.full.promise)
        // The first to wake runs it.
        if (!batch.running) {
          batch.running = true
          run(spec, batch, attempt).then(batch.ended.resolve, batch.ended.reject)
          batch.ended.promise.catch(() => {})
        }
        await attempt.abort.unless(batch.started.promise)
      })
      const thrown = await batch.ended.promise.then(noop, (error: unknown) => ({ error }))
      if (thrown && !batch.failures.has(shown)) {
        const half = batch.halves?.get(shown)
        if (half) await attempt.unfinished()
        if (!half || attempt.isDone || attempt.abort.aborted) throw thrown.error
        attempt.restartTime()
        return await take(spec, half.lane, attempt, message === shown ? half.spare : message, ctx)
      }
      await attempt.unfinished()
    } finally {
      attempt.waiting = false
    }
    for (const whose of [attempt, shown]) if (batch.failures.has(whose)) throw batch.failures.get(whose)
    attempt.ack()
  }

  const join: Batches['join'] = (spec, attempt, message, ctx) => {
    const { queue, custody } = attempt.task
    const size = sizeFor(spec, attempt.task)
    // A replay has no slots, and nothing more arrives while it waits.
    const waitMs = stopping.aborted || !custody ? 0 : spec.intervalMs
    return take(spec, { name: `${queue.name} ${size}`, size, waitMs }, attempt, message, ctx)
  }

  return { join, closeAll }
}
