import { isRecord, MAX_ATTRIBUTES, type Message, type OutgoingMessage } from '@circuitry/core'

/** As attributes, which other libraries read. If they do not fit, in our own, so that tracing never fails a publish. */
export function carry(message: OutgoingMessage, fields: Record<string, string>): void {
  const attributes = { ...message.attributes, ...fields }
  if (Object.values(attributes).filter((value) => value !== undefined).length < MAX_ATTRIBUTES)
    message.attributes = attributes
  else message.metadata.context = { ...(message.metadata.context as object | undefined), ...fields }
}

export function carried({ attributes, metadata: { context } }: Message): Record<string, unknown> {
  return isRecord(context) ? { ...attributes, ...context } : attributes
}
