import { ClientError } from 'circuitry'
import { createJobs } from 'circuitry/jobs'
import { createStore, fromKnex, fromPg, fromPrisma, fromTypeorm } from 'circuitry/store'
import pg from 'pg'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { collect, envelope, gate, never, range, useBus, useEmulator, useStore } from '../support/harness.ts'
import { startPostgres } from '../support/servers.ts'
import { EFFECTS, LIBRARIES, ownLibrary } from './libraries.ts'

const setUp = await useEmulator()
const postgres = await startPostgres()
afterAll(() => postgres?.stop())

async function withLibrary(open, { max = 3, ...storeOptions } = {}) {
  const database = await useStore(postgres, storeOptions)
  await database.rows(EFFECTS)
  const library = await open(database.url, max)
  onTestFinished(library.close)
  const { bus, send } = useBus({ patience: '20s' })
  const publisher = bus.createPublisher({ publisher: 'p', outbox: database.store.outbox })
  const effects = async () => (await database.rows('select n from effects order by n')).map(({ n }) => n)
  const transactional = (handler, options?) => database.store.transactional(handler, { via: library.via, ...options })

  async function runOne(handler) {
    const subscriber = bus.createSubscriber({ queue: 'q', backoff: '1h' })
    await bus.start(subscriber.onAny(transactional(handler)))
    await send('a')
    await bus.settle()
    return bus.settled.at(-1)
  }
  const openTransactions = () =>
    database.rows(
      "select query from pg_stat_activity where datname = current_database() and xact_start is not null and backend_type = 'client backend' and pid <> pg_backend_pid()",
    )
  return { ...database, ...library, bus, send, publisher, effects, transactional, runOne, openTransactions }
}

describe.skipIf(!postgres).each(Object.entries({ ...LIBRARIES, "a user's adapter": ownLibrary }))(
  'via %s',
  (_, open) => {
    it('commits the writes, the publishes and the mark together, or none of them', async () => {
      const t = await withLibrary(open)
      const endings = [
        () => {},
        () => Promise.reject(new Error('x')),
        () => Promise.reject(new ClientError('no')),
        (tx) => t.write(tx, -1).catch(() => {}),
      ]
      const handler = t.transactional(async ({ data }, { tx }) => {
        await t.write(tx, data.n)
        await t.publisher.publishEvent('did', { ...data, text: "it's $1 ?" }, { tx })
        await endings[data.n](tx)
      })
      await t.bus.start(t.bus.createSubscriber({ queue: 'q', provision: { maxReceiveCount: 1 } }).onAny(handler))
      for (const n of range(4)) await t.bus.outcomeOf((await t.send('a', { n })).uuid)
      expect(await collect(t.store.messages())).toMatchObject([
        { state: 'processed' },
        { dead: true },
        { state: 'rejected' },
        { dead: true },
      ])
      const published = (await t.store.outbox.list()).map(({ body }) => JSON.parse(body).data)
      expect([await t.effects(), published, await t.openTransactions()]).toEqual([
        [0],
        [{ n: 0, text: "it's $1 ?" }],
        [],
      ])
    })

    it('rolls back at the timeout, also from inside a nested transaction, and cancels what is running', async () => {
      const t = await withLibrary(open, { max: 1 })
      const e = await setUp()
      const handler = t.transactional(async ({ data }, { tx }) => {
        await t.write(tx, data)
        if (data === 1) await t.transaction(never, tx)
        if (data === 2) await t.raw(tx, 'select 1 from pg_sleep(100)')
      })
      const subscriber = e.subscriber({ timeout: '700ms', backoff: '1h' }).onAny(handler)
      await e.start(subscriber)
      for (const n of [1, 2, 3]) await e.send(String(n)).then(() => subscriber.until(n))
      expect(subscriber.settled.map(({ outcome, error }) => error?.code ?? outcome)).toEqual([
        'TIMEOUT',
        'TIMEOUT',
        'done',
      ])
      expect([await t.effects(), await t.openTransactions()]).toEqual([[3], []])
    })

    it('lets no write through once it has been rolled back', async () => {
      const t = await withLibrary(open)
      const [writing, written] = [gate(), gate()]
      let escaped: object
      await t.runOne(async (_, { tx }) => {
        escaped = tx
        async function writeOn() {
          for (const n of range(1000)) await t.write(tx, n).then(() => n === 3 && writing.resolve())
        }
        written.resolve(Promise.allSettled([writeOn(), writeOn()]))
        await writing.promise
        throw new Error('x')
      })
      expect(await written.promise).toMatchObject([{ status: 'rejected' }, { status: 'rejected' }])
      await expect(t.write(escaped, 1)).rejects.toThrow()
      await expect(t.publisher.publishEvent('late', {}, { tx: escaped })).rejects.toThrow('has ended')
      expect([await t.effects(), await t.store.outbox.list()]).toEqual([[], []])
    })

    it("keeps a nested transaction that outlives its handler out of the next message's", async () => {
      const t = await withLibrary(open, { max: 1 })
      const [inside, goOn] = [gate(), gate()]
      let late: Promise<unknown>
      const handler = t.transactional(async ({ data }, { tx }) => {
        if (data.n === 1) {
          const writeLate = (nested) =>
            Promise.resolve(inside.resolve())
              .then(() => goOn.promise)
              .then(() => t.write(nested, 1))
          late = Promise.allSettled([t.transaction(writeLate, tx)])
          await inside.promise
          throw new Error('x')
        }
        await t.transaction(
          (nested) =>
            t
              .write(nested, 2)
              .then(goOn.resolve)
              .then(() => late),
          tx,
        )
      })
      await t.bus.start(t.bus.createSubscriber({ queue: 'q', backoff: '1h' }).onAny(handler))
      for (const n of [1, 2]) await t.send('a', { n }).then(t.bus.settle)
      expect([t.bus.settled.map(({ outcome }) => outcome), await t.effects()]).toEqual([['failed', 'done'], [2]])
    })

    it('is done only if it has committed, whatever statements the handler has left behind', async () => {
      const t = await withLibrary(open)
      const left = gate()
      const { outcome } = await t.runOne(async (_, { tx }) => {
        await t.write(tx, 1)
        const slowly = t.raw(tx, 'select 1 from pg_sleep(0.05)')
        left.resolve(slowly.then(() => t.write(tx, -1)).catch(() => 'refused'))
      })
      const [{ state }] = await collect(t.store.messages())
      expect([
        ['done', 'processed', [1], 'refused'],
        ['failed', 'unprocessed', [], 'refused'],
      ]).toContainEqual([outcome, state, await t.effects(), await left.promise])
    })

    it('takes effect once when two workers race', async () => {
      const t = await withLibrary(open)
      const e = await setUp()
      const [first, both] = [gate(), gate()]
      let running = 0
      async function race(_, { tx }) {
        await t.write(tx, 1)
        ;(++running === 1 ? first : both).resolve()
        await both.promise
      }
      const workers = [t.store, createStore({ pool: t.pool })].map((store) =>
        e.subscriber({ lock: false, concurrency: 1, prefetch: 0 }).onAny(store.transactional(race, { via: t.via })),
      )
      await e.start(...workers)
      const body = envelope('a')
      await e.send(body)
      await first.promise
      await t.rows("update async_messages set claimed_until = now() - interval '1 second'")
      await e.send(body)
      const outcomes = (await Promise.all(workers.map((each) => each.until(1)))).map(([{ outcome }]) => outcome)
      expect([outcomes.sort(), await t.effects()]).toEqual([['done', 'duplicate'], [1]])
    })

    it('survives connections that are lost in a statement, and between two', async () => {
      const t = await withLibrary(open, { max: 1 })
      const e = await setUp()
      const handler = t.transactional(async (_, { tx, attempt }) => {
        await t.write(tx, attempt)
        if (attempt === 1) await t.raw(tx, 'select pg_terminate_backend(pg_backend_pid())')
        if (attempt === 2)
          await t.rows(
            "select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = current_database() and state = 'idle in transaction'",
          )
      })
      const subscriber = e.subscriber().onAny(handler)
      await e.start(subscriber)
      await e.send('1')
      expect([await subscriber.until(1, 'done'), await t.effects()]).toMatchObject([[{ attempt: 3 }], [3]])
    })

    it('uses no attempt if the database goes away just before the mark', async () => {
      const t = await withLibrary(open)
      const e = await setUp()
      const name = new URL(t.url).pathname.slice(1)
      const admin = new pg.Client(postgres.url)
      await admin.connect()
      onTestFinished(() => admin.end())
      const allow = (yes) => admin.query(`alter database ${name} allow_connections ${yes}`)
      let runs = 0
      const handler = t.transactional(async (_, { tx }) => {
        await t.write(tx, 1)
        if (runs++ > 0) return
        await allow(false)
        await admin.query('select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = $1', [name])
      })
      const subscriber = e.subscriber().onAny(handler)
      await e.start(subscriber)
      await Promise.all([subscriber.events.next('stalled'), e.send('1')])
      await allow(true)
      expect([await subscriber.until(1, 'done'), await t.effects()]).toMatchObject([[{ attempt: 1 }], [1]])
    })

    it('is not done if the handler has rolled back by itself', async () => {
      const t = await withLibrary(open)
      const { outcome } = await t.runOne((_, { tx }) => t.write(tx, 1).then(() => t.raw(tx, 'rollback /* undo */')))
      expect([outcome, await t.effects()]).toEqual(['failed', []])
    })

    it("gives Postgres's reason for a commit that it refuses", async () => {
      const t = await withLibrary(open)
      await t.rows('alter table effects add unique (n) deferrable initially deferred')
      const { error } = await t.runOne((_, { tx }) => t.write(tx, 1).then(() => t.write(tx, 1)))
      expect(error.message).toContain('effects_n_key')
    })

    it('gives back a connection whose statement failed as in a failover', async () => {
      const t = await withLibrary(open, { max: 1 })
      const codes = ['25006', '08001']
      const handler = t.transactional((_, { tx }) =>
        codes.length > 0 ? t.raw(tx, `do $$ begin raise sqlstate '${codes.pop()}'; end $$`) : t.write(tx, 1),
      )
      await t.bus.start(t.bus.createSubscriber({ queue: 'q' }).onAny(handler))
      await t.send('a', {}).then(t.bus.drain)
      expect(await t.effects()).toEqual([1])
    })

    it('leaves connections that have stayed read-only after a failover, without using an attempt', async () => {
      const t = await withLibrary(open)
      const e = await setUp()
      const allOpen = gate()
      let opened = 0
      async function makeReadOnly(tx) {
        await t.raw(tx, 'set default_transaction_read_only = on')
        await t.raw(tx, 'set role pg_read_all_data')
        if (++opened === 3) allOpen.resolve()
        await allOpen.promise
      }
      const unguarded = { gate: (_text, run) => run(), signal: new AbortController().signal }
      await Promise.all(range(3).map(() => t.via.transaction(makeReadOnly, unguarded)))
      const subscriber = e.subscriber().onAny(t.transactional((_, { tx }) => t.write(tx, 1)))
      await e.start(subscriber)
      await Promise.all([subscriber.events.next('stalled'), e.send('1')])
      expect([await subscriber.until(1), await t.effects()]).toMatchObject([[{ outcome: 'done', attempt: 1 }], [1]])
    })

    it('runs 25 at a time on a pool of two without timing out, at the level asked for', async () => {
      const t = await withLibrary(open, { max: 2 })
      const e = await setUp()
      const insert =
        "insert into effects (n) select 1 from pg_sleep(0.04) where current_setting('transaction_isolation') = 'repeatable read'"
      const handler = t.transactional((_, { tx }) => t.raw(tx, insert), { isolation: 'repeatable read' })
      const subscriber = e.subscriber({ timeout: '1s' }).onAny(handler)
      await e.start(subscriber)
      await e.send(range(30).map(String))
      const outcomes = (await subscriber.until(30)).map(({ outcome }) => outcome)
      expect([new Set(outcomes), (await t.effects()).length]).toEqual([new Set(['done']), 30])
    })

    it('commits a batch, and leaves out the message that it cannot write', async () => {
      const t = await withLibrary(open)
      async function writeAll(messages, { tx }) {
        for (const { data } of messages) await t.write(tx, data.n)
      }
      const subscriber = t.bus.createSubscriber({ queue: 'q', provision: { maxReceiveCount: 1 } })
      await t.bus.start(subscriber.onBatch('a', t.store.transactionalBatch(writeAll, { via: t.via })))
      for (const n of [1, -1, 2, 3]) await t.send('a', { n })
      await t.bus.drain()
      expect([await t.effects(), t.bus.deadLetters('q').map(({ data }) => data.n)]).toEqual([[1, 2, 3], [-1]])
    })
  },
)

describe.skipIf(!postgres).each(Object.entries(LIBRARIES))('a publish in a transaction of %s', (_, open) => {
  it('follows it, with its unique key and its status, and refuses what is no transaction', async () => {
    const t = await withLibrary(open, { tablePrefix: 'myBus_' })
    // A store of its own, which has yet to find its tables.
    const store = createStore({ pool: t.pool, tablePrefix: 'myBus_' })
    const publisher = t.bus.createPublisher({ publisher: 'p', outbox: store.outbox })
    const jobs = createJobs({ store }).attach(publisher).unique('a').track('a')
    const publish = (tx) => publisher.publishCommand('a', {}, { tx, queue: 'q' })
    await expect(t.transaction((tx) => publish(tx).then(() => Promise.reject(new Error('undo'))))).rejects.toThrow(
      'undo',
    )
    await expect(publish(t.root)).rejects.toThrow(/"tx" is a (whole|TypeORM DataSource)/)
    const results = []
    await t.transaction(async (tx) => results.push(await publish(tx), await publish(tx)))
    expect([results, await store.outbox.list(), await jobs.statuses()]).toMatchObject([
      [{ status: 'stored' }, { status: 'stopped' }],
      [{ uuid: results[0].uuid }],
      [{ uuid: results[0].uuid }],
    ])
  })
})

describe.skipIf(!postgres)('mistakes', () => {
  it("tells TypeORM's objects outside a transaction from those inside", async () => {
    const t = await withLibrary(LIBRARIES.TypeORM)
    const publish = (tx) => t.publisher.publishEvent('a', {}, { tx })
    const runner = t.root.createQueryRunner()
    await expect(publish(t.root.manager)).rejects.toThrow('EntityManager outside any transaction')
    await expect(publish(t.root.getRepository('effects'))).rejects.toThrow('Repository outside any transaction')
    await expect(publish(runner)).rejects.toThrow('QueryRunner outside any transaction')
    await runner.startTransaction()
    await Promise.all([runner, runner.manager, runner.manager.getRepository('effects')].map(publish))
    await runner.commitTransaction().finally(() => runner.release())
    expect(await t.store.outbox.list()).toHaveLength(3)
  })

  it.each([
    ['without tables', false],
    ['with tables of its own', true],
  ])('runs nothing through an adapter for another database, %s', async (_, migrate) => {
    const [t, other, e] = [await useStore(postgres), await useStore(postgres, { migrate }), await setUp()]
    const handler = t.store.transactional(() => expect.unreachable(), { via: fromPg(other.pool) })
    const subscriber = e.subscriber().onAny(handler)
    await e.start(subscriber)
    const [{ error }] = await Promise.all([subscriber.events.next('stalled'), e.send('1')])
    expect([error.message, subscriber.settled]).toEqual([expect.stringContaining('the same database'), []])
  })

  it('keeps a handler from ending or releasing its client', async () => {
    const t = await withLibrary(LIBRARIES.pg)
    const { error } = await t.runOne(async (_, { tx }) => {
      await t.write(tx, 1)
      expect(() => tx.release()).toThrow('Do not release it')
      await tx.query('COMMIT')
    })
    expect([error.message, await t.effects()]).toEqual([expect.stringContaining('cannot end its transaction'), []])
  })

  it("keeps a handler from committing Knex's transaction", async () => {
    const t = await withLibrary(LIBRARIES.Knex)
    const { error } = await t.runOne((_, { tx }) => t.write(tx, 1).then(() => tx.commit()))
    expect([error.message, await t.effects()]).toEqual([expect.stringContaining('cannot end its transaction'), []])
  })

  it('refuses a Drizzle transaction that has ended', async () => {
    const t = await withLibrary(LIBRARIES.Drizzle)
    const tx = await t.transaction(async (own) => own)
    await expect(t.publisher.publishEvent('a', {}, { tx })).rejects.toThrow('has ended')
  })

  it.each([
    [2, 'done', [1, 2]],
    [-2, 'failed', []],
  ])("lets TypeORM's commit hook write %i, and swallow its error", async (n, outcome, effects) => {
    const t = await withLibrary(LIBRARIES.TypeORM)
    t.root.subscribers.push({
      beforeTransactionCommit: ({ manager }) => manager.query(`insert into effects (n) values (${n})`).catch(() => {}),
    })
    expect([(await t.runOne((_, { tx }) => t.write(tx, 1))).outcome, await t.effects()]).toEqual([outcome, effects])
  })

  it("lets TypeORM's commit hook publish, and nothing after it", async () => {
    const t = await withLibrary(LIBRARIES.TypeORM)
    const publish = (tx) => t.publisher.publishEvent('did', {}, { tx, delay: '1h' })
    t.root.subscribers.push({ beforeTransactionCommit: ({ manager }) => publish(manager) })
    let kept: unknown
    expect((await t.runOne((_, { tx }) => (kept = tx))).outcome).toBe('done')
    await expect(publish(kept)).rejects.toThrow('has ended')
    expect(await t.store.outbox.list()).toHaveLength(1)
  })

  it("leaves nothing of TypeORM's commit hook when another throws", async () => {
    const t = await withLibrary(LIBRARIES.TypeORM)
    const writes = async ({ manager }) => {
      for (const n of range(5))
        await Promise.all([t.write(manager, n), t.publisher.publishEvent('did', {}, { tx: manager })])
    }
    const throws = ({ manager }) => t.write(manager, 9).then(() => Promise.reject(new Error('x')))
    t.root.subscribers.push({ beforeTransactionCommit: writes }, { beforeTransactionCommit: throws })
    const { outcome } = await t.runOne(() => {})
    expect([outcome, await t.effects(), await t.store.outbox.list()]).toEqual(['failed', [], []])
  })

  const refused = (manager) => manager.query('insert into effects (n) select -1 from pg_sleep(0.05)')
  it.each([
    [
      'fails unawaited',
      { beforeTransactionCommit: ({ manager }) => void refused(manager).catch(() => {}) },
      'failed',
      [],
    ],
    ['fails after the commit', { afterTransactionCommit: ({ manager }) => refused(manager) }, 'done', [1]],
    [
      'goes back to its savepoint',
      {
        async beforeTransactionCommit({ manager }) {
          await manager.query('savepoint a')
          await refused(manager).catch(() => manager.query('rollback to savepoint a'))
        },
      },
      'done',
      [1],
    ],
  ])("is done only if it has committed, when TypeORM's hook %s", async (_, hook, outcome, effects) => {
    const t = await withLibrary(LIBRARIES.TypeORM)
    t.root.subscribers.push(hook)
    expect([(await t.runOne((_, { tx }) => t.write(tx, 1))).outcome, await t.effects()]).toEqual([outcome, effects])
  })

  it('does not hand one library the transaction of another', async () => {
    const t = await withLibrary(LIBRARIES.Knex)
    const { error } = await t.runOne(t.store.transactional(() => {}))
    expect(error.message).toContain('needs the same "via"')
  })

  it('names the client that an adapter needs', async () => {
    const { pool, store } = await useStore(postgres, { migrate: false })
    for (const from of [fromKnex, fromPrisma, fromTypeorm]) expect(() => from(pool)).toThrow('"client" must be a')
    expect(() => store.transactional(() => {}, { via: pool })).toThrow('such as fromPrisma(prisma)')
  })
})

it.skipIf(!postgres)("refuses a Prisma extension that moves queries out of the handler's transaction", async () => {
  const t = await withLibrary(LIBRARIES.Prisma)
  const forTenant = async ({ args, query }) =>
    (await t.root.$transaction([t.root.$executeRaw`select set_config('app.tenant', 'a', true)`, query(args)]))[1]
  const via = fromPrisma(t.root.$extends({ query: { $allModels: { $allOperations: forTenant } } }))
  const handler = t.transactional((_, { tx }) => tx.effect.create({ data: { n: 1 } }), { via })
  await t.bus.start(t.bus.createSubscriber({ queue: 'q', backoff: '1h' }).onAny(handler))
  await t.send('a').then(t.bus.settle)
  expect([t.bus.settled, await t.effects()]).toMatchObject([
    [{ outcome: 'failed', error: { message: expect.stringContaining('A Prisma extension has moved') } }],
    [],
  ])
})

it.skipIf(!postgres)('runs no handler on a Prisma client whose $transaction an extension has replaced', async () => {
  const t = await withLibrary(LIBRARIES.Prisma)
  const e = await setUp()
  const via = fromPrisma(t.root.$extends({ client: { $transaction: (...given) => t.root.$transaction(...given) } }))
  const subscriber = e.subscriber().onAny(t.transactional((_, { tx }) => t.write(tx, 1), { via }))
  await e.start(subscriber)
  const [{ error }] = await Promise.all([subscriber.events.next('stalled'), e.send('1')])
  expect([error.message, await t.effects()]).toEqual([expect.stringContaining('has replaced $transaction'), []])
})

it.skipIf(!postgres)('does not take the empty retry of a library for the commit', async () => {
  const t = await withLibrary(LIBRARIES.pg)
  await t.rows('alter table effects add unique (n) deferrable initially deferred')
  const twice = (...given) => t.via.transaction(...given).catch(() => t.via.transaction(...given))
  const handler = t.transactional((_, { tx }) => t.write(tx, 1).then(() => t.write(tx, 1)), {
    via: { ...t.via, transaction: twice },
  })
  await t.bus.start(t.bus.createSubscriber({ queue: 'q', backoff: '1h' }).onAny(handler))
  await t.send('a').then(t.bus.settle)
  expect([t.bus.settled, await t.effects()]).toMatchObject([[{ outcome: 'failed' }], []])
})
