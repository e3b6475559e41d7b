import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core'
import { publint } from 'publint'
import { expect, it } from 'vitest'
import { ROOT, variablesFor } from '../support/cli.ts'
import { filesOf } from '../support/docs.ts'
import { useEmulator } from '../support/harness.ts'
import { pack, projectWith, STRICT } from '../support/packed.ts'

const [tarball, setUp] = await Promise.all([pack(), useEmulator()])
const ENTRIES = Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports)
  .filter((path) => !/json|nestjs/.test(path))
  .map((path) => join('circuitry', path))

it('publint and arethetypeswrong find nothing', async () => {
  const bytes = new Uint8Array(readFileSync(tarball))
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })
  const { problems } = await checkPackage(createPackageFromTarballData(bytes))
  expect([messages, problems]).toEqual([[], []])
})

const UNDER_JEST = `import { createPublisher, createSubscriber } from 'circuitry'
  import { sql } from 'circuitry/store'
  import { createTestBus } from 'circuitry/testing'
  sql\`select 1\`
  test.each(${JSON.stringify(ENTRIES)})('%s loads', (name) => expect(Object.keys(require(name))).not.toEqual([]))
  test('retries pass on the bus', async () => {
    const bus = createTestBus()
    await bus.start(createSubscriber({ queue: 'q' }).onAny(() => Promise.reject(new TypeError('x'))))
    const publisher = bus.createPublisher({ publisher: 'p' })
    await Promise.all(Array.from({ length: 25 }, (_, n) => publisher.publish({ queue: 'q' }, { n, at: new Date() })))
    await bus.drain()
    expect(bus.deadLetters('q').map(({ reason }) => reason)).toEqual(Array(25).fill('TypeError: x'))
    await bus.close()
  })
  test('publishes', async () => {
    const publisher = createPublisher({ publisher: 'p' })
    await Promise.all(Array.from({ length: 25 }, (_, n) => publisher.publish({ queue: String(process.env.QUEUE) }, n)))
    await publisher.close()
  })`

it('ts-jest runs the example in a CommonJS project, with fake timers too', async () => {
  const t = await setUp()
  await t.provision()
  const preset = { preset: 'ts-jest' }
  const project = await projectWith(
    tarball,
    ['jest', 'ts-jest', '@types/jest', 'typescript'],
    {
      ...filesOf('testing.md'),
      'more.test.ts': UNDER_JEST,
      'package.json': JSON.stringify({
        jest: { projects: [preset, { ...preset, fakeTimers: { enableGlobally: true } }] },
      }),
      'tsconfig.json': JSON.stringify({
        compilerOptions: { module: 'node16', isolatedModules: true, strict: true, types: ['node', 'jest'] },
      }),
    },
    { ...variablesFor(t.aws), QUEUE: t.queue },
  )
  const { code, stderr } = await project.node(
    'node_modules/jest/bin/jest.js --runInBand --no-cache --testTimeout 30000',
  )
  expect([stderr, code, await t.count()]).toEqual([expect.stringContaining('4 passed, 4 total'), 0, 50])
})

// Everything that a user makes, its parts, and what the most used calls give.
const EXPORTS = `import * as core from 'circuitry'
  import * as stores from 'circuitry/store'
  import * as controls from 'circuitry/jobs'
  import * as telemetry from 'circuitry/telemetry'
  import { createAdmin, createDashboard, createPresence } from 'circuitry/admin'
  import { createLambdaHandler, createScheduledHandler } from 'circuitry/lambda'
  import { s3Bodies } from 'circuitry/s3'
  import { createTestBus } from 'circuitry/testing'
  declare const given: never
  export const Placed = core.defineEvent<{ id: string }>(given)
  export const [publisher, subscriber, store, jobs, bus] = [core.createPublisher(given), core.createSubscriber(given), stores.createStore(given), controls.createJobs(given), createTestBus()]
  export const [admin, scheduler, metrics] = [createAdmin(given), controls.createScheduler(given), telemetry.createMetrics(given)]
  export const made = [createDashboard(given), createPresence(given), createLambdaHandler(given), createScheduledHandler(given), s3Bodies(given), core.gzipBodies(), core.memoryLock(), core.awsTransport(), stores.storeMessages(given), controls.rateLimit(given), controls.postgresLimiter(given), telemetry.createTelemetry(given), telemetry.createTracing()] as const
  export const members = [{ ...Placed }, publisher.middleware, publisher.events, subscriber.middleware, subscriber.events, store.outbox, store.relay(), jobs.progress(given), bus.clock, bus.options, metrics.registry] as const
  export const handlers = [store.transactional((_, { tx }) => stores.sql\`select 1\`.execute(tx)), store.transactionalBatch(() => {}), jobs.debounce(() => {}, given)] as const
  export const answers = [store.unprocessed(), { ...subscriber.health() }, subscriber.topology(), bus.published(), admin.dead.list('q'), admin.stats(), core.provision(given), core.loadConfig()] as const`

const WITHOUT_MAIN = `import { createStore, storeMessages } from 'circuitry/store'
  declare const given: never
  export const made = [createStore(given).transactional(() => {}), storeMessages(given)] as const`

it.each([
  ['all entry points', EXPORTS],
  ['one but the main', WITHOUT_MAIN],
])('what users export from %s can be named in their declarations, in either kind of module', async (_, source) => {
  const project = await projectWith(tarball, [], { 'a.mts': source, 'a.cts': source })
  const flags = STRICT.replace('--skipLibCheck ', '').replace('nodenext', 'node16')
  expect(await project.tsc(`${flags} --declaration --emitDeclarationOnly a.mts a.cts`)).toBe('')
})
