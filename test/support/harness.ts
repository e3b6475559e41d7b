import { randomUUID } from 'node:crypto'
import { SNSClient } from '@aws-sdk/client-sns'
import { GetQueueAttributesCommand, GetQueueUrlCommand, SQSClient } from '@aws-sdk/client-sqs'
import { awsTransport, createPublisher, createSubscriber, provision } from 'circuitry'
import { createStore } from 'circuitry/store'
import { createTestBus } from 'circuitry/testing'
import pg from 'pg'
import { afterAll, onTestFinished } from 'vitest'
import { startEmulator } from './emulator.ts'
import { startProxy } from './proxy.ts'

export const unique = (prefix = 'q') => `${prefix}-${randomUUID().slice(0, 8)}`
export const range = (count: number) => Array.from({ length: count }, (_, index) => index)
export const gate = <Value = void>() => Promise.withResolvers<Value>()
export const never = () => new Promise<never>(() => {})

export function recordingLogger() {
  const lines = []
  const log = (level) => (fields, message) => lines.push({ level, message, ...fields })
  return { lines, debug: log('debug'), info: log('info'), warn: log('warn'), error: log('error') }
}

export function envelope(type, data = {}, more = {}) {
  return JSON.stringify({ uuid: randomUUID(), publisher: 'test', type: `event_${type}`, version: 1, data, ...more })
}

export async function collect(rows) {
  const all = []
  for await (const row of rows) all.push(row)
  return all
}

/** Records a subscriber's outcomes and errors, and waits for them. */
export function watch(subscriber) {
  const settled = []
  const errors = []
  subscriber.events.on('settled', (event) => settled.push(event))
  subscriber.events.on('error', ({ error }) => errors.push(error))
  async function until(count, outcome?) {
    const matching = () => settled.filter((event) => (outcome ?? event.outcome) === event.outcome)
    while (matching().length < count) await subscriber.events.next('settled')
    return matching()
  }
  return { settled, errors, until }
}

/** An emulator for the file. Calling the result in a test gives it a queue name, a proxy and helpers that clean up. */
export async function useEmulator() {
  const emulator = await startEmulator()
  const sqs = new SQSClient(emulator.aws)
  const sns = new SNSClient(emulator.aws)
  const direct = awsTransport({ ...emulator.aws, accountId: '000000000000' })
  afterAll(() => emulator.stop())

  const urlOf = async (QueueName) => (await sqs.send(new GetQueueUrlCommand({ QueueName }))).QueueUrl

  return async function setUp() {
    const proxy = await startProxy(emulator.endpoint)
    const queue = unique()
    const logger = recordingLogger()
    const aws = proxy.aws
    const closers = []
    onTestFinished(async () => {
      proxy.reset()
      await Promise.allSettled(closers.map((close) => close()))
      await proxy.stop()
    })

    function subscriber(options = {}) {
      const defaults = {
        aws,
        logger,
        instance: queue,
        waitTime: '1s',
        backoff: '0s',
        ...(options.queues ? {} : { queue }),
      }
      const made = createSubscriber({ ...defaults, ...options })
      closers.push(() => made.stop({ timeout: '0s' }))
      return Object.assign(made, watch(made))
    }

    async function send(bodies, { to = queue, ...more } = {}) {
      const all = [bodies].flat().map((body) => ({ body, attributes: {}, ...more }))
      for (let at = 0; at < all.length; at += 10) {
        const failure = (await direct.send({ kind: 'queue', address: to }, all.slice(at, at + 10))).find(
          (id) => id instanceof Error,
        )
        if (failure) throw failure
      }
    }

    /** Takes everything that is visible. */
    async function take(from = queue) {
      const all = []
      for (;;) {
        const some = await direct.receive(from, { max: 10, waitSeconds: 0, leaseSeconds: 60 })
        if (some.length === 0) return all
        await direct.delete(
          from,
          some.map(({ receipt }) => receipt),
        )
        all.push(...some)
      }
    }

    return {
      queue,
      dlq: `${queue}-failures`,
      aws,
      proxy,
      logger,
      sqs,
      sns,
      direct,
      urlOf,
      send,
      take,
      subscriber,
      publisher(options = {}) {
        const made = createPublisher({ publisher: 'test', instance: queue, aws, logger, ...options })
        closers.push(() => made.close())
        return made
      },
      provision: (declaration = { queues: [queue] }) => provision({ aws: emulator.aws, ...declaration }),
      async start(...subscribers) {
        await provision({ subscribers, aws: emulator.aws })
        await Promise.all(subscribers.map((each) => each.start()))
      },
      count: async (name = queue) =>
        Object.values((await direct.describe(name)).depth).reduce((sum, each) => sum + each),
      attributes: async (name = queue) =>
        (await sqs.send(new GetQueueAttributesCommand({ QueueUrl: await urlOf(name), AttributeNames: ['All'] })))
          .Attributes,
    }
  }
}

/** A test bus that closes with the test, with a publisher and a way to send to the queue `q`. */
export function useBus(options = {}) {
  const logger = recordingLogger()
  const bus = createTestBus({ logger, ...options })
  onTestFinished(() => bus.close())
  const publisher = bus.createPublisher({ publisher: 'test' })
  const send = (type, data = {}, more = {}) => publisher.publishCommand(type, data, { queue: 'q', ...more })
  const outcomes = () => bus.settled.map(({ outcome, attempt }) => `${outcome} ${attempt}`)
  return { bus, publisher, logger, send, outcomes }
}

/** A fresh database with a store, and a pool for the test's own statements. */
export async function useStore(postgres, { migrate = true, ...options } = {}) {
  const url = await postgres.createDatabase()
  const store = createStore({ url, ...options })
  const pool = new pg.Pool({ connectionString: url }).on('error', () => {})
  onTestFinished(async () => void (await Promise.all([store.close(), pool.end()])))
  if (migrate) await store.migrate()
  return { url, store, pool, rows: async (text, values?) => (await pool.query(text, values)).rows }
}
