import {
  type EnvelopeOptions,
  invalidOption,
  isFifo,
  MAX_DELAY_SECONDS,
  type Outbox,
  type OutgoingMessage,
} from '@circuitry/core'

export type Way = { outbox: Outbox } | { outbox?: undefined; delaySeconds: number | undefined }

/** Chooses between sending now, SQS's own delay and the outbox. */
export function chooseWay(
  message: OutgoingMessage,
  options: EnvelopeOptions,
  outbox: Outbox | undefined,
  now: number,
): Way {
  const { destination, dueAt } = message
  const delaySeconds = dueAt && Math.max(0, Math.ceil((dueAt.getTime() - now) / 1000))
  const reason = ((): string | undefined => {
    if (options.tx) return '"tx"'
    if (delaySeconds === undefined) return undefined
    if (options.cancellable) return '"cancellable"'
    if (destination.kind === 'topic') return 'A delay on a topic'
    if (isFifo(destination.address)) return 'A delay on a FIFO queue'
    return delaySeconds > MAX_DELAY_SECONDS ? 'A delay of more than 15 minutes' : undefined
  })()
  if (reason === undefined) return { delaySeconds }
  if (!outbox) throw invalidOption(`${reason} needs the outbox. Create the publisher with { outbox: store.outbox }.`)
  return { outbox }
}
