import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createServer } from 'node:tls'
import { createStore, postgresLock, redisLock, storeMessages } from 'circuitry/store'
import { sql } from 'kysely'
import pg from 'pg'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { temporaryFolder, useProject } from '../support/cli.ts'
import { collect, envelope, range, unique, useBus, useEmulator, useStore } from '../support/harness.ts'
import { startPostgres, startRedis } from '../support/servers.ts'
import { findTool } from '../support/tools.ts'

const setUp = await useEmulator()
const [postgres, redis] = await Promise.all([startPostgres(), startRedis(['--requirepass', 'right'])])
const openssl = findTool('openssl')
afterAll(() => Promise.all([postgres?.stop(), redis?.stop()]))

const alter = ({ rows, url }, setting) => rows(`alter database "${new URL(url).pathname.slice(1)}" ${setting}`)

describe.skipIf(!postgres)('with the tables in two schemas, an outbox row', () => {
  async function publishing(max) {
    const { url, rows } = await useStore(postgres)
    await rows('create schema billing')
    const own = createStore({ url, schema: 'billing' })
    await own.migrate().finally(own.close)
    const pool = new pg.Pool({ connectionString: url, max }).on('connect', (client) =>
      client.query('set search_path = billing, public'),
    )
    onTestFinished(() => pool.end())
    const publisher = useBus().bus.createPublisher({ publisher: 'p', outbox: createStore({ pool }).outbox })
    async function publish(setting = '') {
      const tx = await pool.connect()
      await tx.query(`begin; ${setting}`)
      await publisher
        .publishCommand('a', {}, { queue: 'q', tx })
        .finally(() => tx.query('commit').finally(() => tx.release()))
    }
    const counts = () =>
      Promise.all(['billing', 'public'].map(async (name) => (await rows(`select from ${name}.async_outbox`)).length))
    return { publish, counts }
  }

  it.each(['', 'set local search_path = public'])(
    "goes to those that its pool's connections see, after %j too",
    async (setting) => {
      const { publish, counts } = await publishing(2)
      await publish(setting).then(publish)
      expect(await counts()).toEqual([2, 0])
    },
  )

  it("goes by its transaction's path until the store has had a connection", async () => {
    const { publish, counts } = await publishing(1)
    await publish().then(() => publish('set local search_path = public'))
    expect(await counts()).toEqual([2, 0])
  })
})

describe.skipIf(!postgres)('a transactional handler', () => {
  it.each([
    ['set local search_path = tenant_a', true],
    ['set search_path = tenant_a', true],
    ["set local timezone = 'Asia/Tokyo'; set local datestyle = 'SQL, DMY'; set local search_path = tenant_a", true],
    ['set local role ROLE; set local search_path = tenant_a', false],
    ['set role ROLE; set local search_path = tenant_a', false],
    ['select enter_tenant()', false],
  ])('may "%s"', async (statement, publishes) => {
    const { store, rows } = await useStore(postgres, { poolSize: 1 })
    const role = unique('tenant').replace('-', '_')
    await rows(`create schema tenant_a; create table tenant_a.orders (n integer); create role ${role};
      grant usage on schema tenant_a to ${role}; grant insert on tenant_a.orders to ${role};
      create function enter_tenant() returns void as 'set local role ${role}; set local search_path = tenant_a' language sql`)
    const t = useBus({ patience: '10s' })
    const publisher = t.bus.createPublisher({ publisher: 'p', outbox: store.outbox })
    const handler = store.transactional(async (_, { tx }) => {
      await sql.raw(statement.replace('ROLE', role)).execute(tx)
      await sql`insert into orders values (1)`.execute(tx)
      if (publishes) await publisher.publishCommand('b', {}, { queue: 'other', tx })
    })
    await t.bus.start(t.bus.createSubscriber({ queue: 'q' }).on('a', handler))
    for (const _ of range(2)) await t.send('a').then(t.bus.drain)
    expect([
      t.outcomes().filter((outcome) => outcome !== 'deferred 1'),
      (await rows('select * from tenant_a.orders')).length,
      (await store.outbox.list()).length,
    ]).toEqual([['done 1', 'done 1'], 2, publishes ? 2 : 0])
  })

  describe.each(['transactional', 'transactionalBatch'])('whose mark finds no row, in %s', (kind) => {
    async function run(statements) {
      const { store, rows } = await useStore(postgres)
      const role = unique('tenant').replace('-', '_')
      await rows(`create table orders (n integer); create role ${role}; grant all on orders, async_messages to ${role};
        alter table async_messages enable row level security;
        create function enter_tenant() returns void as 'set local role ${role}' language sql`)
      const t = useBus({ patience: '10s' })
      const handler = store[kind](async (_, { tx }) => {
        await statements({ tx, rows })
        await sql`insert into orders values (1)`.execute(tx)
      })
      const subscriber = t.bus.createSubscriber({ queue: 'q' })
      await t.bus.start(kind === 'transactional' ? subscriber.on('a', handler) : subscriber.onBatch('a', handler))
      await t.send('a').then(t.bus.drain)
      return [t.outcomes().at(-1), (await rows('select * from orders')).length]
    }

    it('commits under a role that it has set unseen, and from which the row is hidden', async () => {
      expect(await run(({ tx }) => sql`select enter_tenant()`.execute(tx))).toEqual(['done 1', 1])
    })

    it('runs again if the row was deleted meanwhile', async () => {
      let runs = 0
      expect(await run(({ rows }) => runs++ === 0 && rows('delete from async_messages'))).toEqual(['done 1', 1])
    })

    it('fails if it deletes the row each time', async () => {
      const [outcome, orders] = await run(({ tx }) => sql`delete from async_messages`.execute(tx))
      expect([outcome, orders]).toEqual([expect.stringMatching(/^dead/), 0])
    })
  })

  it('is replayed at the first go, though the store has yet to learn of its role', async () => {
    const { store, rows } = await useStore(postgres)
    const role = unique('tenant').replace('-', '_')
    await rows(`create role ${role}; create function enter() returns void as 'set local role ${role}' language sql`)
    const t = useBus({ patience: '10s' })
    const subscriberWith = (handler) => t.bus.createSubscriber({ queue: 'q' }).on('a', store.transactional(handler))
    await t.bus.start(subscriberWith(() => Promise.reject(new Error('not yet'))))
    await t.send('a').then(t.bus.drain)
    const mended = subscriberWith((_, { tx }) => sql`select enter()`.execute(tx))
    expect(await mended.replay(store.unprocessed())).toMatchObject({ done: 1, skipped: 0 })
  })

  it('goes on after a failover has left its connections read-only, and uses no attempt', async () => {
    const database = await useStore(postgres)
    await database.rows('create table orders (n integer)')
    await alter(database, 'set default_transaction_read_only = on')
    const store = createStore({ url: database.url })
    onTestFinished(store.close)
    // Ten connections that stay read-only, as those to a demoted writer do.
    await Promise.all(range(30).map(() => store.unprocessed().count()))
    await alter(database, 'reset default_transaction_read_only')
    const t = await setUp()
    const subscriber = t
      .subscriber()
      .onAny(store.transactional((_, { tx }) => sql`insert into orders values (1)`.execute(tx)))
    await t.start(subscriber)
    await t.send(range(20).map(() => envelope('a')))
    const done = await subscriber.until(20, 'done')
    expect([done.every(({ attempt }) => attempt === 1), (await database.rows('select * from orders')).length]).toEqual([
      true,
      20,
    ])
  })
})

describe.skipIf(!postgres)("a role's settings", () => {
  it('do not make a migration hide the tables behind new ones', async () => {
    const database = await useStore(postgres)
    await database.rows(
      "create schema app; drop table async_orders; delete from async_migrations where name ~ 'orders|messages'",
    )
    await alter(database, 'set search_path = app, public')
    const store = createStore({ url: database.url })
    onTestFinished(store.close)
    expect([(await store.migrate()).length, await store.migrate()]).toEqual([4, []])
    expect(await database.rows("select tablename from pg_tables where schemaname = 'app'")).toEqual([])
  })

  it.each([
    "set default_transaction_isolation = 'serializable'",
    "set datestyle = 'German'",
    "set timezone = 'Pacific/Kiritimati'",
    'set standard_conforming_strings = off',
    'set extra_float_digits = -10',
  ])('%s changes nothing', async (setting) => {
    const database = await useStore(postgres, { migrate: false })
    await alter(database, setting)
    const { store } = database
    await store.migrate()
    const t = await setUp()
    const subscriber = t
      .subscriber({ lock: postgresLock({ store }), middleware: [storeMessages(store)] })
      .onAny(() => {})
    const stalls = []
    subscriber.events.on('stalled', (event) => stalls.push(event))
    await t.start(subscriber)
    await t.send(range(100).map(() => envelope('a', { text: 'a\\b' })))
    expect([new Set((await subscriber.until(100)).map(({ outcome }) => outcome)), stalls]).toEqual([
      new Set(['done']),
      [],
    ])
    const stored = await collect(store.messages({ since: new Date(Date.now() - 600_000) }))
    expect([stored.length, stored[0].data]).toEqual([100, { text: 'a\\b' }])
  })

  it('do not cut a migration short', async () => {
    const database = await useStore(postgres, { migrate: false })
    await database.rows(`create function slow() returns event_trigger language plpgsql as $$ begin perform pg_sleep(0.6); end $$;
      create event trigger slow on ddl_command_end when tag in ('ALTER TABLE') execute function slow()`)
    await alter(database, "set statement_timeout = '500ms'")
    expect(await database.store.migrate()).toContain('async_messages/1')
  })

  it("are followed by a first publish in a caller's transaction that has another search_path", async () => {
    const { url, pool, rows } = await useStore(postgres)
    const store = createStore({ url })
    onTestFinished(store.close)
    const tx = await pool.connect()
    await tx.query('begin; create schema tenant_a; set local search_path = tenant_a')
    await useBus()
      .bus.createPublisher({ publisher: 'p', outbox: store.outbox })
      .publishCommand('a', {}, { queue: 'q', tx })
    await tx.query('commit').finally(() => tx.release())
    expect(await rows('select type from async_outbox')).toEqual([{ type: 'a' }])
  })
})

describe('an error names its true cause', () => {
  it.skipIf(!postgres)('in Postgres', async () => {
    const database = await useStore(postgres)
    await alter(database, "set statement_timeout = '300ms'")
    const errorAt = (url) => {
      const store = createStore({ url })
      return store
        .unprocessed()
        .count()
        .then(undefined, ({ message }) => message)
        .finally(store.close)
    }
    const locker = await database.pool.connect()
    await locker.query('begin; lock async_messages')
    expect(
      await Promise.all([database.url, `${database.url}x`, 'postgres://127.0.0.1:1/db'].map(errorAt)).finally(() =>
        locker.release(true),
      ),
    ).toEqual([
      expect.stringMatching(/cancelled a statement.*statement_timeout\.$/),
      expect.stringContaining('does not exist'),
      expect.stringContaining('refused the connection'),
    ])
  })

  it.skipIf(!redis)('in Redis', async () => {
    const lock = redisLock({ url: redis.url.replace('//', '//:hunter2@') })
    onTestFinished(() => lock.close())
    await expect(lock.acquire('a', 'b', 1000)).rejects.toThrow(/^Redis refused the login(?!.*hunter2)/)
  })
})

it.skipIf(!openssl)("checks a cluster's certificate against its name", async () => {
  const cwd = temporaryFolder()
  const request =
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=DNS:localhost'
  execFileSync(openssl, request.split(' '), { cwd, stdio: 'ignore' })
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(join(cwd, name)))
  const server = createServer({ key, cert }, (socket) =>
    socket.on('error', () => {}).once('data', (data) => server.emit('command', String(data))),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const script = `import { redisLock } from 'circuitry/store'
    await redisLock({ cluster: ['rediss://localhost:${server.address().port}'] }).acquire('a', 'b', 1000)`
  const env = { NODE_EXTRA_CA_CERTS: join(cwd, 'cert') }
  const { exited } = useProject(undefined, { 'a.mjs': script }).node(['--dns-result-order=ipv4first', 'a.mjs'], { env })
  // A client that did not trust it would send nothing.
  expect(await Promise.race([once(server, 'command'), exited])).toEqual([expect.stringMatching(/^\*\d/)])
})
