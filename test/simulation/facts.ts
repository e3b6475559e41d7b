// What a journal says of each message, and of the whole.
import { type Entry, namesOf, type Remains } from './journal.ts'
import type { Feature, Plan } from './plan.ts'

export type Of<What extends Entry['what']> = Extract<Entry, { what: What }>

export interface Case {
  plan: Plan
  journal: readonly Entry[]
  remains: Remains
}

export const only = <What extends Entry['what']>(entries: readonly Entry[], what: What): Of<What>[] =>
  entries.filter((entry): entry is Of<What> => entry.what === what)

export const isFinal = ({ outcome }: Of<'settled'>): boolean => outcome !== 'failed' && outcome !== 'deferred'

const inOutage = (journal: readonly Entry[], time: number): boolean =>
  only(journal, 'fault').some(({ kind, at, until }) => kind === 'outage' && at <= time && time <= until)

/** All that is known of one message. */
function storyOf({ plan, journal, remains }: Case, id: string) {
  const own = journal.filter((entry) => namesOf(entry).includes(id))
  const planned = plan.messages.find((each) => each.id === id)
  const [actions, ends, published, settled] = [
    only(own, 'action'),
    only(own, 'ended'),
    only(own, 'published'),
    only(own, 'settled'),
  ]
  const tricks = only(own, 'trick').map(({ trick }) => trick)
  /** It has been in its queue more than once, or run beside it, on someone's orders. */
  const resent = actions.some(({ kind }) => /^(duplicate|replay|requeue|redrive)/.test(kind))
  const sentAt = Math.min(...published.map(({ since }) => since))
  const purges = only(journal, 'action').filter(({ kind, at }) => kind.startsWith('purge') && at >= sentAt)
  return {
    id,
    own,
    planned,
    actions,
    tricks,
    ends,
    published,
    settled,
    resent,
    sentAt,
    /** How often SQS has made a second copy of it. */
    repeats: only(own, 'repeat').length,
    type: planned?.type ?? 'job',
    key: planned?.key ?? id,
    /** A batch that fails is tried in parts, so only its own failure counts against it. */
    halved: planned?.type === 'batch' && plan.features.includes('transactional'),
    accepted: published.some(({ result }) => result === 'accepted'),
    runs: only(own, 'began'),
    succeeded: ends.some(({ step }) => step === 'ok' || step === 'publish'),
    rejected: ends.some(({ step }) => step === 'reject'),
    /** The app's own middleware has called it done. */
    waived:
      tricks.includes('dropping') ||
      (tricks.includes('swallowing') && (ends.length > 0 || tricks.includes('throwing'))),
    cancelled: actions.find(({ kind }) => kind === 'cancel' || kind === 'kill job'),
    /** An operator has set out to delete it. */
    deleted: actions.some(({ kind }) => kind === 'deleting'),
    /** Its queue was purged while it may have been there. */
    purged: purges.some(({ at }) => resent || !settled.some((each) => isFinal(each) && each.at < at)),
    /** No store could be told of its dead letter: SQS moved it, or its last receive ended during an outage. */
    diedUnseen:
      remains.deadLetters.some((letter) => letter.id === id && !letter.reason) ||
      settled.some(({ at, error }) => error?.startsWith('It had to go back') && inOutage(journal, at)),
    /** It was sent once, at once. */
    plain: planned !== undefined && !planned.delayMs && !planned.tx && !resent && published[0]?.result === 'accepted',
    dead: remains.deadLetters.filter((letter) => letter.id === id),
    row: remains.rows.find((row) => row.id === id),
    status: remains.statuses.find((status) => status.id === id)?.state,
  }
}

export type Story = ReturnType<typeof storyOf>

export function factsOf(given: Case) {
  const { plan, journal } = given
  const has = (feature: Feature): boolean => plan.features.includes(feature)
  const faults = (...kinds: string[]): Of<'fault'>[] =>
    only(journal, 'fault').filter(({ kind }) => kinds.includes(kind))
  const stories = [...new Set(only(journal, 'published').map(({ id }) => id))].map((id) => storyOf(given, id))
  const ends = only(journal, 'ended')
  // A FIFO group that a function gives back at its deadline has lost a receive.
  const cutShort = only(journal, 'settled').filter(
    ({ by, error }) =>
      has('fifo') && has('lambda') && by.startsWith('w0.') && error?.startsWith('The subscriber is stopping'),
  )
  return {
    ...given,
    has,
    faults,
    stories,
    storyOf: (id: string | undefined): Story | undefined => stories.find((each) => each.id === id),
    /** The runs that came to an end of their own. */
    spans: only(journal, 'began').flatMap((run) =>
      ends.filter((end) => end.run === run.run).map(({ at }) => ({ ...run, until: at })),
    ),
    /** Whether such a fault lasted at some time between these two. */
    struck: (kinds: string[], from: number, to: number): boolean =>
      faults(...kinds).some(({ at, until }) => at <= to && until >= from),
    /** Each may cost a message an attempt, or repeat its handler. */
    upsets: faults('kill', 'freeze', ...(has('fifo') ? ['stop', 'deploy', 'pause'] : [])).length + cutShort.length,
  }
}

export type Facts = ReturnType<typeof factsOf>
