import { deepEqual, equal, notEqual, ok, rejects } from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import {
  type Delivery,
  type Duration,
  nameOf,
  type QueueSpec,
  type Transport,
  unwrap,
  type WireMessage,
} from '@circuitry/core'
import type { Check } from './check.ts'

export interface TransportUnderTest {
  transport: Transport
  provision(declaration: { queues: QueueSpec[] }): unknown
  /** Moves a fake clock. Leave it out if time passes by itself. */
  advance?(duration: Duration): Promise<void>
}

interface Fixture {
  transport: Transport
  name: string
  create(...queues: QueueSpec[]): Promise<unknown>
  send(queue: string, ...messages: Partial<WireMessage>[]): Promise<(string | Error)[]>
  /** What is there now. */
  receive(queue: string, leaseSeconds?: number): Promise<Delivery[]>
  /** What comes within a few seconds. */
  next(queue: string): Promise<Delivery[]>
}

const bodies = (deliveries: Delivery[]): string[] => deliveries.map(({ body }) => body)
const receipts = (deliveries: Delivery[]): string[] => deliveries.map(({ receipt }) => receipt)
const hidings = (deliveries: Delivery[], seconds: number) => deliveries.map(({ receipt }) => ({ receipt, seconds }))

const CHECKS: Record<string, (fixture: Fixture) => Promise<void>> = {
  async 'delivers the body and typed attributes unchanged'({ name, create, send, next }) {
    await create({ name })
    const attributes = {
      text: { type: 'String', value: 'grüße <&>' },
      count: { type: 'Number', value: '7' },
      blob: { type: 'Binary', value: 'AAH/' },
    }
    const [id] = await send(name, { body: '{"a":"日本語"}', attributes })
    const [delivery] = await next(name)
    deepEqual(
      [delivery?.id, delivery?.body, delivery?.attributes, delivery?.receiveCount],
      [id, '{"a":"日本語"}', attributes, 1],
    )
  },

  async 'hides a message until its lease ends, then counts another receive'({ name, create, send, receive, next }) {
    await create({ name })
    await send(name, {})
    const [first] = await receive(name, 2)
    deepEqual(await receive(name), [])
    const [second] = await next(name)
    deepEqual([second?.id, second?.receiveCount], [first?.id, 2])
    notEqual(second?.receipt, first?.receipt)
  },

  async 'releases a message at once, and deletes it for good'({ transport, name, create, send, receive }) {
    await create({ name })
    await send(name, {})
    deepEqual(await transport.hide(name, hidings(await receive(name), 0)), [undefined])
    deepEqual(await transport.delete(name, receipts(await receive(name))), [undefined])
    deepEqual((await transport.describe(name)).depth, { waiting: 0, inFlight: 0, delayed: 0 })
  },

  async 'reports a lost lease for that entry alone'({ transport, name, create, send, receive }) {
    await create({ name })
    await send(name, {}, {})
    const deliveries = await receive(name)
    await transport.delete(name, receipts(deliveries.slice(0, 1)))
    const [gone, held] = await transport.hide(name, hidings(deliveries, 60))
    deepEqual([(gone as { code?: string }).code, held], ['LEASE_LOST', undefined])
  },

  async 'delays a message'({ name, create, send, receive, next }) {
    await create({ name })
    await send(name, { body: 'later', delaySeconds: 2 })
    deepEqual(await receive(name), [])
    deepEqual(bodies(await next(name)), ['later'])
  },

  async 'wakes an open poll'({ transport, name, create, send }) {
    await create({ name })
    const poll = transport.receive(name, { max: 1, waitSeconds: 20, leaseSeconds: 30 })
    await send(name, { body: 'wake' })
    deepEqual(bodies(await poll), ['wake'])
  },

  async 'fails only the entry with a forbidden character'({ name, create, send, receive }) {
    await create({ name })
    const answers = await send(name, { body: 'a' }, { body: 'b\u0001' }, { body: 'c' })
    deepEqual(
      answers.map((answer) => answer instanceof Error),
      [false, true, false],
    )
    deepEqual(bodies(await receive(name)).sort(), ['a', 'c'])
  },

  async 'refuses a batch of eleven'({ name, create, send }) {
    await create({ name })
    await rejects(send(name, ...Array.from({ length: 11 }, () => ({}))), { code: 'REFUSED' })
  },

  async 'moves a message to the dead-letter queue once its receives are used up'({
    transport,
    name,
    create,
    send,
    receive,
  }) {
    await create({ name, maxReceiveCount: 2 })
    const { deadLetter } = await transport.describe(name)
    ok(deadLetter)
    deepEqual([nameOf(deadLetter.queue), deadLetter.maxAttempts], [`${name}-failures`, 2])
    const [id] = await send(name, {})
    for (const _ of [1, 2]) await transport.hide(name, hidings(await receive(name), 0))
    deepEqual(await receive(name), [])
    equal((await receive(deadLetter.queue))[0]?.id, id)
  },

  async 'fans out, wrapped and raw'({ transport, name, create, next }) {
    await create({ name, topics: [name] }, { name: `${name}-raw`, topics: [name], raw: true })
    const [id] = await transport.send({ kind: 'topic', address: name }, [
      { body: '"hi"', attributes: { a: { type: 'String', value: 'b' } } },
    ])
    const [[wrapped], [raw]] = [await next(name), await next(`${name}-raw`)]
    ok(wrapped && raw)
    const { uuid, topic, body, attributes } = unwrap(wrapped).unread
    deepEqual([uuid, topic, body, attributes], [id, name, '"hi"', { a: 'b' }])
    deepEqual([raw.body, raw.attributes.a?.value], ['"hi"', 'b'])
  },

  async 'keeps a FIFO group in order and locked, and drops a repeat'({ transport, name: base, create, send, receive }) {
    const name = `${base}.fifo`
    await create({ name })
    await send(name, ...['1', '2', '1', '3'].map((body) => ({ body, groupId: 'g', deduplicationId: body })))
    const seen: string[] = []
    for (let held = await receive(name); held.length > 0; held = await receive(name)) {
      deepEqual(await receive(name), [])
      seen.push(...bodies(held))
      await transport.delete(name, receipts(held))
    }
    deepEqual(seen, ['1', '2', '3'])
  },

  async 'purges, also what is in flight'({ transport, name, create, send, receive }) {
    await create({ name })
    await send(name, {})
    await receive(name)
    await send(name, {})
    await transport.purge(name)
    deepEqual((await transport.describe(name)).depth, { waiting: 0, inFlight: 0, delayed: 0 })
  },

  async 'names a missing queue or topic'({ transport, name, send }) {
    await rejects(transport.describe(name), { code: 'QUEUE_NOT_FOUND', message: new RegExp(name) })
    await rejects(send(name, {}), { code: 'QUEUE_NOT_FOUND' })
    await rejects(transport.send({ kind: 'topic', address: name }, [{ body: '1', attributes: {} }]), {
      code: 'TOPIC_NOT_FOUND',
    })
  },
}

/** What every transport must do. `open` is called for each check. */
export function transportSuite(open: () => TransportUnderTest | Promise<TransportUnderTest>): Check[] {
  return Object.entries(CHECKS).map(([name, check]) => ({
    name,
    async run() {
      const { transport, provision, advance } = await open()
      await check({
        transport,
        name: `check-${randomUUID()}`,
        create: async (...queues) => provision({ queues }),
        send: (address, ...messages) =>
          transport.send(
            { kind: 'queue', address },
            messages.map((each) => ({ body: '{}', attributes: {}, ...each })),
          ),
        receive: (queue, leaseSeconds = 30) => transport.receive(queue, { max: 10, waitSeconds: 0, leaseSeconds }),
        async next(queue) {
          const [deliveries] = await Promise.all([
            transport.receive(queue, { max: 10, waitSeconds: 10, leaseSeconds: 30 }),
            advance?.('3s'),
          ])
          return deliveries
        },
      }).finally(transport.close)
    },
  }))
}
