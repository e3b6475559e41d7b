// YAML's merge key. The parser's own knows nothing of `:key` and `key` being one, so an anchor could beat a mapping's own key.
/** Starts the key that stands for `<<` until then. No file can have it. */
export const MERGE = '\0merge '

const isPlain = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

const withoutColon = (key: string): string => key.replace(/^:/, '')

/** What takes precedence comes later in each mapping, which also settles other spellings. */
export function merged(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(merged)
  if (!isPlain(value)) return value
  const entries = Object.entries(value).map(([key, each]): [string, unknown] => [key, merged(each)])
  let all = entries.filter(([key]) => !key.startsWith(MERGE))
  for (const source of entries.flatMap(([key, each]) => (key.startsWith(MERGE) ? each : []))) {
    if (!isPlain(source)) throw new Error('only mappings can be merged')
    const taken = new Set(all.map(([key]) => withoutColon(key)))
    all = [...Object.entries(source).filter(([key]) => !taken.has(withoutColon(key))), ...all]
  }
  return Object.fromEntries(all)
}
