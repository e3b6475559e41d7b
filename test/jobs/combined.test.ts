import { ClientError, Defer, defineEvent, memoryLock } from 'circuitry'
import { createAdmin } from 'circuitry/admin'
import { createJobs } from 'circuitry/jobs'
import { storeMessages } from 'circuitry/store'
import { createJobs as releasedJobs } from 'circuitry-released/jobs'
import { afterAll, describe, expect, it } from 'vitest'
import { useProject } from '../support/cli.ts'
import { collect, useBus, useEmulator } from '../support/harness.ts'
import { startRedis } from '../support/servers.ts'
import { useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()
const [redis, emulated] = await Promise.all([startRedis(), useEmulator()])
afterAll(() => redis?.stop())

const fail = (error = new Error('x')) => Promise.reject(error)

describe.skipIf(!postgres)('a unique key', () => {
  it.each([
    [{}, ['sent', 'sent', 'sent', 'stopped', 'stopped']],
    [{ acrossQueues: true }, ['sent', 'stopped', 'stopped', 'stopped', 'stopped']],
  ])('with %o covers a queue and its priorities, or all', async (options, expected) => {
    const t = await setUp({ autoCreate: true })
    t.jobs.unique('a', options)
    const statuses = []
    for (const where of [
      {},
      { queue: 'other' },
      { queue: 'q-high' },
      { priority: 'low' },
      { queue: 'arn:aws:sqs:us-east-1:000000000000:q' },
    ])
      statuses.push((await t.send('a', {}, where)).status)
    expect(statuses).toEqual(expected)
  })

  it('that the release holds covers every queue, until its message ends', async () => {
    const t = useBus({ autoCreate: true })
    const lock = memoryLock({ clock: t.bus.clock })
    const old = t.bus.createPublisher({ publisher: 'test' })
    const subscriber = t.bus.createSubscriber({ queue: 'q' }).onAny(() => {})
    releasedJobs({ lock }).attach(old).unique('a')
    const jobs = createJobs({ lock, clock: t.bus.clock }).attach(t.publisher, subscriber).unique('a')
    await old.publishCommand('a', {}, { queue: 'q' })
    expect([(await t.send('a')).status, (await jobs.uniqueKeys()).length]).toEqual(['stopped', 1])
    await subscriber.start()
    await t.bus.drain()
    expect((await t.send('a')).status).toBe('sent')
  })

  it('is not taken by a repeat that FIFO drops', async () => {
    const t = await setUp()
    t.jobs.unique('a')
    await t
      .subscriber({ queue: 'q.fifo' })
      .onAny(() => {})
      .start()
    const send = (uuid) => t.send('a', {}, { queue: 'q.fifo', groupId: 'g', uuid }).finally(t.bus.drain)
    await send('first')
    await send('first')
    expect([await t.jobs.uniqueKeys(), (await send('second')).status]).toEqual([[], 'sent'])
  })

  it('is not taken back by a worker that has lost its message', async () => {
    const t = await setUp()
    t.jobs.unique('a', { mode: 'until_executing' })
    const subscriber = t.subscriber().onAny(async () => {
      await t.bus.options.transport.purge('q')
      await t.bus.clock.sleep('1m')
      throw new Defer('1m')
    })
    await subscriber.start()
    await t.send('a')
    await t.bus.advance('2m')
    expect(await t.jobs.uniqueKeys()).toEqual([])
  })

  it('is freed by a purge, which ends the status too, but not for a message that waits in the outbox', async () => {
    const t = await setUp()
    t.jobs.unique('a').track('a')
    const sent = [await t.send('a', { n: 1 }), await t.send('a', { n: 2 }, { delay: '1h' })]
    await createAdmin({ ...t.bus.options, queues: ['q'], store: t.store, jobs: t.jobs }).queues.purge('q')
    expect(await Promise.all(sent.map(({ uuid }) => t.jobs.status(uuid)))).toMatchObject([
      { state: 'killed' },
      { state: 'scheduled' },
    ])
    expect(await t.jobs.uniqueKeys()).toMatchObject([{ owner: sent[1].uuid }])
  })
})

it.skipIf(!redis)('lets the process exit when a unique message on Redis fails during the drain', async () => {
  const t = await emulated()
  await t.provision()
  const script = `import { createPublisher, createSubscriber } from 'circuitry'
    import { createJobs } from 'circuitry/jobs'
    import { redisLock } from 'circuitry/store'
    const publisher = createPublisher({ publisher: 'test' })
    const subscriber = createSubscriber({ queue: '${t.queue}', waitTime: '1s' }).on('a', () => {
      void subscriber.stop().then(() => console.log('stopped'))
      throw new Error('x')
    })
    createJobs({ lock: redisLock({ url: '${redis.url}' }) }).attach(publisher, subscriber).unique('a')
    await publisher.publishCommand('a', {}, { queue: '${t.queue}' })
    await publisher.close()
    await subscriber.start()`
  expect(await useProject(t.aws, { 'a.mjs': script }).node(['a.mjs']).exited).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('stopped'),
  })
})

describe.skipIf(!postgres)('a cancel', () => {
  it('is refused for a job whose worker died after its commit', async () => {
    const t = await setUp()
    t.jobs.track('a')
    await t.bus.start(
      t.subscriber().on(
        'a',
        t.store.transactional(() => {}),
      ),
    )
    const { uuid } = await t.send('a')
    await t.bus.settle()
    await t.rows("update async_statuses set state = 'working'")
    await t.bus.advance('20s')
    expect([(await t.jobs.status(uuid)).state, await t.jobs.cancel(uuid)]).toEqual(['interrupted', false])
  })

  it.each([
    ['as it is', (handler) => handler],
    ['wrapped', (handler) => (message, ctx) => handler(message, ctx)],
  ])('ends the row of a transactional handler, %s, without storeMessages', async (_, wrap) => {
    const t = await setUp()
    t.jobs.track('a')
    const subscriber = t.subscriber().on('a', wrap(t.store.transactional(() => Promise.reject(new Error('x')))))
    await t.bus.start(subscriber)
    const { uuid } = await t.send('a')
    await t.bus.settle()
    await t.jobs.cancel(uuid)
    await t.bus.drain()
    expect(await collect(t.store.messages())).toMatchObject([
      { state: 'rejected', clientError: { message: 'The job was cancelled.' }, failures: [{}, {}] },
    ])
  })

  it.each([
    ['unprocessed', false],
    ['unprocessed', true],
    ['withClientErrors', false],
    ['withClientErrors', true],
  ])('holds when %s rows are replayed (requeue: %s), also once its status has expired', async (rows, requeue) => {
    const t = await setUp()
    let runs = 0
    t.jobs.track('a', { keep: '1m' })
    const subscriber = t.subscriber({ middleware: [storeMessages(t.store)] }).onAny(() => ++runs && fail())
    await subscriber.start()
    const { uuid } = await t.send('a')
    await t.bus.settle()
    expect(await t.jobs.cancel(uuid)).toBe(true)
    if (rows === 'withClientErrors') await t.bus.advance('1h')
    expect(await subscriber.replay(t.store[rows](), { requeue })).toMatchObject(
      requeue ? { requeued: 1 } : { rejected: 1 },
    )
    await t.bus.drain()
    expect([runs, await collect(t.store.messages())]).toMatchObject([1, [{ state: 'rejected' }]])
  })

  it('frees the key of until_expired when it kills the run', async () => {
    const t = await setUp()
    t.jobs.unique('a', { mode: 'until_expired' }).track('a')
    await t
      .subscriber()
      .onAny((_, ctx) => ctx.sleep('10m'))
      .start()
    const { uuid } = await t.send('a')
    await t.bus.settle()
    await t.jobs.kill(uuid)
    await t.bus.advance('5s')
    expect([t.outcomes(), await t.jobs.uniqueKeys()]).toEqual([['rejected 1'], []])
  })

  it('frees the key of a type that only the worker tracks', async () => {
    const t = await setUp()
    t.jobs.unique('a')
    const subscriber = t.bus.createSubscriber({ queue: 'q' }).onAny(() => fail())
    createJobs({ store: t.store }).attach(subscriber).track('a')
    await subscriber.start()
    const { uuid } = await t.send('a')
    await t.bus.settle()
    expect([await t.jobs.cancel(uuid), await t.jobs.uniqueKeys()]).toEqual([true, []])
  })

  it('frees the key that a rescheduled event has in each of its queues', async () => {
    const t = await setUp()
    const Changed = defineEvent({ publisher: 'test', type: 'changed' })
    t.jobs.unique(Changed, { onConflict: 'reschedule' }).track(Changed)
    await t.bus.start(
      ...['q', 'r'].map((queue) => t.subscriber({ queue }).on(Changed, () => t.bus.clock.sleep('100ms').then(fail))),
    )
    const { uuid } = await t.publisher.publishEvent(Changed, {})
    await t.bus.advance('200ms')
    expect(await t.jobs.uniqueKeys()).toHaveLength(2)
    expect([await t.jobs.cancel(uuid), await t.jobs.uniqueKeys()]).toEqual([true, []])
  })

  it('is still possible after a replay has failed beside the message in backoff', async () => {
    const t = await setUp()
    t.jobs.track('a')
    const subscriber = t.subscriber({ middleware: [storeMessages(t.store)] }).onAny(() => fail())
    await subscriber.start()
    const { uuid } = await t.send('a')
    await t.bus.settle()
    await subscriber.replay(t.store.unprocessed())
    expect([(await t.jobs.status(uuid)).state, await t.jobs.cancel(uuid)]).toEqual(['retrying', true])
  })
})

it.skipIf(!postgres)('gives a status that missed a rejection the ending of its row', async () => {
  const t = await setUp()
  t.jobs.track('a')
  await t
    .subscriber({ lock: false })
    .onAny(t.store.transactional(() => fail(new ClientError('no'))))
    .start()
  await t.send('a', {}, { uuid: 'u' }).then(t.bus.drain)
  await t.rows("update async_statuses set state = 'queued'")
  await t.send('a', {}, { uuid: 'u' }).then(t.bus.drain)
  expect(await t.jobs.status('u')).toMatchObject({ state: 'failed', error: expect.stringContaining('no') })
})
