import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadConfig } from 'circuitry'
import { createScheduler, loadSchedules } from 'circuitry/jobs'
import { storeMessages } from 'circuitry/store'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { useJobs } from '../jobs/support.ts'
import { temporaryFolder, useProject } from '../support/cli.ts'
import { collect, range, useEmulator } from '../support/harness.ts'

const { postgres, setUp } = await useJobs()
const emulated = await useEmulator()
const sample = (name) => readFileSync(new URL(`../fixtures/samples/files/${name}`, import.meta.url), 'utf8')
const schedulesOf = (text, variables = {}) =>
  loadSchedules(join(temporaryFolder({ 's.yml': text }), 's.yml'), { variables })
const nightly = { cron: '0 1 * * *' }
const low = { ...nightly, queue: 'low' }

describe('a schedule file', () => {
  it('gives its args the values that they have in Ruby', async () => {
    const [{ data, message }] = await schedulesOf(`a:
  every: 1m
  class: on
  args: { dry: no, loud: On, quoted: 'no', limit: 10_000, mode: :full, :account: 7, rev: 1234e5, n: <%= ENV['X'].to_i %> }`)
    expect([message, data]).toEqual([
      'on',
      { dry: false, loud: true, quoted: 'no', limit: 10_000, mode: 'full', account: 7, rev: '1234e5', n: 0 },
    ])
  })

  it.each([
    ["ENV['X']", 'no', false],
    ["ENV['X']", '2.50', 2.5],
    ["ENV['X']", '10_000', 10_000],
    ["ENV['X'].to_i", '08', 8],
    ["ENV['X'].to_f", '2.5s', 2.5],
  ])('reads %s with %j as %s', async (ruby, X, value) =>
    expect(await schedulesOf(`a:\n  every: 1m\n  args:\n    v: <%= ${ruby} %>`, { X })).toMatchObject([
      { data: { v: value } },
    ]),
  )

  it.each([
    ['schedules:\n  a: { every: 1m }', [{ name: 'a', every: '1m' }]],
    [':concurrency: 5\n:schedule: {}', []],
    [':concurrency: 5\n:schedule:', []],
    [`a: { every: 1m, args: '{"n":1}' }`, [{ data: { n: 1 } }]],
    ['base: &b { queue: low }\na: { <<: *b, every: 1m, description: "" }', [{ name: 'a', queue: 'low' }]],
    ["a:\n  every: 1m\n  enabled: <%= ENV['X'] %>", [{ enabled: false }]],
    [
      'a: { cron: "0 0-24 * * fri-mon" }\nb: { cron: "0 1 * * mon#last" }',
      [{ cron: '0 0-23 * * 5-6,0-1' }, { cron: '0 1 * * mon#L' }],
    ],
  ])('may be %j', async (text, expected) => expect(await schedulesOf(text)).toMatchObject(expected))

  it.skipIf(!postgres)('is warned of if none of its sections is for this environment', async () => {
    const { store, publisher, logger } = await setUp()
    createScheduler({ store, publisher, env: 'production', schedules: await schedulesOf('prod:\n  a: { every: 1m }') })
    expect(logger.lines).toMatchObject([{ level: 'warn', environment: 'production', named: 'prod' }])
  })

  const SAMPLES = {
    'args-values-changed': { sync: { ...nightly, data: { id: 9007199254740993n, limit: 100 } } },
    'documented-keys': { a: low },
    'environment-sections': { sweep: { ...low, environments: ['production'] } },
    'fugit-timings': {
      a: { every: '90m' },
      b: { every: '7d' },
      c: { cron: '0 1 L * *' },
      d: { cron: '0 0 * * *' },
      e: { cron: '0 */3 * * *' },
    },
    'hash-line-in-block-text': { report: { ...nightly, data: { text: '# Weekly report\nHello\n' } } },
    'manual-only': { rebuild: { message: 'RebuildJob', queue: 'low', enabled: false } },
    'namespaced-class-without-queue': { nightly: { ...nightly, message: 'Reports::NightlyJob' } },
    'no-queue': { nightly: { ...nightly, message: 'NightlyJob' } },
    'positional-args': {
      a: low,
      b: { ...low, data: { args: ['daily', 3] } },
      c: { ...low, data: { args: ['daily'] } },
    },
    'sidekiq-yml-nesting': { sweep: low },
    'status-not-exactly-disabled': Object.fromEntries(
      ['a', 'b', 'c'].map((name) => [name, { ...nightly, enabled: false }]),
    ),
  }

  it.each(Object.entries(SAMPLES))('%s loads, however it is saved', async (file, byName) => {
    const text = sample(`schedule-${file}.yml`)
    const legacy = Buffer.from(`# café <% x\n${text}`, 'latin1')
    for (const saved of [
      text,
      `\ufeff${text.replaceAll('\n', '\r\n')}\u001a`,
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      legacy,
    ])
      expect(await schedulesOf(saved)).toEqual(Object.entries(byName).map(([name, spec]) => ({ name, ...spec })))
  })

  it.each([
    ['a: { every: 1hr }', { every: '1h' }],
    ['_a: &a { :queue: low }\na: { <<: *a, every: 1h, queue: high }', { every: '1h', queue: 'high' }],
    ['_a: &a { enabled: true }\na: { :enabled: false, <<: *a, every: 1h }', { every: '1h', enabled: false }],
    ['a: { args: &d { every: 1h }, <<: *d }', { every: '1h', data: { every: '1h' } }],
    ['_a: &a { :queue: x }\n_b: &b { queue: y }\na: { <<: [*a, *b], every: 1h }', { every: '1h', queue: 'x' }],
    [
      '_a: &a { :queue: x }\n_b: &b { <<: *a, queue: y }\na: { <<: *b, :queue: z, every: 1h }',
      { every: '1h', queue: 'z' },
    ],
    ['a: { every: 1h, args: { "<<": 1 } }', { every: '1h', data: { '<<': 1 } }],
    ['a: { every: 1h }\n---\n', { every: '1h' }],
    ['# <% if x %>\n# b: { every: 1s }\n# <% end %>\na: { every: 1h }', { every: '1h' }],
    ['a:\n  every: 1h\n  args:\n    t: |-\n      Prix:\u00a010', { every: '1h', data: { t: 'Prix:\u00a010' } }],
    ['a: { interval: 2 days and 3 hours }', { every: '51h' }],
    [`a:\n  every: ["30s", :first_in => '120s']`, { every: '30s', firstIn: '120s' }],
    [
      'defaults: &d { queue: low }\na: { <<: *d, cron: "0 22-2 * * monday" }',
      { cron: '0 22-23,0-2 * * mon', queue: 'low' },
    ],
    ['a: { every: 1s, rails_env: :production }', { every: '1s', environments: ['production'] }],
    [':scheduler:\n  :enabled: false\n  :schedule:\n    a: { every: 1s }', { every: '1s', enabled: false }],
    ['- { name: a, klass: A, every: 1s, queue: :low }', { every: '1s', message: 'A', queue: 'low' }],
    ['a: { every: 1s, queue: low, queue_name_prefix: shop }', { every: '1s', queue: 'shop_low' }],
    ['a:\n  every: 1s\n  enabled: <%= ENV["ON"] %>', { every: '1s', enabled: false }],
    [
      'a:\n  every: 1s\n  args: { zip: 01234, n: "<%= ENV[\'N\'] %>", m: <%= ENV[\'N\'] %>, t: "$${N} <%% x" }',
      { every: '1s', data: { zip: '01234', n: '7', m: 7, t: '$' + '{N} <% x' } },
    ],
  ])('%j loads', async (text, spec) =>
    expect(await schedulesOf(text, { ON: 'no', N: '7' })).toEqual([{ name: 'a', ...spec }]),
  )

  it('may have a thousand entries that share their defaults', async () => {
    const entries = range(1000).map((n) => `a${n}: { <<: *b }`)
    expect(
      await schedulesOf(['_a: &a { queue: low }', 'base: &b { <<: *a, every: 1h }', ...entries].join('\n')),
    ).toHaveLength(1001)
  })

  it.each([
    ['a: { every: 1s, status: disabled, enabled: true }', ['only "status" counts']],
    ['a: { every: 1s, class: A, klass: B }', ['"klass" and "class" are one key']],
    ['a: { :every: 1s, every: 2s }', ['":every" and "every" are one key']],
    ['a: { every: 1s, timeZone: UTC, time_zone: UTC }', ['"timeZone" and "time_zone" are one key']],
    [
      ':schedule: { a: { every: 1s } }\n:scheduler: { :schedule: { b: { every: 1s } } }',
      ['"scheduler: schedule" counts'],
    ],
    ['a: { every: [1s, first_in: 2s], first_in: 3s }', ['"every: first_in" counts']],
    ['a: { every: 1s, args: { userId: 1, user_id: 2 } }', []],
    ['a-b: { every: 1s }\na_b: { every: 1s }', []],
  ])('%j warns of what does not count', async (text, warnings) => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    onTestFinished(() => write.mockRestore())
    await schedulesOf(text)
    expect(write.mock.calls.flat()).toEqual(warnings.map((each) => expect.stringContaining(each)))
  })

  it.each([
    [sample('schedule-one-off.yml'), '"in" and "at" are not supported'],
    ['a: { every: 1s, args: { to: "$' + '{NOBODY}" } }', 'the variable NOBODY is not set'],
    ['a: { cron: "0 9 * * * +02:00" }', 'name its time zone'],
    ['# <% if x %>\na: { every: 1s }\n# <% end %>', 'line 1: this ERB is not supported'],
    ...['A:-$' + '{B}', 'A:?no', 'A-b', 'A:=b'].map((form) => [
      `a: { every: 1s, queue: "\${${form}}" }`,
      "the shell's forms",
    ]),
    ['a: { every: 1s }\n---\nb: { every: 1s }', 'a second document'],
    ['a: { cron: "0 12 * * ? *" }', "EventBridge's form"],
    ['a: { cron: "0 0 1 nov-feb *" }', 'Write each range upwards'],
    ['a: { every: 1m, class: “SendMail” }', 'curly quotes'],
    ['a: { every: 1m, rails_env: [production, “staging”] }', 'curly quotes'],
    ['_a: { class: A, crn: "* * * * *" }', 'unknown key "crn"'],
    ['a: { every: 1M }', 'For months, use "cron"'],
    ['a: { cron: every weekday at noon }', '"a" is invalid'],
    ['a: { every: 1s, status: paused }', '"status" must be enabled or disabled'],
    ['<% if x %>\na: { every: 1s }\n<% end %>', 'line 1: this ERB is not supported'],
    ['a:\n  every: 1s\n  args: { at: <%= Time.now %> }', 'line 3: this ERB is not supported'],
    [Buffer.from('a:\n  every: 1s\n  args: { t: "no #1 café" }', 'latin1'), 'line 3: the text is neither'],
    [`a: { every: 1s }\n${'# padding\n'.repeat(60_000)}`, 'larger than 512 KiB'],
  ])('is refused with the cause (%#)', (text, message) => expect(schedulesOf(text)).rejects.toThrow(message))

  it("lets an environment's section of a sidekiq.yml replace the top level", async () => {
    const text =
      ':schedule:\n  a: { every: 1s }\nproduction:\n  :schedule:\n    a: { every: 2s }\nstaging:\n  :schedule: {}'
    expect(await schedulesOf(text)).toEqual([
      { name: 'a', every: '1s', exceptIn: ['production', 'staging'] },
      { name: 'a', every: '2s', environments: ['production'] },
    ])
  })

  it.skipIf(!postgres)('runs one that has no timing only when asked, and one with an odd name or class', async () => {
    const t = await setUp({ autoCreate: true })
    const schedules = await schedulesOf(
      `${sample('schedule-manual-only.yml')}Nightly report: { every: 1h, class: Reports::Nightly }`,
    )
    const scheduler = createScheduler({ store: t.store, publisher: t.publisher, schedules })
    t.bus.use(scheduler)
    await t.bus.advance('1h')
    await scheduler.runNow('rebuild')
    await t.bus.settle()
    expect(t.bus.published().map(({ type, destination }) => `${type} ${destination.address}`)).toEqual([
      'Reports::Nightly prod-event-fanout-test-Reports-Nightly',
      'RebuildJob low',
    ])
  })
})

describe('a config file', () => {
  it.each([
    ['endpoint: http://127.0.0.1:1', {}],
    ['aws: { sqs_endpoint: "http://127.0.0.1:1" }', {}],
    ['region: us-east-1', { AWS_ENDPOINT_URL: 'http://127.0.0.1:1' }],
  ])("with %s leaves a service to that service's own variable", async (text, more) => {
    const file = join(temporaryFolder({ 'circuitry.yml': text }), 'circuitry.yml')
    const { provision } = await loadConfig({ file, variables: { AWS_ENDPOINT_URL_SNS: 'http://127.0.0.1:2', ...more } })
    expect(provision.aws).toMatchObject({ endpoint: 'http://127.0.0.1:1', endpoints: { sns: 'http://127.0.0.1:2' } })
  })

  const pattern = 'arn:aws:sns:us-east-1:000000000000:prod-*'
  const link = 'https://vpce-1.sqs.us-east-1.vpce.amazonaws.com'

  it.each([
    [sample('config-receive-message-keys.yml'), { subscriber: { queues: [{ name: 'reports' }] } }],
    ['queue_name: q\ndead_letter_queue_name: false', { provision: { queues: [{ deadLetterQueue: false }] } }],
    ['wait: 20', { subscriber: { waitTime: '20s' } }],
    [`queue_name: q\nallow_topics: ["${pattern}"]`, { provision: { queues: [{ name: 'q', allowTopics: [pattern] }] } }],
    [
      'aws: { sqs_endpoint: "http://a", sns_endpoint: "http://b" }',
      { publisher: { aws: { endpoints: { sqs: 'http://a', sns: 'http://b' } } } },
    ],
    [`aws: { sqs_endpoint: "${link}" }`, { publisher: { aws: { endpoints: { sqs: link } } } }],
    [
      'development:\n  concurrency: 2\nproduction:\n  concurrency: <%= Etc.nprocessors %>',
      { subscriber: { concurrency: 2 } },
    ],
  ])('%j loads', async (text, expected) =>
    expect(await loadConfig({ cwd: temporaryFolder({ 'shoryuken.yml': text }), variables: {} })).toMatchObject(
      expected,
    ),
  )

  it.skipIf(!postgres).each([
    [sample('config-groups-blocks-every-command.yml'), '"groups" is not supported'],
    ['# by region\n<% if x %>\nconcurrency: 1\n<% end %>', 'ERB is not supported'],
    ['aws:\n  region: <%= Settings.region %>\n  access_key_id: <%= Rails.key %>', 'ERB is not supported'],
  ])('that a worker cannot use, %j, blocks no other command', async (text, fault) => {
    const t = await emulated()
    await t.provision()
    const { run } = useProject(
      t.aws,
      { 'config/shoryuken.yml': text },
      { DATABASE_URL: await postgres.createDatabase() },
    )
    const lines = ['list queues', `publish a {} --publisher p --queue ${t.queue}`, 'migrate', 'work', 'provision']
    expect(await Promise.all(lines.map((line) => run(line)))).toMatchObject(
      [0, 0, 0, 1, 1].map((code) => ({ code, stderr: expect.stringContaining(fault) })),
    )
  })

  it('still gives its endpoint to a command that passes over the rest', async () => {
    const t = await emulated()
    const text = `aws:\n  sqs_endpoint: ${t.aws.endpoint}\n${sample('config-groups-blocks-every-command.yml')}`
    const { run } = useProject(t.aws, { 'shoryuken.yml': text }, { AWS_ENDPOINT_URL: '' })
    expect([(await run('list topics')).code, t.proxy.count('ListTopics')]).toEqual([0, 1])
  })

  it('whose "require" is Ruby is passed over, and named when an app is needed', async () => {
    const t = await emulated()
    const { run } = useProject(t.aws, {
      'config/shoryuken.yml': sample('config-require-is-ruby.yml'),
      'app/workers/a.rb': '',
    })
    expect(await Promise.all([run('provision'), run('work')])).toMatchObject([
      { code: 0 },
      { code: 2, stderr: expect.stringContaining('"require" names no JavaScript module') },
    ])
  })
})

describe('the input of publish', () => {
  async function publishing(input, flags = '') {
    const t = await emulated()
    await t.provision()
    const result = await useProject(t.aws).run(`publish a --publisher p --queue ${t.queue}${flags}`, { input })
    return { ...result, sent: (await t.take()).map(({ body }) => JSON.parse(body).data.a).sort() }
  }

  it.each([
    [sample('publish-inner-line-is-sent.json'), [], 'line 1: it is not JSON'],
    [sample('publish-no-position.json'), [], 'line 3: it is not JSON'],
    ['[\n{"a":1}\n{"a":2}\n]', [], 'line 3: it is not JSON'],
    [sample('publish-first-line-cut.jsonl'), [2, 3], 'line 1: it is not JSON'],
    [
      '{"a":1}\n{\n  "b": [\n    {"a":9}\n  ]\n}\n\ufeff{"a":2}\r\n',
      [1, 2],
      'it belongs to a value that spans several lines',
    ],
    ['[{"a":1}\n{"a":2}\n]', [], 'line 2: it is not JSON'],
    ['{"note":"first\n{"a":2}\nlast"}', [], 'line 1: it is not JSON'],
    ['    {"a":2}\n  ]\n}', [], 'line 2: it is not JSON'],
    ['{"b":\n{"a":1}\n{"a":2}', [1, 2], 'line 1: it is not JSON'],
    [' {"b":"x\n {"a":1}\n {"b":[1,\n {"a":2}\n {"a":3}', [1, 2, 3], 'line 1: it is not JSON'],
    ['x'.repeat(9_000_000), [], 'Line 1 has more than 8 Mi characters'],
  ])('sends only whole records of a broken one (%#)', async (input, sent, text) =>
    expect(await publishing(input)).toMatchObject({ code: 1, sent, stderr: expect.stringContaining(text) }),
  )

  it('streams, and reports briefly', async () => {
    const junk = `${'x'.repeat(200)}\r\n`.repeat(100_000)
    const { sent, stderr, stdout } = await publishing(Buffer.from(`\ufeff{"a":1}\r\n${junk}{"a":2}`, 'utf16le'))
    expect([sent, stdout, stderr]).toEqual([
      [1, 2],
      '2 of 100002 messages sent.\n',
      `Not sent, lines ${range(20)
        .map((n) => n + 2)
        .join(
          ', ',
        )} and 99980 more: it is not JSON (it has an unexpected word or sign; JSON has no comments, code fences, NaN or single quotes)\n`,
    ])
  })

  it('names every line in JSON', async () => {
    const { results } = JSON.parse((await publishing(`${'{"a":1}\n'.repeat(150)}x`, ' --json')).stdout)
    expect([results.length, results[0], results[150]]).toMatchObject([
      151,
      { line: 1, status: 'sent' },
      { line: 151, error: expect.any(String) },
    ])
  })
})

describe.skipIf(!postgres)('a body with a number too large for a double', () => {
  const body = sample('body-1e400.json').trim()

  it.each([
    [
      'is redacted',
      ({ data }) => Object.assign(data.order.pay, { card: '' }) && undefined,
      [{ redacted: true, data: { n: Number.POSITIVE_INFINITY, order: { pay: { card: '' } } } }],
    ],
    ['is not stored if its redaction cannot be written', ({ data }) => ({ data: { ...data, order: new Map() } }), []],
  ])('%s', async (_, beforeSave, expected) => {
    const t = await setUp()
    await t
      .subscriber({ middleware: [storeMessages(t.store, { beforeSave })] })
      .onAny(() => {})
      .start()
    await t.bus.options.transport.send({ kind: 'queue', address: 'q' }, [{ body, attributes: {} }])
    await t.bus.drain()
    expect(await collect(t.store.messages())).toMatchObject(expected)
    expect(await t.rows("select 1 from async_messages m where m::text like '%4111%'")).toEqual([])
  })

  it('is exported from the dead letters', async () => {
    const t = await emulated()
    await t.provision()
    await t.send([body, '1'], { to: t.dlq })
    const { code, stdout } = await useProject(t.aws).run(`dlq export ${t.queue}`)
    expect([
      code,
      stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).body)
        .sort(),
    ]).toEqual([0, ['1', body]])
  })
})

it.each([
  ['staging:\n  end_point: http://127.0.0.1:1', false],
  ['aws_region: eu-west-1', false],
  ['production:\n  queues: [a]', false],
  ['developmnet:\n  region: eu-west-1', false],
  ['aws_options:\n  region: eu-west-1', false],
  ['aws:\n  receive_message:\n    region: eu-west-1', false],
  ['aws:\n  region:eu-west-1', false],
  ['aws:\n  region_name: eu-west-1', false],
  ['sqs:\n  region: eu-west-1\ngroups: {}\nx: 1', false],
  ['groups:\n  regional: { queues: [a] }\n  endpoints: { queues: [b] }', true],
])('with %j in a file that cannot be loaded, whether a command goes on is %s', async (text, goesOn) => {
  const { aws } = await emulated()
  const { run } = useProject(aws, { 'circuitry.yml': `endpoint: ${aws.endpoint}\n${text}\n` })
  const env = {
    AWS_ENDPOINT_URL: undefined,
    AWS_REGION: undefined,
    AWS_DEFAULT_REGION: undefined,
    AWS_ENDPOINT_URL_SQS: aws.endpoint,
    AWS_ENDPOINT_URL_STS: aws.endpoint,
  }
  const { stderr } = await run('list queues', { env })
  expect([stderr.includes('circuitry.yml'), stderr.includes('goes on without')]).toEqual([true, goesOn])
})
