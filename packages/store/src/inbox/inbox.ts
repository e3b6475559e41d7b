import { randomUUID } from 'node:crypto'
import {
  backoffMs,
  type ClientError,
  createBatcher,
  createHeartbeat,
  createTracker,
  Defer,
  type Ending,
  failureOf,
  faultOf,
  groupOf,
  type HandlerContext,
  type Message,
  summaryOf,
  truncate,
  workingsOf,
} from '@circuitry/core'
import { createBlame } from '../postgres/blame.ts'
import type { Database, Run } from '../postgres/database.ts'
import { isLockTimeout } from '../postgres/errors.ts'
import { workerName } from './failures.ts'
import { detailsJson, type NewRow, withoutPlainBody } from './row.ts'
import {
  type Access,
  endRows,
  findEnded,
  findHolder,
  findProcessed,
  finishRows,
  identifyTable,
  markRows,
  type RowEnding,
  type RowKey,
  renewRows,
  type TakeState,
  takeRows,
} from './statements.ts'

/** One attempt's hold on a row. It keeps replays and other workers off the message, whatever lock they use. */
export interface Claim extends Access {
  key: string
  row: NewRow
  token: string
  stopRenewing?(): void
}

export interface Inbox {
  newClaim(row: NewRow, ctx: HandlerContext): Claim
  /** Inserts the row if it is new, and claims it. Safe to repeat. */
  take(claim: Claim): Promise<'claimed' | 'busy' | 'done'>
  /** Records the ending, and gives up the claim if the key has it. It waits for an outage, or a locked row. */
  finish(key: RowKey, ending: Ending, message: Message, ctx: HandlerContext): Promise<void>
  /** Marks the rows processed in the caller's transaction. Gives those that another worker has marked first. */
  finishIn(run: Run, claims: readonly Claim[], inserting: boolean): Promise<Claim[]>
  areProcessed(claims: readonly Claim[]): Promise<boolean>
  /** Processed or rejected, so that they cannot be marked. */
  areEnded(claims: readonly Claim[]): Promise<boolean>
  /** The token of whoever has claimed the row. */
  holderOf(claim: Claim): Promise<string | undefined>
  /** The same for all store objects of one table, until its server restarts. */
  identify(): Promise<string>
  /** Resolves once no renewal is under way. The claims last out their term. */
  stopRenewing(claims: readonly Claim[]): Promise<void>
  /** Forgets the claim. */
  drop(claim: Claim): void
}

export const keyOf = ({ row, token }: Claim): RowKey => ({ uuid: row.uuid, queue: row.queue, token })

function accessOf(ctx: HandlerContext): Access {
  return {
    beside: !ctx.queued,
    reopen: !ctx.reopened ? 'none' : workingsOf(ctx).undeleted ? 'deleted too' : 'rejected',
  }
}

function rowEndingOf(key: RowKey, ending: Ending, { type, topic }: Message, ctx: HandlerContext): RowEnding {
  const { outcome, retryInMs } = ending
  const fault = faultOf(ending)
  const failure = fault && failureOf(fault, workingsOf(ctx).filter)
  const rejected = outcome === 'rejected'
  const details = rejected ? (fault as ClientError).details : undefined
  const error = failure && (rejected ? failure.message : truncate(summaryOf(failure), 10_000))
  return {
    ...key,
    outcome,
    error,
    details: details === undefined ? undefined : detailsJson(workingsOf(ctx).filter.value(details)),
    failure: failure && { ...failure, outcome, retryInMs, attempt: ctx.attempt, worker: workerName() },
    cause: error && !rejected ? groupOf(type ?? topic, failure, error) : undefined,
    ...accessOf(ctx),
  }
}

const isPlain = ({ outcome, error, reopen }: RowEnding): boolean => outcome === 'done' && !error && reopen === 'none'

// What arrives while a statement runs goes into the next one, so batches grow with the load and idle calls never wait.
const BATCHING = {
  maxItems: 50,
  maxInFlight: 3,
  lingerMs: (inFlight: number) => (inFlight > 0 ? Number.POSITIVE_INFINITY : 0),
}

const AHEAD_LINGER_MS = 25

const LOCKED_TRIES = 60

const unlessLocked = <Value>(work: Promise<Value>, instead: Value): Promise<Value> =>
  work.catch((error: unknown) => (isLockTimeout(error) ? instead : Promise.reject(error)))

/** `areAhead` tells whether enough claimed messages wait for a transaction that the next claims can wait for company. */
export function createInbox(database: Database, claimMs: number, areAhead: () => boolean): Inbox {
  const { run } = database
  const blame = createBlame(database, 'messages', 'failures')

  async function takeAll(claims: Claim[]): Promise<TakeState[]> {
    const takings = claims.map(({ row, token, reopen, beside }) => ({ ...row, token, reopen, beside }))
    return (await run(takeRows(database, takings, claimMs))).map(({ state }) => state)
  }

  const takes = createBatcher({
    ...BATCHING,
    lingerMs: (inFlight) =>
      BATCHING.lingerMs(inFlight) || (areAhead() && database.isOnRealTime() ? AHEAD_LINGER_MS : 0),
    maxSize: 2_000_000,
    sizeOf: ({ row }: Claim) => (row.body ?? row.data).length,
    run: takeAll,
  })
  const finishes = createBatcher<RowEnding, undefined>({
    ...BATCHING,
    run: (endings) => run((endings.every(isPlain) ? finishRows : endRows)(database, endings)).then(() => []),
  })

  /** A row that someone has locked is as busy as one that is claimed. */
  const takeAlone = (claim: Claim): Promise<TakeState> =>
    unlessLocked(
      takeAll([claim]).then(([state]) => state as TakeState),
      'busy',
    )
  const takeOnce = (claim: Claim): Promise<TakeState> =>
    blame(
      () => takes.add(claim),
      () => takeAlone(claim),
    )

  /** Tokens by key. */
  const held = new Map<string, string>()
  const renewing = createTracker()
  // A claim that lapses costs at worst a repeat, and the next beat tries again.
  const renewals = createHeartbeat<Claim>(database.clock, claimMs / 3, (claims) =>
    renewing.add(run(renewRows(database, claims.map(keyOf), claimMs))),
  )

  return {
    newClaim: (row, ctx) => ({
      key: `${row.uuid} ${row.queue}`,
      row: database.home?.keepsJson ? withoutPlainBody(row) : row,
      ...accessOf(ctx),
      token: randomUUID(),
    }),

    async take(claim) {
      // One statement cannot touch a row twice.
      if ((held.get(claim.key) ?? claim.token) !== claim.token) return 'busy'
      held.set(claim.key, claim.token)
      const first = await takeOnce(claim)
      // Ruby's row has no queue. It stays the message's one row, so that its key still guards Ruby's inserts.
      if (first === 'legacy') claim.row.queue = ''
      const state = first === 'legacy' ? await takeOnce(claim) : first
      if (state === 'claimed') claim.stopRenewing = renewals.add(claim)
      return state === 'legacy' ? 'busy' : state
    },

    async finish(key, ending, message, ctx) {
      const own = rowEndingOf(key, ending, message, ctx)
      const alone = (): Promise<boolean> =>
        unlessLocked(
          run(endRows(database, [own])).then(() => true),
          false,
        )
      if (await ctx.waitFor(() => blame(() => finishes.add(own).then(() => true), alone))) return
      // Between tries it holds no connection, or a few locked rows would use up the pool.
      for (let tries = 1; tries <= LOCKED_TRIES; tries++) {
        await ctx.sleep(`${backoffMs(tries, 500, 5000)}ms`)
        if (await ctx.waitFor(() => blame(alone))) return
      }
      throw new Defer('5s', { cause: new Error('Its row has been locked for minutes.') })
    },

    async finishIn(runInTransaction, claims, inserting) {
      const rows = await runInTransaction(markRows(database, claims, inserting))
      const marked = new Set(rows.map(({ key }) => key))
      return claims.filter(({ row }) => !marked.has(`${row.uuid} ${row.queue}`))
    },

    areProcessed: async (claims) =>
      (await blame(() => run(findProcessed(database, claims.map(keyOf))))).filter(({ processed }) => processed)
        .length === claims.length,

    areEnded: async (claims) => (await blame(() => run(findEnded(database, claims)))).length === claims.length,

    holderOf: async (claim) => (await blame(() => run(findHolder(database, keyOf(claim)))))[0]?.token ?? undefined,

    identify: async () => String((await blame(() => run(identifyTable(database))))[0]?.id),

    stopRenewing(claims) {
      for (const claim of claims) claim.stopRenewing?.()
      return renewing.idle()
    },

    drop(claim) {
      claim.stopRenewing?.()
      if (held.get(claim.key) === claim.token) held.delete(claim.key)
    },
  }
}
