// The emulator, behind a proxy that delays and counts requests. It keeps the queue's backlog standing if asked to.
import { once } from 'node:events'
import { type AddressInfo, connect, createServer } from 'node:net'
import { setTimeout as pause } from 'node:timers/promises'
import { provision } from 'circuitry'
import { buildApp } from 'fauxqs'
import { BACKLOG, body, LATENCY_MS, QUEUE, TOPIC, trialOf } from './workload.ts'

process.stdin.on('end', () => process.exit()).resume()
const { backlog, subscribed } = JSON.parse(process.argv[2] as string)
const emulator = buildApp({ logger: false })
let requests = 0
emulator.get('/requests/count', async () => requests)
const direct = await emulator.listen({ host: '127.0.0.1', port: 0 })

// At the level of TCP, so that the proxy takes little of the emulator's core.
const proxy = createServer({ noDelay: true }, (client) => {
  const upstream = connect({ host: '127.0.0.1', port: Number(new URL(direct).port), noDelay: true })
  client.on('data', (chunk: Buffer) => {
    if (chunk.toString('latin1', 0, 6) === 'POST /') requests++
    setTimeout(() => upstream.write(chunk), LATENCY_MS)
  })
  upstream.pipe(client)
  for (const socket of [client, upstream])
    socket.on('error', () => {}).on('close', () => [client.destroy(), upstream.destroy()])
})
await once(proxy.listen(0, '127.0.0.1', 2048), 'listening')

const { aws, queueUrl } = trialOf({ endpoint: direct, counterUrl: '' })
await provision({ aws, topics: [TOPIC], queues: [{ name: QUEUE, topics: subscribed ? [TOPIC] : [] }] })

function call(action: string, input: object) {
  const headers = { 'content-type': 'application/x-amz-json-1.0', 'x-amz-target': `AmazonSQS.${action}` }
  return emulator.inject({
    method: 'POST',
    url: '/',
    headers,
    payload: JSON.stringify({ QueueUrl: queueUrl, ...input }),
  })
}

async function topUp(): Promise<void> {
  const { Attributes } = (await call('GetQueueAttributes', { AttributeNames: ['ApproximateNumberOfMessages'] })).json()
  const batches = Math.floor((BACKLOG - Number(Attributes.ApproximateNumberOfMessages)) / 10)
  const batch = () => ({ Entries: Array.from({ length: 10 }, (_, index) => ({ Id: `${index}`, MessageBody: body() })) })
  await Promise.all(Array.from({ length: batches }, () => call('SendMessageBatch', batch())))
}

if (backlog) await topUp()
console.log(
  JSON.stringify({
    endpoint: `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`,
    counterUrl: `${direct}/requests/count`,
  }),
)
while (backlog) await Promise.all([topUp(), pause(10)])
