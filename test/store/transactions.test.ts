import { inspect } from 'node:util'
import { createStore, storeMessages } from 'circuitry/store'
import { createTestBus } from 'circuitry/testing'
import { CompiledQuery, Kysely, PostgresDialect, sql } from 'kysely'
import pg from 'pg'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { collect, gate, range, useEmulator, useStore } from '../support/harness.ts'
import { startPostgres } from '../support/servers.ts'

const setUp = await useEmulator()
const postgres = await startPostgres()
afterAll(() => postgres?.stop())

async function withEffects(open = ({ store }) => store) {
  const t = await setUp()
  const database = await useStore(postgres)
  await database.rows('create table effects (n integer primary key)')
  const store = open(database)
  async function run(handler, count = 1, options) {
    const subscriber = t.subscriber({ backoff: '1h' }).onAny(store.transactional(handler, options))
    await t.start(subscriber)
    await t.send(range(count).map(String))
    return subscriber.until(count)
  }
  return { ...t, ...database, store, run, effects: () => database.rows('select n from effects') }
}

describe.skipIf(!postgres).each([
  ['its own pool', undefined],
  ["the user's Kysely", ({ pool }) => createStore({ db: new Kysely({ dialect: new PostgresDialect({ pool }) }) })],
])('a transaction on %s', (_, open) => {
  it('leaves nothing of the statements that were queued behind one that failed', async () => {
    const t = await withEffects(open)
    const publisher = t.publisher({ outbox: t.store.outbox })
    let statements = []
    const [{ outcome }] = await t.run((_, { tx }) => {
      statements = [
        ...range(5).map((n) => sql`insert into effects values (1 / ${n} + ${n})`.execute(tx)),
        publisher.publishEvent('a', {}, { tx }),
      ]
      return Promise.all(statements)
    })
    await Promise.allSettled(statements)
    expect([outcome, await t.effects(), await t.store.outbox.list()]).toEqual(['failed', [], []])
  })

  it('refuses a late statement that goes round its plugins', async () => {
    const t = await withEffects(open)
    const escaped = gate()
    await t.run((_, { tx }) => escaped.resolve(tx))
    const tx = await escaped.promise
    await expect(async () => tx.executeQuery(CompiledQuery.raw('insert into effects values (1)'))).rejects.toThrow()
    await expect(async () => sql`insert into effects values (2)`.execute(tx.withoutPlugins())).rejects.toThrow()
    expect(await t.effects()).toEqual([])
  })

  it('does not call a message done whose statement failed without being awaited', async () => {
    const t = await withEffects(open)
    const [{ outcome }] = await t.run((_, { tx }) => {
      for (const n of [1, 1]) sql`insert into effects values (${n})`.execute(tx).catch(() => {})
    })
    expect([outcome, await t.effects()]).toEqual(['failed', []])
  })
})

describe.skipIf(!postgres)('at serializable', () => {
  it('fails none of 300 handlers that touch no table', async () => {
    const t = await withEffects()
    const settled = await t.run((_, { tx }) => sql`select 1`.execute(tx), 300, { isolation: 'serializable' })
    expect([settled.filter(({ outcome }) => outcome !== 'done'), await t.store.unprocessed().count()]).toEqual([[], 0])
  })

  it('names a true conflict as one', async () => {
    const t = await withEffects()
    const barrier = () => {
      const all = gate()
      let waiting = 0
      return () => (++waiting === 2 ? all.resolve() : all.promise)
    }
    const [read, written] = [barrier(), barrier()]
    async function skew({ data }, { tx }) {
      await sql`select count(*) from effects`.execute(tx).then(read)
      await sql`insert into effects values (${data})`.execute(tx).then(written)
    }
    const settled = await t.run(skew, 2, { isolation: 'serializable' })
    expect(settled.flatMap(({ error }) => error ?? [])).toMatchObject([
      { code: 'DATABASE_ERROR', message: expect.stringContaining('conflicted with another') },
    ])
  })
})

describe.skipIf(!postgres)('a connection under load', () => {
  // On a clock that stands still, so that a slow machine changes nothing.
  async function lendings(prepare, handler = () => {}) {
    const { clock, advance } = createTestBus()
    const loans = new Set()
    const t = await withEffects(({ url }) => {
      const pool = new pg.Pool({ connectionString: url, max: 3 })
      onTestFinished(() => pool.end())
      prepare(pool, advance)
      // The pool gives a client a new release function each time that it lends it.
      pool.on('connect', (client) =>
        client.connection.on('commandComplete', ({ text }) => text === 'COMMIT' && loans.add(client.release)),
      )
      return createStore({ pool, clock })
    })
    await t.run(async (_, { tx }) => [await sql`select pg_sleep(0.02)`.execute(tx), await handler(advance)], 30)
    return loans.size
  }

  it('goes from one transaction to the next', async () => expect(await lendings(() => {})).toBeLessThan(30))

  it.each([
    ['that listens for loans', (pool) => pool.on('acquire', () => {})],
    ['that listens for returns', (pool) => pool.on('release', () => {})],
    ['whose connect is wrapped', (pool) => Object.assign(pool, { connect: pool.connect.bind(pool) })],
    ['when it has been held for long', () => {}, (advance) => advance('200ms')],
  ])('goes back to a pool %s', async (_, prepare, handler) => expect(await lendings(prepare, handler)).toBe(30))
})

describe.skipIf(!postgres)('a transactional handler', () => {
  it.each([
    ['is there', 'select', true],
    ['is missing', 'drop procedure async_messages_mark', false],
    ['names a schema that has been renamed', 'alter schema public rename to postgres', false],
  ])('marks its row when the procedure for that %s', async (_, change, isUsed) => {
    const commands = []
    const t = await withEffects(({ url }) => {
      const pool = new pg.Pool({ connectionString: url })
      onTestFinished(() => pool.end())
      pool.on('connect', (client) => client.connection.on('commandComplete', ({ text }) => commands.push(text)))
      return createStore({ pool })
    })
    await t.rows(change)
    await t.run(() => {}, 1)
    expect([await collect(t.store.messages()), commands.includes('CALL')]).toMatchObject([
      [{ state: 'processed' }],
      isUsed,
    ])
  })

  it('uses no attempt when the procedure is dropped while it runs', async () => {
    const t = await withEffects()
    const subscriber = t.subscriber({ backoff: '1h' })
    await t.start(subscriber.onAny(t.store.transactional(() => t.rows('drop procedure if exists async_messages_mark'))))
    await t.send(['1'])
    expect(await subscriber.until(1, 'done')).toMatchObject([{ attempt: 1 }])
  })

  it('shows no payload in a print of its context, and may be called with a frozen or altered one', async () => {
    const t = await withEffects()
    let printed = ''
    const handler = t.store.transactional((_, { tx, ...ctx }) => {
      printed = inspect(ctx, { depth: 8 })
    })
    const subscriber = t.subscriber({ middleware: [storeMessages(t.store)] }).onAny((message, ctx) => {
      Object.freeze(ctx.onEnding)
      return handler(message, { ...ctx, onEnding: (...args) => ctx.onEnding(...args) })
    })
    await t.start(subscriber)
    await t.send(['"card 4242"'])
    expect(await subscriber.until(1)).toMatchObject([{ outcome: 'done' }])
    expect([printed.includes('onEnding'), printed.includes('card 4242')]).toEqual([true, false])
  })

  it.each(['json', 'jsonb'])('leaves the exact body in a table whose data is %s', async (type) => {
    const t = await withEffects(({ pool }) => createStore({ pool }))
    await t.rows(`alter table async_messages alter data type ${type}`)
    const bodies = []
    const subscriber = t.subscriber().onAny(t.store.transactional(({ body }) => void bodies.push(body)))
    await t.start(subscriber)
    for (const n of [1, 2]) {
      await t.publisher().publishCommand('a', { zebra: n, a: 1 }, { queue: t.queue })
      await subscriber.until(n)
    }
    expect((await collect(t.store.messages())).map(({ body }) => body).sort()).toEqual(bodies.sort())
  })

  it('is done if only the answer to its commit is lost', async () => {
    const t = await withEffects(({ url }) => {
      const pool = new pg.Pool({ connectionString: url })
      onTestFinished(() => pool.end())
      async function connect() {
        const client = await pool.connect()
        const lose = (answer, text) => (text === 'commit' ? Promise.reject(new Error('read ECONNRESET')) : answer)
        return {
          query: (text, values) => client.query(text, values).then((answer) => lose(answer, text)),
          release: client.release,
        }
      }
      return createStore({ pool: { connect } })
    })
    const [{ outcome }] = await t.run((_, { tx }) => sql`insert into effects values (1)`.execute(tx))
    expect([outcome, await t.effects()]).toEqual(['done', [{ n: 1 }]])
  })

  it('is told at once that the store has no second connection', async () => {
    const t = await withEffects(({ url }) => {
      const store = createStore({ url, poolSize: 1 })
      onTestFinished(store.close)
      return store
    })
    const [{ error }] = await t.run(() => t.store.messages().count())
    expect(error.message).toContain('has the only connection')
  })
})
