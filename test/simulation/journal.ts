import type { Step } from './plan.ts'

/** One thing that was seen from outside the product: by a publisher, a handler, a middleware or an operator. */
export type Entry = { at: number; by: string } & (
  | { what: 'published'; id: string; since: number; result: 'accepted' | 'refused' | 'unknown' }
  | { what: 'began'; run: number; ids: string[]; step: Step; attempt: number; leader: string | undefined }
  | { what: 'ended'; run: number; ids: string[]; step: Step; leader: string | undefined }
  | { what: 'started'; concurrency: number; extra: boolean }
  | { what: 'repeat'; id: string }
  | { what: 'heard'; id: string }
  | { what: 'misread'; id: string }
  | { what: 'trick'; id: string; trick: string }
  | { what: 'settled'; id: string; outcome: string; attempt: number; error: string | undefined }
  | { what: 'fault'; kind: string; until: number }
  | { what: 'action'; kind: string; ids: string[] }
)

/** What is left when all is quiet. */
export interface Remains {
  queued: number
  deadLetters: { id: string; reason: string | undefined }[]
  rows: { id: string; state: string; dead: boolean }[]
  statuses: { id: string; state: string }[]
  effects: string[]
  claims: number
  keys: string[]
  /** Collected messages, each with the leader of its burst. */
  bursts: { id: string; leader: string }[]
  outbox: string[]
  timers: number
  /** Tables in which a payload can be read. */
  readable: string[]
  requests: number
}

/** The messages that an entry is about. */
export function namesOf(entry: Entry): string[] {
  if ('id' in entry) return [entry.id]
  return 'ids' in entry ? [...entry.ids, ...('leader' in entry && entry.leader ? [entry.leader] : [])] : []
}

export function formatEntry({ at, by, what, ...rest }: Entry): string {
  const details = Object.entries(rest).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${value}`))
  return `${(at / 1000).toFixed(3).padStart(9)}s ${by.padEnd(8)} ${what.padEnd(9)} ${details.join(' ')}`
}

/** The entries about one message, among the faults and actions that may explain them. */
export function traceOf(journal: readonly Entry[], id: string | undefined): string[] {
  const about = (entry: Entry): boolean =>
    entry.what === 'fault' || entry.what === 'action' || namesOf(entry).includes(String(id))
  const lines = journal.filter(about).map(formatEntry)
  return lines.length <= 40 ? lines : [...lines.slice(0, 20), '      …', ...lines.slice(-20)]
}
