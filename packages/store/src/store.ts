import {
  type BatchHandler,
  checkOptions,
  checkValue,
  childLogger,
  type Duration,
  defaultLogger,
  ENDS,
  type Handler,
  invalidOption,
  is,
  isRecord,
  type Logger,
  loggerRule,
  type Message,
  MOVE_STORE,
  type MoveStore,
  type ReplayableMessage,
  type SubscriberMiddleware,
  toMs,
  withWholeContext,
} from '@circuitry/core'
import type { Transaction } from 'kysely'
import { createInbox } from './inbox/inbox.ts'
import { type PruneOptions, prune } from './inbox/prune.ts'
import {
  checkQuery,
  countMessages,
  filterRules,
  type MessageFilter,
  type MessageQuery,
  streamMessages,
} from './inbox/query.ts'
import { createRecorder, noteThrow, type Recorder, type StoreMessagesOptions } from './inbox/record.ts'
import type { StoredMessage } from './inbox/row.ts'
import { reviveRows } from './inbox/statements.ts'
import { viaRule } from './orms/via.ts'
import { createOutbox, type StoreOutbox } from './outbox/outbox.ts'
import { createRelay, type Relay, type RelayOptions } from './outbox/relay.ts'
import { type Database, type DatabaseOptions, databaseRules, openDatabase } from './postgres/database.ts'
import { type MigrateOptions, migrate, migrationSql, pendingMigrations } from './postgres/migrate.ts'
import { createTransactionalBatch, type TransactionalBatchHandler } from './transactions/batch.ts'
import { createTransact, type Transact, type TransactionOptions, type ViaOptions } from './transactions/transact.ts'
import {
  createTransactional,
  type TransactionalHandler,
  type TransactionContext,
} from './transactions/transactional.ts'

export interface StoreOptions<Tables = unknown> extends DatabaseOptions<Tables> {
  /** How long the row of a worker that died stays claimed. A live worker renews it. Default: 30 seconds. */
  claimTtl?: Duration
  /** Wakes relays in other processes with NOTIFY, which makes Postgres serialise those commits. Default: true. */
  notify?: boolean
  /** Is told when no relay takes what this process writes to the outbox. Default: lines on standard error. */
  logger?: Logger
}

/** Rows, fetched a page at a time. It can be iterated again, and passed to `subscriber.replay()`. */
export interface StoredMessages extends AsyncIterable<StoredMessage> {
  count(): Promise<number>
  /** Lets a replay mark the rows even if the subscriber does not store messages. */
  readonly middleware: SubscriberMiddleware
  /** Lets a replay say that it has requeued a dead row. */
  revived?(row: ReplayableMessage): Promise<void>
}

/** `Tables` is your Kysely schema. It types `ctx.tx`. */
export interface Store<Tables = unknown> {
  /** Creates or updates the tables, and gives the migrations that it ran. Any number may run at once. */
  migrate(options?: MigrateOptions): Promise<string[]>
  pendingMigrations(): Promise<string[]>
  /** All migrations as one script, for another tool. It can be run more than once. */
  migrationSql(): string
  messages(query?: MessageQuery): StoredMessages
  unprocessed(filter?: MessageFilter): StoredMessages
  withClientErrors(filter?: MessageFilter): StoredMessages
  /** Commits the handler's writes, what it publishes with `{ tx: ctx.tx }` and the processed mark together. */
  transactional<Data, Tx extends object>(
    handler: TransactionalHandler<Data, Tx>,
    options: ViaOptions<Tx>,
  ): Handler<Data>
  transactional<Data>(
    handler: (message: Message<Data>, ctx: TransactionContext<Tables>) => unknown,
    options?: TransactionOptions,
  ): Handler<Data>
  /** The same for `onBatch`, in one transaction. If that fails, the handler is called again with parts of the batch. */
  transactionalBatch<Data, Tx extends object>(
    handler: TransactionalBatchHandler<Data, Tx>,
    options: ViaOptions<Tx>,
  ): BatchHandler<Data>
  transactionalBatch<Data>(
    handler: TransactionalBatchHandler<Data, Transaction<Tables>>,
    options?: TransactionOptions,
  ): BatchHandler<Data>
  readonly outbox: StoreOutbox
  /** Sends what is in the outbox. Any number may run. */
  relay(options?: RelayOptions): Relay
  /** Deletes old finished rows in small batches, and gives their number. */
  prune(options: PruneOptions): Promise<number>
  /** Closes the pool, if it was made from `url`. */
  close(): Promise<void>
}

/** Any store, whatever its tables. */
export type AnyStore = Omit<Store, 'transactional' | 'transactionalBatch'>

const internals = new WeakMap<AnyStore, { database: Database; recorder: Recorder }>()

const byHook = new WeakMap<object, AnyStore>()

/** The store that records endings through this hook, if one does. */
export const storeBehind = (hook: object): AnyStore | undefined => byHook.get(hook)

export function internalsOf(where: string, store: AnyStore | undefined): { database: Database; recorder: Recorder } {
  const found = store && internals.get(store)
  if (!found) throw invalidOption(`${where} needs a store. Make one with createStore(), which circuitry/store exports.`)
  return found
}

function checked<Made extends object>(
  where: string,
  recorder: Recorder,
  make: (handler: never, options: Partial<ViaOptions<object>>) => Made,
) {
  return (handler: unknown, options: Partial<ViaOptions<object>> = {}): Made => {
    checkOptions(where, options, {
      isolation: is.oneOf('read committed', 'repeatable read', 'serializable'),
      via: viaRule,
    })
    checkValue(where, 'handler', handler, is.required(is.function))
    return Object.assign(make(handler as never, options), { [ENDS]: recorder.endUnopened })
  }
}

export function createStore<Tables = unknown>(options: StoreOptions<Tables>): Store<Tables> {
  const settings = options as StoreOptions
  checkOptions('createStore', settings, {
    ...databaseRules,
    claimTtl: is.duration('1s'),
    notify: is.boolean,
    logger: loggerRule,
  })
  const database = openDatabase('createStore', settings)
  const inbox = createInbox(database, toMs(options.claimTtl ?? '30s'), () => transact.waiting() > 4 * database.poolSize)
  const recorder = createRecorder(inbox)
  const transact: Transact = createTransact(database, inbox)
  const outbox = createOutbox(database, options.notify ?? true, childLogger(options.logger ?? defaultLogger))

  function messages(query: MessageQuery = {}): StoredMessages {
    checkQuery('messages', query)
    return {
      [Symbol.asyncIterator]: () => streamMessages(database, query),
      count: () => countMessages(database, query),
      middleware: storeMessages(store),
      revived: async (row) => void (await database.run(reviveRows(database, [row]))),
    }
  }

  const inState =
    (where: string, state: StoredMessage['state']) =>
    (filter: MessageFilter = {}): StoredMessages => {
      checkOptions(where, filter, filterRules)
      return messages({ ...filter, state })
    }

  const store: Store<Tables> = {
    migrate: (own) => migrate(database, isRecord(own) ? own : {}),
    pendingMigrations: () => pendingMigrations(database),
    migrationSql: () => migrationSql(database),
    messages,
    unprocessed: inState('unprocessed', 'unprocessed'),
    withClientErrors: inState('withClientErrors', 'rejected'),
    transactional: checked('transactional', recorder, createTransactional(transact, recorder, inbox)),
    transactionalBatch: checked('transactionalBatch', recorder, createTransactionalBatch(transact, recorder)),
    outbox: outbox.outbox,
    relay: (relayOptions = {}) => createRelay(database, outbox, relayOptions),
    prune: (pruneOptions) => prune(database, pruneOptions),
    close: () => outbox.close().then(database.close),
  }
  internals.set(store, { database, recorder })
  byHook.set(recorder.endUnopened, store)
  const move: MoveStore = ({ clock, transport }) => {
    database.useClock(clock)
    outbox.detour = transport
  }
  return Object.defineProperty(store, MOVE_STORE, { value: move })
}

/** Saves each message before its handler runs, and records how it ended. A processed row makes a repeat a duplicate. */
export function storeMessages(store: AnyStore, options: StoreMessagesOptions = {}): SubscriberMiddleware {
  checkOptions('storeMessages', options, { beforeSave: is.function, onReceive: is.function, onError: is.function })
  const { recorder } = internalsOf('storeMessages', store)
  return {
    name: 'storeMessages',
    run: withWholeContext((message, ctx, next: () => Promise<void>) =>
      ctx.rereading ? next() : recorder.open(message, ctx, options).then((recording) => noteThrow(recording, next)),
    ),
    onEnding: recorder.endUnopened,
  }
}
