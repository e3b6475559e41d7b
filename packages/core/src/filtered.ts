import { normalKey } from './files/yaml.ts'
import { isRecord } from './options.ts'

export const DEFAULT_FILTERED_KEYS: readonly string[] = [
  'password',
  'password_confirmation',
  'old_password',
  'token',
  'client_secret',
  'credit_card_number',
  'credit_card_cvv',
]

const FILTERED = '[FILTERED]'
const DEEPEST = 150

export interface KeyFilter {
  /** A copy that JSON can carry, with the values of filtered keys replaced and ignored keys left out. */
  value(value: unknown): unknown
  /** The same, as far as it can be told, in text that could not be parsed: JSON, XML or a query string. */
  text(text: string): string
}

/** A key matches at any depth, in snake, camel or kebab case, and inside brackets as in `user[password]`. */
export function createKeyFilter(more: readonly string[] = [], ignoredKeys: readonly string[] = []): KeyFilter {
  const among = (keys: readonly string[]): ((key: string) => boolean) => {
    const known = new Set(keys.map(normalKey))
    return (key) =>
      known.size > 0 &&
      (/^[a-z\d_]*$/.test(key) ? known.has(key) : key.split(/[[\]]/).some((part) => known.has(normalKey(part))))
  }
  const filtered = among([...DEFAULT_FILTERED_KEYS, ...more])
  const ignored = among(ignoredKeys)

  function clean(value: unknown, parents: object[]): unknown {
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value)
    if (typeof value === 'function' || typeof value === 'symbol') return String(value)
    if (typeof value !== 'object' || value === null) return value
    if (parents.includes(value) || parents.length > DEEPEST) return '[too deep]'
    const inner = [...parents, value]
    if (Array.isArray(value) || value instanceof Set) return Array.from(value, (each) => clean(each, inner))
    if ('toJSON' in value && typeof value.toJSON === 'function') return clean(value.toJSON(), inner)
    const entries: [unknown, unknown][] =
      value instanceof Map ? [...value] : isRecord(value) ? Object.entries(value) : []
    return Object.fromEntries(
      entries
        .filter(([key]) => !ignored(String(key)))
        .map(([key, each]) => [key, filtered(String(key)) ? FILTERED : clean(each, inner)]),
    )
  }

  // After a filtered key nothing more is shown: in broken text there is no telling where its value ends.
  function text(raw: string): string {
    for (const { 0: word, 1: key = '', index } of raw.matchAll(/(?<![\w-])([\w-]+)\\*["'\]]?\s{0,20}[:=>]/g)) {
      if (filtered(key)) return raw.slice(0, index + word.length) + FILTERED
    }
    return raw
  }
  return { value: (value) => clean(value, []), text }
}
