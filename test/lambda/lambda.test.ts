import { ClientError, createSubscriber, DeadLetter, Defer } from 'circuitry'
import { createScheduler } from 'circuitry/jobs'
import { createLambdaHandler, createScheduledHandler } from 'circuitry/lambda'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { useJobs } from '../jobs/support.ts'
import { never, range, useBus, useEmulator, watch } from '../support/harness.ts'
import { acknowledge, eventOf } from './mapping.ts'

const { postgres, setUp } = await useJobs()
const emulated = await useEmulator()

function onLambda(t, { queue = 'q', reports = true, timeoutMs = 60_000, flush, ...options } = {}) {
  const { bus } = t
  const { transport, clock } = bus.options
  let timers = 0
  function after(ms, callback) {
    let set = true
    function unset() {
      if (set) timers--
      set = false
    }
    const cancel = clock.after(ms, () => callback(unset()))
    timers++
    return () => cancel(unset())
  }
  const subscriber = createSubscriber({
    queue,
    backoff: '10s',
    ...bus.options,
    clock: { now: clock.now, after },
    ...options,
  })
  const handler = createLambdaHandler(subscriber, { reportBatchItemFailures: reports, flush })
  const { settled } = watch(subscriber)
  bus.provision({ subscribers: [subscriber] })

  /** One event with all that is visible. The clock moves only while the function needs it to. */
  async function invoke() {
    const receive = () => transport.receive(queue, { max: 10, waitSeconds: 0, leaseSeconds: 120 })
    const deliveries = [...(await receive()), ...(queue === 'q' ? await receive() : [])]
    if (deliveries.length === 0) return undefined
    const since = clock.now()
    let answer: unknown
    const context = { getRemainingTimeInMillis: () => since + timeoutMs - clock.now() }
    handler(eventOf(queue, deliveries), context).then(
      (value) => (answer = value),
      (error) => (answer = error),
    )
    for (await bus.settle(); !answer;) await bus.advance('250ms')
    expect([timers, clock.now() - since < timeoutMs]).toEqual([0, true])
    await acknowledge(transport, queue, deliveries, answer, reports)
    return { answer, tookMs: clock.now() - since, ids: deliveries.map(({ id }) => id) }
  }
  const left = async () => Object.values((await transport.describe(queue)).depth).reduce((sum, count) => sum + count)
  async function workOff() {
    for (let rounds = 0; (await left()) > 0; rounds++) {
      expect(rounds).toBeLessThan(500)
      if (!(await invoke())) await bus.advance('5s')
    }
  }
  const story = (n) =>
    settled.filter(({ message }) => message.data.n === n).map((each) => `${each.outcome} ${each.attempt}`)
  return { subscriber, handler, settled, invoke, left, workOff, story }
}

describe('a Lambda handler', () => {
  it.each([true, false])('gives the endings of a worker (the mapping reports failures: %s)', async (reports) => {
    const t = useBus()
    const lambda = onLambda(t, { reports, provision: { maxReceiveCount: 4 } })
    let deferrals = 0
    lambda.subscriber.on('a', ({ data: { n } }, { attempt }) => {
      if (n === 1 && attempt === 1) throw new Error('once')
      if (n === 2) throw new Error('always')
      if (n === 3) throw new ClientError('no')
      if (n === 4 && deferrals++ < 4) throw new Defer('1m')
    })
    for (const n of range(5)) await t.send('a', { n })
    const { answer, ids } = await lambda.invoke()
    expect(answer).toMatchObject(
      reports
        ? { batchItemFailures: [{ itemIdentifier: ids[1] }, { itemIdentifier: ids[2] }] }
        : { code: 'BATCH_UNFINISHED', message: expect.stringContaining('2 of 5') },
    )
    await t.bus.advance('9s')
    expect(await lambda.invoke()).toBeUndefined()
    await lambda.workOff()
    expect(range(5).map(lambda.story)).toEqual([
      ['done 1'],
      ['failed 1', 'done 2'],
      ['failed 1', 'failed 2', 'failed 3', 'dead 4'],
      ['rejected 1'],
      [...Array(4).fill('deferred 1'), 'done 1'],
    ])
    expect(t.bus.deadLetters('q')).toMatchObject([{ data: { n: 2 }, reason: 'Error: always' }])
  })

  it("sends its copies without Lambda's count of hops, and a handler's messages with it", async () => {
    const t = await emulated()
    const trace = 'Root=1-5759e988-bd862e3fe1be46a994272793;Lineage=15:a87bd80c:0;Sampled=1'
    vi.stubEnv('AWS_LAMBDA_FUNCTION_NAME', 'billing').stubEnv('_X_AMZN_TRACE_ID', trace)
    onTestFinished(vi.unstubAllEnvs)
    const publisher = t.publisher()
    const subscriber = t.subscriber().onAny(async () => {
      await publisher.publishCommand('next', {}, { queue: t.dlq })
      throw new Defer('1m')
    })
    const handler = createLambdaHandler(subscriber)
    await t.provision()
    for (const _ of range(2)) {
      await t.send('1')
      const deliveries = await t.direct.receive(t.queue, { max: 1, waitSeconds: 1, leaseSeconds: 60 })
      await handler(eventOf(t.queue, deliveries), { getRemainingTimeInMillis: () => 30_000 })
    }
    const round = [trace, 'Root=1-5759e988-bd862e3fe1be46a994272793;Sampled=1']
    expect(t.proxy.calls.filter(({ action }) => action === 'SendMessageBatch').map((call) => call.trace)).toEqual([
      ...round,
      ...round,
    ])
  })

  it('runs a batch without waiting for messages that will not come', async () => {
    const t = useBus()
    const lambda = onLambda(t, { concurrency: 2 })
    const sizes = []
    lambda.subscriber.onBatch('a', (messages) => sizes.push(messages.length), { size: 12, interval: '30s' })
    for (const n of range(17)) await t.send('a', { n })
    expect([await lambda.invoke(), sizes]).toMatchObject([{ tookMs: 0 }, [12, 5]])
  })

  it.each([3000, 60_000])('gives back what it has no time for in %i ms, without an attempt', async (timeoutMs) => {
    const t = useBus()
    const lambda = onLambda(t, { timeoutMs, concurrency: 1, timeout: '1h', provision: { maxReceiveCount: 1 } })
    lambda.subscriber.on('a', () => t.bus.clock.sleep(`${timeoutMs / 5}ms`))
    for (const n of range(20)) await t.send('a', { n })
    await lambda.invoke()
    expect(await lambda.left()).toBeGreaterThan(10)
    await lambda.workOff()
    const done = lambda.settled.filter(({ outcome }) => outcome === 'done')
    expect([done.length, t.bus.deadLetters('q')]).toEqual([20, []])
  })

  it("starts no message that its handler's own timeout leaves no time for", async () => {
    const t = useBus()
    const lambda = onLambda(t, { timeoutMs: 405_000, concurrency: 1 })
    lambda.subscriber.on('a', () => t.bus.clock.sleep('90s'), { timeout: '100s' })
    for (const n of range(5)) await t.send('a', { n })
    await lambda.invoke()
    expect(lambda.settled.map(({ outcome }) => outcome)).toEqual(Array(4).fill('done'))
  })

  it('does not blame a handler that has had to wait for a slot', async () => {
    const t = useBus()
    const lambda = onLambda(t, { timeoutMs: 15_000, concurrency: 1 })
    lambda.subscriber.on('a', ({ data }) => t.bus.clock.sleep(data.n === 0 ? '4s' : '7s'))
    for (const n of range(2)) await t.send('a', { n })
    await lambda.workOff()
    expect(lambda.story(1)).toEqual(['deferred 1', 'done 1'])
  })

  it("does not count a handler's waits as its time", async () => {
    const t = useBus()
    const lambda = onLambda(t, { timeoutMs: 10_000 })
    lambda.subscriber.on('a', (_, ctx) => ctx.waitFor(() => t.bus.clock.sleep('4s')).then(never))
    await t.send('a', { n: 0 }).then(lambda.invoke)
    expect(lambda.story(0)).toEqual(['deferred 1'])
  })

  it.each(['handler', 'middleware'])('fails a %s that no invocation is long enough for', async (what) => {
    const t = useBus()
    const lambda = onLambda(t, { timeoutMs: 3000, provision: { maxReceiveCount: 2 } })
    lambda.subscriber.on('a', never, { middleware: what === 'middleware' ? [never] : [] })
    await t.send('a').then(lambda.workOff)
    expect(t.bus.deadLetters('q')).toMatchObject([{ reason: expect.stringContaining("Raise the function's timeout") }])
  })

  it('returns in time though SQS does not answer', async () => {
    const t = useBus()
    const lambda = onLambda(t, { transport: { ...t.bus.options.transport, describe: never } })
    await t.send('a')
    const deliveries = await t.bus.options.transport.receive('q', { max: 1, waitSeconds: 0, leaseSeconds: 60 })
    const answer = lambda.handler(eventOf('q', deliveries), { getRemainingTimeInMillis: () => 3000 })
    await t.bus.advance('2999ms')
    expect(await answer).toEqual({ batchItemFailures: [{ itemIdentifier: deliveries[0].id }] })
  })

  it('flushes a publisher that buffers', async () => {
    const t = useBus({ autoCreate: true })
    const held = t.bus.createPublisher({ publisher: 'p', mode: 'held' })
    const lambda = onLambda(t, { flush: [held] })
    lambda.subscriber.on('a', () => held.publishEvent('b'))
    await t.send('a').then(lambda.invoke)
    expect(t.bus.published('b')).toHaveLength(1)
  })

  it('names a wrong event, queue, context or subscriber', async () => {
    const t = useBus()
    const { handler, subscriber } = onLambda(t)
    const context = { getRemainingTimeInMillis: () => 9000 }
    const other = eventOf('other', [{ id: '1', receipt: 'r', body: '1', attributes: {} }])
    await expect(handler({ Records: [{ Sns: {} }] }, context)).rejects.toThrow('no SQS event')
    await expect(handler(other, context)).rejects.toThrow('from "other", and the subscriber works "q"')
    await expect(handler({ Records: [] })).rejects.toThrow("Lambda's context")
    await t.bus.start(subscriber)
    await expect(handler({ Records: [] }, context)).rejects.toThrow('must not be started')
    expect(() => createLambdaHandler({})).toThrow('needs a subscriber')
  })
})

describe('on a FIFO queue', () => {
  async function withGroups(handle, options = {}) {
    const t = useBus()
    const lambda = onLambda(t, { queue: 'q.fifo', provision: { maxReceiveCount: 5 }, ...options })
    const order = []
    lambda.subscriber.on('a', ({ data: { n } }, ctx) => order.push(n) && handle(n, ctx))
    for (const n of range(4)) await t.send('a', { n }, { queue: 'q.fifo', groupId: n < 3 ? 'g' : 'other' })
    return { ...t, ...lambda, order }
  }

  it('it stops a group at a failure, and reports the rest of it', async () => {
    const t = await withGroups((n, { attempt }) => n === 1 && attempt === 1 && Promise.reject(new Error('x')))
    const { answer, ids, tookMs } = await t.invoke()
    expect([answer.batchItemFailures.map(({ itemIdentifier }) => ids.indexOf(itemIdentifier)), tookMs]).toEqual([
      [1, 2],
      0,
    ])
    await t.workOff()
    expect(t.order.filter((n) => n < 3)).toEqual([0, 1, 1, 2])
  })

  it('only the head that always fails is dead, though the next fails once too', async () => {
    const t = await withGroups(
      (n, { attempt }) => (n === 0 || (n === 1 && attempt === 1)) && Promise.reject(new Error('x')),
    )
    await t.workOff()
    expect([t.bus.deadLetters('q.fifo'), t.story(0).at(-1), t.story(1), t.story(2)]).toMatchObject([
      [{ data: { n: 0 }, reason: 'Error: x' }],
      'dead 5',
      ['failed 1', 'done 2'],
      ['done 1'],
    ])
  })

  it('one that is left at its last receive is dead with that reason', async () => {
    const t = await withGroups((n) => (n === 0 ? Promise.reject(new Error('x')) : t.bus.clock.sleep('50s')), {
      timeout: '1m',
    })
    await t.workOff()
    expect(t.bus.deadLetters('q.fifo')).toMatchObject([
      { data: { n: 0 }, reason: 'Error: x' },
      { data: { n: 2 }, reason: expect.stringContaining('raise maxReceiveCount') },
    ])
  })

  it("a new instance does not count another message's failures against a handler's attempts", async () => {
    const t = useBus()
    const instance = () => {
      const lambda = onLambda(t, { queue: 'q.fifo', provision: { maxReceiveCount: 100 } })
      lambda.subscriber.on('a', ({ data }) => (data.n === 0 || failures++ < 2) && Promise.reject(new Error('x')), {
        attempts: 3,
      })
      return lambda
    }
    let failures = 0
    const first = instance()
    for (const n of range(2)) await t.send('a', { n }, { queue: 'q.fifo', groupId: 'g' })
    while (failures === 0) await first.invoke().then(() => t.bus.advance('10s'))
    await instance().workOff()
    expect(t.bus.deadLetters('q.fifo').map(({ data }) => data.n)).toEqual([0])
  })

  it.each([
    [8, 1],
    [100, 0],
  ])('with %i receives there are %i warnings of too few', async (maxReceiveCount, warnings) => {
    const t = useBus()
    const logger = { debug() {}, info() {}, error() {}, warn: vi.fn() }
    const lambda = onLambda(t, { queue: 'q.fifo', provision: { maxReceiveCount }, logger })
    lambda.subscriber.on('a', () => {})
    for (const n of range(2)) await t.send('a', { n }, { queue: 'q.fifo', groupId: 'g' }).then(lambda.invoke)
    expect(logger.warn.mock.calls).toEqual(
      Array(warnings).fill([{ queue: 'q.fifo', maxReceiveCount }, expect.any(String)]),
    )
  })

  it('a short deferral is waited out, and costs no receive', async () => {
    let deferrals = 0
    const t = await withGroups((n) => n === 0 && deferrals++ < 8 && Promise.reject(new Defer('2s')))
    expect([await t.invoke(), t.story(0).at(-1), await t.left()]).toMatchObject([{ tookMs: 16_000 }, 'done 1', 0])
  })
})

it.skipIf(!postgres)("the function's deadline kills no neighbour of a message that hangs in a batch", async () => {
  const t = await setUp({ patience: '300ms' })
  const lambda = onLambda(t, { timeoutMs: 10_000 })
  const handler = t.store.transactionalBatch((messages) => messages.some(({ data }) => data.n === 1) && never())
  lambda.subscriber.onBatch('a', handler, { attempts: 1 })
  for (const n of range(3)) await t.send('a', { n })
  await lambda.workOff()
  expect(t.bus.deadLetters('q').map(({ data }) => data.n)).toEqual([1])
})

it.skipIf(!postgres).each(['q', 'q.fifo'])(
  'a batch in %s gets on, though halving outlasts the function',
  async (queue) => {
    const t = await setUp({ patience: '300ms' })
    const lambda = onLambda(t, { queue, timeoutMs: 10_000, provision: { maxReceiveCount: 20 } })
    const handler = t.store.transactionalBatch(async (messages) => {
      await new Promise((resolve) => t.bus.options.clock.after(messages.length > 1 ? 3500 : 100, resolve))
      if (messages.some(({ data }) => data.n === 0)) throw new DeadLetter('bad')
    })
    lambda.subscriber.onBatch('a', handler)
    for (const n of range(10)) await t.send('a', { n }, { queue, ...(queue !== 'q' && { groupId: `g${n}` }) })
    await lambda.workOff()
    expect([t.bus.deadLetters(queue).map(({ data }) => data.n), await t.store.unprocessed().count()]).toEqual([[0], 1])
  },
)

describe.skipIf(!postgres)('a scheduled function', () => {
  it('ticks, and drains the outbox', async () => {
    const t = await setUp()
    const scheduler = createScheduler({
      store: t.store,
      publisher: t.publisher,
      schedules: [{ name: 'a', every: '1m', firstIn: '0s', queue: 'q' }],
    })
    const handler = createScheduledHandler([scheduler, t.store.relay(t.bus.options)])
    await handler({}, { getRemainingTimeInMillis: () => 30_000 })
    expect([t.bus.published('a').length, await t.store.outbox.list()]).toEqual([1, []])
  })
})
