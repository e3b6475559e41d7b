import { once } from 'node:events'
import { Agent, createServer } from 'node:http'
import { inspect } from 'node:util'
import { SNSClient } from '@aws-sdk/client-sns'
import { SQSClient } from '@aws-sdk/client-sqs'
import { awsTransport, createPublisher, createSubscriber } from 'circuitry'
import { createStore } from 'circuitry/store'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { useProject } from '../support/cli.ts'
import { range, useEmulator } from '../support/harness.ts'
import { serve } from '../support/http.ts'
import { startProxy } from '../support/proxy.ts'

const setUp = await useEmulator()
const credentials = { accessKeyId: 'test', secretAccessKey: 'test' }
const at = (endpoint) => ({ endpoint, credentials, region: 'us-east-1', accountId: '000000000000' })
const providerError = (message) => Object.assign(new Error(message), { name: 'CredentialsProviderError' })

/** The error of one try at a send. */
async function tryOnce(aws, kind = 'topic') {
  const transport = awsTransport(aws)
  const address = kind === 'topic' ? 't' : `${aws.endpoint}/000000000000/q`
  return transport
    .send({ kind, address }, [{ body: '1', attributes: {} }])
    .then(
      () => undefined,
      (error) => error,
    )
    .finally(transport.close)
}

function stubEnv(variables) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
}

describe('a fault', () => {
  it.each([
    [408, undefined, '', 'UNAVAILABLE', 'no answer in time (HTTP 408)'],
    [502, undefined, '', 'UNAVAILABLE', 'HTTP 502'],
    [400, 'RequestTimeout', 'slow', 'UNAVAILABLE', 'no answer in time'],
    [400, 'RequestLimitExceeded', 'slow down', 'UNAVAILABLE', 'throttled'],
    [400, 'SlowDown', 'slow down', 'UNAVAILABLE', 'throttled'],
    [403, 'SignatureDoesNotMatch', 'Signature expired: it is too old', 'UNAVAILABLE', 'clock'],
    [403, 'SignatureDoesNotMatch', 'Check your secret key', 'ACCESS_DENIED', 'Check your secret key'],
    [403, 'AccessDenied', 'not authorized', 'ACCESS_DENIED', 'not authorized'],
    [403, 'TopicLimitExceeded', 'too many topics', 'ACCESS_DENIED', 'too many topics'],
    [403, undefined, '', 'ACCESS_DENIED', 'a proxy has likely answered'],
    [407, undefined, '', 'INVALID_OPTION', 'proxy'],
  ])('of HTTP %i %s "%s", with the clock an hour off, is %s', async (status, code, message, expected, text) => {
    const endpoint = await serve((_, response) => {
      response.writeHead(status, { date: new Date(Date.now() + 3_600_000).toUTCString() })
      response.end(
        code && `<ErrorResponse><Error><Code>${code}</Code><Message>${message}</Message></Error></ErrorResponse>`,
      )
    })
    expect(await tryOnce(at(endpoint))).toMatchObject({ code: expected, message: expect.stringContaining(text) })
  })

  // A try that is under way at the very timeout is rightly in doubt.
  it.each(['topic', 'queue'])(
    'of a refused connection to a %s is said to have delivered nothing',
    { retry: 2 },
    async (kind) => {
      const publisher = createPublisher({ publisher: 'p', aws: at('http://127.0.0.1:1'), timeout: '1500ms' })
      onTestFinished(() => publisher.close())
      await expect(publisher.publish(kind === 'topic' ? 't' : { queue: 'q' }, 1)).rejects.toThrow(
        /was not sent.*refused the connection/,
      )
    },
  )

  it('of a lost answer leaves open whether it arrived', async () => {
    const t = await setUp()
    await t.provision()
    t.proxy.intercept(({ action }) => (action === 'SendMessageBatch' ? { reset: 'after' } : undefined))
    await expect(t.publisher({ timeout: '1s' }).publish({ queue: t.queue }, 1)).rejects.toThrow('may still arrive')
  })

  const ownWays = {
    'our connections': () => ({}),
    "the user's agent": () => ({ clientConfig: { requestHandler: { httpAgent: new Agent({ keepAlive: true }) } } }),
    "the user's client": (settings) => ({ sqs: new SQSClient({ ...settings, maxAttempts: 1 }) }),
  }

  it.each(Object.entries(ownWays).flatMap((way) => ['no answer', 'HTTP 503'].map((fault) => [fault, ...way])))(
    'of %s closes the others of %s, which have died with the first',
    async (fault, _, wayFor) => {
      const silenced = new Set()
      const seen = new Set()
      const server = createServer((request, response) => {
        seen.add(request.socket)
        if (!silenced.has(request.socket)) response.end('{}')
        else if (fault === 'HTTP 503') response.writeHead(503).end()
      })
      await once(server.listen(0, '127.0.0.1'), 'listening')
      const endpoint = `http://127.0.0.1:${server.address().port}`
      const transport = awsTransport({ ...at(endpoint), ...wayFor(at(endpoint)), requestTimeout: '2s' })
      onTestFinished(() => void [transport.close(), server.close().closeAllConnections()])
      const look = () => transport.describe(`${endpoint}/000000000000/q`)
      await Promise.all(range(5).map(look))
      for (const socket of seen) silenced.add(socket)
      await expect(look()).rejects.toThrow(fault)
      expect([silenced.size, await look()]).toMatchObject([5, { depth: { waiting: 0 } }])
    },
  )

  it.each([
    ['are tried again, if they have worked', 'The metadata service is busy', 'sent'],
    [
      'that need a login say so at once',
      'The SSO session has expired. To refresh it, run aws sso login',
      expect.stringContaining('run aws sso login'),
    ],
  ])('of credentials: those %s', async (_, message, expected) => {
    const t = await setUp()
    await t.provision()
    let failures = 0
    // They are about to expire, so the SDK asks for each call.
    const provider = async () =>
      failures-- > 0
        ? Promise.reject(providerError(message))
        : { ...credentials, expiration: new Date(Date.now() + 1000) }
    const publisher = t.publisher({ aws: { ...t.aws, credentials: provider } })
    const publish = () =>
      publisher.publish({ queue: t.queue }, 1).then(
        ({ status }) => status,
        (error) => error.message,
      )
    await publish()
    failures = 3
    expect(await publish()).toEqual(expected)
  })

  it('of credentials that have never worked is lasting, and shows why', async () =>
    expect(
      await tryOnce({
        ...at('http://127.0.0.1:1'),
        credentials: () => Promise.reject(providerError('No profile "prod"')),
      }),
    ).toMatchObject({
      code: 'NO_CREDENTIALS',
      message: expect.stringContaining('No profile "prod"'),
    }))
})

describe("the user's own client", () => {
  it('lends its agent to STS and the other service, and keeps it open', async () => {
    const t = await setUp()
    await t.provision({ queues: [t.queue], topics: [t.queue] })
    const httpAgent = new Agent({ keepAlive: true })
    const [used, destroyed] = [vi.spyOn(httpAgent, 'addRequest'), vi.spyOn(httpAgent, 'destroy')]
    const sns = new SNSClient({ ...t.aws, requestHandler: { httpAgent } })
    onTestFinished(() => sns.destroy())
    const publisher = t.publisher({ aws: { sns } })
    await Promise.all([publisher.publish(t.queue, 1), publisher.publish({ queue: t.queue }, 1)])
    await publisher.close()
    expect([t.proxy.count('GetCallerIdentity'), used.mock.calls.length, destroyed.mock.calls.length]).toEqual([
      1,
      t.proxy.count(),
      0,
    ])
  })

  it('lends neither its timeout nor its sockets to a long poll', async () => {
    const t = await setUp()
    const httpAgent = new Agent({ maxSockets: 1 })
    const used = vi.spyOn(httpAgent, 'addRequest')
    const sns = new SNSClient({ ...t.aws, requestHandler: { httpAgent } })
    const subscriber = t.subscriber({ aws: { sns } }).onAny(() => {})
    await t.start(subscriber)
    await t.send(['1'])
    await subscriber.until(1, 'done')
    const targets = used.mock.calls.map(([request]) => request.getHeader('x-amz-target'))
    expect(targets.filter((target) => /Receive|Delete/.test(target))).toEqual(
      ['AmazonSQS.DeleteMessage'].map((name) => expect.stringContaining(name)),
    )
  })

  it('keeps an agent that was given as a setting open', async () => {
    const t = await setUp()
    await t.provision({ topics: [t.queue] })
    const httpAgent = new Agent()
    const destroyed = vi.spyOn(httpAgent, 'destroy')
    const publisher = t.publisher({
      aws: { ...t.aws, accountId: undefined, clientConfig: { requestHandler: { httpAgent } } },
    })
    await publisher.publish(t.queue, 1).then(publisher.close)
    expect([t.proxy.count('PublishBatch'), destroyed.mock.calls]).toEqual([1, []])
  })

  it.each([
    [403, 'INVALID_OPTION', 'Nothing was sent'],
    [502, 'UNAVAILABLE', 'through the proxy'],
  ])("names a proxy's answer %i to a tunnel", async (status, code, text) => {
    const proxy = createServer().on('connect', (_, socket) => socket.end(`HTTP/1.1 ${status} No\r\n\r\n`))
    await once(proxy.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void proxy.close())
    const address = `127.0.0.1:${proxy.address().port}`
    stubEnv({ NODE_USE_ENV_PROXY: '1', https_proxy: `http://${address}`, no_proxy: '', NO_PROXY: '' })
    expect(await tryOnce(at(`https://${address}`))).toMatchObject({ code, message: expect.stringContaining(text) })
  })

  async function silentProxy(requestTimeout) {
    const proxy = createServer()
    const asked = once(proxy, 'connect').then(([, socket]) => socket.on('end', () => socket.destroy()).resume())
    await once(proxy.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void proxy.close())
    const address = `127.0.0.1:${proxy.address().port}`
    stubEnv({ NODE_USE_ENV_PROXY: '1', https_proxy: `http://${address}`, no_proxy: '', NO_PROXY: '' })
    return { asked, aws: { ...at(`https://${address}`), requestTimeout } }
  }

  it('names a proxy that never opens the tunnel, and leaves it', async () => {
    const { asked, aws } = await silentProxy('3s')
    const transport = awsTransport(aws)
    onTestFinished(transport.close)
    const left = asked.then((socket) => once(socket, 'close'))
    await expect(transport.send({ kind: 'topic', address: 't' }, [{ body: '1', attributes: {} }])).rejects.toThrow(
      'took no connection',
    )
    await left
  }, 15_000)

  it('ends a call that waits for its tunnel at a close', async () => {
    const { asked, aws } = await silentProxy('1h')
    const transport = awsTransport(aws)
    const sending = transport.send({ kind: 'topic', address: 't' }, [{ body: '1', attributes: {} }])
    await asked.then(transport.close)
    await expect(sending).rejects.toThrow('closed')
  })

  it("polls the way that it goes, whatever Node's switch for a proxy says", async () => {
    const t = await setUp()
    const subscriber = t.subscriber({ aws: { sns: new SNSClient(t.aws) } }).onAny(() => {})
    await t.provision({ subscribers: [subscriber] })
    await t.send(['1'])
    stubEnv({ NODE_USE_ENV_PROXY: '1', http_proxy: 'http://127.0.0.1:1', no_proxy: '', NO_PROXY: '' })
    await subscriber.start()
    await subscriber.until(1, 'done')
    expect(t.proxy.count('ReceiveMessage')).toBeGreaterThan(0)
  })

  it.each([
    ['a variable', (endpoint) => stubEnv({ AWS_ENDPOINT_URL_SNS: endpoint })],
    ['an option', (sns) => ({ endpoints: { sns } })],
  ])('does not lend its endpoint to a service that has its own by %s', async (_, configure) => {
    const t = await setUp()
    await t.provision({ topics: [t.queue] })
    const ofSqs = await startProxy(t.aws.endpoint)
    onTestFinished(ofSqs.stop)
    const aws = { sqs: new SQSClient(ofSqs.aws), accountId: '000000000000', ...configure(t.aws.endpoint) }
    await t.publisher({ aws }).publish(t.queue, 1)
    expect([ofSqs.count(), t.proxy.count('PublishBatch')]).toEqual([0, 1])
  })

  it("does not lend an endpoint of AWS's own, which serves one service", async () => {
    const hosts = []
    const requestHandler = { handle: ({ hostname }) => Promise.reject(new Error(`${hosts.push(hostname)}`)) }
    const endpoint = 'https://vpce-1.sqs.us-east-1.vpce.amazonaws.com'
    await tryOnce({
      accountId: '000000000000',
      sqs: new SQSClient({ region: 'us-east-1', credentials, endpoint, requestHandler }),
    })
    expect(hosts).toEqual(['sns.us-east-1.amazonaws.com'])
  })
})

it('takes a queue URL without an account', async () => {
  const paths = []
  const endpoint = await serve(async (request, response) => {
    paths.push(JSON.parse(Buffer.concat(await request.toArray())).QueueUrl)
    response.end('{}')
  })
  const queue = `${endpoint}/queue/local`
  const transport = awsTransport(at(endpoint))
  await transport.describe(queue).finally(transport.close)
  expect([paths, createSubscriber({ queue }).health().queues]).toMatchObject([[queue], [{ name: 'local' }]])
})

describe('a malformed address', () => {
  const shown = async (work) =>
    inspect(
      await Promise.try(work).then(
        () => 'no error',
        (error) => error,
      ),
      { depth: 9 },
    )

  it.each([
    ['a queue with a login', () => createSubscriber({ queue: 'https://me:hun/ter2@host/000000000000/q' })],
    ['a queue with a token', () => createSubscriber({ queue: 'https://host/000000000000/q?token=ter2' })],
    ['a queue without its scheme', () => createSubscriber({ queue: 'me:hunter2@host/q' })],
    ['an endpoint', () => createPublisher({ publisher: 'p', aws: { endpoint: 'http://me:hunter2@ho st' } })],
    ['a database', () => createStore({ url: 'postgres://me:hun/ter2@127.0.0.1:1:x/db' }).migrate()],
    [
      'a variable',
      () =>
        stubEnv({ AWS_ENDPOINT_URL: 'http://me:hunter2@ho st' }) ??
        tryOnce({ ...at(undefined) }).then((error) => Promise.reject(error)),
    ],
  ])('of %s is refused without its secret', async (_, work) => {
    const text = await shown(work)
    expect([text.includes('INVALID_OPTION'), text.includes('ter2')]).toEqual([true, false])
  })

  it.each([
    [['list', 'queues', '--endpoint', 'localhost:4566'], '--endpoint must be a URL'],
    [['work', '-c', '\u001b[2J\nforged'], '\\u001b[2J\\nforged'],
    [['\u001b[2J'], '\\u001b[2J'],
    [['work', '-c', 'https://me:hunter2@host'], 'https://…@host'],
  ])('on the command line, %j, is named and shown as text', async (line, text) =>
    expect(await useProject().run(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(text) }),
  )
})
