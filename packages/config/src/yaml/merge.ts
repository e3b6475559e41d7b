// YAML's merge key. The parser's own knows nothing of `:key` and `key` being one, so an anchor could beat a mapping's own key.
import { invalidOption } from '@circuitry/core'

/** Starts the key that stands for `<<` until then. No file can have it. */
export const MERGE = '\0merge '

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

const withoutColon = (key: string): string => key.replace(/^:/, '')

/** What takes precedence comes later in each mapping, which also settles other spellings. */
export function merged(value: unknown, file: string): unknown {
  if (Array.isArray(value)) return value.map((each) => merged(each, file))
  if (!isPlain(value)) return value
  const entries = Object.entries(value).map(([key, each]): [string, unknown] => [key, merged(each, file)])
  let all = entries.filter(([key]) => !key.startsWith(MERGE))
  for (const source of entries.flatMap(([key, each]) => (key.startsWith(MERGE) ? each : []))) {
    if (!isPlain(source))
      throw invalidOption(`${file}: a "<<" has no keys to merge. Write "<<: *name", for an anchor that holds keys.`)
    const taken = new Set(all.map(([key]) => withoutColon(key)))
    all = [...Object.entries(source).filter(([key]) => !taken.has(withoutColon(key))), ...all]
  }
  return Object.fromEntries(all)
}
