import { memoryLimiter, rateLimit } from 'circuitry/jobs'
import { storeMessages } from 'circuitry/store'
import { sql } from 'kysely'
import { describe, expect, it, vi } from 'vitest'
import { collect, gate, useStore } from '../support/harness.ts'
import { useJobs } from './support.ts'

const { postgres, setUp } = await useJobs()

const fieldsOf = (ctx) => Object.fromEntries(Object.entries(ctx))
const givenCopy = (step) => (message, ctx, next) => step(message, fieldsOf(ctx), next)

describe.skipIf(!postgres)("a copy of a context's fields", () => {
  it.each([
    ['a transactional handler', (t, work) => givenCopy(t.store.transactional(work))],
    ['one that joins another', (t, work) => t.store.transactional(givenCopy(t.store.transactional(work)))],
    [
      'one that joins another without its tx',
      ({ store }, work) => store.transactional((message, { tx, ...ctx }) => store.transactional(work)(message, ctx)),
    ],
    ['a debounce', (t, work) => givenCopy(t.jobs.debounce(work, { quiet: '1s' }))],
  ])('serves %s', async (_, handlerOf) => {
    const t = await setUp()
    let runs = 0
    await t.bus.start(
      t.subscriber().on(
        'a',
        handlerOf(t, () => void runs++),
      ),
    )
    await t.send('a').then(t.bus.drain)
    expect([runs, t.outcomes().at(-1)]).toEqual([1, 'done 1'])
  })

  it('serves middleware', async () => {
    const t = await setUp()
    const limit = rateLimit({ limit: 1, per: '1s', limiter: memoryLimiter({ clock: t.bus.clock }) })
    const middleware = [givenCopy(storeMessages(t.store).run), givenCopy(limit)]
    await t.bus.start(t.subscriber({ middleware }).on('a', () => {}))
    await t.send('a').then(t.bus.drain)
    expect([t.outcomes(), await collect(t.store.messages())]).toMatchObject([['done 1'], [{ state: 'processed' }]])
  })
})

it.skipIf(!postgres)(
  'a transactional handler joins the one that it is called in, also with the outer context',
  async () => {
    const t = await setUp()
    const seen = []
    const inner = t.store.transactional((_, { tx }) => seen.push(tx))
    const subscriber = t.subscriber().on('a', (message, ctx) =>
      t.store.transactional(async (_, { tx }) => {
        seen.push(tx)
        await sql`select 1`.execute(tx)
        await inner(message, ctx)
      })(message, ctx),
    )
    await t.bus.start(subscriber)
    await t.send('a').then(t.bus.drain)
    expect([t.outcomes(), seen.length, new Set(seen).size]).toEqual([['done 1'], 2, 1])
  },
)

it.skipIf(!postgres)(
  'one that is called beside a running one is refused, and that does not commit without it',
  async () => {
    const t = await setUp()
    const [running, retried] = [gate(), gate()]
    let runs = 0
    const handler = t.store.transactional(() => {
      running.resolve()
      return runs++ === 0 && retried.promise
    })
    const refusals = []
    async function impatient(message, ctx) {
      const first = handler(message, ctx)
      await running.promise
      await handler(message, ctx).catch((error) => refusals.push(error.code))
      retried.resolve()
      await first
    }
    await t.bus.start(t.subscriber().on('a', impatient, { attempts: 1 }))
    await t.send('a').then(t.bus.drain)
    expect([runs, refusals, t.outcomes()]).toEqual([1, ['INVALID_OPTION'], ['dead 1']])
  },
)

it.skipIf(!postgres)('one that comes after the rollback of that does not commit alone', async () => {
  const t = await setUp()
  const rolledBack = gate()
  let late = Promise.resolve()
  const inner = t.store.transactional(() => {})
  const subscriber = t.subscriber().on(
    'a',
    async (message, ctx) => {
      const outer = t.store.transactional(() => {
        late = rolledBack.promise.then(() => inner(message, ctx))
        throw new Error('the bank is closed')
      })
      await outer(message, ctx).finally(() => {
        rolledBack.resolve()
        return late.catch(() => {})
      })
    },
    { attempts: 1 },
  )
  await t.bus.start(subscriber)
  await t.send('a').then(t.bus.drain)
  await expect(late).rejects.toThrow('was rolled back')
  expect(t.outcomes()).toEqual(['dead 1'])
})

it.skipIf(!postgres)('a unit test may call a transactional handler with a stub, again and again', async () => {
  const { store, rows } = await useStore(postgres)
  await rows('create table orders (n integer)')
  const message = {
    uuid: crypto.randomUUID(),
    kind: 'command',
    type: 'a',
    data: {},
    body: '{}',
    attributes: {},
    metadata: {},
  }
  const stub = {
    queue: 'q',
    attempt: 1,
    signal: new AbortController().signal,
    logger: console,
    waitFor: (work) => work(),
    ack: vi.fn(),
  }
  const call = (n) =>
    store.transactional((_, { tx }) => sql`insert into orders values (1 / ${n})`.execute(tx))(message, stub)

  await expect(call(0)).rejects.toThrow('division by zero')
  expect(stub.ack).not.toHaveBeenCalled()
  await storeMessages(store).run(message, stub, () => call(1))
  expect(stub.ack).toHaveBeenCalled()
  await expect(call(1)).rejects.toMatchObject({ name: 'Duplicate' })
  expect(await rows('select n from orders')).toEqual([{ n: 1 }])
})
