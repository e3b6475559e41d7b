import { channel } from 'node:diagnostics_channel'
import {
  createSender,
  createTurns,
  deferred,
  type EnvelopeOptions,
  type Environment,
  formatMs,
  isFifo,
  MAX_DECODED_BYTES,
  type OutgoingMessage,
  PUBLISHING,
  type PublisherMiddleware,
  type Publishing,
  type PublishResult,
  parseJson,
  type Reentry,
  runChain,
  TimeoutError,
  toMs,
  validate,
  writeBody,
} from '@circuitry/core'
import type { PublishBuffer } from './buffer.ts'
import { encodeWithCodecs } from './coding.ts'
import { chooseWay } from './dispatch.ts'
import type { Draft } from './draft.ts'
import { byteLimit, encode, encodeData, fitting, withMarks } from './encode.ts'
import type { PublisherOptions } from './options.ts'

/** Takes a draft all the way. `onBuffered` is called once it is certain that AWS would accept the message. */
export type Pipeline = (
  draft: Draft,
  options: EnvelopeOptions,
  middleware: readonly PublisherMiddleware[],
  onBuffered?: (uuid: string) => void,
) => Promise<PublishResult>

export function createPipeline(
  settings: PublisherOptions,
  env: Environment,
  buffer: PublishBuffer,
  reentry: Reentry,
): Pipeline {
  const { clock, logger } = env
  const send = createSender(env.transport, clock, settings.maxMessageBytes)
  const watchers = channel(PUBLISHING)
  const outsideTransactions = createTurns()
  const byTransaction = new WeakMap<object, typeof outsideTransactions>()

  /** Each transaction has an order of its own: one that waited for another's turn could be holding a lock that that needs. */
  function turnsIn(tx: object | undefined): typeof outsideTransactions {
    return tx ? byTransaction.getOrInsertComputed(tx, () => createTurns()) : outsideTransactions
  }

  function askTestBus(stored: boolean): void {
    const publishing: Publishing = { publisher: settings.publisher, transport: env.transport, stored }
    watchers.publish(publishing)
    if (publishing.refusal) throw publishing.refusal
  }
  const { codecs = [] } = settings
  const dataLimit = (message: OutgoingMessage): number =>
    codecs.length > 0 ? MAX_DECODED_BYTES : byteLimit(message, settings.maxMessageBytes)
  const defaultTimeoutMs = toMs(settings.timeout ?? '15s')

  return ({ message, schema, marks }, options, middleware, onBuffered) => {
    // Encoded before the first await, so that the caller may change its object as soon as the call returns.
    const dataJson = encodeData(message, dataLimit(message))
    buffer.checkRoom(dataJson.length)

    const timeoutMs = options.timeout ? toMs(options.timeout) : defaultTimeoutMs
    const flushed = settings.mode === 'held' ? buffer.nextFlush() : undefined
    // The place in a FIFO group is taken now: validation and middleware may finish in another order.
    const { address } = message.destination
    const turn = isFifo(address) && message.groupId ? turnsIn(options.tx)(`${address} ${message.groupId}`) : undefined
    const skipped = turn?.ready && middleware.length > 0 ? deferred() : undefined
    let expired: TimeoutError | undefined
    let delivering = false

    async function deliver(final: OutgoingMessage): Promise<PublishResult> {
      const { uuid, destination } = final
      const limit = byteLimit(final, settings.maxMessageBytes)
      const way = chooseWay(final, options, settings.outbox, clock.now())
      if (watchers.hasSubscribers) askTestBus(way.outbox !== undefined)
      const body = writeBody(final, middleware.length > 0 ? encodeData(final, dataLimit(final)) : dataJson)
      const delaySeconds = way.outbox ? undefined : way.delaySeconds
      // After the middleware, which may have replaced the metadata, or copied another message's.
      const own = withMarks(final, marks)
      const wire = fitting(
        codecs.length > 0
          ? await encodeWithCodecs(own, body, {
              codecs,
              maxBytes: limit,
              timeoutMs,
              delaySeconds,
              signal: options.signal,
            })
          : encode(own, body, delaySeconds),
        limit,
      )
      // An outbox write is always awaited: the caller's transaction must not end before it.
      if (!way.outbox) onBuffered?.(uuid)
      if (!way.outbox && flushed) await flushed
      if (turn?.ready && !(way.outbox && flushed))
        await (skipped ? Promise.race([turn.ready, skipped.promise]) : turn.ready)
      if (expired) throw expired
      options.signal?.throwIfAborted()

      if (way.outbox) {
        const stored = way.outbox.add(
          { uuid, type: final.type, destination, message: wire, dueAt: final.dueAt },
          options.tx,
        )
        turn?.end()
        await stored
        return { uuid, status: 'stored' }
      }
      const sent = send(destination, wire, { timeoutMs, signal: options.signal })
      turn?.end()
      return { uuid, status: 'sent', messageId: await sent }
    }

    async function run(): Promise<PublishResult> {
      // The schema sees what subscribers will see, so that nothing passes here only to be dead-lettered there.
      if (schema) await validate(schema, parseJson(dataJson), String(message.type))
      if (middleware.length > 0) message.data = parseJson(dataJson)
      const last = (final: OutgoingMessage): Promise<PublishResult> => {
        delivering = true
        return deliver(final).finally(() => {
          delivering = false
        })
      }
      const chain = (): Promise<PublishResult> =>
        runChain(middleware, message, { options, logger }, last, { uuid: message.uuid, status: 'stopped' })
      return middleware.length > 0 ? reentry.run(chain) : chain()
    }

    /** For the user's code. Sending, storing and waiting for a flush have their own ends. */
    function withDeadline(unbounded: Promise<PublishResult>): Promise<PublishResult> {
      return new Promise((resolve, reject) => {
        const check = (): void => {
          if (delivering) cancel = clock.after(timeoutMs, check)
          else {
            expired = new TimeoutError(
              `A schema or middleware held up the publish for more than ${formatMs(timeoutMs)}.`,
            )
            reject(expired)
          }
        }
        let cancel = clock.after(timeoutMs, check)
        unbounded.then(resolve, reject).then(() => cancel())
      })
    }

    const work = schema || middleware.length > 0 ? withDeadline(run()) : run()
    if (turn) work.then(turn.end, turn.end)
    buffer.add(work, dataJson.length)
    // A middleware that awaits a publish to its own message's group would wait behind that message, so that goes first.
    if (!skipped) return work
    return reentry.guard(work, () => {
      skipped.resolve()
      return work
    })
  }
}
