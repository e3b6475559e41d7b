import { join } from 'node:path'
import { createPublisher, defineEvent } from 'circuitry'
import { createScheduler, loadSchedules } from 'circuitry/jobs'
import { createStore } from 'circuitry/store'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { z } from 'zod'
import { ROOT, temporaryFolder, useProject } from '../support/cli.ts'
import { range, useEmulator, useStore } from '../support/harness.ts'
import { startPgBouncer } from '../support/servers.ts'
import { useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()
const emulated = await useEmulator()
const bouncer = await startPgBouncer(postgres)
afterAll(() => bouncer?.stop())

async function scheduling(schedules, { now, ...options } = {}) {
  const t = await setUp({ autoCreate: true, now: now && new Date(now) })
  const make = (more = {}) =>
    createScheduler({ store: t.store, publisher: t.publisher, schedules, ...options, ...more })
  const ticks = (type?) => t.bus.published(type).map(({ attributes }) => attributes.scheduled_at)
  return { ...t, make, ticks }
}

async function running(schedules, options?) {
  const t = await scheduling(schedules, options)
  const scheduler = t.make()
  t.bus.use(scheduler)
  await t.bus.settle()
  return { ...t, scheduler }
}

describe.skipIf(!postgres)('a schedule', () => {
  it.each([
    ['in the gap runs once, after it', '30 2 * * *', '2026-03-08T05:00Z', ['2026-03-08T07:00:00.000Z']],
    ['in the repeated hour runs once', '30 1 * * *', '2026-11-01T04:00Z', ['2026-11-01T05:30:00.000Z']],
  ])('at a clock change: a daily one %s', async (_, cron, now, expected) => {
    const t = await running([{ name: 'a', cron, timeZone: 'America/New_York' }], { now })
    await t.bus.advance('23h')
    expect(t.ticks()).toEqual(expected)
  })

  it('runs 1,500 times on a day of 25 hours, if it runs every minute', async () => {
    const t = await scheduling([{ name: 'a', cron: '* * * * * America/New_York' }], {
      now: '2026-11-01T03:59:59Z',
      catchUp: '1h',
    })
    const scheduler = t.make()
    for (const _ of range(26)) await scheduler.flush().then(() => t.bus.advance('1h'))
    expect([t.ticks().length, new Set(t.ticks()).size, t.ticks().at(-1)]).toEqual([
      1500,
      1500,
      '2026-11-02T04:59:00.000Z',
    ])
  })

  it('has three schedulers send a missed tick once, with its time, and nothing older or from before it existed', async () => {
    const schedules = [
      { name: 'hourly', cron: '0 * * * *' },
      { name: 'early', cron: '50 14 * * *' },
    ]
    const t = await scheduling(schedules, { now: '2026-06-01T14:47Z' })
    await t.make().flush()
    await t.bus.advance('16m')
    await Promise.all(
      range(3).map(() => t.make({ schedules: [...schedules, { name: 'new', cron: '* * * * *' }] }).flush()),
    )
    await t.bus.settle()
    expect(t.bus.published()).toMatchObject([
      { type: 'hourly', attributes: { schedule: 'hourly', scheduled_at: '2026-06-01T15:00:00.000Z' } },
    ])
  })

  it('comes from a file as Sidekiq has it', async () => {
    const schedules = await loadSchedules(join(ROOT, 'test/fixtures/samples/schedule.yml'))
    const t = await running(schedules, { now: '2026-06-01T04:27:10Z', env: 'staging' })
    await t.bus.advance('3m')
    const times = (type) =>
      t
        .ticks(type)
        .map((at) => at.slice(11, 19))
        .join(' ')
    expect(['close_stale_carts', 'send_digest', 'check_stock', 'half_past_each_minute'].map(times)).toEqual([
      '04:30:00',
      '04:30:00',
      '04:29:10 04:29:40 04:30:10',
      '04:27:30 04:28:30 04:29:30',
    ])
    expect(t.bus.published('send_digest')).toMatchObject([
      { kind: 'command', data: { audience: 'customers' }, destination: { kind: 'queue', address: 'mail' } },
    ])
    await t.make({ env: 'development' }).flush()
    expect((await t.scheduler.list()).map(({ name }) => name)).toEqual([
      'check_stock',
      'close_stale_carts',
      'weekly_digest',
    ])
  })

  it('is changed at run time, and a restart undoes none of it', async () => {
    const t = await running([{ name: 'coded', every: '1m' }])
    const { scheduler } = t
    await scheduler.create({ name: 'added', every: '1m', data: { id: 2n ** 60n }, description: 'New' })
    expect([
      await scheduler.disable('coded'),
      await scheduler.disable('unknown'),
      await scheduler.runNow('unknown'),
    ]).toEqual([true, false, undefined])
    await t.make().flush()
    await t.bus.advance('150s')
    expect(await scheduler.find('added')).toMatchObject({
      description: 'New',
      lastAt: new Date('2026-06-01T14:02Z'),
      nextAt: new Date('2026-06-01T14:03Z'),
    })
    await scheduler.enable('coded')
    await scheduler.runNow('coded')
    await scheduler.delete('added')
    await t.bus.advance('1m')
    expect(t.bus.published().map(({ type, data }) => `${type} ${data.id}`)).toEqual([
      ...Array(2).fill(`added ${2n ** 60n}`),
      ...Array(2).fill('coded undefined'),
    ])
    await scheduler.sync([{ name: 'only', cron: '@daily' }])
    expect(await scheduler.list()).toMatchObject([{ name: 'only' }])
  })

  it("follows a change of its declared switch, and an operator's until then", async () => {
    const t = await scheduling([])
    async function deploy(enabled) {
      const scheduler = t.make({ schedules: [{ name: 'a', every: '1m', enabled }] })
      await scheduler.flush()
      return scheduler
    }
    const isOn = async (scheduler) => (await scheduler.find('a')).enabled
    await deploy(true)
    const off = await deploy(false)
    await t.bus.advance('5m')
    expect([await off.flush(), await isOn(off)]).toEqual([0, false])
    await off.enable('a')
    expect(await isOn(await deploy(false))).toBe(true)
    await off.disable('a')
    await t.bus.advance('5m')
    const on = await deploy(true)
    expect([await isOn(on), await t.store.outbox.list(), t.ticks()]).toEqual([true, [], []])
  })

  it('goes on while a process declares it, whoever else starts, and no longer', async () => {
    const [a, b] = ['a', 'b'].map((name) => ({ name, every: '1m', data: { release: 2 } }))
    const t = await scheduling([a, b])
    const [current, old] = [t.make(), t.make({ schedules: [{ ...a, data: { release: 1 } }] })]
    async function run(minutes, ...schedulers) {
      for (const _ of range(minutes * 6)) {
        for (const each of schedulers) await each.flush()
        await t.bus.advance('10s')
      }
    }
    await run(0.5, current)
    await run(3, old, current)
    expect(t.ticks('b').map((at) => at.slice(11, 19))).toEqual(['14:01:00', '14:02:00', '14:03:00'])
    await old.stop()
    await run(1, current)
    expect((await current.find('a')).data).toEqual({ release: 2 })

    const next = t.make({ schedules: [a] })
    await run(1, next, current)
    await current.stop()
    await run(2, next)
    expect([t.ticks('b').length, await next.find('b')]).toEqual([5, undefined])
  })

  it('goes with a canary that has been rolled back', async () => {
    const [a, b] = ['a', 'b'].map((name) => ({ name, every: '1m' }))
    const t = await running([a])
    const canary = t.make({ schedules: [a, b] })
    for (const _ of range(3)) await canary.flush().then(() => t.bus.advance('25s'))
    await canary.stop()
    await t.bus.advance('5m')
    expect([t.ticks('b').length, await t.scheduler.find('b')]).toEqual([1, undefined])
  })

  it("keeps an operator's switch when one start removes it and the next declares it", async () => {
    const t = await scheduling([{ name: 'b', every: '1m' }])
    await t.make().flush()
    await t.make({ schedules: undefined }).disable('b')
    await t.make({ schedules: [] }).flush()
    const next = t.make()
    await next.flush()
    expect(await next.find('b')).toMatchObject({ enabled: false })
  })

  it.each([0, 3])(
    "keeps an operator's switch while the only process that declares it is down (%i days)",
    async (days) => {
      const [a, b] = ['a', 'b'].map((name) => ({ name, every: '1m' }))
      const t = await running([a])
      const newer = t.make({ schedules: [a, b] })
      await newer.flush()
      await newer.disable('b')
      await newer.stop()
      await t.bus.advance('70s')
      expect(await t.scheduler.find('b')).toBeUndefined()
      await t.scheduler.disable('a')
      await t.bus.advance(`${days}d`)
      await t.make({ schedules: [a, b] }).flush()
      expect(await t.scheduler.find('b')).toMatchObject({ enabled: false })
    },
  )

  it.each([true, false])('keeps a switch from enabled: %s through days without any process', async (enabled) => {
    const t = await scheduling([{ name: 'b', every: '1h', enabled }])
    const first = t.make()
    await first.flush()
    await first[enabled ? 'disable' : 'enable']('b')
    await first.stop()
    for (const schedules of [[], []]) await t.bus.advance('3d').then(() => t.make({ schedules }).flush())
    expect([await t.make().flush(), await first.find('b')]).toMatchObject([0, { enabled: !enabled }])
  })

  it('is put back with the tick that it had come to', async () => {
    const t = await scheduling([{ name: 'b', every: '1m' }])
    const [first, second] = [t.make(), t.make()]
    for (const each of [first, second]) await each.flush()
    await t.bus.advance('1m')
    await first.flush()
    await t.make({ schedules: [] }).flush()
    await second.flush()
    await t.bus.settle()
    expect(t.ticks('b')).toHaveLength(1)
  })

  it("stays deleted at an operator's word, until the next start", async () => {
    const t = await running([{ name: 'a', every: '1m' }])
    await t.make({ schedules: undefined }).delete('a')
    await t.bus.advance('3m')
    expect([t.ticks(), await t.scheduler.list()]).toEqual([[], []])
  })

  it('is known to provision, iam and doctor, which say when it reaches no worker', async () => {
    const t = await emulated()
    const { url } = await useStore(postgres)
    const app = (options) => `import { createPublisher, createSubscriber } from 'circuitry'
      import { createScheduler } from 'circuitry/jobs'
      import { createStore } from 'circuitry/store'
      const store = createStore({ url: '${url}' })
      const publisher = createPublisher({ publisher: 'shop', outbox: store.outbox })
      const schedules = [{ name: 'sweep', every: '1m' }, { name: 'mail', every: '1m', queue: '${t.queue}', priority: 'low' }]
      const subscriber = createSubscriber({ queue: '${t.queue}', priorities: true }).on('sweep', () => {}, ${JSON.stringify(options)})
      export default { store, subscribers: [subscriber], scheduler: createScheduler({ store, publisher, schedules }) }`
    const topic = 'prod-event-fanout-shop-sweep'
    const { run } = useProject(t.aws, { 'deaf.mjs': app({}), 'heard.mjs': app({ topic }) })
    const warning = expect.stringContaining(
      `The schedule "sweep" reaches no worker: nothing is subscribed to "${topic}"`,
    )
    expect(await run('provision --app deaf.mjs')).toMatchObject({
      stdout: expect.stringContaining(topic),
      stderr: warning,
    })
    expect(await run('doctor --app deaf.mjs')).toMatchObject({ code: 1, stdout: warning })
    expect((await run('iam --app deaf.mjs')).stdout).toMatch(new RegExp(`sns:Publish"[^}]*${topic}`))
    expect(await run('provision --app heard.mjs')).toMatchObject({ stderr: expect.not.stringContaining('no worker') })
    expect(await run('doctor --app heard.mjs')).toMatchObject({ code: 0 })
  })

  it("is not held up by an open transaction that has published another's twin, which ticks after it", async () => {
    const warnings = []
    const logger = {
      debug() {},
      info() {},
      warn: (_, text) => warnings.push(text),
      error: (_, text) => warnings.push(text),
    }
    const t = await scheduling(
      ['a', 'b'].map((name) => ({ name, every: '1m', queue: 'q' })),
      { logger },
    )
    const scheduler = t.make()
    t.jobs.unique('a')
    await scheduler.flush()
    await t.bus.advance('1m')
    const tx = await t.pool.connect()
    await tx.query('begin')
    await t.send('a', {}, { tx })
    const ticks = await scheduler.flush()
    await tx.query('rollback').finally(() => tx.release())
    expect([ticks, warnings]).toEqual([1, [expect.stringContaining('its twin')]])
    await scheduler.flush()
    await t.bus.settle()
    expect([t.ticks('a').length, t.ticks('b').length]).toEqual([1, 1])
  })

  it('is not held up by one that cannot be sent, and combines with unique', async () => {
    const t = await running([
      { name: 'big', every: '1m', data: { text: 'x'.repeat(300_000) } },
      { name: 'slow', every: '1m', queue: 'q' },
    ])
    t.jobs.unique('slow')
    await t.bus.advance('3m')
    expect([t.bus.published().length, (await t.scheduler.find('big')).lastError]).toEqual([
      1,
      expect.stringContaining('The limit is'),
    ])
  })

  it.each([
    [{ cron: '61 * * * *' }, /"bad" is invalid/],
    [{ cron: '* * *' }, /"bad" is invalid.*five or six/],
    [{ cron: '0 0 30 2 *' }, /"bad" is invalid.*never comes/],
    [{ cron: '0 0 * * * Mars/Olympus' }, /"bad" is invalid/],
    [{ cron: '* * * * *', every: '1s' }, /"bad" is invalid.*not both/],
    [{ every: '1s', queue: 'a b' }, /"bad" is invalid.*not a queue/],
    [{ evry: '1s' }, /"bad".*Did you mean "every"/],
  ])('is refused by name: %o', async (spec, text) => {
    const t = await scheduling([{ name: 'bad', ...spec }])
    expect(t.make).toThrow(text)
  })

  it('checks its payload and its publisher before the first tick', async () => {
    const t = await scheduling([
      {
        name: 'bad',
        every: '1s',
        message: defineEvent({ publisher: 'p', type: 'a', schema: z.object({ id: z.string() }) }),
      },
    ])
    await expect(t.make().start()).rejects.toThrow(/"bad" is invalid.*data\.id/)
    expect(() => t.make({ publisher: createPublisher({ publisher: 'p' }) })).toThrow('store.outbox')
  })

  it.skipIf(!bouncer)('ticks once on the real clock for three schedulers behind a pooler', async () => {
    const database = await useStore(postgres)
    const store = createStore({ url: Object.assign(new URL(database.url), { port: bouncer.port }).href })
    const publisher = createPublisher({ publisher: 'p', outbox: store.outbox })
    const schedulers = range(3).map(() =>
      createScheduler({ store, publisher, schedules: [{ name: 'a', cron: '* * * * * *' }] }),
    )
    onTestFinished(store.close)
    await Promise.all(schedulers.map((each) => each.start()))
    await expect.poll(async () => (await store.outbox.list()).length, { timeout: 10_000 }).toBeGreaterThan(2)
    await Promise.all(schedulers.map((each) => each.stop()))
    const times = (
      await database.rows(
        "select message::json #>> '{attributes,scheduled_at,value}' as at from async_outbox order by id",
      )
    ).map(({ at }) => Date.parse(at))
    expect([times, await database.rows("select 1 from pg_locks where locktype = 'advisory'")]).toEqual([
      times.map((_, n) => times[0] + n * 1000),
      [],
    ])
  })
})

it.each([
  ['a:\n  cron: "0 9 * * MON-FRI"\n  status: disabled', { cron: '0 9 * * MON-FRI', enabled: false }],
  [':a:\n  :every: 90\n  args: [{ n: 1 }]', { every: '90s', data: { n: 1 } }],
])('reads the schedule file %j', async (text, expected) => {
  expect(await loadSchedules(join(temporaryFolder({ 's.yml': text }), 's.yml'))).toEqual([{ name: 'a', ...expected }])
})

it.each([
  ['a:\n  corn: "* * * * *"', 'Did you mean "cron"?'],
  ['a:\n  cron: "every day"', '"a" is invalid'],
])('refuses the schedule file %j', (text, message) =>
  expect(loadSchedules(join(temporaryFolder({ 's.yml': text }), 's.yml'))).rejects.toThrow(message),
)

it.each([
  ['1440m', '1440m'],
  ['90', '90s'],
  ['1h', '1h'],
])('reads "every: %s" as %s', async (text, every) => {
  const folder = temporaryFolder({ 's.yml': `a:\n  every: ${text}` })
  expect(await loadSchedules(join(folder, 's.yml'))).toEqual([{ name: 'a', every }])
})
