import { CircuitryError, checkOptions, createSemaphore, defaultLogger, invalidOption, is } from '@circuitry/core'
import { type Invocation, insidesOf, type Subscriber } from '@circuitry/subscriber'
import { readEvent, type SqsEvent } from './event.ts'
import { type Flushable, flushAll, flushRule } from './flush.ts'
import { createLine, type Line } from './line.ts'
import { doneBy, type LambdaContext, timesOf } from './time.ts'

export interface LambdaOptions {
  /**
   * Say true only if the mapping has `ReportBatchItemFailures`. Otherwise the function throws when a message is not
   * finished, since Lambda would delete it. Default: false.
   */
  reportBatchItemFailures?: boolean
  /** Flushed in this order after each event: publishers that buffer, and a relay. A failure here is logged. */
  flush?: readonly Flushable[]
}

export interface BatchResponse {
  batchItemFailures: { itemIdentifier: string }[]
}

function unfinished(count: number, all: number): CircuitryError {
  return new CircuitryError(
    'BATCH_UNFINISHED',
    `${count} of ${all} messages will come again. This error keeps Lambda from deleting them. To be rid of it, set ` +
      'ReportBatchItemFailures on the mapping, and then pass reportBatchItemFailures: true.',
  )
}

/** Runs the subscriber's handlers on each SQS event, with the outcomes that polling would give. Do not start it. */
export function createLambdaHandler(
  subscriber: Subscriber,
  options: LambdaOptions = {},
): (event: SqsEvent, context: LambdaContext) => Promise<BatchResponse> {
  checkOptions('createLambdaHandler', options, { reportBatchItemFailures: is.boolean, flush: flushRule })
  const insides = insidesOf(subscriber ?? {})
  if (!insides?.invoke) throw invalidOption('createLambdaHandler needs a subscriber. Make one with createSubscriber().')
  insides.adopt?.()
  const { reportBatchItemFailures = false, flush = [] } = options
  const memory: Invocation['memory'] = new Map()
  const takeTurn = createSemaphore(1)
  const lines = new WeakMap<object, Line>()

  return async (event, context) => {
    const settings = subscriber.options
    const line = lines.get(settings) ?? createLine(settings)
    lines.set(settings, line)
    const { clock } = line
    const names = subscriber.health().queues.map(({ name }) => name)
    const { queue, deliveries } = readEvent(event, names)
    const times = timesOf(context, clock.now(), insides.timeoutMs())
    const finished = new Set<string>()

    const invoking = takeTurn().then((leave) =>
      insides.invoke({ ...times, queue, deliveries, memory, transport: line.open(finished) }).finally(leave),
    )
    await doneBy(clock, times.returnAt, invoking)
    line.hangUp()
    // The messages are settled, and an error would only make Lambda back off.
    await flushAll(flush, clock, times).catch((err: unknown) =>
      (settings.logger ?? defaultLogger).error({ err }, 'Not everything was flushed'),
    )

    const left = deliveries.filter(({ receipt }) => !finished.has(receipt))
    if (left.length > 0 && !reportBatchItemFailures) throw unfinished(left.length, deliveries.length)
    return { batchItemFailures: left.map(({ id }) => ({ itemIdentifier: id })) }
  }
}
