import { invalidOption } from '@circuitry/core'
import { DRIZZLE } from './drizzle.ts'
import { KNEX } from './knex.ts'
import { PG } from './pg.ts'
import { PRISMA } from './prisma.ts'
import { PRISMA_8 } from './prisma-8.ts'
import { TYPEORM } from './typeorm.ts'
import type { Library } from './via.ts'

export type Query = (text: string, values: unknown[]) => PromiseLike<unknown>

// The last takes anything with a query().
const LIBRARIES: readonly Library<never>[] = [PRISMA, PRISMA_8, KNEX, DRIZZLE, TYPEORM, PG]

/** Those that an adapter has opened for a handler, whatever their library. */
export const handlersTransactions: WeakMap<object, Query> = new WeakMap()

export const noTransaction = (what: string): Error =>
  invalidOption(`"tx" is ${what}, so the message would not be part of your transaction. Pass the transaction.`)

/** How to run a statement in someone's transaction. It throws for what is none. */
export function queryIn(tx: object): Query {
  const known = handlersTransactions.get(tx)
  if (known) return known
  for (const library of LIBRARIES) {
    const found = library.identify(tx as never)
    if (found === true) return (text, values) => library.query(tx as never, text, values)
    if (found) throw noTransaction(found)
  }
  throw invalidOption(
    '"tx" must be a transaction of Kysely, pg, Knex, Drizzle, Prisma or TypeORM, or an object with query(text, values).',
  )
}
