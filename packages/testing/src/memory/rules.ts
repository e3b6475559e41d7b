import {
  type Destination,
  FORBIDDEN_CHARACTER,
  GROUP_ID,
  isFifo,
  MAX_ATTRIBUTES,
  MAX_BATCH,
  MAX_DELAY_SECONDS,
  sizeOf,
  TransportError,
  type WireMessage,
} from '@circuitry/core'

export const refused = (why: string): TransportError =>
  new TransportError('REFUSED', `AWS would refuse this call: ${why}.`)

export function checkBatch(entries: readonly unknown[]): void {
  if (entries.length < 1 || entries.length > MAX_BATCH)
    throw refused(`a batch has 1 to ${MAX_BATCH} entries, not ${entries.length}`)
}

function faultOf({ kind, address }: Destination, message: WireMessage): string | undefined {
  const { body, groupId, deduplicationId, delaySeconds } = message
  const attributes = Object.entries(message.attributes)
  const fifo = isFifo(address)
  if (body === '') return 'the body is empty'
  if (fifo && (groupId === undefined || deduplicationId === undefined))
    return 'a FIFO message needs a group id and a deduplication id'
  if (!fifo && deduplicationId !== undefined) return 'only a FIFO message takes a deduplication id'
  if ([groupId, deduplicationId].some((id) => id !== undefined && !GROUP_ID.test(id))) return 'an id is malformed'
  if (
    delaySeconds !== undefined &&
    (fifo ||
      kind === 'topic' ||
      !Number.isInteger(delaySeconds) ||
      delaySeconds < 0 ||
      delaySeconds > MAX_DELAY_SECONDS)
  ) {
    return `only a standard queue delays a message, by up to ${MAX_DELAY_SECONDS} seconds`
  }
  if (kind === 'queue' && attributes.length > MAX_ATTRIBUTES)
    return `a message has at most ${MAX_ATTRIBUTES} attributes`
  for (const [name, { type, value }] of attributes) {
    if (!/^[\w.-]{1,256}$/.test(name) || /^(aws|amazon)\.|^\.|\.\.|\.$/i.test(name))
      return `the attribute name "${name}" is not allowed`
    if (value === '' || FORBIDDEN_CHARACTER.test(value) || (type === 'Number' && Number.isNaN(Number(value))))
      return `the value of "${name}" is not allowed`
  }
  return undefined
}

/** Throws what makes AWS refuse a whole send. */
export function checkSend(destination: Destination, messages: readonly WireMessage[], maxBatchBytes: number): void {
  checkBatch(messages)
  const bytes = messages.reduce((sum, message) => sum + sizeOf(message), 0)
  if (bytes > maxBatchBytes) throw refused(`the batch has ${bytes} bytes, and the limit is ${maxBatchBytes}`)
  for (const message of messages) {
    const fault = faultOf(destination, message)
    if (fault) throw refused(fault)
  }
}

/** Remembers FIFO deduplication ids for five minutes. Gives the id of the message that used one first. */
export function createDeduplicator(now: () => number): (deduplicationId: string | undefined, id: string) => string {
  const seen = new Map<string, { id: string; until: number }>()
  return (deduplicationId, id) => {
    if (deduplicationId === undefined) return id
    const earlier = seen.get(deduplicationId)
    if (earlier && earlier.until > now()) return earlier.id
    seen.set(deduplicationId, { id, until: now() + 300_000 })
    return id
  }
}
