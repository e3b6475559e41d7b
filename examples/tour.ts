// Three services on one bus, against an SNS/SQS emulator and an embedded Postgres. Run it with `npm start`.
import {
  ClientError,
  createPublisher,
  createSubscriber,
  defineCommand,
  defineEvent,
  provision,
  queueName,
} from 'circuitry'
import { createStore, storeMessages } from 'circuitry/store'
import { z } from 'zod'
import { narrate, startLocalStack } from './support/local-stack.ts'

const { aws, pglite, stop } = await startLocalStack()
const store = createStore({ pglite })
await store.migrate()

// Definitions are shared. The schema types and checks both ends.
const OrderPlaced = defineEvent({
  publisher: 'shop',
  type: 'order_placed',
  schema: z.object({ order: z.number(), card: z.string() }),
})
const PrintLabel = defineCommand({ publisher: 'shop', type: 'print_label', schema: z.object({ order: z.number() }) })

// Short waits and few attempts keep the tour quick. `narrate` prints every outcome, errors included.
const common = { aws, middleware: [storeMessages(store)], waitTime: '1s', backoff: '0s', onError() {} } as const
let bankIsDown = true

const billing = createSubscriber({ ...common, queue: 'prod-billing', provision: { maxReceiveCount: 2 } })
billing.on(OrderPlaced, ({ data }) => {
  if (data.card === 'expired') throw new ClientError('The card has expired.', { order: data.order })
  if (data.card === 'amex' && bankIsDown) throw new Error('The bank does not answer.')
})

const mailer = createSubscriber({ ...common, queue: 'prod-mailer' }).on(OrderPlaced, () => {})
const warehouse = createSubscriber({ ...common, queue: queueName(PrintLabel, { dest: 'warehouse' }) }).on(
  PrintLabel,
  () => {},
)

const subscribers = [billing, mailer, warehouse]
const shop = createPublisher({ publisher: 'shop', aws })
const { step, outcomes } = narrate(subscribers)

step('Provision what the handlers need')
const { changes } = await provision({ subscribers, aws })
for (const { resource, name } of changes) console.log(`  created ${resource} ${name}`)
await Promise.all(subscribers.map((subscriber) => subscriber.start()))

step('An event fans out to billing and the mailer')
const { uuid } = await shop.publishEvent(OrderPlaced, { order: 1, card: 'visa' })
await outcomes(2)

step('A command goes straight to one queue')
await shop.publishCommand(PrintLabel, { order: 1 }, { dest: 'warehouse' })
await outcomes(1)

step('The same event again is skipped')
await shop.publishEvent(OrderPlaced, { order: 1, card: 'visa' }, { uuid })
await outcomes(2)

step('A client error is recorded, and not retried')
await shop.publishEvent(OrderPlaced, { order: 2, card: 'expired' })
await outcomes(2)

step('Any other error is retried, and then goes to the dead-letter queue')
await shop.publishEvent(OrderPlaced, { order: 3, card: 'amex' })
await outcomes(3)

async function showRows(): Promise<void> {
  const rows = []
  for await (const { queue, data, state, attempts, clientError, lastError } of store.messages()) {
    rows.push({ queue, data: JSON.stringify(data), state, attempts, error: clientError?.message ?? lastError ?? '' })
  }
  console.table(rows)
}

step('Every message is a row of async_messages')
await showRows()

step('The bank is back: replay what is unprocessed')
bankIsDown = false
const { done, failed } = await billing.replay(store.unprocessed())
console.log(`  ${done} done, ${failed} failed, ${await store.unprocessed().count()} left unprocessed`)

await Promise.all([...subscribers.map((subscriber) => subscriber.stop()), shop.close()])
if (process.argv.includes('--dashboard')) await (await import('./support/live.ts')).runLive(store, aws)
await stop()
