// The same few operations in each library.
import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { PrismaPg } from '@prisma/adapter-pg'
import prisma8 from '@prisma/orm-postgres/runtime'
import { fromDrizzle, fromKnex, fromPg, fromPrisma, fromTypeorm } from 'circuitry/store'
import { sql } from 'drizzle-orm'
import { drizzle } from 'drizzle-orm/node-postgres'
import { integer, pgTable } from 'drizzle-orm/pg-core'
import { drizzle as drizzleOnPostgresJs } from 'drizzle-orm/postgres-js'
import knex from 'knex'
import pg from 'pg'
import postgresJs from 'postgres'
import postgresJs3 from 'postgres-3'
import { DataSource, EntitySchema } from 'typeorm'
import { afterAll } from 'vitest'
import { contract } from '../fixtures/prisma/contract.ts'
import { generatePrisma } from '../support/prisma.ts'

const scratch = mkdtempSync(join(import.meta.dirname, 'scratch-'))
afterAll(() => rmSync(scratch, { recursive: true }))
const { PrismaClient } = await import(await generatePrisma(scratch))

export const EFFECTS = 'create table effects (id serial primary key, n integer not null check (n >= 0), parent integer)'

const effects = pgTable('effects', { n: integer() })
const Effect = new EntitySchema({
  name: 'effects',
  columns: { id: { type: Number, primary: true, generated: true }, n: { type: Number } },
})

const ofDrizzle = (db) => ({
  root: db,
  via: fromDrizzle(db),
  write: async (tx, n) => tx.insert(effects).values({ n }),
  raw: async (tx, text) => tx.execute(sql.raw(text)),
  transaction: (work, outer = db) => outer.transaction(work),
  // postgres.js 3 would wait for ever on a statement whose connection it has lost.
  close: () => (typeof db.$client === 'function' ? db.$client.end({ timeout: 0 }) : db.$client.end()),
})

function ofKnex(url, max) {
  const db = knex({ client: 'pg', connection: url, pool: { min: 0, max }, log: { warn() {}, error() {} } })
  return {
    root: db,
    via: fromKnex(db),
    write: async (tx, n) => tx('effects').insert({ n }),
    raw: async (tx, text) => tx.raw(text),
    transaction: (work, outer = db) => outer.transaction(work),
    close: () => db.destroy(),
  }
}

export const LIBRARIES = {
  pg(url, max) {
    const pool = new pg.Pool({ connectionString: url, max })
    async function transaction(work, outer) {
      if (outer) return outer.query('savepoint inside').then(() => work(outer))
      const tx = await pool.connect()
      await tx.query('begin')
      await work(tx)
        .then(() => tx.query('commit'))
        .finally(() => tx.release(true))
    }
    return {
      root: pool,
      via: fromPg(pool),
      write: (tx, n) => tx.query('insert into effects (n) values ($1)', [n]),
      raw: (tx, text) => tx.query(text),
      transaction,
      close: () => pool.end(),
    }
  },
  Knex: ofKnex,
  Drizzle: (url, max) => ofDrizzle(drizzle(new pg.Pool({ connectionString: url, max }))),
  'Drizzle on postgres.js': (url, max) => ofDrizzle(drizzleOnPostgresJs(postgresJs(url, { max }))),
  'Drizzle on postgres.js 3': (url, max) => ofDrizzle(drizzleOnPostgresJs({ client: postgresJs3(url, { max }) })),
  Prisma(url, max) {
    const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: url, max }) })
    return {
      root: prisma,
      via: fromPrisma(prisma, { poolSize: max }),
      // One operation, and several statements.
      write: async (tx, n) => tx.effect.create({ data: { n, parts: { connect: [] } }, include: { parts: true } }),
      raw: async (tx, text) => tx.$executeRawUnsafe(text),
      transaction: (work, outer = prisma) => outer.$transaction(work),
      close: () => prisma.$disconnect(),
    }
  },
  'Prisma 8'(url, max) {
    const db = prisma8({ contract, url, poolOptions: { max }, verifyContractSignature: false })
    return {
      root: db,
      via: fromPrisma(db, { poolSize: max }),
      write: async (tx, n) => tx.orm.public.Effect.create({ n }),
      raw: async (tx, text) => tx.execute(tx.raw.sql([text]).affectedCount().build()),
      transaction: (work, outer = db) => outer.transaction(work),
      close: () => db.close(),
    }
  },
  async TypeORM(url, poolSize) {
    const source = await new DataSource({ type: 'postgres', url, poolSize, entities: [Effect] }).initialize()
    return {
      root: source,
      via: fromTypeorm(source),
      write: (tx, n) => tx.getRepository(Effect).save({ n }),
      raw: (tx, text) => tx.query(text),
      transaction: (work, outer = source) => outer.transaction(work),
      close: () => source.destroy(),
    }
  },
}

/** An adapter as a user would write one, whose transaction is nothing that we could recognise. */
export function ownLibrary(url, max) {
  const { root, write, raw, close } = ofKnex(url, max)
  return {
    via: {
      transaction: (work) => root.transaction((inner) => work({ inner })),
      query: ({ inner }, text, values) => inner.raw(text.replace(/\$\d+/g, '?'), values),
    },
    write: ({ inner }, n) => write(inner, n),
    raw: ({ inner }, text) => raw(inner, text),
    transaction: (work, { inner }) => inner.transaction((nested) => work({ inner: nested })),
    close,
  }
}
