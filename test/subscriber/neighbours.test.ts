import { createSubscriber, Defer, TransportError } from 'circuitry'
import { describe, expect, it } from 'vitest'
import { useProject } from '../support/cli.ts'
import { envelope, gate, range, useBus, useEmulator } from '../support/harness.ts'

const setUp = await useEmulator()

it('fails a wrapper whose attribute cannot be made text, and polls on', async () => {
  const t = await setUp()
  const subscriber = t.subscriber({ backoff: '1h' }).on('a', () => {})
  await t.start(subscriber)
  await t.send(
    '{"Type":"Notification","TopicArn":"t","Message":"{}","MessageAttributes":{"a":{"Value":{"toString":1}}}}',
  )
  await subscriber.until(1, 'failed')
  await t.send(envelope('a'))
  await subscriber.until(1, 'done')
  expect(subscriber.health().healthy).toBe(true)
})

it.each([
  [
    'throws at once',
    () => {
      throw new Error('broken')
    },
  ],
  ['answers with nonsense', async () => undefined],
])('shows a transport that %s in health, and polls again', async (_, broken) => {
  const { bus, send, outcomes } = useBus()
  const { transport } = bus.options
  const { receive } = transport
  transport.receive = broken
  const subscriber = bus.createSubscriber({ queue: 'q' }).onAny(() => {})
  await bus.start(subscriber)
  await send('a')
  await bus.settle()
  expect(subscriber.health().healthy).toBe(false)
  transport.receive = receive
  await bus.drain()
  expect([outcomes(), subscriber.health().healthy]).toEqual([['done 1'], true])
})

it.each([
  ['at once', ''],
  ['after an await', 'await null'],
])('runs ten handlers that compute %s for a sixth of the lease once each', async (_, before) => {
  const t = await setUp()
  await t.provision()
  await t.send(range(10).map(String))
  const { node } = useProject(t.aws, {
    'worker.mjs': `import { createSubscriber } from 'circuitry'
      await createSubscriber({ queue: '${t.queue}', lease: '3s', waitTime: '1s' }).onAny(async ({ data }) => {
        ${before}
        console.log('ran ' + data)
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500)
      }).start()`,
  })
  const busy = node(['worker.mjs'])
  await busy.printed('ran')
  const idle = t.subscriber().onAny(() => {})
  await idle.start()
  await busy.printed('ran', 10)
  await expect.poll(() => t.count(), { timeout: 10_000 }).toBe(0)
  expect([busy.seen.stdout.match(/ran/g).length, idle.settled]).toEqual([10, []])
})

it('does not time a handler out for the time that its neighbour blocks', async () => {
  const { bus } = useBus()
  let skewMs = 0
  const timers = new Set()
  // Time passes with no timer firing, as under a blocked event loop.
  const clock = {
    now: () => bus.clock.now() + skewMs,
    after(ms, callback) {
      const timer = { at: clock.now() + ms, callback }
      timers.add(timer)
      return () => timers.delete(timer)
    },
  }
  const [started, answered] = [gate(), gate()]
  const subscriber = createSubscriber({ queue: 'q', ...bus.options, clock, timeout: '1s' }).onAny(() => {
    started.resolve()
    return answered.promise
  })
  const replaying = subscriber.replay([{ uuid: 'x', queue: 'q', body: '1', attributes: {}, metadata: {} }])
  await started.promise
  skewMs = 5000
  for (const timer of [...timers]) if (timers.delete(timer)) timer.callback()
  answered.resolve()
  expect(await replaying).toMatchObject({ done: 1, failed: 0 })
})

describe('FIFO groups that wait', () => {
  async function withWaiting(groups, data) {
    const t = useBus()
    const subscriber = t.bus.createSubscriber({ queue: 'q.fifo' })
    await t.bus.start(subscriber.on('wait', () => Promise.reject(new Defer('10m'))).on('other', () => {}))
    const send = (type, groupId, payload) => t.send(type, payload, { queue: 'q.fifo', groupId })
    for (let at = 0; at < groups; at += 50) await Promise.all(range(50).map((n) => send('wait', `g${at + n}`, data)))
    await t.bus.settle()
    await send('other', 'other', {})
    await t.bus.settle()
    return { ...t, health: subscriber.health(), last: t.bus.settled.at(-1) }
  }

  it('do not keep another group from running, and cost no renewals', async () => {
    const { bus, health, last } = await withWaiting(2200, {})
    expect([last, health]).toMatchObject([{ outcome: 'done' }, { healthy: true, queues: [{ parked: 2200 }] }])
    const { transport } = bus.options
    const { hide } = transport
    let calls = 0
    transport.hide = (...args) => ++calls && hide(...args)
    await bus.advance('9m')
    expect(calls).toBe(0)
  })

  it('show in health once the worker can hold no more', async () => {
    const { health } = await withWaiting(300, { text: 'x'.repeat(1_000_000) })
    expect(health).toMatchObject({ healthy: false, queues: [{ error: expect.stringContaining('can hold no more') }] })
  })
})

describe('health', () => {
  const denied = () => Promise.reject(new TransportError('ACCESS_DENIED', 'denied'))

  it('shows deletes that fail, and no message multiplies meanwhile', async () => {
    const { bus, send } = useBus()
    const subscriber = bus.createSubscriber({ queue: 'q', provision: { maxReceiveCount: 50 } }).onAny(() => {})
    await bus.start(subscriber)
    bus.options.transport.delete = denied
    await send('a')
    await bus.advance('10m')
    expect(subscriber.health()).toMatchObject({ healthy: false, queues: [{ error: 'denied' }] })
    expect(Object.values((await bus.options.transport.describe('q')).depth).sort()).toEqual([0, 0, 1])
  })

  it('shows a FIFO group whose dead head is refused', async () => {
    const { bus, send } = useBus()
    const subscriber = bus.createSubscriber({ queue: 'q.fifo', provision: { maxReceiveCount: 1 } })
    bus.provision({ subscribers: [subscriber] })
    await send('a', {}, { queue: 'q.fifo', groupId: 'g' })
    bus.options.transport.send = denied
    await subscriber.start()
    await bus.settle()
    expect(subscriber.health().queues[0].error).toMatch(/FIFO group waits.*denied/)
  })
})

describe('a pause costs no FIFO message its last receive', () => {
  async function withLastReceives(groupOf, handler) {
    const t = useBus()
    const subscriber = t.bus.createSubscriber({ queue: 'q.fifo', concurrency: 2, provision: { maxReceiveCount: 1 } })
    t.bus.provision({ subscribers: [subscriber.onAny(({ data }) => handler(data.n, t.bus.clock))] })
    for (const n of range(10)) await t.send('a', { n }, { queue: 'q.fifo', groupId: groupOf(n) })
    return { ...t, subscriber }
  }

  it('when it is lifted at once', async () => {
    const t = await withLastReceives(String, (_, clock) => clock.sleep('100ms'))
    await t.subscriber.start()
    await t.bus.advance('150ms')
    t.subscriber.pause()
    t.subscriber.resume()
    await t.bus.drain()
    expect(t.outcomes()).toEqual(Array(10).fill('done 1'))
  })

  it('unless it outlasts the longest lease, and then those in hand are dead with a reason', async () => {
    const t = await withLastReceives(
      () => 'g',
      () => Promise.reject(new Defer('1m')),
    )
    await t.subscriber.start().then(t.bus.settle)
    t.subscriber.pause()
    await t.bus.advance('13h')
    expect(t.bus.deadLetters('q.fifo').map(({ data, reason }) => [data.n, reason])).toEqual(
      range(2).map((n) => [n, expect.stringContaining('receives')]),
    )
  })

  it('while its dead head is refused', async () => {
    const t = await withLastReceives(
      () => 'g',
      (n) => n === 0 && Promise.reject(new Error('x')),
    )
    const { transport } = t.bus.options
    const { send } = transport
    transport.send = () => Promise.reject(new TransportError('ACCESS_DENIED', 'denied'))
    await t.subscriber.start().then(t.bus.settle)
    t.subscriber.pause()
    await t.bus.advance('1m')
    transport.send = send
    t.subscriber.resume()
    await t.bus.drain()
    expect([t.outcomes(), t.bus.deadLetters('q.fifo')]).toMatchObject([
      ['dead 1', ...Array(9).fill('done 1')],
      [{ reason: 'Error: x' }],
    ])
  })
})

describe('priorities', () => {
  async function withFamily(options) {
    const t = useBus()
    const load = { now: 0, peak: 0 }
    const subscriber = t.bus.createSubscriber({ priorities: true, ...options }).onAny(async () => {
      load.peak = Math.max(load.peak, ++load.now)
      await t.bus.clock.sleep('1s')
      load.now--
    })
    t.bus.provision({ subscribers: [subscriber] })
    for (const priority of ['low', 'default', 'high', 'immediate'])
      for (const _ of range(3)) await t.send('a', {}, { priority })
    return { ...t, subscriber, load, queues: () => t.bus.settled.map(({ queue }) => queue) }
  }

  it("share their queue's cap, most urgent first", async () => {
    const { bus, subscriber, load, queues } = await withFamily({ queues: [{ name: 'q', concurrency: 1 }] })
    await subscriber.start()
    await bus.drain()
    expect([load.peak, queues()]).toEqual([
      1,
      ['q-immediate', 'q-high', 'q', 'q-low'].flatMap((name) => [name, name, name]),
    ])
  })

  it('pause with their queue, and one at a time by their own name', async () => {
    const { bus, subscriber, queues } = await withFamily({ queue: 'q' })
    subscriber.pause('q')
    await subscriber.start()
    await bus.advance('1m')
    expect(queues()).toEqual([])
    subscriber.resume('q')
    subscriber.pause('q-high')
    await bus.drain()
    expect(new Set(queues())).toEqual(new Set(['q-immediate', 'q', 'q-low']))
  })
})

it('serves a later queue while a steady trickle keeps an earlier one from being empty for long', async () => {
  const { bus, send } = useBus()
  const { transport } = bus.options
  const { receive } = transport
  transport.receive = (...args) => bus.clock.sleep('20ms').then(() => receive(...args))
  const subscriber = bus.createSubscriber({ queues: ['first', 'second'], order: 'strict' }).onAny(() => {})
  bus.provision({ subscribers: [subscriber] })
  await Promise.all(range(1000).map(() => send('a', {}, { queue: 'second' })))
  await subscriber.start()
  for (const _ of range(150)) await send('a', {}, { queue: 'first' }).then(() => bus.advance('7ms'))
  expect(bus.settled.filter(({ queue }) => queue === 'second')).toHaveLength(1000)
})

it('keeps strict order when SQS answers a few at a time, and now and then with none', async () => {
  const { bus, send } = useBus()
  const { transport } = bus.options
  const { receive } = transport
  let polls = 0
  transport.receive = async (queue, options) => {
    if (queue !== 'first') return receive(queue, options)
    const missed = ++polls % 7 === 0 && options.waitSeconds === 0
    return missed ? [] : receive(queue, { ...options, max: Math.min(options.max, 1 + (polls % 4)) })
  }
  const started = []
  const subscriber = bus.createSubscriber({ queues: ['first', 'second'], order: 'strict' }).onAny((_, { queue }) => {
    started.push([queue, subscriber.health().queues[1].notPolled])
    return bus.clock.sleep('10ms')
  })
  bus.provision({ subscribers: [subscriber] })
  await Promise.all(range(300).flatMap(() => ['first', 'second'].map((queue) => send('a', {}, { queue }))))
  await subscriber.start()
  await bus.drain()
  expect(started.findIndex(([queue]) => queue === 'second')).toBe(300)
  expect(started[100][1]).toContain('before it has a backlog')
})
