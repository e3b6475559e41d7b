import { readFileSync } from 'node:fs'
import { afterAll, expect, it } from 'vitest'
import { variablesFor } from '../support/cli.ts'
import { filesOf } from '../support/docs.ts'
import { useStore } from '../support/harness.ts'
import { pack, projectWith, STRICT } from '../support/packed.ts'
import { generatePrisma } from '../support/prisma.ts'
import { startPostgres } from '../support/servers.ts'

const [tarball, postgres] = await Promise.all([pack(), startPostgres()])
afterAll(() => postgres?.stop())

const TYPES = `import { fromDrizzle, fromKnex, fromPg, fromPrisma, fromTypeorm, type Store } from 'circuitry/store'
  import type { Definition, Subscriber } from 'circuitry'
  import type { NodePgDatabase } from 'drizzle-orm/node-postgres'
  import { integer, pgTable } from 'drizzle-orm/pg-core'
  import type { Knex } from 'knex'
  import type { Pool, PoolClient } from 'pg'
  import type { DataSource, EntityManager } from 'typeorm'
  import type { Prisma, PrismaClient } from './generated/client.ts'
  import postgres from '@prisma/orm-postgres/runtime'
  import { contract } from './contract.ts'
  const orders = pgTable('orders', { total: integer() })
  declare const [store, subscriber, Placed]: [Store, Subscriber, Definition<{ total: number }>]
  declare const [pool, knex, db, prisma, source]: [Pool, Knex, NodePgDatabase<{ orders: typeof orders }>, PrismaClient, DataSource]
  const is = <Wanted>() => <Given extends Wanted>(_: Given, ..._neither: 0 extends 1 & Given ? [never] : [Given] extends [never] ? [never] : []) => {}
  subscriber
    .on(Placed, store.transactional((_, { tx }) => is<PoolClient>()(tx), { via: fromPg(pool) }))
    .on(Placed, store.transactional((_, { tx }) => is<Knex.Transaction>()(tx), { via: fromKnex(knex) }))
    .on(Placed, store.transactional((_, { tx }) => is<Prisma.TransactionClient>()(tx), { via: fromPrisma(prisma) }))
    .on(Placed, store.transactional((_, { tx }) => is<EntityManager>()(tx), { via: fromTypeorm(source) }))
    .on(Placed, store.transactional(({ data }, { tx }) => [tx.query.orders, tx.insert(orders).values(data)], { via: fromDrizzle(db) }))
    .onBatch(Placed, store.transactionalBatch((all, { tx }) => tx.insert(orders).values(all.map(({ data }) => data)), { via: fromDrizzle(db) }))
    .on(Placed, store.transactional(({ data }, { tx }) => tx.order.count({ where: data }), { via: fromPrisma(prisma.$extends({})) }))
  const prisma8 = postgres({ contract, url: '' })
  subscriber.on(Placed, store.transactional(({ data }, { tx }) => tx.orm.public.Effect.create({ n: data.total }), { via: fromPrisma(prisma8) }))
  // @ts-expect-error
  subscriber.on(Placed, store.transactional((_, { tx }) => tx.orm.public.Nothing, { via: fromPrisma(prisma8) }))
  // @ts-expect-error
  subscriber.on(Placed, store.transactional((_, { tx }) => tx.nothing, { via: fromPrisma(prisma) }))`

const RUN = `import { createTestBus } from 'circuitry/testing'
  import app from './billing.ts'
  const bus = createTestBus({ patience: '30s' })
  await bus.start(app)
  const shop = bus.createPublisher({ publisher: 'shop' })
  for (const uuid of ['a', 'a']) await shop.publishEvent('order_placed', { id: '42', total: 30 }, { uuid })
  await bus.drain()
  console.log(bus.published('order_billed').length)
  process.exit()`

it.skipIf(!postgres)("each adapter gives its library's types, and the example runs", async () => {
  const { url, rows } = await useStore(postgres)
  await rows('create table orders (id text, total integer)')
  const libraries = [
    '@prisma/client',
    '@prisma/adapter-pg',
    '@prisma/orm-postgres',
    '@types/pg',
    'drizzle-orm',
    'knex',
    'typeorm',
  ]
  const files = {
    ...filesOf('orms.md'),
    'contract.ts': readFileSync(new URL('../fixtures/prisma/contract.ts', import.meta.url), 'utf8'),
    'types.ts': TYPES,
    'run.ts': RUN,
    'package.json': '{"type":"module"}',
  }
  const project = await projectWith(tarball, libraries, files, { ...variablesFor(), DATABASE_URL: url })
  await generatePrisma(project.cwd)
  expect(await project.tsc(`${STRICT} types.ts run.ts`)).toBe('')
  expect([await project.node('run.js'), await rows('select * from orders')]).toMatchObject([
    { code: 0, stdout: '1\n' },
    [{ id: '42', total: 30 }],
  ])
})
