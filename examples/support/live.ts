// Runs the example shop with made-up orders and a dashboard, for an hour or until Ctrl-C.
import { setTimeout as pause } from 'node:timers/promises'
import { type AwsOptions, provision } from 'circuitry'
import { createAdmin, createDashboard, createPresence } from 'circuitry/admin'
import type { Store } from 'circuitry/store'
import { createTelemetry } from 'circuitry/telemetry'
import { createShop, OrderPlaced } from '../shop.ts'

const CUSTOMERS = 30
const ORDERS = 12_000

export async function runLive(store: Store, aws: AwsOptions): Promise<void> {
  const telemetry = createTelemetry({ application: 'shop', write() {} })
  const { subscribers, publishers, jobs, scheduler } = createShop(store, { aws, logger: telemetry.logger })
  const [publisher] = publishers
  for (const part of [publisher, ...subscribers]) telemetry.attach(part)
  await provision({ subscribers, publishers })

  const services = [createPresence({ store, subscribers }), store.relay({ aws }), scheduler, ...subscribers]
  for (const service of services) await service.start()
  await scheduler.runNow('export_orders')
  const admin = createAdmin({ subscribers, store, jobs, scheduler })
  const dashboard = await createDashboard(admin).listen({ port: Number(process.env.PORT ?? 4567) })
  console.log(`\nA shop is running with live traffic. Look at ${dashboard.url} and press Ctrl-C to end it.`)

  let stopped = false
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      stopped = true
    })
  }
  for (let order = 1; order <= ORDERS && !stopped; order++) {
    const data = {
      order,
      customer: `customer-${Math.ceil(Math.random() * CUSTOMERS)}`,
      total: Math.round(Math.random() * 1000) - 30,
      token: 'secret',
    }
    await telemetry.extract({}, () => publisher.publishEvent(OrderPlaced, data))
    await pause(Math.random() * 600)
  }

  await dashboard.close()
  await Promise.all(subscribers.map((subscriber) => subscriber.stop({ timeout: '2s' })))
  for (const service of services.toReversed()) await service.stop()
  await publisher.close()
  admin.close()
}
