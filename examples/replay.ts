// What `circuitry replay --unprocessed --type order_placed` does, as a script.
import { createSubscriber } from 'circuitry'
import { createStore } from 'circuitry/store'

const store = createStore({ url: process.env.DATABASE_URL })
const billing = createSubscriber({ queue: 'prod-billing' }).on('order_placed', ({ data }) =>
  console.log('charging', data),
)
const counts = await billing.replay(store.unprocessed({ type: 'order_placed' }), { concurrency: 5 })
console.log(counts)
await store.close()
process.exitCode = counts.failed > 0 ? 1 : 0
