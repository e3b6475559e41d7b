import { asFifo, type Kind, namePartRule, parseAddress, topicName } from './names.ts'
import { checkOptions, is, isRecord, type Rule } from './options.ts'
import { type Schema, schemaRule } from './schema.ts'

export interface DefinitionOptions<Input = unknown, Output = Input> {
  /** The service that owns the message. It is part of the topic's name. */
  publisher: string
  type: string
  /** Types and checks the payload at both ends. */
  schema?: Schema<Input, Output>
  /** The envelope's version. Default: 1, or 2 for a message with a subject and an object. */
  version?: number
  /** A topic's name or ARN, instead of the conventional name. */
  topic?: string
  fifo?: boolean
}

/** A kind of message, shared by the services that send and handle it. */
export interface Definition<Input = unknown, Output = Input, Of extends Kind = Kind>
  extends Readonly<DefinitionOptions<Input, Output>> {
  readonly kind: Of
}

export const definitionRule: Rule = is.rule(
  'a definition from defineEvent or defineCommand',
  (value) => isRecord(value) && (value.kind === 'event' || value.kind === 'command') && typeof value.type === 'string',
)

function define<Input, Output, Of extends Kind>(
  where: string,
  kind: Of,
  options: DefinitionOptions<Input, Output>,
): Definition<Input, Output, Of> {
  checkOptions(where, options, {
    publisher: is.required(namePartRule),
    type: is.required(options?.topic === undefined ? namePartRule : is.text),
    schema: schemaRule,
    version: is.integer(1, 2 ** 31 - 1),
    topic: is.text,
    fifo: is.boolean,
  })
  if (options.topic) parseAddress({ kind: 'topic', address: options.topic })
  return Object.freeze({ ...options, kind })
}

/** Defines something that happened. Any number of services may subscribe to it. */
export function defineEvent<Input = Record<string, unknown>, Output = Input>(
  options: DefinitionOptions<Input, Output>,
): Definition<Input, Output, 'event'> {
  return define('defineEvent', 'event', options)
}

/** Defines something that one service is asked to do. */
export function defineCommand<Input = Record<string, unknown>, Output = Input>(
  options: DefinitionOptions<Input, Output>,
): Definition<Input, Output, 'command'> {
  return define('defineCommand', 'command', options)
}

export function topicOf(definition: Definition, instance: string | undefined): string {
  return definition.topic ? asFifo(definition.topic, definition.fifo) : topicName(definition, { instance })
}
