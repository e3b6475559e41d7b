import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { text } from 'node:stream/consumers'
import { SNS } from '@aws-sdk/client-sns'
import { QueueDoesNotExist, SQS } from '@aws-sdk/client-sqs'
import { STS } from '@aws-sdk/client-sts'
import { Cluster, Redis } from 'ioredis'
import pg from 'pg'
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { startEmulator } from './emulator.ts'
import { type Fault, startProxy } from './proxy.ts'
import { startLocal } from './servers/local.ts'
import { findBinary } from './servers/system.ts'
import { type Server, startMemcached, startPgBouncer, startPostgres, startRedis, startRedisCluster } from './servers.ts'

afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

describe('servers', () => {
  async function use<T extends Server>(starting: Promise<T | undefined>, skip: () => never): Promise<T> {
    const server = (await starting) ?? skip()
    onTestFinished(() => server.stop())
    return server
  }

  async function query(url: string, sql: string) {
    const client = new pg.Client(url)
    await client.connect()
    return (await client.query(sql).finally(() => client.end())).rows
  }

  const exchange = (port: number, request: string) => text(connect(port, '127.0.0.1').end(request))

  async function crash(server: Server) {
    await Promise.all([server.down(), server.down()])
    await expect(exchange(server.port, '')).rejects.toThrow()
    await Promise.all([server.up(), server.up()])
  }

  test.for(['default', 'embedded'])('Postgres (%s) keeps commits through a crash', async (source, { skip }) => {
    vi.stubEnv('CIRCUITRY_TEST_POSTGRES', source)
    const postgres = await use(startPostgres(), skip)
    const [url, other] = await Promise.all([postgres.createDatabase(), postgres.createDatabase()])
    await query(url, `create table kept as select length('é😀') as n, current_setting('max_connections') as max`)
    await crash(postgres)
    expect(await query(url, 'table kept')).toEqual([{ n: 2, max: '200' }])
    await expect(query(other, 'table kept')).rejects.toThrow('does not exist')
    if (source === 'embedded') expect(postgres.bin).toBeUndefined()
  })

  test('PgBouncer shares one backend between clients of any database', async ({ skip }) => {
    const postgres = await use(startPostgres(), skip)
    const bouncer = await use(startPgBouncer(postgres), skip)
    await crash(bouncer)
    const url = (await postgres.createDatabase()).replace(`:${postgres.port}`, `:${bouncer.port}`)
    const first = new pg.Client(url)
    await first.connect()
    const { rows } = await first.query('select pg_backend_pid()')
    expect(await query(url, 'select pg_backend_pid()').finally(() => first.end())).toEqual(rows)
  })

  test.for([
    { args: [], reply: ':0\r\n' },
    { args: ['--appendonly', 'yes'], reply: ':1\r\n' },
  ])('Redis keeps data through a crash only if asked: $args', async ({ args, reply }, { skip }) => {
    const redis = await use(startRedis(args), skip)
    const client = new Redis(redis.url)
    await client.set('key', 1).finally(() => client.disconnect())
    await crash(redis)
    expect(await exchange(redis.port, 'EXISTS key\r\n')).toBe(reply)
  })

  test('Redis Cluster serves from three masters after a crash', async ({ skip }) => {
    const cluster = await use(startRedisCluster(), skip)
    await crash(cluster)
    const client = new Cluster(cluster.nodes)
    onTestFinished(() => client.disconnect())
    await Promise.all(['a', 'b', 'c'].map((key) => client.set(key, 1)))
    expect(await Promise.all(client.nodes('master').map((node) => node.dbsize()))).toEqual([1, 1, 1])
  })

  test('Memcached comes back from a crash, but not from a stop', async ({ skip }) => {
    const memcached = await use(startMemcached(), skip)
    await crash(memcached)
    expect(await exchange(memcached.port, 'version\r\n')).toMatch(/^VERSION/)
    await memcached.stop()
    await expect(memcached.up()).rejects.toThrow('stopped')
  })

  test('a missing server is skipped loudly, and fails CI', async () => {
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
    vi.stubEnv('PATH', '').stubEnv('CIRCUITRY_CI', '')
    expect(await startRedisCluster()).toBeUndefined()
    expect(stderr).toHaveBeenCalledWith(expect.stringMatching(/SKIPPED.*apt-get install/))
    vi.stubEnv('CIRCUITRY_CI', '1')
    await expect(startRedisCluster()).rejects.toThrow('CI needs Redis Cluster')
  })

  test('a port taken at the last moment is replaced', async () => {
    const rival = createServer()
    const tried: number[] = []
    const server = await startLocal({
      name: 'node',
      command(port) {
        if (tried.push(port) === 1) rival.listen(port, '127.0.0.1')
        const script = `net.createServer().listen(${port}, '127.0.0.1', () => console.log('serving', 'now'))`
        return { file: process.execPath, args: ['-e', script] }
      },
      ready: (log) => log.includes('serving now'),
    })
    await server.stop()
    rival.close()
    expect(tried.slice(1)).toEqual([server.port])
  })

  test.skipIf(!findBinary('redis-server'))('a killed owner leaves no server and no files', async () => {
    const script = `
      import { startRedis } from '${new URL('servers.ts', import.meta.url)}'
      console.log(String((await startRedis()).port))
      process.stdin.resume()`
    vi.stubEnv('CIRCUITRY_TEST_SERVERS', 'local')
    const owner = spawn(process.execPath, ['--input-type=module', '-e', script], { stdio: ['pipe', 'pipe', 'inherit'] })
    const port = Number(await once(owner.stdout, 'data'))
    const dir = String((await exchange(port, 'CONFIG GET dir\r\n')).split('\r\n').at(-2))
    expect(existsSync(dir)).toBe(true)
    owner.kill('SIGKILL')
    await expect.poll(() => existsSync(dir), { timeout: 10_000 }).toBe(false)
    await expect(exchange(port, 'PING\r\n')).rejects.toThrow()
  })
})

test('the emulator and the proxy stop with a long poll open', async () => {
  const emulator = await startEmulator()
  const proxy = await startProxy(emulator.endpoint, { record: false })
  const sqs = new SQS({ ...proxy.aws, maxAttempts: 1 })
  const { QueueUrl } = await sqs.createQueue({ QueueName: 'idle' })
  const poll = sqs.receiveMessage({ QueueUrl, WaitTimeSeconds: 20 }).catch(() => {})
  await expect.poll(() => proxy.open('ReceiveMessage')).toBe(1)
  const began = performance.now()
  await Promise.all([emulator.stop(), proxy.stop(), poll])
  expect(performance.now() - began).toBeLessThan(5000)
  expect([proxy.calls, proxy.count()]).toEqual([[], 2])
})

describe('proxy', async () => {
  const emulator = await startEmulator()
  const proxy = await startProxy(emulator.endpoint)
  const options = { ...proxy.aws, maxAttempts: 1 }
  const [sqs, sns, sts, direct] = [new SQS(options), new SNS(options), new STS(options), new SQS(emulator.aws)]
  // A FIFO queue, so that the order of what was forwarded shows.
  const { QueueUrl } = await sqs.createQueue({ QueueName: 'q.fifo', Attributes: { FifoQueue: 'true' } })
  const { TopicArn } = await sns.createTopic({ Name: 't.fifo', Attributes: { FifoTopic: 'true' } })
  const Endpoint = 'arn:aws:sqs:us-east-1:000000000000:q.fifo'
  await sns.subscribe({ TopicArn, Protocol: 'sqs', Endpoint, Attributes: { RawMessageDelivery: 'true' } })

  const fifo = () => ({ MessageGroupId: 'g', MessageDeduplicationId: crypto.randomUUID() })
  const send = (abortSignal?: AbortSignal) =>
    sqs.sendMessage({ QueueUrl, MessageBody: 'é', ...fifo() }, { abortSignal })
  const publish = () => sns.publish({ TopicArn, Message: 'é', ...fifo() })
  const inject = (fault: Fault) => proxy.intercept(() => fault)
  async function drain(): Promise<unknown[]> {
    const [message] = (await direct.receiveMessage({ QueueUrl })).Messages ?? []
    if (!message) return []
    await direct.deleteMessage({ QueueUrl, ReceiptHandle: message.ReceiptHandle })
    return [message.Body, ...(await drain())]
  }

  beforeEach(async () => {
    proxy.reset()
    await drain()
  })
  afterAll(() => Promise.all([proxy.stop(), emulator.stop()]))

  test('forwards and records calls, and forgets a removed rule', async () => {
    inject({ reset: 'before' })()
    await send().then(publish)
    await sts.getCallerIdentity({})
    expect(proxy.calls).toMatchObject([
      { service: 'sqs', action: 'SendMessage', input: { MessageBody: 'é' } },
      { service: 'sns', action: 'Publish', input: { Message: 'é' } },
      { service: 'sts', action: 'GetCallerIdentity' },
    ])
    expect([proxy.count('Publish'), proxy.open(), await drain()]).toEqual([1, 0, ['é', 'é']])
  })

  test('holds a call for a rule, then for a delay', async () => {
    let release = (_fault: Fault) => {}
    proxy.intercept(() => new Promise((resolve) => (release = resolve)))
    const sending = send()
    await expect.poll(() => proxy.open('SendMessage')).toBe(1)
    expect(await drain()).toEqual([])
    const began = performance.now()
    release({ delay: 100 })
    await sending
    expect(performance.now() - began).toBeGreaterThan(90)
  })

  test.for(['silent', 'half-body'] as const)('hangs (%s) until the client gives up', async (hang) => {
    inject({ hang })
    await expect(send(AbortSignal.timeout(300))).rejects.toThrow(/abort/i)
    await expect.poll(() => proxy.open()).toBe(0)
    expect(await drain()).toEqual([])
  })

  test.for(['before', 'after'] as const)('resets the connection %s the target acts', async (reset) => {
    inject({ reset })
    await expect(send()).rejects.toMatchObject({ code: 'ECONNRESET' })
    expect(await drain()).toEqual(reset === 'after' ? ['é'] : [])
  })

  test.for([
    { status: 403, code: 'AccessDenied' },
    { status: 500, code: 'InternalFailure' },
    { status: 400, code: 'ThrottlingException' },
  ])('raises $code from each service', async (error) => {
    inject({ error: { ...error, message: 'a <b> & c' } })
    const expected = { name: error.code, message: 'a <b> & c', $metadata: { httpStatusCode: error.status } }
    for (const call of [send, publish, () => sts.getCallerIdentity({})]) {
      await expect(call()).rejects.toMatchObject(expected)
    }
    expect(await drain()).toEqual([])
  })

  test('raises modelled errors as AWS does', async () => {
    proxy.intercept(({ service }) => ({
      error: { status: 400, code: service === 'sqs' ? 'QueueDoesNotExist' : 'NotFound' },
    }))
    const error = await send().catch((error) => error)
    expect(error).toBeInstanceOf(QueueDoesNotExist)
    expect(error).toMatchObject({ name: 'QueueDoesNotExist', Code: 'AWS.SimpleQueueService.NonExistentQueue' })
    await expect(publish()).rejects.toMatchObject({ name: 'NotFoundException' })
  })

  test.for(['', 'b', 'aj', 'abcdefghij'])(
    'fails entries "%s" of a batch and forwards the rest in order',
    async (bad) => {
      const ids = [...'abcdefghij']
      const good = ids.filter((id) => !bad.includes(id))
      inject({
        failEntries: ({ body }) => (bad.includes(`${body}`) ? { code: 'Bad', senderFault: body === 'a' } : undefined),
      })
      const results = [
        await sqs.sendMessageBatch({ QueueUrl, Entries: ids.map((Id) => ({ Id, MessageBody: Id, ...fifo() })) }),
        await sns.publishBatch({
          TopicArn,
          PublishBatchRequestEntries: ids.map((Id) => ({ Id, Message: Id, ...fifo() })),
        }),
      ]
      for (const { Successful = [], Failed = [] } of results) {
        expect(Successful.map(({ Id }) => Id)).toEqual(good)
        expect(Failed).toMatchObject([...bad].map((Id) => ({ Id, Code: 'Bad', SenderFault: Id === 'a' })))
      }
      expect(await drain()).toEqual([...good, ...good])
    },
  )

  test('fails entries of visibility changes and deletes', async () => {
    await send()
    const ReceiptHandle = (await direct.receiveMessage({ QueueUrl })).Messages?.[0]?.ReceiptHandle
    const Entries = ['bad', 'good'].map((Id) => ({ Id, ReceiptHandle, VisibilityTimeout: 60 }))
    inject({ failEntries: ({ id }) => (id === 'bad' ? { code: 'InternalError', senderFault: false } : undefined) })
    const expected = { Successful: [{ Id: 'good' }], Failed: [{ Id: 'bad' }] }
    expect(await sqs.changeMessageVisibilityBatch({ QueueUrl, Entries })).toMatchObject(expected)
    expect(await sqs.deleteMessageBatch({ QueueUrl, Entries })).toMatchObject(expected)
  })

  test('duplicates a send', async () => {
    const { QueueUrl } = await direct.createQueue({ QueueName: 'standard' })
    inject({ duplicate: true })
    await sqs.sendMessage({ QueueUrl, MessageBody: 'twice' })
    expect((await direct.receiveMessage({ QueueUrl, MaxNumberOfMessages: 10 })).Messages).toHaveLength(2)
  })

  test('rewrites the answer of the target', async () => {
    inject({ respond: async (body) => JSON.stringify({ ...JSON.parse(body), MessageId: 'ü' }) })
    expect([(await send()).MessageId, await drain()]).toEqual(['ü', ['é']])
  })

  test('answers in place of the target', async () => {
    proxy.intercept(({ action }) => (action === 'ListQueues' ? { answer: '{"QueueUrls":["text"]}' } : undefined))
    inject({ answer: { MessageId: 'made-up', QueueUrl: 'object' } })
    expect((await sqs.listQueues({})).QueueUrls).toEqual(['text'])
    expect((await sqs.getQueueUrl({ QueueName: 'missing' })).QueueUrl).toBe('object')
    expect([(await publish()).MessageId, await drain()]).toEqual(['made-up', []])
  })
})
