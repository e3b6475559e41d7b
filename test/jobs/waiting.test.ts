import { createSubscriber, Defer, memoryLock } from 'circuitry'
import { createJobs, memoryLimiter, postgresLimiter, rateLimit } from 'circuitry/jobs'
import { storeMessages } from 'circuitry/store'
import { postgresLimiter as releasedLimiter } from 'circuitry-released/jobs'
import { describe, expect, it, onTestFinished } from 'vitest'
import { range, useBus } from '../support/harness.ts'
import { useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()

/** Workers on the test bus whose requests are counted. An idle poll is not a message's cost. */
function counting({ inFlight } = {}) {
  const t = useBus()
  const { transport, clock } = t.bus.options
  const calls = { send: 0, delete: 0, hide: 0, receive: 0 }
  const counted = Object.keys(calls).map((name) => [
    name,
    async (...args) => {
      const answer = await transport[name](...args)
      if (answer.length > 0) calls[name]++
      return answer
    },
  ])
  async function describe(queue) {
    const info = await transport.describe(queue)
    return inFlight ? { ...info, depth: { ...info.depth, inFlight } } : info
  }
  function worker(options = {}) {
    const own = { ...transport, ...Object.fromEntries(counted), describe }
    const made = createSubscriber({ ...t.bus.options, transport: own, queue: 'q', timeout: '1d', ...options })
    t.bus.provision({ subscribers: [made] })
    onTestFinished(() => Promise.all([made.stop({ timeout: '0s' }), t.bus.advance('5s')]))
    return made
  }
  async function until(done, step) {
    for (let steps = 0; !done() && steps < 1000; steps++) await t.bus.advance(step)
  }
  return { ...t, clock, calls, worker, until, requests: () => Object.values(calls).reduce((sum, count) => sum + count) }
}

async function twins(count, workMs, options = { mode: 'while_executing' }, uneven = false) {
  const t = counting()
  const lock = memoryLock({ clock: t.clock })
  const start = t.clock.now()
  const ends = []
  let running = 0
  let most = 0
  async function work() {
    most = Math.max(most, ++running)
    await t.clock.sleep(`${uneven ? (ends.length % 5 === 4) * 5 * workMs + 20 : workMs}ms`)
    running--
    ends.push(t.clock.now() - start)
  }
  const workers = range(2).map(() => t.worker().on('a', work))
  for (const each of workers) createJobs({ lock, clock: t.clock }).attach(each)
  createJobs({ lock }).attach(t.publisher).unique('a', options)
  await Promise.all(range(count).map(() => t.send('a')))
  await Promise.all(workers.map((each) => each.start()))
  await t.until(() => ends.length === count, `${Math.max(1000, workMs * 10)}ms`)
  return { ran: ends.length, most, tookMs: ends.at(-1), each: t.requests() / count }
}

describe('twins that wait for each other', () => {
  it.each([
    [20, 10, 1000, 2],
    [200, 10, 5000, 2],
    [200, 1000, 400_000, 4.5],
    [1500, 1000, 3_000_000, 6],
    [100, 60_000, 9_000_000, 16],
  ])('%i of %i ms end within %i ms, at under %i requests each', async (count, workMs, withinMs, requests) => {
    const { ran, most, tookMs, each } = await twins(count, workMs)
    expect([ran, most]).toEqual([count, 1])
    expect(tookMs).toBeLessThan(withinMs)
    expect(each).toBeLessThan(requests)
  })

  it.each([100, 400])('keep their key busy when every fifth of %i takes long', async (count) => {
    const { ran, tookMs, each } = await twins(count, 4000, undefined, true)
    expect([ran, tookMs < 4 * count * 4020, each < 12]).toEqual([count, true, true])
  })

  it('wait as cheaply when they were rescheduled at their publish', async () => {
    const { ran, most, tookMs, each } = await twins(200, 10, { onConflict: 'reschedule' })
    expect([ran, most, tookMs < 5000, each < 2]).toEqual([200, 1, true, true])
  })

  it('leave the slots to other messages, and go back unharmed at a stop', async () => {
    const t = useBus()
    const ran = []
    const subscriber = t.bus
      .createSubscriber({ queue: 'q', concurrency: 2, timeout: '1d' })
      .on('a', () => t.bus.clock.sleep('8s'))
      .on('b', () => ran.push('b'))
    createJobs({ lock: memoryLock({ clock: t.bus.clock }), clock: t.bus.clock })
      .attach(t.publisher, subscriber)
      .unique('a', { mode: 'while_executing' })
    await subscriber.start()
    for (const type of [...Array(30).fill('a'), 'b']) await t.send(type)
    await t.bus.advance('1s')
    expect(ran).toEqual(['b'])
    await subscriber.stop()
    expect(t.outcomes().sort()).toEqual([...Array(29).fill('deferred 1'), 'done 1', 'done 1'])
  })
})

describe('a long wait', () => {
  it.each([200, 2000])(
    'behind a rate limit costs about three requests each, with %i waiting',
    { timeout: 120_000 },
    async (count) => {
      const t = counting()
      let ran = 0
      const middleware = [rateLimit({ limit: 100, per: '1h', limiter: memoryLimiter({ clock: t.clock }) })]
      const worker = t.worker().on('a', () => ran++, { middleware })
      await Promise.all(range(count).map(() => t.send('a')))
      await worker.start()
      await t.until(() => ran === count, '1h')
      expect([ran, t.bus.deadLetters('q')]).toEqual([count, []])
      expect(t.requests() / count).toBeLessThan(3.2)
    },
  )

  it.each([
    ['is one copy and one hide', undefined, { send: 1, hide: 1 }],
    ["is not hidden in a queue that is near SQS's limit for that", 100_000, { send: 8, hide: 0 }],
  ])('%s', async (_, inFlight, expected) => {
    const t = counting({ inFlight })
    const runs = []
    const worker = t
      .worker()
      .on('a', (_message, { attempt }) => runs.push([t.clock.now(), attempt]) === 1 && Promise.reject(new Defer('2h')))
    await worker.start()
    await t.send('a')
    await t.until(() => runs.length === 2, '1h')
    expect([runs[1][0] - runs[0][0], runs[1][1], t.calls]).toMatchObject([7_200_000, 1, expected])
  })

  it.skipIf(!postgres)('takes no slot for rows that were requeued', async () => {
    const t = await setUp()
    const ran = []
    const limit = rateLimit({ limit: 1, per: '30s', limiter: postgresLimiter({ store: t.store }) })
    const subscriber = t
      .subscriber({ concurrency: 2, middleware: [storeMessages(t.store)] })
      .on('a', () => ran.push('a'), { middleware: [limit] })
      .on('b', () => ran.push('b'))
    const body = (uuid) => JSON.stringify({ uuid, publisher: 'test', type: 'command_a', data: {} })
    await subscriber.start()
    await subscriber.replay(
      range(5).map((n) => ({ uuid: `${n}`, queue: 'q', body: body(`${n}`), attributes: {}, metadata: {} })),
      { requeue: true },
    )
    await t.send('b')
    await t.bus.settle()
    expect([ran.sort(), subscriber.health().busy]).toEqual([['a', 'b'], 0])
  })
})

describe.skipIf(!postgres)('a large limit in Postgres', () => {
  const quota = { limit: 250, windowMs: 60_000, patienceMs: 0 }

  it('answers as the one in memory does, and rewrites only a short row', async () => {
    const t = await setUp()
    const limiters = [postgresLimiter({ store: t.store }), memoryLimiter({ clock: t.bus.clock })]
    const answers = []
    for (const n of range(900)) {
      answers.push(await Promise.all(limiters.map((each) => each.take('api', quota))))
      if (n % 70 === 69) await t.bus.advance('11s')
    }
    expect(answers.map(([own]) => own)).toEqual(answers.map(([, model]) => model))
    expect(new Set(answers.map(([{ booked }]) => booked)).size).toBe(2)
    expect(await t.rows('select 1 from async_limits where length(state) > 1600')).toEqual([])
  })

  it('holds while a worker of the release shares it', async () => {
    const t = await setUp()
    const limiters = [postgresLimiter({ store: t.store }), releasedLimiter({ url: t.url, clock: t.bus.clock })]
    onTestFinished(() => limiters[1].close())
    let booked = 0
    for (const n of range(400)) booked += (await limiters[n < 220 ? 0 : n % 2].take('api', quota)).booked
    expect(booked).toBe(250)
  })
})
