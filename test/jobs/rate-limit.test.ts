import { createAdmin, createPresence } from 'circuitry/admin'
import { memoryLimiter, postgresLimiter, rateLimit, redisLimiter } from 'circuitry/jobs'
import { createStore } from 'circuitry/store'
import { Cluster } from 'ioredis'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { range, unique, useBus, useStore } from '../support/harness.ts'
import { startRedis, startRedisCluster } from '../support/servers.ts'
import { useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()
const [redis, cluster] = await Promise.all([startRedis(), startRedisCluster()])
afterAll(() => Promise.all([redis?.stop(), cluster?.stop()]))

describe.each([
  ['memory', true, () => memoryLimiter()],
  ['Redis', redis, () => redisLimiter({ url: redis.url })],
  ['Redis Cluster', cluster, () => redisLimiter({ cluster: [cluster.url] })],
  ['Postgres', postgres, async () => postgresLimiter({ store: (await useStore(postgres)).store })],
])('the limiter on %s', (_, server, open) => {
  const HOUR = 3_600_000
  async function taking(quota) {
    const limiter = await open()
    onTestFinished(() => limiter.close?.())
    const key = `{${unique()}}`
    const whole = { limit: 5, windowMs: HOUR, patienceMs: 0, ...quota }
    const take = (tail = '') => limiter.take(key + tail, whole)
    return Object.assign(take, { postpone: (agoMs) => limiter.postpone(key, whole, agoMs) })
  }
  const minutes = (answers) => answers.map(({ waitMs }) => Math.round(waitMs / 60_000)).sort((a, b) => a - b)

  it.skipIf(!server)('books exactly the limit, spreads the rest at its pace, and keeps keys apart', async () => {
    const take = await taking()
    const answers = await Promise.all(range(9).map(() => take()))
    expect([minutes(answers.filter(({ booked }) => booked)), minutes(answers.filter(({ booked }) => !booked))]).toEqual(
      [Array(5).fill(0), [60, 72, 84, 96]],
    )
    expect(await take('other')).toEqual({ booked: true, waitMs: 0 })
  })

  it.skipIf(!server)('books turns ahead within the patience', async () => {
    const take = await taking({ limit: 2, patienceMs: 1.5 * HOUR })
    expect(minutes((await Promise.all(range(5).map(() => take()))).filter(({ booked }) => booked))).toEqual([
      0, 0, 60, 60,
    ])
  })

  it.skipIf(!server)('forgets those who wait once it hears of a purge', async () => {
    const take = await taking({ limit: 1, purged: true })
    expect(minutes([await take(), await take(), await take()])).toEqual([0, 60, 60])
  })

  it.skipIf(!server).each([1, 3, 150])('postpones a turn of %i, until a later one has relied on it', async (limit) => {
    const take = await taking({ limit, patienceMs: 2 * HOUR })
    expect(await take.postpone(0)).toBe(false)
    for (const _ of range(limit)) await take()
    expect([await take.postpone(HOUR), await take.postpone(0)]).toEqual([false, true])
    for (const _ of range(limit - 1)) expect(minutes([await take()])).toEqual([60])
    expect([await take.postpone(0), minutes([await take()]), await take.postpone(0)]).toEqual([true, [60], false])
  })

  it.skipIf(!server)('slides', async () => {
    const take = await taking({ limit: 1, windowMs: 300 })
    const start = Date.now()
    await take()
    await expect.poll(async () => (await take()).booked, { timeout: 5000 }).toBe(true)
    expect(Date.now() - start).toBeGreaterThanOrEqual(299)
  })
})

it.skipIf(!cluster)('spreads limits over the slots of a cluster', async () => {
  const client = new Cluster(cluster.nodes)
  onTestFinished(() => client.disconnect())
  const limiter = redisLimiter({ client, prefix: 'spread:' })
  for (const n of range(50)) await limiter.take(`{same}${n}`, { limit: 1, windowMs: 60_000, patienceMs: 0 })
  expect(
    await Promise.all(client.nodes('master').map(async (node) => (await node.keys('spread:*')).length > 0)),
  ).toEqual([true, true, true])
})

describe.each([
  ['memory', true, () => useBus(), (t) => memoryLimiter({ clock: t.bus.clock })],
  ['Postgres', postgres, setUp, (t) => postgresLimiter({ store: t.store })],
])('a rate limit on %s', (_, server, open, limiterOf) => {
  it.skipIf(!server).each([
    [5, 1000, 100],
    [1, 100, 100],
    [10, 60_000, 30],
  ])('holds two workers to %i in %i ms, runs each once, and keeps up the pace', async (limit, windowMs, count) => {
    const t = await open()
    const limiter = limiterOf(t)
    const starts = []
    const worker = () =>
      t.bus
        .createSubscriber({ queue: 'q', lease: '2s', provision: { maxReceiveCount: 2 } })
        .on('a', () => starts.push(t.bus.clock.now()), {
          middleware: [rateLimit({ limit, per: `${windowMs}ms`, limiter })],
        })
    await t.bus.start(worker(), worker())
    await Promise.all(range(count).map(() => t.send('a')))
    await t.bus.drain()
    expect([starts.length, t.bus.deadLetters('q'), t.bus.settled.every(({ attempt }) => attempt === 1)]).toEqual([
      count,
      [],
      true,
    ])
    expect(Math.min(...starts.slice(limit).map((at, n) => at - starts[n]))).toBeGreaterThanOrEqual(windowMs)
    expect(starts.at(-1) - starts[0]).toBeLessThanOrEqual((1.25 * count * windowMs) / limit)
    expect(t.bus.settled.length).toBeLessThan(3 * count)
  })
})

it.skipIf(!postgres).each([
  [1, 1000],
  [2, 4000],
  [2, 60_000],
])('holds %i in %i ms for handlers that have queued for a connection', async (limit, windowMs) => {
  const t = await setUp()
  const store = createStore({ url: t.url, poolSize: 2, clock: t.bus.clock })
  onTestFinished(() => store.close())
  const starts = []
  const middleware = [rateLimit({ limit, per: `${windowMs}ms`, limiter: memoryLimiter({ clock: t.bus.clock }) })]
  await t
    .subscriber()
    .on(
      'slow',
      store.transactional(() => t.bus.clock.sleep('10s')),
    )
    .on(
      'a',
      store.transactional(() => starts.push(t.bus.clock.now())),
      { middleware },
    )
    .start()
  await t.send('slow').then(t.bus.settle)
  await Promise.all(range(6).map(() => t.send('a')))
  await t.bus.drain()
  expect([starts.length, t.bus.settled.every(({ attempt }) => attempt === 1)]).toEqual([6, true])
  expect(Math.min(...starts.slice(limit).map((at, n) => at - starts[n]))).toBeGreaterThanOrEqual(windowMs)
})

it('does not let one busy key hold up another', async () => {
  const { bus, send } = useBus()
  const ran = []
  const limit = rateLimit({
    limit: 50,
    per: '1s',
    limiter: memoryLimiter({ clock: bus.clock }),
    key: ({ data }) => data.tenant,
  })
  await bus.start(
    bus.createSubscriber({ queue: 'q' }).on('a', ({ data }) => ran.push(data.tenant), { middleware: [limit] }),
  )
  await Promise.all([...range(500).map(() => send('a', { tenant: 'busy' })), send('a', { tenant: 'quiet' })])
  await bus.settle()
  expect([ran.length, ran.includes('quiet')]).toEqual([51, true])
})

it('waits, without using an attempt, while its limiter is down', async () => {
  const { bus, send, outcomes } = useBus()
  let failures = 5
  const limiter = {
    take: async () => (failures-- > 0 ? Promise.reject(new Error('down')) : { booked: true, waitMs: 0 }),
  }
  await bus.start(
    bus.createSubscriber({ queue: 'q', middleware: [rateLimit({ limit: 1, per: '1s', limiter })] }).onAny(() => {}),
  )
  await bus.outcomeOf((await send('a')).uuid)
  expect(outcomes()).toEqual(['done 1'])
})

it('a limit forgets a backlog that has not come back', async () => {
  const { clock, advance } = useBus().bus
  const limiter = memoryLimiter({ clock })
  const take = () => limiter.take('k', { limit: 1, windowMs: 60_000, patienceMs: 0 })
  for (const _ of range(100)) await take()
  await advance('5m')
  expect([await take(), await take()]).toEqual([
    { booked: true, waitMs: 0 },
    { booked: false, waitMs: 60_000 },
  ])
})

it('a trickle does not keep a purged backlog in front', async () => {
  const { bus } = useBus()
  const limiter = memoryLimiter({ clock: bus.clock })
  const take = () => limiter.take('k', { limit: 10, windowMs: 60_000, patienceMs: 0 })
  for (const _ of range(3000)) await take()
  for (const _ of range(30)) await bus.advance('1m').then(take)
  const waits = (await Promise.all(range(15).map(take))).map(({ waitMs }) => waitMs)
  expect(Math.max(...waits)).toBeLessThan(120_000)
})

it.skipIf(!postgres).each([false, true])(
  'what is sent right after a purge waits for no backlog (restarted: %s)',
  async (restarts) => {
    const t = await setUp()
    const middleware = [rateLimit({ limit: 2, per: '1m', limiter: postgresLimiter({ store: t.store }) })]
    async function start() {
      const subscriber = t.subscriber().on('a', () => {}, { middleware })
      const presence = createPresence({ store: t.store, subscribers: [subscriber] })
      onTestFinished(() => presence.stop())
      t.bus.use(presence)
      await presence.start().then(() => t.bus.start(subscriber))
      return subscriber
    }
    const first = await start()
    await Promise.all(range(60).map(() => t.send('a'))).then(t.bus.settle)
    if (restarts) await first.stop()
    await createAdmin({ ...t.bus.options, queues: ['q'], store: t.store }).queues.purge('q')
    await t.bus.advance('10s')
    if (restarts) await start()
    await Promise.all(range(2).map(() => t.send('a')))
    await t.bus.advance('2m')
    expect(t.outcomes().filter((each) => each === 'done 1')).toHaveLength(4)
  },
)
