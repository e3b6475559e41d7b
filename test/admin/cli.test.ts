import { createAdmin } from 'circuitry/admin'
import { storeMessages } from 'circuitry/store'
import { afterAll, describe, expect, it } from 'vitest'
import { launch, ROOT, useProject, variablesFor } from '../support/cli.ts'
import { envelope, range, useEmulator, useStore } from '../support/harness.ts'
import { ask } from '../support/http.ts'
import { startPostgres } from '../support/servers.ts'

const setUp = await useEmulator()
const postgres = await startPostgres()
afterAll(() => postgres?.stop())

const appFor = (queue) => `import { createSubscriber } from 'circuitry'
  import { createStore } from 'circuitry/store'
  import { createMetrics } from 'circuitry/telemetry'
  const store = process.env.DATABASE_URL ? createStore({ url: process.env.DATABASE_URL }) : undefined
  const subscriber = createSubscriber({ queue: '${queue}', waitTime: '1s', concurrency: 2 }).on('pay', () => {})
  export default { store, subscribers: [subscriber], metrics: createMetrics().attach(subscriber) }`

async function project(variables = {}) {
  const t = await setUp()
  await t.provision()
  await t.send(range(20).map(() => envelope('pay')))
  return { ...t, ...useProject(t.aws, { 'circuitry.app.ts': appFor(t.queue) }, variables) }
}

it('prints the overview, and says what is missing', async () => {
  const { run, queue } = await project()
  expect(await run('stats')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(`${queue} +20 +0 +0 +0`),
    stderr: expect.stringContaining('There is no database'),
  })
})

it('serves the dashboard, and nowhere else without a password', async () => {
  const { run, start, queue } = await project()
  expect(await run('dashboard --host 0.0.0.0 --port 0')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('needs a password'),
  })
  const server = start('dashboard --port 0', { env: { CIRCUITRY_DASHBOARD_PASSWORD: 'hunter2' } })
  const [[url]] = await server.printed('http://\\S+')
  expect((await ask(url)).status).toBe(401)
  expect((await ask(`${url}queues`, { auth: 'me:hunter2' })).body).toContain(queue)
  server.child.kill('SIGINT')
  expect(await server.exited).toMatchObject({ code: 0, stdout: expect.not.stringContaining('hunter2') })
})

it.each([1, 2])('serves the metrics of %i processes as one', async (processes) => {
  const { start, queue } = await project()
  const worker = start(`work --health-port 0${processes > 1 ? ` --processes ${processes}` : ''}`)
  const [[, port]] = await worker.printed('port=(\\d+)')
  await worker.printed('Working pid', processes)
  await expect
    .poll(async () => (await ask(`http://127.0.0.1:${port}/metrics`)).body.split('\n'), { timeout: 15_000 })
    .toEqual(
      expect.arrayContaining([
        `circuitry_slots ${2 * processes}`,
        `circuitry_handled_total{queue="${queue}",type="pay",outcome="done"} 20`,
      ]),
    )
})

it('says so when a process does not answer a scrape', async () => {
  const worker = (await project()).start('work --health-port 0 --processes 2')
  const [[, port]] = await worker.printed('port=(\\d+)')
  const [[, pid]] = await worker.printed('Working pid=(\\d+)', 2)
  const scrape = async () => (await ask(`http://127.0.0.1:${port}/metrics`)).body
  await expect.poll(scrape, { timeout: 15_000 }).toContain('circuitry_read_failed{source="process"} 0')
  process.kill(Number(pid), 'SIGSTOP')
  const silent = await scrape().finally(() => process.kill(Number(pid), 'SIGCONT'))
  expect(silent).toContain('circuitry_read_failed{source="process"} 1')
})

it('keeps the counts of a process that has died in the sums', async () => {
  const { start, send, queue } = await project()
  const worker = start('work --health-port 0 --processes 2')
  const [[, port]] = await worker.printed('port=(\\d+)')
  const pids = (await worker.printed('Working pid=(\\d+)', 2)).map(([, pid]) => Number(pid))
  const done = async () =>
    Number(
      new RegExp(`handled_total\\{queue="${queue}".*"done"} (\\d+)`).exec(
        (await ask(`http://127.0.0.1:${port}/metrics`)).body,
      )?.[1],
    )
  await expect.poll(done, { timeout: 15_000 }).toBe(20)
  for (const pid of pids) process.kill(pid, 'SIGKILL')
  await worker.printed('will be restarted', 2)
  expect(await done()).toBe(20)
  await worker.printed('Working pid', 4)
  // The open poll of each dead process may still take a message.
  for (const _ of range(5)) await send([envelope('pay')])
  await expect.poll(done, { timeout: 15_000 }).toBeGreaterThan(20)
})

describe.skipIf(!postgres)('with a database', () => {
  it('dead letters are grouped, redriven and purged by cause, and another queue is backfilled', async () => {
    const { url } = await useStore(postgres)
    const t = await setUp()
    await t.provision()
    const app = (queue) => `import { createSubscriber, DeadLetter } from 'circuitry'
      import { createStore, storeMessages } from 'circuitry/store'
      const store = createStore({ url: process.env.DATABASE_URL })
      const handler = ({ data: { n } }) => {
        if (process.env.MENDED) return
        if (n < 3) throw new DeadLetter('No card ' + n)
        throw new DeadLetter('No address')
      }
      const subscriber = createSubscriber({ queue: '${queue}', waitTime: '1s', middleware: [storeMessages(store)] }).on('pay', handler)
      export default { subscribers: [subscriber] }`
    const { run } = useProject(t.aws, { 'circuitry.app.ts': app(t.queue), 'new.ts': app('new') }, { DATABASE_URL: url })
    const mended = (line) => run(line, { env: { MENDED: '1' } })
    await t.send(range(5).map((n) => envelope('pay', { n })))
    const { stdout: log } = await run('work --idle-timeout 1')
    expect(log).toMatch(
      /ERROR pay failed at attempt 1 of \d+, and is now in the dead-letter queue .* code=DEAD_LETTER stack=at /,
    )
    expect(JSON.parse((await run('stats --json')).stdout).fleet).toMatchObject({ failed: 5 })
    const groups = async (flags = '') =>
      JSON.parse((await run(`dlq groups ${t.queue} --json${flags}`)).stdout).map(({ id, count }) => ({ id, count }))
    const found = await groups()
    expect([found, await groups(' --no-store')]).toEqual([
      [
        { id: expect.any(String), count: 3 },
        { id: expect.any(String), count: 2 },
      ],
      found,
    ])

    expect((await run(`dlq purge ${t.queue} --group ${found[1].id} --yes`)).stdout).toBe('2 messages deleted.\n')
    expect(await Promise.all([mended('replay --client-errors'), mended('replay --unprocessed')])).toMatchObject([
      { stderr: expect.stringContaining('2 skipped: an operator has deleted them') },
      { stdout: expect.stringContaining('3 done') },
    ])
    const backfill = `replay --app new.ts --from-queue ${t.queue} --deleted --since 1h`
    expect([await t.count(t.dlq), await mended(backfill), await mended(backfill)]).toMatchObject([
      0,
      { stdout: expect.stringContaining('5 done') },
      { stderr: '5 skipped: they have been handled already.\n' },
    ])
  })

  it("a backfill goes by the app's subscription filters", async () => {
    const [t, { store, url }] = [await setUp(), await useStore(postgres)]
    const audit = t.subscriber({ middleware: [storeMessages(store)] }).onTopic(t.queue, () => {})
    await t.start(audit)
    const publisher = t.publisher()
    for (const size of [1, 20, 'large']) await publisher.publish(t.queue, { size }, { attributes: { size } })
    await audit.until(3)
    const app = `import { createSubscriber } from 'circuitry'
      const subscriber = createSubscriber({ queue: 'late' }).onTopic('${t.queue}', ({ data }) => console.log(data))
      const topics = [{ topic: '${t.queue}', filter: { size: [{ numeric: ['>', 10] }, 'large'] } }]
      export default { subscribers: [subscriber], queues: [{ name: 'late', topics }] }`
    const { run } = useProject(t.aws, { 'circuitry.app.mjs': app }, { DATABASE_URL: url })
    expect(await run(`replay --from-queue ${t.queue}`)).toMatchObject({
      stdout: expect.stringContaining('2 done, 0 rejected, 0 failed, 1 skipped'),
    })
  })

  it('a worker reports, is stopped from afar, and leaves its counts', async () => {
    const { store, url } = await useStore(postgres)
    const { start, run, aws, queue } = await project({ DATABASE_URL: url })
    const worker = start('work --verbose')
    await worker.printed(' done ', 20)
    const admin = createAdmin({ aws, store, queues: [queue] })
    const [{ id, pid }] = await admin.processes.list()
    await admin.processes.stop(id)
    admin.close()
    expect([pid, (await worker.exited).code]).toEqual([worker.child.pid, 0])
    expect(JSON.parse((await run('stats --json')).stdout).fleet).toMatchObject({
      processes: 0,
      processed: 20,
      failed: 0,
    })
  })
})

it('keeps the example running with live traffic', { timeout: 90_000 }, async () => {
  const example = launch(process.execPath, ['examples/tour.ts', '--dashboard'], {
    cwd: ROOT,
    env: { ...variablesFor(), PORT: '0' },
  })
  const [[, url]] = await example.printed('Look at (\\S+)')
  await expect.poll(async () => (await ask(`${url}messages`)).body, { timeout: 30_000 }).toContain('invoice_issued')
  example.child.kill('SIGINT')
  expect((await example.exited).code).toBe(0)
})
