import { once } from 'node:events'
import { createServer } from 'node:http'
import { ClientError, Defer, TransportError } from 'circuitry'
import { createJobs } from 'circuitry/jobs'
import { createStore, storeMessages } from 'circuitry/store'
import { describe, expect, it, onTestFinished } from 'vitest'
import { useProject } from '../support/cli.ts'
import { envelope, gate, range, useEmulator, useStore } from '../support/harness.ts'
import { serve } from '../support/http.ts'
import { useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()
const emulated = await useEmulator()

async function tracking(handler, options = {}, keep = '2s') {
  const t = await setUp()
  t.jobs.track('a', { keep })
  const subscriber = t.subscriber(options).onAny((_, ctx) => handler(ctx, t.jobs.progress(ctx), t.bus.clock))
  await subscriber.start()
  return { ...t, subscriber, stateOf: async (uuid) => (await t.jobs.status(uuid))?.state }
}

describe.skipIf(!postgres)('a status', () => {
  it('follows a job from scheduled to complete, outlives its expiry while it runs, and then goes', async () => {
    const t = await tracking(async ({ attempt }, progress, clock) => {
      progress.report({ total: 8, done: 2, note: 'half\0way' })
      progress.store({ [`try${attempt}`]: 2n ** 60n })
      await clock.sleep('5s')
      if (attempt === 1) throw new RangeError('x')
      progress.result(['ok'])
    })
    const { uuid } = await t.send('a', {}, { delay: '3s' })
    const states = [await t.stateOf(uuid)]
    await t.bus.advance('7s')
    await expect
      .poll(() => t.jobs.status(uuid))
      .toMatchObject({ state: 'working', percent: 25, note: 'half\0way', queue: 'q', attempt: 1 })
    await t.bus.advance('2s')
    expect(await t.jobs.status(uuid)).toMatchObject({
      state: 'retrying',
      error: 'RangeError: x',
      stack: expect.stringContaining('status.test'),
    })
    await t.bus.drain()
    expect(await t.jobs.wait(uuid)).toMatchObject({
      state: 'complete',
      percent: 100,
      values: { try1: 2n ** 60n, try2: 2n ** 60n },
      result: ['ok'],
      error: undefined,
    })
    await t.bus.advance('2s')
    expect([...states, await t.stateOf(uuid)]).toEqual(['scheduled', undefined])
  })

  it('is kept only for tracked types and messages that were sent, and can be deleted', async () => {
    const t = await tracking((_, progress) => progress.report({ done: 1 }))
    t.subscriber.pause()
    await t.send('a', {}, { queue: 'missing' }).catch(() => {})
    const [{ uuid }] = await Promise.all([t.send('a'), t.send('other')])
    expect(await t.jobs.statuses()).toMatchObject([{ uuid, state: 'queued' }])
    await expect(t.jobs.wait(uuid, { timeout: '1ms' })).rejects.toMatchObject({ code: 'TIMEOUT' })
    expect([await t.jobs.deleteStatus(uuid), await t.jobs.wait(uuid)]).toEqual([true, undefined])
  })

  it.each([
    ['its last attempt', new Error('x'), true],
    ['its last attempt, though SQS must move it', new Error('x'), false],
    ['a client error', new ClientError('x'), true],
  ])('is failed after %s', async (_, error, maySend) => {
    const t = await tracking(() => Promise.reject(error), {}, '1h')
    const { uuid } = await t.send('a')
    if (!maySend) t.bus.options.transport.send = () => Promise.reject(new TransportError('ACCESS_DENIED', 'no'))
    await t.bus.drain()
    expect(await t.jobs.status(uuid)).toMatchObject({ state: 'failed', error: expect.stringContaining('x') })
  })

  it('lets a queued job be cancelled, however long it then waits', async () => {
    let ran = false
    const t = await tracking(() => {
      ran = true
    })
    const { uuid } = await t.send('a', {}, { delay: '10m' })
    expect([await t.jobs.cancel(uuid), await t.jobs.cancel(uuid), await t.stateOf(uuid)]).toEqual([
      true,
      false,
      'killed',
    ])
    expect([await t.bus.outcomeOf(uuid), ran, await t.stateOf(uuid)]).toMatchObject([
      { outcome: 'rejected' },
      false,
      'killed',
    ])
  })

  it('lets a running job be killed but not cancelled, and it is not retried', async () => {
    const t = await tracking((ctx) => ctx.sleep('1h'), {}, '1h')
    const { uuid } = await t.send('a')
    await t.bus.settle()
    expect([await t.jobs.cancel(uuid), await t.jobs.kill(uuid)]).toEqual([false, true])
    expect([await t.bus.outcomeOf(uuid), await t.stateOf(uuid), t.elapsed() < 60]).toMatchObject([
      { outcome: 'rejected', error: { name: 'Killed' } },
      'killed',
      true,
    ])
  })

  it('is interrupted by a shutdown', async () => {
    const t = await tracking((ctx) => ctx.sleep('1h'))
    const { uuid } = await t.send('a')
    await t.bus.settle()
    await t.subscriber.stop()
    expect(await t.stateOf(uuid)).toBe('interrupted')
  })

  it.each([
    [3, 'interrupted'],
    [1, 'failed'],
  ])("shows a killed worker's job, of %i attempts, as %s", async (maxReceiveCount, state) => {
    const t = await emulated()
    const { url } = await useStore(postgres)
    await t.provision({ queues: [{ name: t.queue, maxReceiveCount }] })
    const script = `import { createSubscriber } from 'circuitry'
      import { createJobs } from 'circuitry/jobs'
      import { createStore } from 'circuitry/store'
      const subscriber = createSubscriber({ queue: '${t.queue}' }).on('a', () => new Promise(() => console.log('running')))
      createJobs({ store: createStore({ url: '${url}' }) }).track('a').attach(subscriber)
      await subscriber.start()`
    const worker = useProject(t.aws, { 'a.mjs': script }).node(['a.mjs'])
    await t.send(envelope('a', {}, { uuid: 'job' }))
    await worker.printed('running')
    worker.child.kill('SIGKILL')
    const stateIn = async (ms) =>
      (
        await createJobs({ store: createStore({ url, clock: { now: () => Date.now() + ms, after() {} } }) }).status(
          'job',
        )
      ).state
    expect([await stateIn(0), await stateIn(16_000)]).toEqual(['working', state])
  })

  it('coalesces progress, and never fails the job', async () => {
    const t = await tracking(async (_, progress, clock) => {
      for (const done of range(1000)) progress.report({ done })
      progress.store({ cannot: new Map() })
      await clock.sleep('3s')
    })
    await t.rows(`create table writes (n int);
      create function note() returns trigger language plpgsql as 'begin insert into writes values (1); return new; end';
      create trigger note after update on async_statuses for each row execute function note()`)
    await t.bus.outcomeOf((await t.send('a')).uuid)
    expect((await t.rows('select * from writes')).length).toBeLessThanOrEqual(5)
    await t.rows('drop table async_statuses')
    await t.bus.outcomeOf((await t.send('a')).uuid)
    expect(t.outcomes()).toEqual(['done 1', 'done 1'])
  })

  it('is served to a browser as a stream and as a long poll, without its stack', async () => {
    const finish = gate()
    const t = await tracking(() => finish.promise.then(() => Promise.reject(new ClientError('no'))), {}, '1h')
    const server = createServer(t.jobs.statusHandler({ authorize: ({ url }) => !url.includes('denied') }))
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close().closeAllConnections())
    const get = (path, headers?) => fetch(`http://127.0.0.1:${server.address().port}/jobs/${path}`, { headers })
    const { uuid } = await t.send('a')
    await expect.poll(() => t.stateOf(uuid)).toBe('working')

    const { version } = await (await get(uuid)).json()
    const [stream, poll] = [await get(uuid, { accept: 'text/event-stream' }), get(`${uuid}?after=${version}`)]
    finish.resolve()
    const events = (await stream.text())
      .trim()
      .split('\n\n')
      .map((event) => JSON.parse(event.slice('data: '.length)))
    expect([events.map(({ state }) => state), await (await poll).json()]).toEqual([['working', 'failed'], events[1]])
    expect([
      events[1].stack,
      ...(await Promise.all(['unknown', `${uuid}?denied`, '%'].map(async (path) => (await get(path)).status))),
    ]).toEqual([undefined, 404, 403, 400])
  })

  it('starts afresh when a message is cancelled in the outbox and published again', async () => {
    const t = await tracking(() => {}, {}, '1h')
    const { uuid } = await t.send('a', {}, { delay: '1h' })
    await t.jobs.cancel(uuid)
    await t.send('a', {}, { uuid, delay: '20m' })
    expect(await t.stateOf(uuid)).toBe('scheduled')
    await t.bus.drain()
    expect([t.outcomes(), await t.stateOf(uuid)]).toEqual([['done 1'], 'complete'])
  })

  it('keeps a cancel in force after it is deleted', async () => {
    const t = await tracking(() => {})
    const { uuid } = await t.send('a', {}, { delay: '1m' })
    await t.jobs.cancel(uuid)
    expect([await t.jobs.deleteStatus(uuid), await t.jobs.deleteStatus(uuid)]).toEqual([true, false])
    await t.bus.drain()
    expect([t.outcomes(), await t.stateOf(uuid)]).toEqual([['rejected 1'], undefined])
  })

  it('ends though its start could not be written', async () => {
    const t = await tracking(() => t.rows('alter table away rename to async_statuses'))
    const { uuid } = await t.send('a', {}, { delay: '1s' })
    await t.rows('alter table async_statuses rename to away')
    await t.bus.drain()
    expect(await t.stateOf(uuid)).toBe('complete')
  })

  it('ends for a twin that is dropped, also on another priority', async () => {
    const t = await tracking((ctx) => ctx.sleep('5s'), { priorities: true }, '1h')
    t.jobs.unique('a', { mode: 'while_executing', onConflict: 'drop' })
    const first = await t.send('a')
    await t.bus.settle()
    const twin = await t.send('a', {}, { priority: 'high' })
    await t.bus.drain()
    expect([await t.stateOf(first.uuid), await t.stateOf(twin.uuid)]).toEqual(['complete', 'killed'])
  })

  it('is not left, nor is a key, by a publish that is stopped in a transaction that commits', async () => {
    const t = await tracking(() => {})
    t.jobs.unique('a')
    t.publisher.middleware.add(() => {})
    const tx = await t.pool.connect()
    await tx.query('begin')
    await t.send('a', {}, { tx })
    await tx.query('commit').finally(() => tx.release())
    expect([await t.jobs.statuses(), await t.jobs.uniqueKeys()]).toEqual([[], []])
  })

  it('ends, with its key, when the command line discards the message', async () => {
    const t = await tracking(() => {}, {}, '1h')
    const { store, url } = await useStore(postgres)
    const jobs = createJobs({ store }).track('a').unique('a')
    const publisher = t.bus.createPublisher({ publisher: 'test', outbox: store.outbox })
    jobs.attach(publisher)
    const { uuid } = await publisher.publishCommand('a', {}, { queue: 'q', at: new Date('2100-01-01') })
    const { stdout } = await useProject(undefined, {}, { DATABASE_URL: url }).run(`outbox discard ${uuid} --yes`)
    expect([stdout, (await jobs.status(uuid)).state, await jobs.uniqueKeys()]).toEqual([
      '1 message discarded.\n',
      'killed',
      [],
    ])
  })
})

it.skipIf(!postgres)('a cancel outlasts a deferral of weeks', async () => {
  const t = await setUp()
  t.jobs.track('a')
  await t
    .subscriber()
    .on('a', () => Promise.reject(new Defer('20d')))
    .start()
  const { uuid } = await t.send('a')
  await t.bus.settle()
  await t.jobs.cancel(uuid)
  await t.bus.drain()
  expect(t.outcomes()).toEqual(['deferred 1', 'rejected 1'])
})

it.skipIf(!postgres)('a repeat of a finished job whose status has expired does not stay queued', async () => {
  const t = await setUp()
  t.jobs.track('a', { keep: '1m' })
  await t.bus.start(t.subscriber().on('a', () => {}))
  await t.send('a', {}, { uuid: 'one' }).then(() => t.bus.advance('2m'))
  await t.send('a', {}, { uuid: 'one' }).then(t.bus.settle)
  expect([t.outcomes(), await t.jobs.status('one')]).toMatchObject([['done 1', 'duplicate 1'], { state: 'complete' }])
})

it.skipIf(!postgres).each([
  ['left alone', () => {}, { state: 'complete', result: 'sent' }],
  ['killed', (t) => t.jobs.kill('one'), { state: 'killed', result: undefined }],
])('a running job keeps its status when a copy comes, and is %s', async (_, act, expected) => {
  const t = await setUp()
  t.jobs.track('a')
  const worker = () => {
    const subscriber = t
      .subscriber({ lock: false })
      .on('a', (_, ctx) => ctx.sleep('20s').then(() => t.jobs.progress(ctx).result('sent')))
    subscriber.middleware.add(storeMessages(t.store))
    return subscriber
  }
  await t.bus.start(worker())
  for (const _ of range(2)) await t.send('a', {}, { uuid: 'one' }).then(() => t.bus.advance('3s'))
  expect([await t.jobs.status('one'), await t.jobs.cancel('one')]).toMatchObject([{ state: 'working' }, false])
  await act(t)
  await t.bus.drain()
  expect(await t.jobs.status('one')).toMatchObject(expected)
})

it.skipIf(!postgres).each([
  ['its signal alone', ({ signal }) => ({ signal }), 'sent'],
  ['a copy with another signal', (ctx) => ({ ...ctx, signal: new AbortController().signal }), 'sent'],
  ['a stub', () => ({}), undefined],
])('progress may be given %s for a context', async (_, partOf, result) => {
  const t = await setUp()
  t.jobs.track('a')
  const subscriber = t.subscriber().on('a', (_, ctx) => {
    t.jobs.progress(partOf(ctx)).report({ note: 'sending' })
    t.jobs.progress(partOf(ctx)).result('sent')
  })
  await t.bus.start(subscriber)
  const { uuid } = await t.send('a')
  await t.bus.drain()
  const status = await t.jobs.status(uuid)
  expect([status.state, status.result]).toEqual(['complete', result])
})

it.skipIf(!postgres)('a browser gets a signed link whole, and no secret', async () => {
  const t = await setUp()
  const url = 'https://files.example/a.csv?X-Amz-Signature=abc&b=1'
  t.jobs.track('a')
  await t.bus.start(
    t.subscriber().on('a', (_, ctx) => t.jobs.progress(ctx).result({ url, token: 'abc', text: 'password=abc' })),
  )
  const { uuid } = await t.send('a')
  await t.bus.drain()
  const { result } = await (await fetch(`${await serve(t.jobs.statusHandler())}/${uuid}`)).json()
  expect(result).toEqual({ url, token: '[FILTERED]', text: 'password=[FILTERED]' })
})
