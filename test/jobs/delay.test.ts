import { createPublisher } from 'circuitry'
import { createJobs } from 'circuitry/jobs'
import { describe, expect, it } from 'vitest'
import { createShop, OrderPlaced } from '../../examples/shop.ts'
import { range, useBus } from '../support/harness.ts'
import { START, useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()

describe.skipIf(!postgres)('a delay', () => {
  it.each([
    [{ queue: 'q', delay: '15m' }, 'sent', 900],
    [{ queue: 'q', delay: '901s' }, 'stored', 901],
    [{ queue: 'q', delay: '5s', cancellable: true }, 'stored', 5],
    [{ topic: 't', delay: '5s' }, 'stored', 5],
    [{ queue: 'q.fifo', groupId: 'g', delay: '5s' }, 'stored', 5],
    [{ topic: 't', at: new Date(START.getTime() + 400 * 86_400_000) }, 'stored', 400 * 86_400],
    [{ topic: 't', at: new Date(0) }, 'sent', 0],
  ])('of %o is %s, and arrives on time', async (options, status, seconds) => {
    const t = await setUp()
    const arrivals = []
    const handler = () => arrivals.push(t.elapsed())
    await t.bus.start(
      t
        .subscriber({ queue: undefined, queues: ['q', 'q.fifo'] })
        .onTopic('t', handler)
        .onAny(handler),
    )
    expect(await t.publisher.publishEvent('a', {}, options)).toMatchObject({ status })
    await t.bus.drain()
    expect(arrivals).toEqual([seconds])
  })

  it('puts a FIFO message in its group when it is due, and holds up none before', async () => {
    const t = await setUp()
    const order = []
    await t.bus.start(t.subscriber({ queue: 'q.fifo' }).onAny(({ data }) => order.push(data.n)))
    for (const [n, delay] of [
      [3, '20s'],
      [2, '10s'],
      [1, '1s'],
    ])
      await t.send('a', { n }, { queue: 'q.fifo', groupId: 'g', delay })
    await t.bus.drain()
    expect(order).toEqual([1, 2, 3])
  })

  it('is looked up and cancelled by its uuid, and by no other', async () => {
    const t = await setUp()
    await t.bus.start(t.subscriber().onAny(() => {}))
    const [cancelled, kept] = await Promise.all(range(2).map(() => t.send('a', {}, { delay: '1h' })))
    expect(await t.jobs.delayed(cancelled.uuid)).toMatchObject({
      type: 'a',
      state: 'scheduled',
      dueAt: new Date('2026-06-01T15:00:00Z'),
    })
    const answers = []
    for (const uuid of ['', undefined, '%', 'unknown', cancelled.uuid, cancelled.uuid])
      answers.push(await t.jobs.cancel(uuid))
    await t.bus.drain()
    expect([answers, t.bus.settled.map(({ message }) => message.uuid)]).toEqual([
      [false, false, false, false, true, false],
      [kept.uuid],
    ])
  })
})

it('says what needs a store', async () => {
  const lock = { acquire() {}, renew() {}, complete() {}, release() {} }
  await expect(createPublisher({ publisher: 'p' }).publishEvent('a', {}, { delay: '1s' })).rejects.toThrow(
    'needs the outbox',
  )
  expect(() => createJobs({})).toThrow('"store"')
  expect(() => createJobs({ lock }).track('a')).toThrow('needs a store')
  expect(() => createJobs({ lock }).debounce(() => {}, { quiet: '1s' })).toThrow('needs a store')
})

describe('priorities', () => {
  it.each([
    [true, undefined, ['low', undefined, 'high', 'immediate'], ['q-immediate', 'q-high', 'q', 'q-low']],
    [
      ['now', 'default'],
      ['now', 'default'],
      ['default', 'now'],
      ['q-now', 'q'],
    ],
  ])(
    'pick sibling queues, which one option provisions and drains in order (%#)',
    async (option, priorities, sent, expected) => {
      const { bus } = useBus()
      const subscriber = bus
        .createSubscriber({ queue: 'q', priorities: option, concurrency: 1 })
        .on('a', () => {}, { publisher: 'p' })
      bus.provision({ subscribers: [subscriber] })
      const publisher = bus.createPublisher({ publisher: 'p', priorities })
      for (const priority of sent)
        await Promise.all(range(15).map(() => publisher.publishCommand('a', {}, { queue: 'q', priority })))
      await subscriber.start()
      await bus.drain()
      expect(bus.settled.map(({ queue }) => queue)).toEqual(expected.flatMap((queue) => Array(15).fill(queue)))
      expect(subscriber.topology().queues.filter(({ topics }) => topics.length > 0)).toMatchObject([{ name: 'q' }])
      await expect(publisher.publishCommand('a', {}, { queue: 'q', priority: 'urgent' })).rejects.toThrow(
        '"priority" must be',
      )
    },
  )
})

it.skipIf(!postgres)('runs the example shop, with its controls together', async () => {
  const { bus, store } = await setUp()
  const { subscribers, publishers, scheduler, jobs } = createShop(store, bus.options)
  await bus.start(...subscribers)
  bus.use(scheduler)
  for (const order of range(3))
    await publishers[0].publishEvent(OrderPlaced, { order, customer: 'ada', total: 10, token: 't' })
  await bus.advance('110s')
  const done = (type) =>
    bus.settled.filter(({ message, outcome }) => message.type === type && outcome === 'done').length
  expect(['order_placed', 'invoice_issued', 'export_orders'].map(done)).toEqual([6, 3, 1])
  expect([await store.outbox.list(), await jobs.statuses()]).toMatchObject([
    [{ type: 'send_mail', state: 'scheduled' }],
    [{ state: 'complete' }],
  ])
})
