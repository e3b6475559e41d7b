// One setting that is written in two ways. Such files load in Ruby, so it is no error.
import { defaultLogger, normalKey, quote } from '@circuitry/core'

export function warnOfUnused(where: string, unused: string, used: string): void {
  defaultLogger.warn(
    {},
    `${where}: ${quote(unused)} and ${quote(used)} are one key, and only ${quote(used)} counts. Keep one.`,
  )
}

/** The user names sections and what is in a payload, so there only a symbol's colon makes no difference. */
function spellingOf(key: string, isSection: boolean, under: readonly string[]): string {
  // Anything else may be a mistyped line with a secret.
  if (!/^:?[\w-]+$/.test(key) || under.some((name) => /^(tags|queues|groups)$/.test(name))) return key
  if (under.includes('args')) return key.replace(/^:(?=\w+$)/, '')
  return isSection ? key.replace(/^:/, '') : normalKey(key)
}

/** `under` has the keys that lead to this mapping. */
export function warnOfTwins(
  file: string,
  keys: readonly { key: string; isSection: boolean }[],
  under: readonly string[],
): void {
  const seen = new Map<string, string>()
  for (const { key, isSection } of keys) {
    const spelling = spellingOf(key, isSection, under)
    const earlier = seen.get(spelling)
    if (earlier !== undefined && earlier !== key) warnOfUnused(file, earlier, key)
    seen.set(spelling, key)
  }
}
