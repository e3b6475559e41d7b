import { createHash } from 'node:crypto'
import { Duplicate, type Duration, is, isRecord, type Rules, stringifyJson } from '@circuitry/core'

const MODES = [
  'until_executing',
  'until_executed',
  'until_expired',
  'while_executing',
  'until_and_while_executing',
] as const

export interface UniqueOptions<Data = unknown> {
  /** When the key is held. Default: `until_executed`. */
  mode?: (typeof MODES)[number]
  /** What makes two messages of the type the same. Default: their whole payload. */
  key?(data: Data): string | number | bigint
  /** The longest that the key outlives a message that vanished. Delays and backoffs are added. Default: 1 hour. */
  ttl?: Duration
  /** Default: `drop`, but `reschedule` for `while_executing`. */
  onConflict?: 'drop' | 'throw' | 'reschedule'
  /** Messages are twins even if they go to different queues or topics. Default: false. */
  acrossQueues?: boolean
}

export interface UniqueRule extends UniqueOptions {
  /** It was set for an event's definition, and not for a bare type. */
  ofOwner?: boolean
}

export const uniqueRules: Rules<UniqueOptions> = {
  mode: is.oneOf(...MODES),
  key: is.function,
  ttl: is.duration('1ms'),
  onConflict: is.oneOf('drop', 'throw', 'reschedule'),
  acrossQueues: is.boolean,
}

/** What travels in the message's metadata, so that a subscriber needs no settings. Fields may be added, never changed. */
export interface Marker {
  key: string
  mode: (typeof MODES)[number]
  ttlMs: number
  onConflict: NonNullable<UniqueOptions['onConflict']>
  /** The key was taken when it was published, so it must get it before it runs. */
  waiting?: true
  /** It does not run beside a twin from another queue either. */
  across?: true
  /** Other queues may have it too. Once one has freed the key, only a rescheduled twin takes it back: a dropped one would be missed. */
  fansOut?: true
}

/** A duplicate that has never run. */
export class Dropped extends Duplicate {}

export const UNIQUE_PREFIX = 'unique:'

// No key without a scope has these two in a row.
const SCOPE = '=@'

const digest = (text: string): string => createHash('sha256').update(text, 'utf16le').digest('base64url')

/** The key among the messages of one queue or topic. */
export const scopedKey = (key: string, name: string): string => key + SCOPE + (name.length > 80 ? digest(name) : name)

/** Twins that are all sent need no key until they run. Then each queue has its own, and holds up no other. */
export const isPerQueue = ({ fansOut, across, onConflict }: Marker): boolean =>
  fansOut === true && !across && onConflict === 'reschedule'

export function splitKey(scoped: string): { key: string; scope: string | undefined } {
  const [key = '', scope] = scoped.split(SCOPE)
  return { key, scope }
}

export function keyOf(type: string, data: unknown, { key }: UniqueOptions, revision: number): string {
  const own = key?.(data)
  if (key && typeof own !== 'string' && typeof own !== 'number' && typeof own !== 'bigint') {
    throw new TypeError(`The unique key of "${type}" must be a string or a number, and is ${typeof own}.`)
  }
  const text = `${type}:${own ?? stringifyJson(data, { sortKeys: true }) + (revision > 1 ? `r${revision}` : '')}`
  // Readable where it can be, for whoever looks at the locks.
  return (
    UNIQUE_PREFIX +
    (/^[\w:.@/+-]{1,80}$/.test(text) ? text : `${type.replace(/\W/g, '_').slice(0, 36)}=${digest(text)}`)
  )
}

/** What a message's marker means in one queue. */
export function markerIn(family: string, message: { metadata: Record<string, unknown> }): Marker | undefined {
  const marker = markerOf(message)
  return marker && isPerQueue(marker) ? { ...marker, key: scopedKey(marker.key, family), fansOut: undefined } : marker
}

export function markerOf({ metadata: { unique } }: { metadata: Record<string, unknown> }): Marker | undefined {
  const valid =
    isRecord(unique) &&
    typeof unique.key === 'string' &&
    unique.key.startsWith(UNIQUE_PREFIX) &&
    Number(unique.ttlMs) > 0
  return valid && uniqueRules.mode.accepts(unique.mode) ? (unique as unknown as Marker) : undefined
}
