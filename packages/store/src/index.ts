export { borrowDatabase, type PostgresOptions, postgresRules } from './connection.ts'
export { causeByText, type FailedAttempt } from './inbox/failures.ts'
export type { PruneOptions } from './inbox/prune.ts'
export {
  conditionOf,
  FAILING,
  filterRules,
  type MessageFilter,
  type MessageQuery,
  type Position,
  pageStatement,
  RETRYING,
} from './inbox/query.ts'
export type { StoreMessagesOptions } from './inbox/record.ts'
export { DELETED, fromRow, type Row, rowColumns, type StoredMessage } from './inbox/row.ts'
export { KEPT_FAILURES, reviveRows } from './inbox/statements.ts'
export { type MemcachedLockOptions, memcachedLock } from './locks/memcached.ts'
export { prefixRule } from './locks/options.ts'
export { type PostgresLockOptions, postgresLock } from './locks/postgres.ts'
export { type RedisLockOptions, redisLock } from './locks/redis.ts'
export { fromDrizzle } from './orms/drizzle.ts'
export { fromKnex } from './orms/knex.ts'
export { fromPg } from './orms/pg.ts'
export { fromPrisma } from './orms/prisma.ts'
export { fromTypeorm } from './orms/typeorm.ts'
export type { Via } from './orms/via.ts'
export { runIn } from './outbox/caller.ts'
export { type OutboxFilter, type OutboxMessage, type StoreOutbox, stateOf } from './outbox/outbox.ts'
export type { Relay, RelayOptions } from './outbox/relay.ts'
export { createBlame } from './postgres/blame.ts'
export { type Database, EXPIRE_IF_IDLE, type Run } from './postgres/database.ts'
export { DatabaseError, isLockTimeout } from './postgres/errors.ts'
export { findRubyTable } from './postgres/ruby.ts'
export { createSweeper } from './postgres/sweep.ts'
export * from './postgres/values.ts'
export { connectRedis, type RedisOptions, redisRules } from './redis.ts'
export { sql } from './sql.ts'
export {
  type AnyStore,
  createStore,
  internalsOf,
  type Store,
  type StoredMessages,
  type StoreOptions,
  storeBehind,
  storeMessages,
} from './store.ts'
export type { TransactionContext } from './transactions/transactional.ts'
