import {
  compact,
  type Duration,
  isFifo,
  MAX_BYTES,
  type QueueSettings,
  type SubscriptionSpec,
  type TopicSpec,
  toMs,
} from '@circuitry/core'

/** AWS attributes by name. An empty value switches one off. */
export type Attributes = Record<string, string>

const seconds = (duration: Duration | undefined): string | undefined =>
  duration && String(Math.ceil(toMs(duration) / 1000))
const attributes = (values: Record<string, string | undefined>): Attributes => compact(values) as Attributes

export const DEFAULT_MAX_RECEIVES = 8

/** What AWS means when it leaves an attribute out. */
export const IMPLIED: Attributes = {
  SqsManagedSseEnabled: 'false',
  RawMessageDelivery: 'false',
  FilterPolicy: '{}',
  FilterPolicyScope: 'MessageAttributes',
  MaximumMessageSize: String(MAX_BYTES.topic),
}

function encryptionOf({ encryption }: QueueSettings): Attributes {
  if (encryption === undefined) return {}
  return {
    KmsMasterKeyId: typeof encryption === 'object' ? encryption.kmsKey : '',
    SqsManagedSseEnabled: String(encryption === 'sqs'),
  }
}

export function queueAttributes(queue: QueueSettings): Attributes {
  return attributes({
    VisibilityTimeout: seconds(queue.visibilityTimeout),
    MessageRetentionPeriod: seconds(queue.retention),
    MaximumMessageSize: queue.maxMessageBytes?.toString(),
    ...encryptionOf(queue),
  })
}

/** It keeps the largest size whatever its source has, because a dead letter also carries its reason. */
export function deadLetterAttributes(source: QueueSettings): Attributes {
  return attributes({ MessageRetentionPeriod: seconds(source.deadLetterRetention), ...encryptionOf(source) })
}

/** Applied only when a queue is created. */
export function queueDefaults(name: string, deadLetter: boolean): Attributes {
  return attributes({
    FifoQueue: isFifo(name) ? 'true' : undefined,
    MaximumMessageSize: String(MAX_BYTES.queue),
    ...(deadLetter ? { MessageRetentionPeriod: seconds('14d') } : { VisibilityTimeout: seconds('30m') }),
  })
}

export function topicAttributes({ maxMessageBytes, encryption }: TopicSpec): Attributes {
  return attributes({
    MaximumMessageSize: maxMessageBytes?.toString(),
    KmsMasterKeyId: encryption === 'none' ? '' : encryption?.kmsKey,
  })
}

export function topicDefaults(name: string): Attributes {
  return isFifo(name) ? { FifoTopic: 'true' } : {}
}

/** In the order in which they can be set: a nested filter is valid only while the scope is the body. */
export function subscriptionAttributes({ raw, filter, filterScope }: SubscriptionSpec): Attributes {
  const FilterPolicy = filter === undefined ? undefined : JSON.stringify(filter || {})
  const filtering =
    filter && filterScope === 'body'
      ? { FilterPolicyScope: 'MessageBody', FilterPolicy }
      : { FilterPolicy, FilterPolicyScope: filter ? 'MessageAttributes' : undefined }
  return attributes({ RawMessageDelivery: raw?.toString(), ...filtering })
}

/** A new resource takes no attribute that only switches something off. */
export function forCreation(values: Attributes): Attributes {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== '' && value !== '{}'))
}
