import {
  compact,
  isRecord,
  type Kind,
  type Message,
  type ReplayableMessage,
  splitType,
  stringifyJson,
  toDate,
  writeBody,
} from '@circuitry/core'
import { type RawBuilder, sql } from 'kysely'
import { asUuid, dateOf, epochMs, lenientJson, readJson, storableJson, storableText } from '../postgres/values.ts'

/** A row of `async_messages`. */
export interface StoredMessage extends ReplayableMessage {
  kind: Kind | 'plain'
  type: string | undefined
  publisher: string | undefined
  version: number | undefined
  data: unknown
  requestId: string | undefined
  state: 'unprocessed' | 'processed' | 'rejected'
  receivedAt: Date
  processedAt: Date | undefined
  clientError: { message: string; details: unknown } | undefined
  attempts: number
  lastError: string | undefined
  /** Its last attempt sent it to the dead-letter queue. */
  dead: boolean
}

/** The `extras` column: what has no column of its own, and the exact form of what its column could not take. */
interface Extras {
  uuid?: string
  body?: string
  data?: string
  redacted?: true
  groupId?: string
  attributes?: Record<string, string>
  metadata?: string
}

export interface NewRow {
  uuid: string
  queue: string
  kind: string
  type: string
  version: number
  publisher: string
  data: string
  body: string
  extras: string | undefined
  topic: string | undefined
  request_id: string | undefined
  sent_at: string | undefined
}

export const NEW_ROW_COLUMNS: string =
  'uuid uuid, queue text, kind text, type text, version integer, publisher text, data text, body text, extras text, ' +
  'topic text, request_id text, sent_at timestamptz'

const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined
const ifDifferent = (exact: string, stored: string): string | undefined => (exact === stored ? undefined : exact)

export function toRow(message: Message, queue: string, redacted: boolean): NewRow {
  const uuid = asUuid(message.uuid)
  const json = lenientJson(message.data)
  const data = storableJson(json)
  const metadata = unlessEmpty(message.metadata)
  const extras = unlessEmpty(
    compact<Extras>({
      uuid: ifDifferent(message.uuid, uuid),
      body: ifDifferent(message.body, storableText(message.body)),
      data: ifDifferent(json, data),
      redacted: redacted || undefined,
      groupId: message.groupId,
      attributes: unlessEmpty(message.attributes),
      metadata: metadata && lenientJson(metadata),
    }),
  )
  const { version = 0, attributes } = message
  const { propagated } = message.metadata
  const carriedId =
    isRecord(propagated) && typeof propagated.request_id === 'string' ? propagated.request_id : undefined
  return {
    uuid,
    queue,
    kind: message.kind,
    // Ruby's columns take no null, and a plain message has none of these three.
    type: message.type ?? '',
    publisher: message.publisher ?? '',
    version: version === (version | 0) ? version : 0,
    data,
    body: message.body,
    extras: extras && JSON.stringify(extras),
    topic: message.topic,
    // An index entry must fit in a page.
    request_id: (message.requestId ?? attributes.tracking_id ?? attributes.request_id ?? carriedId)?.slice(0, 255),
    sent_at: toDate(message.sentAt?.getTime())?.toISOString(),
  }
}

export type Row = Record<'uuid' | 'queue' | 'type' | 'publisher' | 'data' | 'received' | 'position', string> &
  Record<
    | 'kind'
    | 'body'
    | 'extras'
    | 'topic'
    | 'request_id'
    | 'client_error_message'
    | 'details'
    | 'last_error'
    | 'sent'
    | 'processed',
    string | null
  > &
  Record<'version' | 'attempts', number> & { dead: boolean }

export function rowColumns(): RawBuilder<unknown> {
  return sql`m.uuid::text, queue, kind::text, type, version, publisher, data::text, body, extras, topic, request_id,
    client_error_message, client_error_details::text as details, attempts, last_error, dead,
    ${epochMs('sent_at')} as sent, ${epochMs('received_at')} as received, ${epochMs('processed_at')} as processed,
    to_char(received_at, 'YYYY-MM-DD"T"HH24:MI:SS.US') as position`
}

export function fromRow(row: Row): StoredMessage {
  const extras: Extras = JSON.parse(row.extras ?? '{}')
  const metadata = readJson(extras.metadata ?? null)
  const { kind, type } =
    row.kind === 'plain' ? { kind: 'plain' as const, type: row.type || undefined } : splitType(row.type, row.kind)
  const fields = {
    uuid: extras.uuid ?? row.uuid,
    kind,
    type,
    publisher: row.publisher || undefined,
    version: row.version || undefined,
    sentAt: dateOf(row.sent),
    requestId: row.request_id ?? undefined,
  }
  const rejected = row.processed !== null && row.client_error_message !== null
  // Ruby stores no body, and some of its releases do not record the kind.
  const kindUnknown = row.body === null && row.kind === null && type === row.type
  return {
    ...fields,
    queue: row.queue || undefined,
    data: readJson(extras.data ?? row.data),
    body: extras.body ?? row.body ?? writeBody(fields, row.data),
    ...(kindUnknown && { commandBody: writeBody({ ...fields, kind: 'command' }, row.data) }),
    topic: row.topic ?? undefined,
    groupId: extras.groupId,
    redacted: extras.redacted ?? false,
    attributes: extras.attributes ?? {},
    metadata: isRecord(metadata) ? metadata : {},
    state: row.processed === null ? 'unprocessed' : rejected ? 'rejected' : 'processed',
    receivedAt: new Date(Number(row.received)),
    processedAt: dateOf(row.processed),
    clientError: rejected ? { message: String(row.client_error_message), details: readJson(row.details) } : undefined,
    attempts: row.attempts,
    dead: row.dead,
    lastError: row.last_error ?? undefined,
  }
}

/** Applies `beforeSave` to a copy. The body holds the data too, so it is written anew if the data has changed. */
export async function redact(message: Message, beforeSave: (message: Message) => unknown): Promise<Message> {
  const copy = structuredClone(message)
  const returned = await beforeSave(copy)
  const saved: Message = { ...copy, ...(isRecord(returned) ? returned : {}), uuid: message.uuid }
  const content = ({ body: _, attributes: __, metadata: ___, ...rest }: Message): string => lenientJson(rest)
  if (saved.body === message.body && content(saved) !== content(message))
    saved.body = writeBody(saved, stringifyJson(saved.data))
  return saved
}
