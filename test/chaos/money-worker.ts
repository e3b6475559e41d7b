import { type AwsOptions, ClientError, createPublisher, createSubscriber } from 'circuitry'
import { createStore, storeMessages } from 'circuitry/store'
import { sql } from 'kysely'
import { keepTrying, quiet, roleOfThisProcess, WORKER_OPTIONS } from './mayhem.ts'
import type { Transfer } from './money.ts'

const { aws, url, service } = roleOfThisProcess<{
  aws: AwsOptions
  url: string
  service: 'debits' | 'credits' | 'relay'
}>()
const store = createStore({ url, claimTtl: '3s' })
const publisher = createPublisher({ publisher: 'bank', aws, outbox: store.outbox })

const book = store.transactional<Transfer>(async ({ data }, { tx }) => {
  const [account, change] = service === 'debits' ? [data.source, -data.amount] : [data.target, data.amount]
  await sql`insert into entries values (${data.id})`.execute(tx)
  await sql`update accounts set balance = balance + ${change} where id = ${account}`.execute(tx)
  if (service === 'credits') return
  await publisher.publishEvent('debited', data, { tx, topic: 'credits.fifo', groupId: `${data.target}` })
  if (data.declined) throw new ClientError('declined after the writes, which must all be undone')
})

if (service === 'relay') await keepTrying(store.relay({ aws, lease: '4s', logger: quiet }).start)
else {
  // No lock: the inbox alone must make each message count once.
  const queue = service === 'debits' ? 'debits' : 'credits.fifo'
  const subscriber = createSubscriber({
    ...WORKER_OPTIONS,
    queue,
    aws,
    lock: false,
    logger: quiet,
    middleware: [storeMessages(store)],
  })
  await keepTrying(subscriber.onAny(book as never).start)
}
