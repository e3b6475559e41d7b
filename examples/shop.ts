// An app that uses the job controls together. `npm start -- --dashboard` runs it with live traffic.
import {
  type App,
  ClientError,
  createPublisher,
  createSubscriber,
  defineCommand,
  defineEvent,
  type SubscriberOptions,
} from 'circuitry'
import { createJobs, createScheduler, postgresLimiter, rateLimit } from 'circuitry/jobs'
import { type Store, storeMessages } from 'circuitry/store'
import { z } from 'zod'

const order = z.object({ order: z.number(), customer: z.string(), total: z.number(), token: z.string() })
const customer = z.object({ customer: z.string() })

export const OrderPlaced = defineEvent({ publisher: 'shop', type: 'order_placed', schema: order })
const InvoiceIssued = defineEvent({ publisher: 'shop', type: 'invoice_issued', schema: customer })
const SendMail = defineCommand({ publisher: 'shop', type: 'send_mail', queue: 'shop-mail', schema: customer })
export const ExportOrders = defineCommand({ publisher: 'shop', type: 'export_orders', queue: 'shop-reports' })

/** `env` says where the bus is: `{ aws }`, or a test bus's options. */
export function createShop(store: Store, env: Pick<SubscriberOptions, 'aws' | 'transport' | 'clock' | 'logger'>) {
  const publisher = createPublisher({
    ...env,
    publisher: 'shop',
    outbox: store.outbox,
    publishes: [OrderPlaced, InvoiceIssued],
  })
  const subscriberOf = (queue: string, more: SubscriberOptions = {}) =>
    createSubscriber({
      ...env,
      queue,
      waitTime: '2s',
      backoff: '20s',
      provision: { maxReceiveCount: 3 },
      middleware: [storeMessages(store)],
      ...more,
    })
  const billing = subscriberOf('shop-billing')
  const mail = subscriberOf('shop-mail', { priorities: ['high', 'default'] })
  const reports = subscriberOf('shop-reports')
  const jobs = createJobs({ store }).attach(publisher, billing, mail, reports)

  // One reminder for each customer, a day later. It commits with the invoice.
  jobs.unique(SendMail)
  billing.on(
    OrderPlaced,
    store.transactional(async ({ data: { customer, total } }, { tx }) => {
      if (total <= 0) throw new ClientError('The total must be positive.', { total })
      if (total > 950) throw new Error('The bank does not answer.')
      await publisher.publishEvent(InvoiceIssued, { customer }, { tx })
      await publisher.publishCommand(SendMail, { customer }, { tx, delay: '1d' })
    }),
  )

  // The mail provider takes five calls a second, from all workers together.
  const providerLimit = rateLimit({ limit: 5, per: '1s', limiter: postgresLimiter({ store }), name: 'provider' })
  mail.on(SendMail, ({ data }, ctx) => ctx.logger.debug(data, 'Reminded'), { middleware: [providerLimit] })

  // Several invoices in a row make one mail.
  mail.on(
    InvoiceIssued,
    jobs.debounce((invoices, ctx) => ctx.logger.debug({ invoices: invoices.length }, 'Mailed'), {
      key: ({ data }) => data.customer,
      quiet: '10s',
    }),
  )

  reports.onBatch(OrderPlaced, (orders, ctx) => ctx.logger.debug({ orders: orders.length }, 'Counted'), {
    size: 50,
    interval: '5s',
  })

  // A long job that shows its progress, started every minute unless the last one is still there.
  jobs.track(ExportOrders).unique(ExportOrders)
  reports.on(ExportOrders, async (_message, ctx) => {
    for (let done = 0; done < 40; done++) {
      jobs.progress(ctx).report({ total: 40, done, note: `Page ${done + 1}` })
      await ctx.sleep('1s')
    }
    jobs.progress(ctx).result({ file: 'orders.csv' })
  })
  const schedules = [
    { name: 'export_orders', cron: '* * * * *', message: ExportOrders, description: 'Orders for the accountant' },
  ]
  const scheduler = createScheduler({ store, publisher, schedules })

  return {
    subscribers: [billing, mail, reports],
    publishers: [publisher] as const,
    store,
    jobs,
    scheduler,
  } satisfies App
}
