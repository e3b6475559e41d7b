// Writes data/ with the released build: node test/released/capture.ts
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Transport } from 'circuitry'
import { Redis } from 'ioredis'
import { startPostgres, startRedis } from '../support/servers.ts'
import { createApp, load, QUEUES, QUOTA } from './app.ts'

const [build, postgres, redis] = await Promise.all([load('circuitry-released'), startPostgres(), startRedis()])
if (!postgres?.bin || !redis) throw new Error('This needs Redis, and Postgres with its pg_dump.')

// Statuses keep stacks, which would name this checkout.
Error.stackTraceLimit = 0

const bus = build.createTestBus({ now: new Date('2026-06-01T08:00Z'), patience: '500ms' })
const databaseUrl = await postgres.createDatabase()
const app = createApp(build, {
  ...bus.options,
  databaseUrl,
  redisUrl: redis.url,
  work(name) {
    if (name.includes('rejected') || name.includes('requeued')) throw new build.ClientError('No.', { field: 'total' })
    if (name.includes('dead')) throw new build.DeadLetter('Hopeless.')
    if (name.includes('retrying')) throw new Error('Not yet.')
    if (name.includes('deferred')) throw new build.Defer('3h')
    return name.includes('running') && new Promise(() => {})
  },
})
const { send, store, jobs, orders, ledger } = app
const fifo = (groupId: string) => ({ queue: 'ledger.fifo', groupId })

await store.migrate()
await bus.start(orders, ledger)
const presence = build.createPresence({ store, subscribers: [orders, ledger] })
await presence.start()
for (const each of [jobs, presence, app.scheduler]) bus.use(each)

for (const state of ['done', 'rejected', 'requeued', 'dead', 'retrying', 'deferred', 'running'])
  await send('work', state, { topic: 'shop' })
for (const state of ['done', 'rejected', 'retrying', 'running']) await send('tracked', `tracked-${state}`)
for (const name of ['fifo-done', 'fifo-retrying', 'fifo-behind']) await send('work', name, fifo('a'))
for (const name of ['burst-1', 'burst-2']) await send('burst', name)
await app.publisher.publish('shop', { name: 'plain-deferred' }, { uuid: 'plain-deferred' })
await bus.advance('6s')

await build.createAdmin({ store, queues: ['retired'], ...bus.options }).queues.pause('retired')
orders.pause()
await send('unique', 'unique')
await send('tracked', 'tracked-queued')
await send('tracked', 'tracked-cancelled')
await jobs.cancel('tracked-cancelled')
await orders.replay(store.withClientErrors({ uuid: 'requeued' }), { requeue: true })
for (const limiter of app.limiters) await limiter.take('api', QUOTA)

for (const name of ['outbox-parked', 'outbox-failing']) {
  await send('work', name, { queue: 'later', delay: '1s', cancellable: true })
  await bus.advance('1s')
  await app.relay.flush()
}
await send('work', 'outbox-pending', { queue: 'orders', delay: '1s', cancellable: true })
await send('work', 'outbox-fifo', { ...fifo('b'), delay: '1h' })
await send('tracked', 'tracked-scheduled', { queue: 'orders', delay: '2h' })
await bus.advance('1s')

const folder = join(import.meta.dirname, 'data')
const save = (name: string, value: unknown): void =>
  writeFileSync(join(folder, name), typeof value === 'string' ? value : `${JSON.stringify(value, null, 2)}\n`)
mkdirSync(folder, { recursive: true })

const dump = String(execFileSync(join(postgres.bin, 'pg_dump'), ['--column-inserts', '--no-owner', databaseUrl]))
save('postgres.sql', dump.replace(/^(--|\\|SET |SELECT pg_catalog.set_config).*\n/gm, '').replace(/\n{3,}/g, '\n\n'))

const client = new Redis(redis.url)
const keys = (await client.keys('*')).sort().map(async (key) => ({
  key,
  value: (await client.type(key)) === 'list' ? await client.lrange(key, 0, -1) : await client.get(key),
  ttlMs: await client.pttl(key),
}))
save('redis.json', await Promise.all(keys))

// The workers are cut off as if killed, and every hidden message is given time to show.
const now = new Date(bus.clock.now())
const transport: Transport = { ...bus.options.transport }
for (const call of ['send', 'receive', 'delete', 'hide'] as const)
  bus.options.transport[call] = () => Promise.reject(new Error('killed'))
await bus.advance('15m')
const queues: Record<string, object[]> = {}
for (const queue of QUEUES) {
  const messages: object[] = []
  for (let more = true; more;) {
    const some = await transport.receive(queue, { max: 10, waitSeconds: 0, leaseSeconds: 600 })
    for (const { body, attributes, groupId, receiveCount } of some)
      messages.push({ body, attributes, groupId, receives: receiveCount - 1 })
    more = some.length > 0
  }
  queues[queue] = messages
}
save('sqs.json', { now, queues })

await Promise.all([postgres.stop(), redis.stop()])
process.exit()
