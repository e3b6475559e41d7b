import { ClientError, Defer, defineCommand, UnavailableError } from 'circuitry'
import { createAdmin, createDashboard, createPresence } from 'circuitry/admin'
import { createStore, storeMessages } from 'circuitry/store'
import { describe, expect, it, onTestFinished } from 'vitest'
import { z } from 'zod'
import { useJobs } from '../jobs/support.ts'
import { collect, never, range } from '../support/harness.ts'
import { ask, serve } from '../support/http.ts'

const { postgres, setUp } = await useJobs()

const Pay = defineCommand({ publisher: 'test', type: 'pay', queue: 'q', schema: z.object({ n: z.number() }) })

/** Its handler fails for each `n` in `broken`. */
async function working({ queue = 'q', reports = true, broken = [1, 2, 3], ...options } = {}) {
  const t = await setUp()
  const paid = []
  const subscriber = t
    .subscriber({ queue, middleware: [storeMessages(t.store)], ...options })
    .on(Pay, ({ data: { n } }) => (broken.includes(n) ? Promise.reject(new Error('Down.')) : paid.push(n)))
    .on('wait', (_, ctx) => ctx.sleep('1h'))
    .on('hang', never, { timeout: '15s' })
  const presence = createPresence({ store: t.store, subscribers: [subscriber], logger: t.logger })
  t.bus.use(presence)
  if (reports) await presence.start()
  await subscriber.start()
  onTestFinished(() => presence.stop())
  const admin = createAdmin({ subscribers: [subscriber], store: t.store, jobs: t.jobs })
  async function pay(...values) {
    const keys = []
    for (const n of values)
      keys.push({
        queue,
        uuid: (await t.send('pay', { n }, { queue, groupId: queue.endsWith('.fifo') ? 'g' : undefined })).uuid,
      })
    return keys
  }
  /** Dead letters, dead rows and retrying rows. */
  const counts = async () => [
    (await admin.queues.list())[0].dead,
    ...(await Promise.all(['dead', 'retrying'].map((state) => admin.messages.count({ state })))),
  ]
  return { ...t, subscriber, admin, paid, pay, counts, mend: () => broken.splice(0) }
}

async function withDead(options) {
  const t = await working(options)
  const keys = await t.pay(1, 2, 3)
  await t.bus.advance('1m')
  t.mend()
  return { ...t, keys }
}

describe.skipIf(!postgres)('dead letters, rows and counts agree', () => {
  it('or the overview says why not, and a delete closes the rows whose letters have expired', async () => {
    const { admin, bus, subscriber, store, counts, paid } = await withDead({ reports: false })
    const url = await serve(createDashboard(admin).handler)
    const page = () => ask(url)
    await subscriber.stop()
    await bus.advance('15d')
    expect([await admin.dead.list('q'), await counts()]).toEqual([[], [0, 3, 0]])
    expect((await page()).body).toContain('q: 3 more rows are marked as dead than SQS counts')
    expect(await admin.dead.groups('q')).toMatchObject({ groups: [], expired: 3 })
    const until = new Date(bus.clock.now() - 16 * 86_400_000)
    expect(await admin.dead.delete('q', { until })).toMatchObject({ matched: 0 })
    expect(await admin.dead.delete('q', { limit: 1 })).toMatchObject({ matched: 1 })
    expect(await admin.dead.delete('q', { type: 'other' })).toMatchObject({ matched: 0 })
    expect(await admin.dead.delete('q')).toMatchObject({ matched: 2 })
    await subscriber.replay(store.unprocessed())
    expect([await counts(), paid]).toEqual([[0, 0, 0], []])
    expect((await page()).body).not.toContain('marked as dead')
  })

  it('or a delete leaves the rows of what was redriven without the store, and says so', async () => {
    const { admin, bus, subscriber, paid } = await withDead()
    await subscriber.stop()
    await createAdmin({ subscribers: [subscriber] }).dead.redrive('q')
    await bus.advance('5m')
    expect(await admin.dead.delete('q')).toMatchObject({ matched: 0, warnings: [expect.stringContaining('3 rows')] })
    await subscriber.start().then(bus.settle)
    expect(paid.sort()).toEqual([1, 2, 3])
  })

  it('when queues share their dead-letter queue', async () => {
    const t = await withDead({ provision: { maxReceiveCount: 3, deadLetterQueue: 'shared' } })
    t.bus.provision({ queues: [{ name: 'other', deadLetterQueue: 'shared' }] })
    const admin = createAdmin({ subscribers: [t.subscriber], queues: ['other'], store: t.store })
    const { body } = await ask(await serve(createDashboard(admin).handler))
    expect(body).toMatch(/(q, other|other, q) share 3 dead letters/)
    expect(body).toContain('<strong>3</strong>dead')
    expect(body).not.toContain('no dead row')
  })

  it('after a delete, and no replay runs what was deleted unless told to', async () => {
    const { admin, subscriber, store, counts, paid, keys } = await withDead()
    await admin.dead.delete('q', { uuid: keys[0].uuid })
    await admin.messages.delete(keys[1])
    expect(await counts()).toEqual([1, 1, 0])
    const reasons = []
    await subscriber.replay(store.unprocessed())
    await subscriber.replay(store.withClientErrors(), { onProgress: ({ reason }) => reasons.push(reason) })
    expect([paid, reasons, await counts()]).toEqual([[3], ['deleted', 'deleted'], [0, 0, 0]])
    expect(await subscriber.replay(store.withClientErrors(), { deleted: true })).toMatchObject({ done: 2 })
  })

  it.each([
    ['a redrive', ({ admin }) => admin.dead.redrive('q')],
    ['a requeue', ({ subscriber, store }) => subscriber.replay(store.unprocessed(), { requeue: true })],
    [
      'replays from the dashboard',
      async ({ admin, keys }) => {
        for (const key of keys) await admin.messages.replay(key)
      },
    ],
  ])('after %s, before and after a worker gets to them', async (_, act) => {
    const t = await withDead()
    t.subscriber.pause()
    await act(t)
    await t.bus.settle()
    expect(await t.counts()).toEqual([0, 0, 3])
    t.subscriber.resume()
    await t.bus.advance('5s')
    expect([t.paid.sort(), await t.counts()]).toEqual([
      [1, 2, 3],
      [0, 0, 0],
    ])
  })

  it('or say what they could not see', async () => {
    const { admin, bus, subscriber, store, logger } = await withDead()
    await bus.options.transport.receive('q-failures', { max: 2, waitSeconds: 0, leaseSeconds: 60 })
    await subscriber.replay(store.unprocessed())
    expect(logger.lines.map(({ message }) => message).join()).toContain('still in the dead-letter queue')
    expect(await admin.dead.groups('q')).toMatchObject({ groups: [], unreached: 2 })
    await bus.advance('1m')
    expect((await admin.dead.groups('q')).groups).toMatchObject([{ id: 'finished', count: 2 }])
  })

  it('or say that a dead letter of one message is out of reach', async () => {
    const { admin, bus, keys } = await withDead()
    await bus.options.transport.receive('q-failures', { max: 3, waitSeconds: 0, leaseSeconds: 60 })
    const caveats = []
    const told = { onCaveat: (what) => caveats.push(what) }
    await admin.messages.delete(keys[0], told)
    await admin.messages.replay(keys[1], told)
    await admin.messages.edit(keys[2], { n: 4 }, told)
    expect(caveats).toEqual(['letter', 'letter', 'letter'])
  })

  it.each([
    ['is left to fail', () => {}, [1, 1, 0], []],
    [
      'is retried now',
      (t, key) =>
        Promise.resolve(t.mend())
          .then(() => t.admin.retrying.retry(key))
          .then(t.bus.settle)
          .then(() => t.subscriber.pause()),
      [0, 0, 0],
      [1],
    ],
    [
      'dies, is redriven and is deleted',
      async (t, key) => {
        await t.bus.advance('1m').then(() => t.subscriber.pause())
        await t.admin.dead.redrive('q').then(t.mend)
        await t.admin.retrying.delete(key).then(() => t.subscriber.resume())
      },
      [0, 0, 0],
      [],
    ],
    ['is deleted', (t, key) => t.admin.retrying.delete(key).then(t.mend), [0, 0, 0], []],
    ['is edited', (t, key) => t.admin.messages.edit(key, { n: 4 }).then(t.mend), [0, 0, 0], [4]],
  ])('when a rejected message that was requeued %s', async (_, act, counts, paid) => {
    const t = await working()
    const errors = [new ClientError('No.')]
    t.subscriber.middleware.add((_, __, next) => (errors.length > 0 ? Promise.reject(errors.pop()) : next()))
    const [key] = await t.pay(1)
    await t.bus.settle()
    await t.admin.messages.replay(key)
    await t.bus.settle()
    expect(await t.counts()).toEqual([0, 0, 1])
    await act(t, key)
    await t.bus.advance('1m')
    expect([await t.counts(), t.paid]).toEqual([counts, paid])
  })

  it('and a delete leaves what has died since it was confirmed', async () => {
    const t = await working()
    await t.pay(1, 2).then(() => t.bus.advance('1m'))
    const until = new Date(t.bus.clock.now())
    const [late] = await t.pay(3)
    await t.bus.advance('1m')
    await t.admin.dead.delete('q', { until })
    expect(t.bus.deadLetters('q')).toMatchObject([{ uuid: late.uuid }])
  })

  it('and giving up leaves what was not retrying when it was confirmed', async () => {
    const t = await working()
    await t.pay(1).then(() => t.bus.advance('1m'))
    const [confirmed] = await t.pay(2)
    await t.bus.advance('5s')
    const asOf = new Date(t.bus.clock.now())
    await t.pay(3).then(() => t.bus.advance('7s'))
    t.subscriber.pause()
    await t.admin.dead.redrive('q')
    expect([await t.counts(), await t.admin.retrying.deleteAll({ asOf })]).toMatchObject([[0, 0, 3], { matched: 1 }])
    expect(await t.admin.messages.find(confirmed.uuid)).toMatchObject([{ deleted: true }])
  })

  it.each([
    ['was redriven before', '1m', '5s', 3],
    ['has failed many times since', '1s', '70s', 20],
  ])('and giving up takes what %s', async (_, before, after, maxReceiveCount) => {
    const t = await working({ provision: { maxReceiveCount } })
    await t.pay(1).then(() => t.bus.advance(before))
    t.subscriber.pause()
    await t.admin.dead.redrive('q').then(() => t.bus.advance('1s'))
    const asOf = new Date(t.bus.clock.now())
    t.subscriber.resume()
    await t.bus.advance(after)
    expect(await t.admin.retrying.deleteAll({ asOf })).toMatchObject({ matched: 1 })
  })

  it('and a retry at a rate passes over what has died meanwhile', async () => {
    const t = await working()
    await t.pay(1, 2).then(t.bus.settle)
    const result = t.admin.retrying.retryAll({ rate: 0.01 })
    await expect.poll(() => t.bus.settle().then(() => t.bus.settled.length)).toBe(3)
    await t.bus.advance('5m')
    expect(await result).toMatchObject({ matched: 1, skipped: 1 })
  })

  it('since a dead letter stays while its row cannot be marked', async () => {
    const { admin, rows, counts } = await withDead()
    await rows('alter table async_messages add check (client_error_message is null)')
    await expect(admin.dead.delete('q')).rejects.toThrow('check constraint')
    expect(await counts()).toEqual([3, 3, 0])
  })

  it('and a running message is neither retried nor deleted', async () => {
    const { admin, bus, send } = await working()
    const key = { queue: 'q', uuid: (await send('wait')).uuid }
    await bus.settle()
    expect([
      (await admin.messages.list({ state: 'running' })).items,
      await admin.messages.replay(key),
      await admin.messages.delete(key),
    ]).toMatchObject([[{ running: true }], false, false])
  })

  it('after retries are retried or deleted by selection and by group', async () => {
    const { admin, bus, pay, mend, paid, counts } = await working({ backoff: '1h' })
    const [first] = await pay(1, 2, 3)
    await bus.settle()
    mend()
    expect(await admin.retrying.deleteAll({ uuids: [first.uuid] })).toEqual({ matched: 1, skipped: 0, blocking: 0 })
    const [{ id, count }] = await admin.messages.groups({ state: 'retrying' })
    expect([count, await admin.retrying.retryAll({ group: id })]).toMatchObject([2, { matched: 2 }])
    await bus.advance('61m')
    expect([paid.sort(), await counts()]).toEqual([
      [2, 3],
      [0, 0, 0],
    ])
  })
})

describe.skipIf(!postgres)('the head of a FIFO group', () => {
  async function blocked(options) {
    const t = await working({ queue: 'q.fifo', backoff: '1h', broken: [1], ...options })
    const [head] = await t.pay(1, 2)
    await t.bus.advance('1m')
    t.mend()
    return { ...t, head }
  }

  it.each([
    ['retry', [1, 2]],
    ['delete', [2]],
  ])('frees it on %s', async (method, expected) => {
    const { admin, bus, head, paid } = await blocked()
    expect((await admin.stats()).stuck).toMatchObject([{ queue: 'q.fifo', reason: 'group blocked', uuid: head.uuid }])
    expect(await admin.retrying[method](head)).toBe(true)
    await bus.advance('10s')
    expect([paid, (await admin.stats()).stuck]).toEqual([expected, []])
  })

  it('is gone after a purge, with those behind it', async () => {
    const { admin, bus, paid } = await blocked()
    await admin.queues.purge('q.fifo')
    await bus.advance('15s')
    expect((await admin.stats()).stuck).toEqual([])
    await bus.advance('2h')
    expect(paid).toEqual([])
  })

  it.each([
    ['hangs', (_, ctx) => ctx.sleep('1h')],
    ['is deferred again and again', () => Promise.reject(new Defer('20s'))],
    ['fails, and its worker is restarted', () => Promise.reject(new Error('x'))],
  ])('is named if it %s', async (name, handler) => {
    const t = await working({ queue: 'q.fifo', backoff: '1h', broken: [] })
    t.subscriber.on('head', handler)
    await t.send('head', {}, { queue: 'q.fifo', groupId: 'g' })
    await t.pay(...range(12))
    await t.bus.advance('5s')
    if (name.includes('restarted'))
      await Promise.all([t.subscriber.stop(), t.bus.advance('30s')]).then(() => t.subscriber.start())
    await t.bus.advance('2m')
    expect((await t.admin.stats()).stuck).toMatchObject([{ queue: 'q.fifo', reason: 'group blocked' }])
  })

  it('does not claim to if its worker cannot be told', async () => {
    const { admin, bus, head, paid } = await blocked({ reports: false })
    expect([await admin.retrying.retry(head), await admin.retrying.deleteAll()]).toEqual([
      false,
      { matched: 1, skipped: 0, blocking: 1 },
    ])
    await bus.advance('1h')
    expect(paid).toEqual([2])
  })
})

describe.skipIf(!postgres)('an edit', () => {
  it("is checked, runs once in the original's place, and keeps that", async () => {
    const { admin, bus, keys, paid, counts } = await withDead()
    const [key] = keys
    await expect(admin.messages.edit(key, { n: 'ten' })).rejects.toMatchObject({ code: 'INVALID_PAYLOAD' })
    expect(await counts()).toEqual([3, 3, 0])
    const uuid = await admin.messages.edit(key, { n: 10 })
    expect(await admin.messages.edit(key, { n: 10 })).toBe(uuid)
    await expect(admin.messages.edit(key, { n: 11 })).rejects.toThrow('another edit')
    await bus.advance('5s')
    expect([paid, await counts(), await admin.messages.find(key.uuid), await admin.messages.find(uuid)]).toMatchObject([
      [10],
      [2, 2, 0],
      [{ data: { n: 1 }, deleted: true, clientError: { details: { replacedBy: uuid } } }],
      [{ state: 'processed', metadata: { editOf: key.uuid } }],
    ])
  })

  it('of a redacted row needs its dead letter', async () => {
    const t = await working({ middleware: [] })
    t.subscriber.middleware.add(storeMessages(t.store, { beforeSave: () => ({ data: { n: 0 } }) }))
    const [key] = await t.pay(1)
    await t.bus.settle()
    await expect(t.admin.messages.edit(key, { n: 4 })).rejects.toThrow('redacted')
    await t.bus.advance('1m')
    await t.admin.messages.edit(key, { n: 4 }).then(t.bus.settle)
    expect(t.paid).toEqual([4])
  })

  it("is in its handler's revision, and so is its form", async () => {
    const t = await setUp()
    const seen = []
    const InCents = defineCommand({
      publisher: 'test',
      type: 'pay',
      queue: 'q',
      revision: 2,
      upgrades: { 1: ({ n }) => ({ n: n * 100 }) },
    })
    const subscriber = t
      .subscriber()
      .on(InCents, ({ data: { n } }) => (n === 500 ? Promise.reject(new Error('x')) : seen.push(n)))
    await t.bus.start(subscriber)
    const { uuid } = await t.send('pay', { n: 5 })
    await t.bus.drain()
    const admin = createAdmin({ subscribers: [subscriber] })
    const form = await (await fetch(`${await serve(createDashboard(admin).handler)}/edit?queue=q&uuid=${uuid}`)).text()
    await admin.messages.edit({ uuid, queue: 'q' }, { n: 600 }).then(t.bus.drain)
    expect([form.includes(': 500'), seen]).toEqual([true, [600]])
  })

  it('keeps its original from every replay', async () => {
    const { admin, bus, subscriber, store, keys, paid } = await withDead()
    await admin.messages.edit(keys[0], { n: 10 })
    await subscriber.replay(store.withClientErrors(), { deleted: true })
    expect([await admin.messages.replay(keys[0]), await bus.settle().then(() => paid)]).toEqual([false, [10]])
  })

  it('is left out of a backfill, which takes its original and removes what had died there', async () => {
    const t = await setUp({ autoCreate: true })
    const seen = []
    const handler = ({ data }, { queue, replay }) =>
      replay || data.n > 1 ? seen.push(`${queue} ${data.n}`) : Promise.reject(new Error('x'))
    const [old, fresh] = ['q', 'new'].map((queue) =>
      t.subscriber({ queue, middleware: [storeMessages(t.store)] }).on('a', handler, { publisher: 'test' }),
    )
    await t.bus.start(old, fresh)
    const { uuid } = await t.publisher.publishEvent('a', { n: 1 })
    await t.bus.drain()
    await createAdmin({ subscribers: [old], store: t.store })
      .messages.edit({ uuid, queue: 'q' }, { n: 2 })
      .then(t.bus.drain)
    await fresh.replay(t.store.messages({ queue: 'q' }), { fromQueue: 'q' })
    expect([seen, t.bus.deadLetters('new')]).toEqual([['q 2', 'new 1'], []])
  })

  it('without a row leaves the dead letter, and without the subscriber is refused', async () => {
    const { bus, subscriber, keys, paid } = await withDead({ middleware: [] })
    await expect(createAdmin({ ...bus.options, queues: ['q'] }).messages.edit(keys[0], { n: 10 })).rejects.toThrow(
      'cannot be checked',
    )
    await createAdmin({ subscribers: [subscriber] }).messages.edit(keys[0], { n: 10 })
    await bus.settle()
    expect([paid, bus.deadLetters('q').length]).toEqual([[10], 3])
  })
})

describe.skipIf(!postgres)('a queue with work and no progress is named', () => {
  const reasons = async ({ admin }) => (await admin.stats()).stuck.map(({ queue, reason }) => `${queue}: ${reason}`)

  it('as without a worker when no process is left, though a retry is in flight', async () => {
    const t = await working({ reports: false, backoff: '1h', provision: {} })
    await t.pay(1).then(t.bus.settle)
    await t.subscriber.stop()
    await t.pay(4, 5)
    expect([(await t.admin.stats()).queues[0].inFlight, await reasons(t)]).toEqual([1, ['q: no worker']])
  })

  it.each([
    ['no worker', (t) => t.subscriber.stop()],
    ['paused', (t) => t.admin.queues.pause('q')],
    ['paused', (t) => t.subscriber.pause()],
    ['slots hung', (t) => Promise.all(range(25).map(() => t.send('wait')))],
    ['slots hung', (t) => Promise.all(range(500).map(() => t.send('hang')))],
  ])('as %s', async (reason, cause) => {
    const t = await working({ broken: [] })
    await t.pay(1)
    await t.bus.advance('2m')
    expect([await reasons(t), await t.admin.queues.list()]).toMatchObject([[], [{ workers: 1, latencyMs: 0 }]])
    await cause(t)
    await t.bus.advance('10s')
    await t.pay(2)
    await t.bus.advance('2m')
    expect([await reasons(t), (await t.admin.queues.list())[0].latencyMs]).toEqual([[`q: ${reason}`], undefined])
  })

  it('but not one whose slots are merely busy', async () => {
    const t = await working()
    await Promise.all(range(25).map(() => t.send('wait')))
    await t.bus.advance('2m')
    expect([await reasons(t), await t.admin.queues.list()]).toMatchObject([
      [],
      [{ busy: 25, longestRunningMs: 120_000 }],
    ])
  })

  it('when its lock store is down, and when the database is', async () => {
    const down = () => Promise.reject(new UnavailableError('Redis is down.'))
    const t = await working({ lock: { acquire: down, renew: down, complete: down, release: down } })
    await t.pay(4)
    await t.bus.advance('10s')
    const store = createStore({ url: 'postgres://127.0.0.1:1/none' })
    const blind = { admin: createAdmin({ subscribers: [t.subscriber], store }) }
    expect([await reasons(t), await reasons(blind)]).toEqual([['q: store down'], ['q: store down']])
  })

  it('when no relay sends what is for it', async () => {
    const t = await working()
    await t.rows(
      "insert into async_outbox (uuid, destination_kind, destination, message, created_at, due_at) values ('u', 'queue', 'q', '{}', '2026-01-01', '2026-01-01')",
    )
    const found = await reasons(t)
    await t.rows('delete from async_outbox')
    expect(found).toEqual(['q: no relay'])
  })

  it('and a process logs what it runs when asked', async () => {
    const { admin, bus, send, logger } = await working()
    await send('wait')
    await admin.processes.dump((await admin.processes.list())[0].id)
    await bus.advance('6s')
    expect(logger.lines.map(({ message }) => message).join()).toContain('1 running')
  })
})

describe.skipIf(!postgres).each([
  ['a store', (store) => [storeMessages(store)]],
  ['a lock alone', () => []],
])('a backfill of a service with %s', (_, middlewareFor) => {
  it.each([false, true])('gives it each event that it handles once (requeue: %s)', async (requeue) => {
    const t = await setUp({ autoCreate: true })
    const of = { publisher: 'test' }
    const old = t
      .subscriber({ middleware: [storeMessages(t.store)] })
      .on('a', () => {}, of)
      .on('b', () => {}, of)
    await t.bus.start(old)
    await Promise.all([
      t.publisher.publishEvent('a', { n: 1 }),
      t.publisher.publishEvent('b', {}),
      t.send('a', { n: 0 }),
    ])
    const seen = []
    const fresh = t
      .subscriber({ queue: 'new', middleware: middlewareFor(t.store) })
      .on('a', ({ data }) => seen.push(data.n), of)
    await t.bus.start(fresh)
    await t.publisher.publishEvent('a', { n: 2 })
    await t.bus.drain()

    const reasons = []
    const backfill = () =>
      fresh.replay(t.store.messages({ queue: 'q' }), {
        fromQueue: 'q',
        requeue,
        onProgress: ({ reason }) => reason && reasons.push(reason),
      })
    await backfill().then(t.bus.drain)
    expect(reasons.sort()).toEqual(['command', ...(requeue ? [] : ['finished']), 'no handler'])
    await backfill().then(t.bus.drain)
    await t.publisher.publishEvent(
      'a',
      { n: 1 },
      { uuid: (await collect(t.store.messages({ queue: 'q', type: 'a' }))).find(({ data }) => data.n === 1).uuid },
    )
    await t.bus.drain()
    expect(seen).toEqual([2, 1])
  })
})
