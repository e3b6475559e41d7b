import {
  abortOf,
  type BatchContext,
  type BatchHandler,
  Defer,
  Duplicate,
  type Member,
  type Message,
  notInBatch,
  sparesOf,
  unlessAborted,
  whenAllAbort,
  workingsOf,
} from '@circuitry/core'
import type { Recorder, Recording } from '../inbox/record.ts'
import { clientOf } from '../orms/via.ts'
import { enter, joins, OPENER } from './batch-entry.ts'
import type { Result, Transact, ViaOptions } from './transact.ts'

export interface BatchContextWith<Data, Tx> extends BatchContext<Data> {
  /** Write through it, and pass it as `{ tx }` when you publish. */
  readonly tx: Tx
}

export type TransactionalBatchHandler<Data, Tx> = (
  messages: Message<Data>[],
  ctx: BatchContextWith<Data, Tx>,
) => unknown

export type TransactionalBatch = (
  handler: TransactionalBatchHandler<unknown, object>,
  options: Partial<ViaOptions<object>>,
) => BatchHandler

interface Part extends Member {
  recording: Recording
  ended: boolean
  /** Whether the handler has had `shown`, and may have changed it. */
  used: boolean
  spare?: Message
}

/** Thrown to undo a run whose writes are partly those of messages that must not commit. */
class Withdrawn extends Duplicate {}

const isLive = ({ ended, ctx, hasFailed }: Part): boolean => !ended && !abortOf(ctx).aborted && !hasFailed()

const isOnLastAttempt = ({ ctx }: Part): boolean => ctx.attempt >= ctx.maxAttempts

/** Halving cannot find a message that hangs, and may be cut short. So one that comes back has a transaction of its own. */
const goesAlone = ({ ctx }: Part): boolean => ctx.attempt > 1 || workingsOf(ctx).returned

/** Says whether they can be run more than once. */
function keepSpares(parts: readonly Part[]): boolean {
  const spares = sparesOf(parts.map(({ shown }) => shown))
  for (const [index, part] of parts.entries()) part.spare = spares?.[index]
  return spares !== undefined
}

/** What the handler may have changed, and has no spare, is read anew when it comes back from its queue. */
function renewable(parts: readonly Part[]): Part[] {
  for (const part of parts) if (part.used && !part.spare && isLive(part)) part.ctx.abort(new Defer('0s'))
  return parts.filter(isLive)
}

function messagesFor(groups: Part[][]): Message[] {
  const firsts = groups.map(([first]) => first as Part)
  const again = firsts.some(({ used }) => used)
  for (const part of groups.flat()) part.used = true
  return again ? (sparesOf(firsts.map(({ spare }) => spare)) as Message[]) : firsts.map(({ shown }) => shown)
}

/** Those that share a payload stay together. */
const byPayload = (parts: readonly Part[]): Part[][] => [...Map.groupBy(parts, ({ shown }) => shown).values()]

function fail(parts: readonly Part[], error: unknown): void {
  for (const part of parts) {
    part.ended = true
    part.fail(error)
  }
}

/** No message is dead for the time that others took. */
function timeOut(groups: Part[][], cause: Error): void {
  for (const part of groups.flat())
    part.ctx.abort(groups.length > 1 && isOnLastAttempt(part) ? new Defer('0s', { cause }) : cause)
}

function record(parts: readonly Part[], result: Result): void {
  for (const part of parts) {
    const { ctx, recording } = part
    if (result === 'committed') {
      part.ended = recording.committed = true
      ctx.markDone()
    } else if ('wait' in result) ctx.abort(result.wait)
    else if (result.taken.includes(recording.claim)) ctx.abort(new Duplicate())
  }
}

export function createTransactionalBatch(transact: Transact, recorder: Recorder): TransactionalBatch {
  /** A duplicate, or a message that is busy elsewhere, has its attempt ended here. */
  const claim = (member: Member): Promise<Part | undefined> =>
    recorder.open(member.message, member.ctx, {}).then(
      (recording) => ({ ...member, recording, ended: false, used: false }),
      (error: unknown) => void member.fail(error),
    )

  return (handler, options) => {
    const opener = options.via ? clientOf(options.via) : transact

    /** `named` is filled with those that the handler fails. */
    async function runOnce(groups: Part[][], batch: BatchContext, named: Map<Part[], unknown>): Promise<Result> {
      const parts = groups.flat()
      const first = parts[0] as Part
      const given = new Map(messagesFor(groups).map((message, index) => [message, groups[index] as Part[]]))
      const signal = whenAllAbort(parts.map(({ ctx }) => abortOf(ctx)))
      function failOne(message: Message, error: unknown): void {
        // A handler that has joined this one may have been given copies.
        const group = given.get(message) ?? groups.find(([part]) => part?.shown.uuid === message?.uuid)
        if (!group) throw notInBatch()
        named.set(group, error)
      }
      async function handle(tx: object): Promise<void> {
        const stop = first.countDown((error) => timeOut(groups, error))
        const ctx = { ...batch, tx, signal, fail: failOne, [OPENER]: opener }
        const running = (async () => handler([...given.keys()], ctx))()
        await unlessAborted(running, signal).finally(stop)
        if (named.size > 0 || !parts.every(isLive)) throw new Withdrawn()
      }
      return transact({
        ...options,
        claims: parts.map(({ recording }) => recording.claim),
        ctx: first.ctx,
        signal,
        handle,
      })
    }

    /** Ends each of these. Only what fails alone has failed: one bad statement makes all that follow it fail too. */
    async function runAll(all: Part[], batch: BatchContext): Promise<void> {
      for (let parts = renewable(all); parts.length > 0; parts = renewable(parts)) {
        const [groups, named] = [byPayload(parts), new Map<Part[], unknown>()]
        try {
          record(parts, await runOnce(groups, batch, named))
        } catch (error) {
          if (!parts.every(isLive)) continue
          if (groups.length === 1) return fail(parts, named.size > 0 ? [...named.values()][0] : error)
          const apart = named.size > 0 ? [...named.keys()] : [groups.slice(0, groups.length / 2).flat()]
          for (const some of apart) await runAll(some, batch)
        }
      }
    }

    async function runMembers(members: Member[], batch: BatchContext): Promise<void> {
      const parts = (await Promise.all(members.map(claim))).filter((part) => part !== undefined)
      const together = byPayload(parts).flatMap((group) => (group.some(goesAlone) ? [] : group))
      // A replay has no queue to come back from.
      if (keepSpares(together) || together[0]?.ctx.queued) await runAll(together, batch)
      for (const group of byPayload(parts.filter(isLive))) await runAll(group, batch)
    }

    return async (messages, batch) =>
      joins(batch, opener)
        ? handler(messages, batch as BatchContextWith<unknown, object>)
        : enter(messages, batch, (members) => runMembers(members, batch))
  }
}
