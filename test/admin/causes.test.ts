import { ClientError, DeadLetter } from 'circuitry'
import { createAdmin, createDashboard } from 'circuitry/admin'
import { storeMessages } from 'circuitry/store'
import { describe, expect, it } from 'vitest'
import { useJobs } from '../jobs/support.ts'
import { collect, range, useBus } from '../support/harness.ts'
import { ask, serve } from '../support/http.ts'

const { postgres, setUp } = await useJobs()

class GatewayError extends Error {
  code = 'E_GATEWAY'
}

function charge() {
  const root = Object.assign(new Error('connect to https://shop:hunter2@127.0.0.1 failed'), { code: 'ECONNREFUSED' })
  throw new GatewayError('Refused.\nAuthorization: Bearer abc123def456\npin=1234', {
    cause: new TypeError('fetch failed', { cause: root }),
  })
}

const EXPECTED = {
  name: 'GatewayError',
  code: 'E_GATEWAY',
  place: expect.stringMatching(/^admin\/causes.test.ts:\d+:\d+$/),
  stack: expect.stringMatching(/^at charge /),
  causes: [{ name: 'TypeError', message: 'fetch failed' }, { code: 'ECONNREFUSED' }],
}
const SECRETS = /hunter2|abc123def456|1234\b(?!:)/

describe.skipIf(!postgres)('why it failed', () => {
  it('is in the row, the dead letter, the status and the log, without secrets', async () => {
    const t = await setUp()
    const lines = []
    const logger = { ...t.logger, error: ({ err }, text) => lines.push([text, err]) }
    const options = {
      middleware: [storeMessages(t.store)],
      filteredKeys: ['pin'],
      logger,
      onError: undefined,
      provision: { maxReceiveCount: 7 },
    }
    t.jobs.track('pay')
    await t.subscriber(options).on('pay', charge).start()
    const { uuid } = await t.send('pay')
    await t.bus.drain()

    const [[row], [letter], status] = [
      await collect(t.store.messages()),
      t.bus.deadLetters('q'),
      await t.jobs.status(uuid),
    ]
    expect(row.failures).toMatchObject(
      [7, 6, 5, 4, 3].map((attempt) => ({ ...EXPECTED, attempt, worker: expect.stringMatching(`:${process.pid}$`) })),
    )
    expect([row.failures[1].retryAt - row.failures[1].at, row.failures[0].retryAt]).toEqual([10_000, undefined])
    expect(letter).toMatchObject({ failure: EXPECTED, reason: row.lastError })
    expect(row.lastError).toMatch(
      /^GatewayError: Refused.*caused by TypeError: fetch failed, caused by .*\(ECONNREFUSED\)$/s,
    )
    expect([lines[0][0], lines[6][0]]).toEqual([
      'pay failed at attempt 1 of 7, and will be retried in 10s',
      'pay failed at attempt 7 of 7, and is now in the dead-letter queue',
    ])
    const [, err] = lines[0]
    const texts = [
      row.lastError,
      letter.reason,
      status.error,
      err.message,
      err.stack.split('\n    at')[0],
      err.cause.cause.message,
    ]
    for (const failure of [...row.failures, letter.failure]) texts.push(failure.message, failure.causes[1].message)
    expect(texts.filter((text) => SECRETS.test(text))).toEqual([])
  })

  it("keeps secrets out of a job's note, and of what a browser is sent", async () => {
    const t = await setUp()
    t.jobs.track('a')
    await t
      .subscriber()
      .on('a', (_, ctx) => {
        t.jobs.progress(ctx).report({ note: 'GET /x?api_key=hunter2' })
        t.jobs.progress(ctx).result({ accessToken: 'hunter2', rows: 2 })
      })
      .start()
    const { uuid } = await t.send('a')
    await t.bus.drain()
    const { body } = await ask(`${await serve(t.jobs.statusHandler())}/${uuid}`)
    expect([(await t.jobs.status(uuid)).note, JSON.parse(body).result]).toEqual([
      'GET /x?api_key=[FILTERED]',
      { accessToken: '[FILTERED]', rows: 2 },
    ])
    expect([
      await t.jobs.clearStatuses({ state: 'failed' }),
      await t.jobs.clearStatuses(),
      await t.jobs.statuses(),
    ]).toEqual([0, 1, []])
  })
})

it('a dead letter near the size limit has as much of its failure as fits', async () => {
  const t = useBus()
  await t.bus.start(
    t.bus.createSubscriber({ queue: 'q' }).onAny(() => Promise.reject(new DeadLetter('x'.repeat(4000)))),
  )
  for (const spare of [20_000, 3000, 700]) await t.send('a', { text: 'y'.repeat(1_048_576 - spare) })
  await t.bus.drain()
  expect(t.bus.deadLetters('q').map(({ reason, failure }) => [reason.length, failure?.message.length])).toEqual([
    [1000, 4000],
    [1000, 200],
    [60, undefined],
  ])
})

it('looks past dead letters that are newer than its start, and leaves them', async () => {
  const t = useBus()
  const subscriber = t.bus.createSubscriber({ queue: 'q' }).onAny(() => Promise.reject(new DeadLetter('no')))
  await t.bus.start(subscriber)
  await Promise.all(range(150).map(() => t.send('a')))
  await t.bus.drain()
  const { transport, clock } = t.bus.options
  const [newer] = await transport.receive('q-failures', { max: 1, waitSeconds: 0, leaseSeconds: 0 })
  let calls = 0
  // The second round of receives brings only such.
  const receive = async (queue, options) =>
    ++calls > 10 && calls <= 15
      ? [{ ...newer, id: `new ${calls}`, receipt: 'none', sentAt: clock.now() + 120_000 }]
      : transport.receive(queue, options)
  const admin = createAdmin({ ...t.bus.options, transport: { ...transport, receive }, queues: ['q'] })
  expect(await admin.dead.each('q', {}, () => {})).toEqual({ matched: 150, unreached: 0 })
})

it('does not take letters that die again for those that another reader holds', async () => {
  const t = useBus()
  await t.bus.start(t.bus.createSubscriber({ queue: 'q' }).onAny(() => Promise.reject(new DeadLetter('no'))))
  await Promise.all(range(40).map(() => t.send('a')))
  await t.bus.drain()
  const { transport } = t.bus.options
  await transport.receive('q-failures', { max: 10, waitSeconds: 0, leaseSeconds: 60 })
  const receive = (...args) => t.bus.settle().then(() => transport.receive(...args))
  const admin = createAdmin({ ...t.bus.options, transport: { ...transport, receive }, queues: ['q'] })
  expect(await admin.dead.redrive('q')).toEqual({ matched: 30, unreached: 10 })
})

it.each(['q', 'q-failures'])('says that the dead letters are unknown while %s cannot be read', async (denied) => {
  const t = useBus()
  await t.bus.start(t.bus.createSubscriber({ queue: 'q' }).onAny(() => {}))
  const { transport } = t.bus.options
  const describe = (queue) =>
    queue.endsWith(denied) ? Promise.reject(new Error('No right.')) : transport.describe(queue)
  const admin = createAdmin({ ...t.bus.options, transport: { ...transport, describe }, queues: ['q'] })
  const url = await serve(createDashboard(admin).handler)
  expect((await ask(`${url}/dead`)).body).toMatch(/of q cannot be read.*No right/)
  expect((await ask(url)).body).toContain('<strong>?</strong>dead')
})

it('does not take an account that cannot be listed for an empty one', async () => {
  const endpoint = await serve((_, response) => response.writeHead(403).end())
  const aws = {
    endpoint,
    region: 'us-east-1',
    accountId: '000000000000',
    credentials: { accessKeyId: 'a', secretAccessKey: 'b' },
  }
  const admin = createAdmin({ aws })
  await expect(admin.queues.list()).rejects.toThrow('cannot be listed')
  const url = await serve(createDashboard(admin).handler)
  for (const page of ['', 'dead', 'queues'])
    expect((await ask(`${url}/${page}`)).body).toContain('queues cannot be listed')
  expect((await ask(url)).body).toContain('<strong>?</strong>dead')
})

describe.skipIf(!postgres).each([
  ['rows', true],
  ['the dead letters alone', false],
])('groups from %s', (_, stored) => {
  async function failing() {
    const t = await setUp()
    const state = { up: false, paid: [] }
    function pay({ data: { n, how } }) {
      if (state.up) return state.paid.push(n)
      if (how === 'here') throw new Error(`No order ${crypto.randomUUID()} for user-${'abc'[n % 3]}`)
      if (how === 'there') throw new Error('No order at all')
      if (how === 'refused') throw new ClientError('No.')
      throw `timed out after ${n} ms`
    }
    const subscriber = t
      .subscriber({ middleware: stored ? [storeMessages(t.store)] : [] })
      .on('pay', pay)
      .on('refund', pay)
    await subscriber.start()
    const kinds = [
      ['pay', 'here', 25],
      ['pay', 'there', 12],
      ['refund', 'here', 3],
      ['pay', 'text', 2],
      ['pay', 'refused', 1],
    ]
    await Promise.all(kinds.flatMap(([type, how, count]) => range(count).map((n) => t.send(type, { n, how }))))
    await t.bus.drain()
    state.up = true
    const admin = createAdmin({ subscribers: [subscriber], store: stored ? t.store : undefined })
    return { ...t, state, admin, counts: async () => (await admin.dead.groups('q')).groups.map(({ count }) => count) }
  }

  it('go by type, class and place, and not by ids', async () => {
    const { admin, bus } = await failing()
    const now = new Date(bus.clock.now())
    expect(await admin.dead.groups('q')).toMatchObject({
      stored,
      unreached: 0,
      groups: [
        { count: 25, type: 'pay', first: now, last: now, example: { reason: expect.stringContaining('for user-') } },
        { count: 12, type: 'pay' },
        { count: 3, type: 'refund' },
        { count: 2, example: { reason: expect.stringContaining('timed out') } },
      ],
    })
  })

  it('are redriven at a rate, and deleted, one at a time', async () => {
    const { admin, bus, state, counts } = await failing()
    const [, second, third] = (await admin.dead.groups('q')).groups
    const [progress, startedAt] = [[], bus.clock.now()]
    const redriving = admin.dead.redrive('q', {
      group: second.id,
      rate: 2,
      onProgress: (done) => progress.push([done, bus.clock.now() - startedAt]),
    })
    for (const done of range(12)) {
      await expect.poll(() => progress.length, { interval: 5 }).toBe(done + 1)
      await bus.advance('500ms')
    }
    expect([await redriving, progress]).toEqual([{ matched: 12, unreached: 0 }, range(12).map((n) => [n + 1, 500 * n])])
    await admin.dead.delete('q', { group: third.id })
    expect([state.paid.length, await counts(), bus.deadLetters('q').length]).toEqual([12, [25, 2], 27])
  })
})

it.skipIf(!postgres)('rows and dead letters of the first release are grouped by their text, alike', async () => {
  const t = await setUp()
  const subscriber = t.subscriber()
  t.bus.provision({ subscribers: [subscriber] })
  const reasons = ['Error: no "é😀 a" for 17', 'Error: no "b" for u-4', "TypeError: no 'c'"]
  for (const reason of reasons) {
    const uuid = crypto.randomUUID()
    await t.rows(
      "insert into async_messages (uuid, queue, kind, type, version, publisher, data, dead, last_error) values ($1, 'q', 'event', 'a', 1, 'p', '{}', true, $2)",
      [uuid, reason],
    )
    const body = JSON.stringify({ uuid, publisher: 'p', type: 'event_a', version: 1, data: {} })
    const attributes = { circuitry: { type: 'String', value: JSON.stringify({ reason, queue: 'q' }) } }
    await t.bus.options.transport.send({ kind: 'queue', address: 'q-failures' }, [{ body, attributes }])
  }
  const [fromRows, fromLetters] = [
    createAdmin({ subscribers: [subscriber], store: t.store }),
    createAdmin({ subscribers: [subscriber] }),
  ]
  const groupsOf = async (admin) => (await admin.dead.groups('q')).groups.map(({ id, count }) => [id, count])
  const [[id]] = await groupsOf(fromRows)
  expect(await groupsOf(fromRows)).toEqual(await groupsOf(fromLetters))
  expect((await fromRows.messages.list({ group: id })).items.map(({ group }) => group)).toEqual([id, id])
})

it
  .skipIf(!postgres)
  .each([
    '{\n  "set-cookie": [\n    "sid=hunter2"\n  ],\n  "kept": 1\n}',
    'private_key: -----BEGIN RSA PRIVATE KEY-----\nhunter2\n-----END RSA PRIVATE KEY-----\nkept',
    'password: |\n  hunter2\nkept: 1',
    "kept [ [ 'authorization', 'Basic hunter2' ] ]",
    'kept DB_PASSWORD=hunter2',
    'kept PGPASSWORD=hunter2',
    'kept smtp://me@example.com:hunter2@mail',
    'kept <wsse:Password Type="x">hunter2</wsse:Password>',
    'kept: tool --db-password hunter2',
    "kept { MasterUserPassword: 'hunter2' }",
    'kept ?accesstoken=hunter2',
    'kept {"AWS_SECRET_ACCESS_KEY":"hunter2"}',
    'kept: psql --password=hunter2',
    'kept: login --token hunter2',
    'kept "GET /\\r\\nAuthorization: Basic hunter2"',
    'kept X-Access-Token: hunter2',
    '"secret": {\n  "a": {\n    "b": 1\n  },\n  "c": "hunter2"\n}\nkept',
    "password:\n  'hunter2'\nkept",
    'kept postgres://app:ab/hunter2@db',
    'kept user%5Bpassword%5D=hunter2',
    'kept Key (token)=(hunter2)',
    'kept bearer hunter2hunter2',
    'kept /login?next=%2Fa%3Faccess_token%3Dhunter2',
    'kept {&quot;token&quot;:&quot;hunter2&quot;}',
    'kept [{"name":"password","value":"hunter2"}]',
    'kept Ocp-Apim-Subscription-Key: hunter2',
    "kept [ 'Host', 'a', 'Cookie', 'hunter2' ]",
  ])('a secret is not stored from %j, nor from the details of a client error', async (text) => {
  const t = await setUp()
  const details = {
    api_key: 'hunter2',
    stripeApiKey: 'hunter2',
    githubToken: 'hunter2',
    raw: ['Host', 'a', 'Cookie', 'hunter2'],
    headers: [['cookie', 'hunter2']],
  }
  await t.bus.start(
    t
      .subscriber({ middleware: [storeMessages(t.store)] })
      .on('a', () => Promise.reject(new ClientError(text, details))),
  )
  await t.send('a').then(t.bus.drain)
  const [row] = await t.rows(
    'select m::text as whole, client_error_message, client_error_details from async_messages m',
  )
  expect([row.whole.includes('hunter2'), row.client_error_message, row.client_error_details.api_key]).toEqual([
    false,
    expect.stringContaining('kept'),
    '[FILTERED]',
  ])
})

it.each([
  'ExpiredToken: The provided token has expired.',
  'Card pre-authorization: declined',
  'GET /orders?pageToken=abc&shop=7 failed with 503',
  'http://localhost:3000?email=ann@example.com',
  'has_password: true',
])('%j is no secret', async (text) => {
  const t = useBus()
  await t.bus.start(t.bus.createSubscriber({ queue: 'q' }).on('a', () => Promise.reject(new DeadLetter(text))))
  await t.send('a').then(t.bus.drain)
  expect(t.bus.deadLetters('q')[0].reason).toContain(text)
})
