import type { Entry } from './journal.ts'
import { ACTIONS, CHOICES, EVENTS, EXTRAS, FAULTS, IMPOSSIBLE, type Plan, SWITCHES } from './plan.ts'

const FEATURES: string[] = [...CHOICES.flat(), ...SWITCHES, EVENTS, ...EXTRAS]
const EXCLUSIVE: readonly (readonly string[])[] = [...CHOICES, ...IMPOSSIBLE]
const ENDINGS = ['done', 'rejected', 'failed', 'deferred', 'dead', 'duplicate']

const pairsOf = (features: readonly string[]): string[] =>
  features.flatMap((first, index) =>
    features
      .slice(index + 1)
      .filter((second) => !EXCLUSIVE.some((group) => group.includes(first) && group.includes(second)))
      .map((second) => `${first} + ${second}`),
  )

/** Counts the seeds in which each feature, pair of features, fault, action and ending occurred. */
export function createCoverage(without: readonly string[]) {
  const zeros = (names: readonly string[]) =>
    new Map(names.filter((name) => !without.includes(name)).map((name) => [name, 0]))
  const features = zeros(FEATURES)
  const tables = {
    features,
    pairs: zeros(pairsOf([...features.keys()])),
    events: zeros([...FAULTS, ...ACTIONS]),
    endings: zeros(ENDINGS),
  }

  function count(table: Map<string, number>, names: string[]): void {
    for (const [name, seeds] of table) if (names.includes(name)) table.set(name, seeds + 1)
  }

  return {
    add(plan: Plan, journal: readonly Entry[]): void {
      const used = FEATURES.filter((name) => plan.features.includes(name as never))
      count(tables.features, used)
      count(tables.pairs, pairsOf(used))
      count(
        tables.events,
        journal.flatMap((entry) => ('kind' in entry ? entry.kind.replace(/^(replay|requeue) .*/, '$1') : [])),
      )
      count(
        tables.endings,
        journal.flatMap((entry) => (entry.what === 'settled' ? entry.outcome : [])),
      )
    },
    /** Of the pairs, only the rarest. */
    report: (): string[] =>
      Object.entries(tables).map(([title, table]) => {
        const shown = title === 'pairs' ? [...table].sort(([, a], [, b]) => a - b).slice(0, 5) : [...table]
        return `${title} (${table.size}): ${shown.map(([name, seeds]) => `${name} ${seeds}`).join(', ')}`
      }),
    missing: (): string[] =>
      Object.values(tables).flatMap((table) => [...table].flatMap(([name, seeds]) => (seeds ? [] : name))),
  }
}
