import { randomUUID } from 'node:crypto'
import {
  asFifo,
  checkOptions,
  checkValue,
  DEFAULT_PRIORITIES,
  type Definition,
  type Destination,
  definitionRule,
  type EnvelopeOptions,
  invalidOption,
  is,
  type Kind,
  type OutgoingMessage,
  type PublishOptions,
  priorityQueue,
  queueName,
  type Reference,
  type Schema,
  toMs,
  topicOf,
} from '@circuitry/core'
import { envelopeRules, type PublisherOptions, publishRules } from './options.ts'

/** A publish call, turned into a message that is not yet checked. */
export interface Draft {
  message: OutgoingMessage
  schema?: Schema<unknown, unknown>
}

const METHODS = { event: 'publishEvent', command: 'publishCommand' }
const subjectRule = is.required(is.either(definitionRule, is.text))

function common(
  settings: PublisherOptions,
  destination: Destination,
  data: unknown,
  options: PublishOptions,
  now: number,
): OutgoingMessage {
  if (options.delay !== undefined && options.at) throw invalidOption('Give "delay" or "at", not both.')
  const due = options.at?.getTime() ?? (options.delay === undefined ? undefined : now + toMs(options.delay))
  return {
    uuid: options.uuid ?? randomUUID(),
    kind: 'plain',
    type: undefined,
    publisher: settings.publisher,
    version: undefined,
    data,
    sentAt: new Date(now),
    requestId: undefined,
    subject: undefined,
    object: undefined,
    attributes: { ...options.attributes },
    metadata: {},
    destination,
    groupId: options.groupId,
    deduplicationId: options.deduplicationId,
    dueAt: due === undefined || due <= now ? undefined : new Date(due),
  }
}

export function draftPlain(
  settings: PublisherOptions,
  target: string | { queue: string },
  data: unknown,
  options: PublishOptions,
  now: number,
): Draft {
  checkOptions('publish', options, publishRules)
  const kind = typeof target === 'object' && target !== null ? 'queue' : 'topic'
  const address = typeof target === 'object' ? target?.queue : target
  checkValue('publish', kind, address, is.required(is.text))
  return { message: common(settings, { kind, address: asFifo(address, options.fifo) }, data, options, now) }
}

export function draftEnvelope(
  settings: PublisherOptions,
  kind: Kind,
  what: Definition | string,
  data: unknown,
  options: EnvelopeOptions,
  now: number,
): Draft {
  const where = METHODS[kind]
  checkValue(where, kind, what, subjectRule)
  checkOptions(where, options, envelopeRules)
  const definition: Definition = typeof what === 'string' ? { kind, publisher: settings.publisher, type: what } : what
  if (definition.kind !== kind) {
    throw invalidOption(`${where}: "${definition.type}" is defined as another kind. Use ${METHODS[definition.kind]}.`)
  }

  const { subject, object } = options
  const version = options.version ?? definition.version ?? (subject || object ? 2 : (settings.version ?? 1))
  if (version === 2 ? !subject || !object : version === 1 && (subject || object)) {
    throw invalidOption(
      `${where}: an envelope of version 2 has both "subject" and "object", and one of version 1 has neither.`,
    )
  }

  const message = common(settings, destinationOf(where, settings, definition, options), data, options, now)
  message.kind = kind
  message.type = definition.type
  message.version = version
  message.requestId = options.requestId
  message.subject = bare(subject)
  message.object = bare(object)
  return { message, schema: definition.schema }
}

// A whole record may be passed as a reference. Only these two fields belong on the wire.
function bare(reference: Reference | undefined): Reference | undefined {
  return reference && { type: reference.type, uuid: reference.uuid }
}

function destinationOf(
  where: string,
  settings: PublisherOptions,
  definition: Definition,
  options: EnvelopeOptions,
): Destination {
  const { topic, dest, queue, priority, fifo = definition.fifo } = options
  const { instance, priorities = DEFAULT_PRIORITIES } = settings
  if ([topic, dest, queue].filter(Boolean).length > 1) {
    throw invalidOption(`${where}: give only one of "topic", "dest" and "queue".`)
  }
  const target = dest ? queueName({ ...definition, fifo }, { instance, dest }) : queue
  if (target === undefined) {
    if (priority) throw invalidOption(`${where}: "priority" picks a queue, so it needs "queue" or "dest".`)
    return { kind: 'topic', address: topicOf({ ...definition, topic: topic ?? definition.topic, fifo }, instance) }
  }
  if (priority) checkValue(where, 'priority', priority, is.oneOf(...priorities))
  return { kind: 'queue', address: priorityQueue(asFifo(target, fifo), priority ?? 'default') }
}
