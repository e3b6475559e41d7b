// The promises about a whole history. Each rule gives what is wrong with it, if anything is.
import { type Facts, only, type Story } from './facts.ts'
import type { Entry } from './journal.ts'
import { EXTRA_TICK_MS, HISTORY_MS } from './plan.ts'

type Span = Facts['spans'][number]

const overlap = (a: Span, b: Span): boolean => a !== b && a.at < b.until && b.at < a.until

function overTheRate({ journal, plan, has, struck, storyOf }: Facts): unknown {
  const { count, perMs } = plan.limit
  const starts = only(journal, 'began').filter(({ ids }) => storyOf(ids[0])?.type === 'job')
  const early = ({ at }: Entry, index: number): boolean =>
    at - (starts[index - count]?.at ?? -1e9) < perMs - 1 && !struck(['freeze'], at - 2 * perMs, at)
  // On the one connection of PGlite, a transaction waits for other processes after its last look at the limit.
  return has('rateLimit') && !has('transactional') && starts.find(early)?.ids
}

function overTheConcurrency({ journal, spans }: Facts): unknown {
  for (const { by, concurrency } of only(journal, 'started')) {
    const own = spans.filter((span) => span.by === by)
    const crowded = own.find(({ at }) => own.filter((other) => other.at <= at && at < other.until).length > concurrency)
    if (crowded) return crowded.ids
  }
  return false
}

function twinsTogether({ spans, storyOf, has, struck }: Facts): unknown {
  const exclusive = has('while_executing') || has('until_and_while_executing')
  const keyOf = ({ ids }: Span): string | undefined => {
    const { type, key } = storyOf(ids[0]) ?? {}
    return type === 'burst' || (exclusive && type === 'job') ? `${type} ${key}` : undefined
  }
  const clash = (a: Span, b: Span): boolean =>
    overlap(a, b) &&
    keyOf(a) === keyOf(b) &&
    !struck(['freeze', 'outage'], Math.min(a.at, b.at) - 1, Math.max(a.at, b.at))
  return spans.find((span) => keyOf(span) && spans.some((other) => clash(span, other)))?.ids
}

function outOfOrder({ journal, stories, has, faults }: Facts): unknown {
  const sentAt = ({ published }: Story): number => journal.indexOf(published[0] as Entry)
  const firstRun = ({ runs }: Story): number => journal.indexOf(runs[0] as Entry)
  if (!has('fifo') || faults('freeze').length > 0) return false
  // A worker may hold one that a purge has taken out of its group.
  const ran = stories.filter(({ plain, runs, purged }) => plain && !purged && runs.length > 0)
  for (const group of Map.groupBy(ran, ({ key }) => key).values()) {
    const order = group.sort((a, b) => sentAt(a) - sentAt(b))
    const early = order.find((story, index) => index > 0 && firstRun(story) < firstRun(order[index - 1] as Story))
    if (early) return early.id
  }
  return false
}

/** A debounce's messages come in the order in which they were sent. */
function burstOutOfOrder({ journal, storyOf }: Facts): unknown {
  const timesOf = (ids: string[]): number[] =>
    ids.map(storyOf).flatMap((story) => (story?.published.length === 1 ? story.sentAt : []))
  return only(journal, 'began').find(
    ({ leader, ids }) => leader && timesOf(ids).some((at, index, all) => at < Number(all[index - 1])),
  )?.leader
}

/** With `latest`, a key never goes back to a message that was sent before one that has been handled. */
function staleRun({ plan, journal, storyOf, struck }: Facts): unknown {
  const newest = new Map<string, Story>()
  for (const entry of plan.latest ? journal : []) {
    const story = 'leader' in entry && entry.leader ? storyOf(entry.ids[0]) : undefined
    if (!story?.plain) continue
    const known = newest.get(story.key)
    const older = known !== undefined && story.sentAt < known.sentAt
    if (older && entry.what === 'began' && !struck(['freeze', 'kill', 'outage'], story.sentAt, entry.at))
      return story.id
    if (!older && entry.what === 'ended' && entry.step === 'ok') newest.set(story.key, story)
  }
  return false
}

function runsWhilePaused({ journal, faults, storyOf, struck, has }: Facts): unknown {
  const graceMs = has('transactional') ? 6000 : 1000
  for (const { by, at } of faults('pause')) {
    // A mapping that is switched off does not end a function's call.
    if (has('lambda') && by.startsWith('w0.')) continue
    // Any resume ends it. What had begun may go on, after a rate limit's short wait, or a transaction's for the one connection.
    const end = Math.min(
      ...faults('pause')
        .filter((each) => each.by === by && each.until > at)
        .map(({ until }) => until),
    )
    const run = only(journal, 'began').find(
      (each) => each.by === by && each.at > at + graceMs && each.at < end && storyOf(each.ids[0])?.type === 'job',
    )
    if (run && !struck(['freeze', 'outage'], at - 20_000, run.at) && !struck(['kill'], 0, run.at)) return run.ids
  }
  return false
}

/** The second schedule ticks while any process declares it, whoever else starts. */
function missedTick({ journal, has, faults, struck }: Facts): unknown {
  const ticks = new Set(only(journal, 'settled').map(({ id }) => id))
  if (!has('schedule') || only(journal, 'action').some(({ kind }) => kind.startsWith('purge'))) return false
  for (const { by, at } of only(journal, 'started').filter(({ extra }) => extra)) {
    const end = Math.min(
      HISTORY_MS,
      ...faults('kill', 'stop', 'deploy').flatMap((each) => (each.by === by ? each.at : [])),
    )
    for (let tick = (Math.floor(at / EXTRA_TICK_MS) + 1) * EXTRA_TICK_MS; tick < end - 3000; tick += EXTRA_TICK_MS)
      if (tick > at + 3000 && !ticks.has(`extra ${tick}`) && !struck(['outage', 'freeze'], at - 3000, tick + 3000))
        return `extra ${tick}`
  }
  return false
}

export const OF_THE_WHOLE: Record<string, (facts: Facts) => unknown> = {
  'the queues drain': ({ remains }) => remains.queued + remains.outbox.length,
  'no claim is left': ({ remains }) => remains.claims,
  'no timer is left': ({ remains }) => remains.timers,
  'no key is left': ({ remains, journal, has, storyOf, struck }) =>
    !has('until_expired') &&
    remains.keys.find((id) => {
      const { published = [], sentAt = 0, own = [], settled = [], runs = [], diedUnseen, purged } = storyOf(id) ?? {}
      // These are left to expire: SQS itself has moved its message, or has purged it while a worker had it in hand.
      const purgedAt = only(journal, 'action').find(({ kind, at }) => kind === 'purge' && at >= sentAt)?.at
      if (purged && only(journal, 'action').some(({ kind }) => kind === 'purge failed')) return false
      if (diedUnseen || [...settled, ...runs].some(({ at }) => at >= Number(purgedAt) && purged)) return false
      const lastAt = purged ? HISTORY_MS : Number(own.at(-1)?.at)
      return (
        published.length > 0 &&
        published.every(({ result }) => result === 'accepted') &&
        !struck(['outage'], sentAt, lastAt)
      )
    }),
  'a cancel frees the key': ({ stories }) =>
    stories.find(({ actions, resent }) => !resent && actions.some(({ kind }) => kind === 'key kept'))?.id,
  // One that is rejected or dead is kept for its replay.
  'no burst is left': ({ remains, storyOf }) =>
    remains.bursts.find(({ leader }) => {
      const story = storyOf(leader)
      return !story || !(story.dead.length > 0 || story.rejected || story.cancelled?.kind === 'kill job')
    })?.id,
  'no table has clear text': ({ remains, plan: { chain } }) =>
    remains.readable.find(
      (table) =>
        table !== 'messages' ||
        (chain.includes('storeMessages') && chain.indexOf('storeMessages') < chain.indexOf('encrypting')),
    ),
  'a twin for another queue is sent': ({ journal }) =>
    only(journal, 'action').some(({ kind }) => kind === 'twin refused'),
  'no rate limit is passed': overTheRate,
  'no worker runs more than it may': overTheConcurrency,
  'twins do not run together': twinsTogether,
  'a FIFO group keeps its order': outOfOrder,
  'a burst is in order': burstOutOfOrder,
  'the latest is not followed by an older one': staleRun,
  'a pause holds': runsWhilePaused,
  'a declared schedule ticks': missedTick,
  'requests are bounded': ({ remains, journal }) =>
    remains.requests > 40 * (only(journal, 'published').length + 4) && remains.requests,
}
