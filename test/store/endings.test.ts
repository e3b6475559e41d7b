import { ClientError, DeadLetter, Defer, memoryLock, UnavailableError } from 'circuitry'
import { createJobs, memoryLimiter, rateLimit } from 'circuitry/jobs'
import { storeMessages } from 'circuitry/store'
import { afterAll, describe, expect, it } from 'vitest'
import { collect, envelope, gate, range, useBus, useEmulator, useStore } from '../support/harness.ts'
import { startPostgres } from '../support/servers.ts'

const setUp = await useEmulator()
const postgres = await startPostgres()
afterAll(() => postgres?.stop())

const swallowing = (_m, _c, next) => next().catch(() => {})
const fail = (error = new Error('x')) => Promise.reject(error)

/** A unique, tracked and stored type. `story` is what its row, status and key say. */
async function withRecords() {
  const clock = { now: () => t.bus.clock.now(), after: (ms, callback) => t.bus.clock.after(ms, callback) }
  const database = await useStore(postgres, { clock })
  const t = useBus({ patience: '10s' })
  const { store } = database
  const jobs = createJobs({ store }).unique('a').track('a').attach(t.publisher)
  t.bus.use(jobs)
  const hang = () => t.bus.clock.sleep('1000d')
  function subscriber(handler, { outer = [], inner = [], ...options } = {}) {
    const made = t.bus.createSubscriber({
      queue: 'q',
      backoff: '1s',
      provision: { maxReceiveCount: 2 },
      middleware: [...outer, storeMessages(store)],
      ...options,
    })
    jobs.attach(made)
    return made.onAny(handler, { middleware: inner })
  }
  async function story(uuid) {
    const [{ state, dead }] = await collect(store.messages({ uuid }))
    const [{ claimed_by }] = await database.rows('select claimed_by from async_messages')
    return [dead ? 'dead' : state, (await jobs.status(uuid)).state, (await jobs.uniqueKeys()).length, claimed_by]
  }
  return { ...t, ...database, jobs, subscriber, story, hang }
}

describe.skipIf(!postgres)('the row, the status and the key', () => {
  it('let the retry run when a middleware inside them hangs', async () => {
    const t = await withRecords()
    const inner = [(_m, { attempt }, next) => (attempt === 1 ? t.hang() : next())]
    await t.bus.start(t.subscriber(() => {}, { inner }))
    const { uuid } = await t.send('a')
    await t.bus.outcomeOf(uuid)
    expect([t.outcomes(), await t.story(uuid)]).toEqual([
      ['failed 1', 'done 2'],
      ['processed', 'complete', 0, null],
    ])
  })

  it('lose nothing when a middleware swallows a wait for a store that a shutdown cuts short', async () => {
    const t = await withRecords()
    const waiting = (_m, ctx, next) => ctx.waitFor(() => fail(new UnavailableError('down'))).then(() => next())
    const first = t.subscriber(() => {}, { outer: [swallowing], inner: [waiting] })
    await t.bus.start(first)
    const { uuid } = await t.send('a')
    await t.bus.advance('1s')
    await first.stop()
    expect([t.outcomes(), (await t.story(uuid))[0]]).toEqual([['deferred 1'], 'unprocessed'])
  })

  it('lose nothing when a middleware swallows the abort of a shutdown', async () => {
    const t = await withRecords()
    const first = t.subscriber(t.hang, { inner: [swallowing], timeout: '1h', shutdownTimeout: '1s' })
    await t.bus.start(first)
    const { uuid } = await t.send('a')
    await t.bus.settle()
    await first.stop()
    expect(await t.story(uuid)).toEqual(['unprocessed', 'interrupted', 1, null])
    await t.bus.start(t.subscriber(() => {}))
    await t.bus.outcomeOf(uuid)
    expect([t.outcomes(), await t.story(uuid)]).toEqual([
      ['deferred 1', 'done 1'],
      ['processed', 'complete', 0, null],
    ])
  })

  it.each([
    ['swallows the failure', swallowing, 'done', ['processed', 'complete']],
    [
      'turns it into a client error',
      (_m, _c, next) => next().catch(() => fail(new ClientError('no'))),
      'rejected',
      ['rejected', 'failed'],
    ],
    [
      'turns it into a dead letter',
      (_m, _c, next) => next().catch(() => fail(new DeadLetter('no'))),
      'dead',
      ['dead', 'failed'],
    ],
    [
      'fails the last attempt before it gets to them',
      (_m, { attempt }, next) => (attempt === 1 ? next() : fail()),
      'dead',
      ['dead', 'failed'],
    ],
    ['drops the second attempt', (_m, { attempt }, next) => attempt === 1 && next(), 'done', ['processed', 'killed']],
  ])('follow an outer middleware that %s', async (_, middleware, outcome, story) => {
    const t = await withRecords()
    await t.bus.start(t.subscriber(() => fail(), { outer: [middleware] }))
    const { uuid } = await t.send('a')
    expect([(await t.bus.outcomeOf(uuid)).outcome, await t.story(uuid)]).toEqual([outcome, [...story, 0, null]])
  })

  it('say done once a transaction has committed, whatever is thrown after it', async () => {
    const t = await withRecords()
    const outer = [(_m, _c, next) => next().then(() => fail())]
    await t.bus.start(
      t.subscriber(
        t.store.transactional(() => {}),
        { outer, provision: { maxReceiveCount: 1 } },
      ),
    )
    const { uuid } = await t.send('a')
    expect([(await t.bus.outcomeOf(uuid)).outcome, await t.story(uuid)]).toEqual([
      'done',
      ['processed', 'complete', 0, null],
    ])
  })

  it('say dead for a message that is condemned without running', async () => {
    const t = await withRecords()
    await t.bus.start(t.subscriber(() => fail(), { backoff: '1h', provision: { maxReceiveCount: 3 } }))
    const { uuid } = await t.send('a')
    await t.bus.settle()
    const [{ body, metadata }] = await collect(t.store.messages())
    await t.bus.options.transport.purge('q')
    const circuitry = { type: 'String', value: JSON.stringify({ attempts: 3, metadata }) }
    await t.bus.options.transport.send({ kind: 'queue', address: 'q' }, [{ body, attributes: { circuitry } }])
    await t.bus.drain()
    expect(await t.story(uuid)).toEqual(['dead', 'failed', 0, null])
  })

  it('stay as they are when a duplicate reaches another worker', async () => {
    const t = await withRecords()
    const subscriber = t.bus.createSubscriber({ queue: 'q', lock: false })
    t.jobs.attach(subscriber)
    await t.bus.start(subscriber.onAny(t.store.transactional(() => fail(new ClientError('no')))))
    for (const _ of range(2)) await t.send('a', {}, { uuid: 'twice' }).then(t.bus.drain)
    expect([t.outcomes(), await t.story('twice')]).toEqual([
      ['rejected 1', 'duplicate 1'],
      ['rejected', 'failed', 0, null],
    ])
  })

  it('leave no key behind when a replay fails', async () => {
    const t = await withRecords()
    const subscriber = t.subscriber(() => fail())
    await t.bus.start(subscriber)
    const { uuid } = await t.send('a')
    await t.bus.drain()
    expect(await subscriber.replay(t.store.unprocessed())).toMatchObject({ failed: 1 })
    expect(await t.story(uuid)).toEqual(['dead', 'failed', 0, null])
  })

  it('do not reopen a row that was rejected after a replay had read it', async () => {
    const t = await withRecords()
    const subscriber = t.subscriber((_, { attempt, replay }) =>
      fail(attempt === 1 && !replay ? new Error('x') : new ClientError('no')),
    )
    await t.bus.start(subscriber)
    await t.send('a')
    await t.bus.settle()
    const read = await collect(t.store.unprocessed())
    await t.bus.drain()
    expect(await subscriber.replay(read)).toMatchObject({ skipped: 1 })
  })

  it('keep the key of a message in backoff when a replay of it fails', async () => {
    const t = await withRecords()
    const subscriber = t.subscriber(() => fail(), { backoff: '10m' })
    await t.bus.start(subscriber)
    await t.send('a').then(t.bus.settle)
    await subscriber.replay(t.store.unprocessed())
    expect(await t.send('a')).toMatchObject({ status: 'stopped' })
  })

  it('keep a client error that a replay passes over, and a failure that it puts off', async () => {
    const t = await withRecords()
    let mode = 'reject'
    const outer = [(_m, _c, next) => mode !== 'pass' && next()]
    const subscriber = t.subscriber(() => fail(mode === 'reject' ? new ClientError('no') : new Defer('1m')), { outer })
    await t.bus.start(subscriber)
    const { uuid } = await t.send('a')
    await t.bus.drain()
    for (mode of ['pass', 'defer']) {
      await subscriber.replay(t.store.withClientErrors())
      expect(await t.story(uuid)).toEqual(['rejected', 'failed', 0, null])
    }
  })

  it('see no commit after a middleware has given up on the handler', async () => {
    const t = await withRecords()
    const racing = (_m, _c, next) => Promise.race([next(), t.bus.clock.sleep('1s').then(() => fail())])
    const handler = t.store.transactional(() => t.bus.clock.sleep('5s'))
    await t.bus.start(t.subscriber(handler, { inner: [racing], provision: { maxReceiveCount: 1 } }))
    const { uuid } = await t.send('a')
    await t.bus.advance('10s')
    expect([t.outcomes(), await t.story(uuid)]).toEqual([['dead 1'], ['dead', 'failed', 0, null]])
  })

  it('do not let a message go whose ending the row refuses', async () => {
    const t = await withRecords()
    await t.rows('alter table async_messages add check (client_error_message is null)')
    await t.bus.start(t.subscriber(() => fail(new ClientError('no'))))
    const { uuid } = await t.send('a')
    await t.bus.drain()
    expect(t.bus.deadLetters('q')).toMatchObject([{ reason: expect.stringContaining('check constraint') }])
    expect([t.outcomes(), await t.story(uuid)]).toEqual([
      ['failed 1', 'dead 2'],
      ['dead', 'failed', 0, null],
    ])
  })

  it('keep an error that an outer middleware swallows', async () => {
    const t = await withRecords()
    const errors = []
    const middleware = [swallowing, storeMessages(t.store, { onError: ({ message }) => errors.push(message) })]
    await t.bus.start(t.bus.createSubscriber({ queue: 'q', middleware }).onAny(() => fail()))
    await t.send('b').then(t.bus.drain)
    expect([await collect(t.store.messages()), errors]).toMatchObject([
      [{ state: 'processed', lastError: 'Error: x' }],
      ['x'],
    ])
  })

  it('free the key before the status says that the job has ended', async () => {
    const t = await withRecords()
    const [inner, states] = [memoryLock(), []]
    const release = async (key, uuid) => states.push((await t.jobs.status(uuid)).state) && inner.release(key, uuid)
    const subscriber = t.bus.createSubscriber({ queue: 'q' }).onAny(() => {})
    createJobs({ store: t.store, lock: { ...inner, release } }).attach(subscriber)
    await t.bus.start(subscriber)
    const { uuid } = await t.send('a')
    await t.bus.drain()
    expect([states, (await t.jobs.status(uuid)).state]).toEqual([['working'], 'complete'])
  })

  it('refuse a job that waits for itself', async () => {
    const t = await withRecords()
    await t.bus.start(t.subscriber(({ uuid }) => t.jobs.wait(uuid), { provision: { maxReceiveCount: 1 } }))
    expect((await t.bus.outcomeOf((await t.send('a')).uuid)).error.message).toContain('cannot wait for itself')
  })
})

describe.skipIf(!postgres)('a wait of ours cannot be swallowed', () => {
  it('for a row that is claimed', async () => {
    const t = await withRecords()
    let runs = 0
    await t.bus.start(t.subscriber(() => runs++, { outer: [swallowing], lock: false }))
    await t.send('b', {}, { uuid: 'twin' }).then(t.bus.drain)
    const until = new Date(t.bus.clock.now() + 5000)
    await t.rows("update async_messages set processed_at = null, claimed_by = 'x', claimed_until = $1", [until])
    await t.send('b', {}, { uuid: 'twin' }).then(t.bus.drain)
    expect([runs, t.outcomes()]).toEqual([2, ['done 1', 'deferred 1', 'deferred 1', 'deferred 1', 'done 1']])
  })

  it('for a rate limit or a debounce', async () => {
    const t = await withRecords()
    const ran = []
    const limit = rateLimit({ limit: 1, per: '1m', limiter: memoryLimiter({ clock: t.bus.clock }) })
    const subscriber = t.bus.createSubscriber({ queue: 'q', middleware: [swallowing] })
    subscriber.on('limited', ({ type }) => ran.push(type), { middleware: [limit] })
    await t.bus.start(
      subscriber.on(
        'burst',
        t.jobs.debounce(() => ran.push('burst'), { quiet: '5s' }),
      ),
    )
    for (const type of ['limited', 'limited', 'burst']) await t.send(type)
    await t.bus.drain()
    expect(ran.sort()).toEqual(['burst', 'limited', 'limited'])
  })
})

describe.skipIf(!postgres)('an error that one message causes', () => {
  async function withStore(prepare) {
    const t = await setUp()
    const database = await useStore(postgres)
    await prepare(database)
    const subscriber = t.subscriber({ backoff: '1h', middleware: [storeMessages(database.store)] }).onAny(() => {})
    const stalls = []
    subscriber.events.on('stalled', ({ error }) => stalls.push(error))
    await t.provision()
    return { ...t, ...database, subscriber, stalls }
  }
  const trigger =
    (statement) =>
    ({ rows }) =>
      rows(`create function refuse() returns trigger language plpgsql as $$ begin ${statement}; return new; end $$;
      create trigger refuse before insert on async_messages for each row when (new.type = 'bad') execute function refuse()`)

  it.each([
    ['a trigger raises', "raise 'not this one'"],
    ['it is denied', 'raise insufficient_privilege'],
    ['its statement is cancelled', 'raise query_canceled'],
    ['it ends its connection', 'perform pg_terminate_backend(pg_backend_pid())'],
  ])('fails it alone when %s', async (_, statement) => {
    const t = await withStore(trigger(statement))
    await t.send(['good', 'bad', 'good', 'good'].map((type) => envelope(type)))
    await t.subscriber.start()
    const settled = (await t.subscriber.until(4)).map(({ message, outcome }) => `${message.type} ${outcome}`)
    expect([settled.sort(), t.stalls]).toEqual([['bad failed', 'good done', 'good done', 'good done'], []])
  })

  it('defers it alone while someone has its row locked', async () => {
    const t = await withStore(() => {})
    const locked = envelope('locked')
    await t.send(locked)
    await t.subscriber.configure({ lock: false }).start()
    await t.subscriber.until(1)
    const client = await t.pool.connect()
    await client.query('begin; select from async_messages for update')
    await t.send([locked, envelope('good')])
    await Promise.all([t.subscriber.until(2, 'done'), t.subscriber.until(1, 'deferred')])
    await client.query('commit').finally(() => client.release())
    await t.subscriber.until(1, 'duplicate')
    expect(t.stalls).toEqual([])
  })

  it('waits with its ending while rows are locked, and leaves the pool to the others', async () => {
    const t = await withStore(() => {})
    const [running, locked] = [gate(), gate()]
    let count = 0
    t.subscriber.on('held', () => {
      if (++count === 12) running.resolve()
      return locked.promise
    })
    await Promise.all([t.subscriber.start(), t.send(range(12).map(() => envelope('held'))), running.promise])
    const client = await t.pool.connect()
    await client.query('begin; select from async_messages for update')
    locked.resolve()
    await expect
      .poll(() => t.subscriber.health().running.some(({ waiting }) => waiting), { timeout: 10_000 })
      .toBe(true)
    await t.send(envelope('good'))
    expect(await t.subscriber.until(1)).toMatchObject([{ message: { type: 'good' } }])
    await client.query('commit').finally(() => client.release())
    await t.subscriber.until(13, 'done')
    expect([count, await t.store.unprocessed().count(), t.stalls]).toEqual([12, 0, []])
  })

  it('is told from a table that nobody can write', async () => {
    const t = await withStore(({ rows }) => rows('alter table async_messages rename to elsewhere'))
    await Promise.all([t.subscriber.events.next('stalled'), t.subscriber.start(), t.send('1')])
    await t.rows('alter table elsewhere rename to async_messages')
    expect(await t.subscriber.until(1)).toMatchObject([{ outcome: 'done', attempt: 1 }])
  })

  it('fails it alone in a limiter, a unique lock or a debounce', async () => {
    const t = await withRecords()
    const inner = memoryLimiter()
    const limiter = { take: (key, quota) => (key.endsWith(':bad') ? fail() : inner.take(key, quota)) }
    const subscriber = t.subscriber(() => {}, { inner: [rateLimit({ limit: 9, per: '1s', limiter })] })
    const debounced = t.jobs.debounce(() => {}, { quiet: '1s' })
    await t.bus.start(subscriber.on('burst', (message, ctx) => debounced({ ...message, data: new Map() }, ctx)))
    for (const type of ['bad', 'burst', 'good']) await t.send(type)
    await t.bus.drain()
    expect(
      t.bus
        .deadLetters('q')
        .map(({ type }) => type)
        .sort(),
    ).toEqual(['bad', 'burst'])
  })
})
