import {
  createSemaphore,
  Defer,
  type HandlerContext,
  messageOf,
  outcomeOf,
  sqlState,
  UnavailableError,
  unlessAborted,
  workingsOf,
} from '@circuitry/core'
import { sql } from 'kysely'
import type { Claim, Inbox } from '../inbox/inbox.ts'
import { driverErrorOf } from '../orms/errors.ts'
import { clientOf, type Via } from '../orms/via.ts'
import { asOutage } from '../postgres/blame.ts'
import type { Database } from '../postgres/database.ts'
import { DatabaseError, isConflict, isOfWholeDatabase, isReadOnly } from '../postgres/errors.ts'
import { beginWithKysely, useOf } from './kysely.ts'
import { createLines } from './lines.ts'
import type { Isolation, OpenTransaction } from './open.ts'
import { createQuickMark, isMarkedAlready } from './quick-mark.ts'
import { beginVia } from './via.ts'

export interface TransactionOptions {
  /** Default: `read committed`, or with `via` the library's own. A serialisation failure is retried like any other. */
  isolation?: Isolation
}

export interface ViaOptions<Tx extends object> extends TransactionOptions {
  /** The library that opens the transaction, such as `fromPrisma(prisma)`. `ctx.tx` is then its own object. */
  via: Via<Tx>
}

/** The work of one transaction: one message's, or a batch's. */
export interface Work extends Partial<ViaOptions<object>> {
  claims: readonly Claim[]
  /** Whose timeout is stopped during our waits. */
  ctx: HandlerContext
  signal: AbortSignal
  /** How many transactions of other stores it runs in. In any, its row does not exist yet. */
  depth?: number
  /** Called once it has its turn at the pool, and before it takes a connection. */
  ready?(): Promise<void> | undefined
  handle(tx: object): unknown
}

/** `wait`: the database was at fault. `taken`: another worker has finished these first. In both nothing has committed. */
export type Result = 'committed' | { wait: Defer } | { taken: Claim[] }

/** Commits the work with the marks of its rows. It throws what is the work's own fault. */
export interface Transact {
  (work: Work): Promise<Result>
  /** How many wait for one of the store's own connections. */
  waiting(): number
}

type Enter = (depth: number) => Promise<() => void>

interface Pool {
  enter: Enter
  /** Whether it has been seen to reach the store's rows. */
  checked: boolean
  waiting: number
}

const lines = new WeakMap<object, (() => ReturnType<Enter>)[]>()

/** A line for each depth, or nested transactions would wait for those that they run in. */
function turnsAt(owners: readonly object[], size: number): Enter {
  const byDepth = owners.map((owner) => lines.get(owner)).find(Boolean) ?? []
  for (const owner of owners) lines.set(owner, byDepth)
  return (depth) => {
    // One connection stays free for claims and locks, which handlers that hold the others may be waiting on.
    byDepth[depth] ??= createSemaphore(Math.max(1, size - 1))
    return byDepth[depth]()
  }
}

// A handler that makes its own transaction read-only must fail in the end.
const MOST_FAILOVER_DEFERRALS = 30

/** Another connection may work already, so no probe can tell that it was not the message's fault. */
const mayFailOver = ({ ctx }: Work): boolean => workingsOf(ctx).deferrals < MOST_FAILOVER_DEFERRALS

const waitAfter = (cause: unknown): Result => ({ wait: new Defer('1s', { cause }) })
const againAfter = (cause: unknown): Result => ({ wait: new Defer('0s', { cause }) })

export function createTransact(database: Database, inbox: Inbox): Transact {
  const pools = new WeakMap<object, Pool>()
  const ownTurns = turnsAt(database.owners, database.poolSize)
  const waiting = (): number => poolOf(undefined).waiting
  const { forHandlers } = database
  const use =
    'db' in forHandlers
      ? (isolation: Isolation) => useOf(forHandlers.db, isolation)
      : createLines(database, forHandlers.source, waiting)
  const quickMark = createQuickMark(database)
  let rolesAreSet = false

  function poolOf(via: Via<object> | undefined): Pool {
    const key = via ? clientOf(via) : database
    const pool = pools.get(key) ?? {
      enter: via ? turnsAt([key], via.poolSize ?? 10) : ownTurns,
      checked: !via,
      waiting: 0,
    }
    pools.set(key, pool)
    return pool
  }

  async function begin({ claims, via, isolation, depth }: Work, pool: Pool): Promise<OpenTransaction> {
    // At a stricter level, our own renewal of a claim would be a conflicting write.
    const stopRenewingAt = (level: Isolation | undefined): Promise<void> | undefined =>
      level && level !== 'read committed' ? inbox.stopRenewing(claims) : undefined
    await stopRenewingAt(isolation)
    const level = isolation ?? 'read committed'
    if (!via)
      return beginWithKysely(database, use(level), level, rolesAreSet).catch((error: unknown) =>
        Promise.reject(isOfWholeDatabase(error) ? asOutage(error) : error),
      )
    const witness = pool.checked || depth ? undefined : claims[0]?.row
    const transaction = await beginVia(database, via, { isolation, expectRole: rolesAreSet, witness })
    pool.checked ||= !depth
    await stopRenewingAt(transaction.isolation)
    return transaction
  }

  /** An outage is not the message's fault. If a commit went through after all, the row will tell the next attempt. */
  async function isDown({ ctx }: Work): Promise<boolean> {
    const probed = await ctx.waitFor(() => database.run(sql`select 1`).catch((fault: unknown) => fault))
    return probed instanceof UnavailableError || probed instanceof DatabaseError
  }

  /** Last, so that the rows are locked only for a moment. Of two workers that race, the second rolls back here. */
  async function commit(transaction: OpenTransaction, { claims, depth = 0 }: Work): Promise<Result | 'unsure'> {
    // An update reads pages of the index, and so conflicts with the marks of other messages. An insert reads none.
    const inserting = depth > 0 || transaction.isolation === 'serializable'
    const mark = claims.length === 1 && !inserting && quickMark.of(claims[0] as Claim)
    try {
      if (mark && (await transaction.commitWith?.(mark))) return 'committed'
    } catch (error) {
      if (isMarkedAlready(error)) return { taken: [...claims] }
      if (mark && quickMark.noteFailure(mark, error)) return againAfter(error)
      throw error
    }
    const taken = await transaction.seal((run) => inbox.finishIn(run, claims, inserting))
    if (taken.length > 0) return { taken }
    return (await transaction.commit()) ? 'committed' : 'unsure'
  }

  const isOnRecord = ({ ctx, claims }: Work): Promise<boolean> => ctx.waitFor(() => inbox.areProcessed(claims))

  /** A function can set a role unseen. From now on each transaction allows for that, this message's next one too. */
  function allowForRoles(cause: unknown): Result {
    rolesAreSet = true
    return againAfter(cause)
  }

  /** A mark also misses a row that has been deleted, or that row-level security hides from the handler's role. */
  async function afterMissedMarks(taken: Claim[], transaction: OpenTransaction, { ctx }: Work): Promise<Result> {
    if (await ctx.waitFor(() => inbox.areEnded(taken))) return { taken }
    if (transaction.mayHaveRole) throw rowIsGone()
    return allowForRoles(rowIsGone())
  }

  /** What a failed commit means. If its answer was lost, the rows tell whether it went through. */
  async function afterFailedCommit(error: unknown, transaction: OpenTransaction, work: Work): Promise<Result> {
    if (!transaction.mayHaveRole && sqlState((error as Error).cause) === '42501') return allowForRoles(error)
    if (isConflict(error)) throw explain(error)
    if ((isReadOnly(error) && mayFailOver(work)) || (await isDown(work))) return waitAfter(error)
    // A library may have its own words for a lost answer, or a hook that fails after the commit.
    if ((error instanceof UnavailableError || work.via) && (await isOnRecord(work))) return 'committed'
    throw explain(error)
  }

  async function transact(work: Work, pool: Pool): Promise<Result> {
    const { ctx, signal } = work
    signal.throwIfAborted()
    const late = work.ready?.()
    if (late) await late
    const transaction = await ctx.waitFor(() => begin(work, pool))
    try {
      signal.throwIfAborted()
      const handle = async (): Promise<unknown> => work.handle(transaction.tx)
      await unlessAborted(work.via ? handle() : database.reentry.run(handle), signal)
      signal.throwIfAborted()
    } catch (error) {
      await ctx.waitFor(transaction.rollback)
      if (signal.aborted || outcomeOf(error) !== 'failed') throw error
      const readOnly = transaction.foundReadOnly || isReadOnly(driverErrorOf(error))
      if ((readOnly && mayFailOver(work)) || (await isDown(work))) return waitAfter(error)
      throw error
    }
    const result = await ctx.waitFor(() => commit(transaction, work).catch((error: unknown) => ({ error })))
    if (result === 'committed') return result
    if (result === 'unsure') return (await isOnRecord(work)) ? 'committed' : Promise.reject(rolledBackUnseen())
    await ctx.waitFor(transaction.rollback)
    if ('taken' in result) return afterMissedMarks(result.taken, transaction, work)
    return 'error' in result ? afterFailedCommit(result.error, transaction, work) : result
  }

  async function inTurn(work: Work): Promise<Result> {
    const pool = poolOf(work.via)
    pool.waiting++
    const leave = await work.ctx.waitFor(() => pool.enter(work.depth ?? 0))
    pool.waiting--
    return transact(work, pool).finally(leave)
  }

  return Object.assign(inTurn, { waiting })
}

const rolledBackUnseen = (): DatabaseError =>
  new DatabaseError('DATABASE_ERROR', 'The transaction did not commit. Did a statement fail that was not awaited?')

const rowIsGone = (): DatabaseError =>
  new DatabaseError(
    'DATABASE_ERROR',
    "The transaction did not commit: its message's row was deleted, or is hidden from it.",
  )

/** Why a transaction did not commit, although the database is up. */
function explain(error: unknown): unknown {
  const cause = (error as Error).cause ?? error
  const failure = (problem: string): DatabaseError => new DatabaseError('DATABASE_ERROR', problem, { cause })
  if (sqlState(cause) === '25P02')
    return failure('The handler caught the error of a statement, which had aborted its transaction. Use a savepoint.')
  if (isConflict(error))
    return failure(`The transaction conflicted with another, and was rolled back (${messageOf(cause)}).`)
  return error instanceof UnavailableError ? failure(`The transaction did not commit (${messageOf(cause)}).`) : error
}
