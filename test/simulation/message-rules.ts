// The promises about one message. Each rule gives what is wrong with it, if anything is.
import { type Facts, isFinal, type Of, only, type Story } from './facts.ts'
import type { Entry } from './journal.ts'

/** Its runs and tricks that rightly use an attempt. */
function failuresOf({ runs, ends, tricks, settled, halved }: Story): number {
  // A handler's own publish may fail in an outage.
  const fails = ({ step, run, ids }: Of<'began'>): boolean =>
    (step === 'fail' && !(halved && ids.length > 1)) ||
    step === 'hang' ||
    (step === 'publish' && !ends.some((end) => end.run === run))
  const tooNew = settled.filter(({ error }) => error?.startsWith('No handler takes revision 3')).length
  return (
    runs.filter(fails).length + tooNew + tricks.filter((trick) => trick === 'throwing' || trick === 'hanging').length
  )
}

/** On Lambda a FIFO message loses a receive to each failure ahead of it, and to each wait that outlasts the function. */
function returnsOf(story: Story, { has, stories }: Facts): number {
  if (!has('fifo') || !has('lambda')) return 0
  const ahead = stories.filter(({ key, sentAt }) => key === story.key && sentAt < story.sentAt)
  const waits = [story, ...ahead].flatMap(({ settled }) =>
    settled.map(({ error }) => /^Deferred for (\d+)s/.exec(error ?? '')),
  )
  const seconds = waits.reduce((sum, wait) => sum + Number(wait?.[1] ?? 0), 0)
  return ahead.reduce((sum, each) => sum + failuresOf(each), Math.ceil(seconds / 15))
}

/** A burst ends as its leader does: in a dead letter, killed by an operator, or with its error swallowed. */
function endedWithItsLeader({ id, runs }: Story, { storyOf, remains }: Facts): boolean {
  // Its run may have failed before the handler, on a revision that is too new.
  const kept = remains.bursts.some((each) => each.id === id && storyOf(each.leader)?.dead.length)
  return (
    kept ||
    runs.some(({ leader }) => {
      const story = storyOf(leader)
      return (
        story &&
        (story.dead.length > 0 ||
          story.deleted ||
          story.tricks.includes('swallowing') ||
          story.cancelled?.kind === 'kill job')
      )
    })
  )
}

function hasEnding(story: Story, facts: Facts): boolean {
  const { succeeded, rejected, waived, cancelled, dead, purged, type, settled } = story
  // What a debounce has collected is no longer in the queue.
  const gone = purged && !(type === 'burst' && settled.some(({ outcome }) => outcome === 'done'))
  return Boolean(
    succeeded ||
      rejected ||
      waived ||
      cancelled ||
      dead.length > 0 ||
      story.deleted ||
      gone ||
      endedWithItsLeader(story, facts),
  )
}

/** With `latest`, a message is stood for by one that was sent after it. */
function superseded(story: Story, facts: Facts): boolean {
  const stands = (other: Story): boolean =>
    other.type === 'burst' &&
    other.key === story.key &&
    other.published.some(({ since }) => since >= story.sentAt) &&
    other.runs.some(({ ids }) => ids.includes(other.id)) &&
    hasEnding(other, facts)
  return facts.plan.latest && story.type === 'burst' && facts.stories.some(stands)
}

/** Whether a twin may have had the key when this one was refused. */
function hadTwin({ id, type, key }: Story, at: number, { stories, has, struck, journal }: Facts): boolean {
  const purgeFailed = only(journal, 'action').some(({ kind }) => kind === 'purge failed')
  return stories.some((twin) => {
    if (twin.id === id || twin.type !== type || twin.key !== key || twin.sentAt > at) return false
    // Outside Postgres a key outlives a rollback. And one that cannot be freed is left to expire.
    if (has('until_expired') || purgeFailed || struck(['outage', 'kill'], twin.sentAt, at)) return true
    if (has('shared lock') && twin.planned?.tx === 'rollback') return true
    const before = twin.own.filter((entry) => entry.at <= at)
    const sent = (entry: Entry): boolean =>
      entry.what === 'published' || (entry.what === 'action' && /^(duplicate|requeue|redrive)/.test(entry.kind))
    const copies = before.filter(sent).length + twin.published.filter((each) => each.at > at && each.since <= at).length
    const endings = only(before, 'settled').filter((each) => isFinal(each) && each.by !== 'operator' && each.at < at)
    // It may lead a burst again, and a replay may have borrowed the key.
    const again = type === 'burst' || twin.actions.some((each) => each.kind.startsWith('replay') && each.at >= at)
    return again || copies + twin.repeats > endings.length
  })
}

const FITTING_ROWS: Record<string, string[]> = { complete: ['processed'], failed: ['rejected', 'unprocessed'] }

export const OF_A_MESSAGE: Record<string, (story: Story, facts: Facts) => unknown> = {
  'an accepted message has an ending': (story, facts) =>
    story.accepted && !hasEnding(story, facts) && !superseded(story, facts),

  'an event reaches each of its queues': ({ accepted, cancelled, own }, { has }) =>
    has('second queue') && accepted && !cancelled && only(own, 'heard').length === 0,

  'a handler sees only its own revision': ({ own }) => only(own, 'misread').length > 0,

  'a refused message does not run': ({ published, runs }) =>
    published.every(({ result }) => result === 'refused') && runs.length > 0,

  'only a twin is refused': (story, facts) =>
    story.planned?.tx !== 'rollback' &&
    story.published.some(({ result, at }) => result === 'refused' && !hadTwin(story, at, facts)),

  'no healthy message is dead'(story, facts) {
    const { plan, upsets } = facts
    const killer = story.runs.some(({ step }) => step === 'kill')
    const attempts = (story.type === 'job' && plan.attempts) || plan.maxAttempts
    return (
      story.dead.length > 0 &&
      !killer &&
      failuresOf(story) + returnsOf(story, facts) + story.repeats + upsets < attempts &&
      (story.dead[0]?.reason ?? true)
    )
  },

  'a killer takes nobody with it'(story, { faults, stories, has }) {
    const deaths = stories.flatMap(({ runs }) => runs.filter(({ step }) => step === 'kill'))
    const onlyKillers = faults('kill', 'freeze').every(({ at, by }) =>
      deaths.some((run) => run.by === by && at - run.at <= 2000),
    )
    const innocent = failuresOf(story) === 0 && !story.runs.some(({ step }) => step === 'kill')
    return !has('fifo') && onlyKillers && innocent && story.dead.length > 0
  },

  'a dead letter has its reason': (story, facts) =>
    (!facts.has('fifo') || facts.upsets + returnsOf(story, facts) < facts.plan.maxAttempts - 1) &&
    story.dead.some(({ reason }) => !reason),

  'waiting uses no attempt'(story, facts) {
    const most = 1 + failuresOf(story) + returnsOf(story, facts) + facts.upsets + story.repeats
    return story.settled.find(({ attempt }) => attempt > most)?.attempt
  },

  'waiting is cheap'(story, { upsets }) {
    const { settled, published, actions, repeats } = story
    const deferrals = settled.filter(({ outcome }) => outcome === 'deferred').length
    return (
      deferrals > 12 * (published.length + actions.length + repeats + upsets + 1) + 2 * failuresOf(story) &&
      `${deferrals} deferrals`
    )
  },

  'a finished message does not run again'({ own, actions, type, runs, succeeded, rejected }, { has, struck }) {
    const guarded = has('storeMessages') || has('shared lock') || has('postgres lock')
    const reopened = actions.some(({ kind }) => /^(replay|requeue)/.test(kind))
    const finished = own.findIndex((entry) => entry.what === 'settled' && ['done', 'rejected'].includes(entry.outcome))
    const again = finished >= 0 && only(own.slice(finished), 'began')[0]
    // A collected message is done before its burst runs.
    if (!guarded || reopened || !again || type === 'burst' || !(succeeded || rejected)) return false
    return !struck(['freeze', 'outage'], Number(runs[0]?.at), again.at)
  },

  'a replay that is called done has run'(story, facts) {
    const { own, tricks, type } = story
    const rejection = own.findLastIndex((entry) => entry.what === 'settled' && entry.outcome === 'rejected')
    const after = own.slice(rejection)
    const calledDone =
      only(after, 'settled').some(({ outcome }) => outcome === 'done') ||
      only(after, 'action').some(({ kind }) => kind === 'replay done')
    const rejectedByRun = only(own.slice(0, rejection), 'ended').at(-1)?.step === 'reject'
    const repeat = type === 'burst' && !only(after, 'action').some(({ kind }) => /^(replay done|requeue)/.test(kind))
    return (
      rejection >= 0 &&
      rejectedByRun &&
      calledDone &&
      !repeat &&
      !superseded(story, facts) &&
      tricks.length === 0 &&
      only(after, 'ended').length === 0
    )
  },

  'a transaction takes effect once'({ id, type, row, waived }, { has, remains }) {
    const effects = remains.effects.filter((each) => each === id).length
    const wrong = waived ? effects > 1 : effects !== Number(row?.state === 'processed')
    return has('transactional') && type !== 'burst' && wrong && `${effects} effects, row ${row?.state}`
  },

  'the row agrees with the dead letters'(
    { row, dead, diedUnseen, actions, purged, cancelled, repeats },
    { has, upsets },
  ) {
    if (!row || purged) return false
    if (row.state === 'unprocessed')
      return (
        !(row.dead && dead.length > 0) &&
        !diedUnseen &&
        `${dead.length} dead letters, and its row says dead: ${row.dead}`
      )
    // Of two copies, one may be dead while the other has got through.
    // A replay sweeps its dead letters, as far as it can reach them.
    const unswept =
      has('fifo') || has('awkward sqs') ? /^(duplicate|re|deleting)/ : /^(duplicate|requeue|redrive|deleting)/
    const copies = actions.some(({ kind }) => unswept.test(kind)) || cancelled || repeats > 0 || upsets > 0
    return dead.length > 0 && !copies && `it is dead, and its row is ${row.state}`
  },

  'the status agrees with the ending'(story, { struck, has }) {
    const { status, dead, succeeded, rejected, waived, cancelled, accepted, purged, type, row, own, sentAt } = story
    const lastAt = Number(own.at(-1)?.at)
    // A status is not worth waiting for, so one that falls into an outage may be missed.
    if (
      !status ||
      !accepted ||
      struck(['outage'], sentAt, lastAt) ||
      // A frozen process may have the one connection, until a shutdown stops waiting for it.
      (struck(['freeze'], lastAt, lastAt) && struck(['stop', 'deploy'], lastAt, lastAt)) ||
      story.diedUnseen
    )
      return false
    const fitting = [
      ...(succeeded || waived || type === 'burst' ? ['complete'] : []),
      ...(dead.length > 0 || rejected || story.deleted ? ['failed'] : []),
      ...(cancelled || waived || purged || story.deleted ? ['killed'] : []),
      // It was running when its queue was purged.
      ...(purged ? ['queued', 'retrying', 'interrupted', 'failed'] : []),
    ]
    if (!fitting.includes(status)) return `${status}, not ${fitting.join(' or ')}`
    const stored = row && (has('storeMessages') || has('transactional')) && !purged && !waived
    return stored && FITTING_ROWS[status]?.includes(row.state) === false && `${status}, and its row is ${row.state}`
  },

  'a delete holds'({ own, actions, type, row, repeats }, { has, upsets }) {
    const deleted = actions.find(({ kind }) => kind === 'delete dead' || kind === 'give up')
    if (!deleted || !row || type === 'burst' || !has('storeMessages')) return false
    const [before, after] = [own.slice(0, own.indexOf(deleted)), own.slice(own.indexOf(deleted))]
    // A second copy, or a replay, may have had the row already.
    const beside = repeats + upsets > 0 || only(before, 'action').some(({ kind }) => /^(duplicate|re)/.test(kind))
    return !beside && only(before, 'began').length > 0 && only(after, 'began').length > 0
  },

  'a group that is said to be freed goes on'({ own, actions, type }, { struck, has, journal }) {
    const freed = actions.find(({ kind }) => kind === 'freed')
    // It may still have to wait for a slot, a key, a limit or a batch.
    if (
      !freed ||
      type !== 'job' ||
      has('rateLimit') ||
      struck(['kill', 'freeze', 'outage', 'pause', 'stop', 'deploy'], 0, freed.at + 15_000)
    )
      return false
    const next = own
      .slice(own.indexOf(freed))
      .find(({ what }) => what === 'began' || what === 'settled' || what === 'trick')
    const hangs = (each: Entry): boolean =>
      (('step' in each && each.step === 'hang') || ('trick' in each && each.trick === 'hanging')) &&
      each.at > freed.at &&
      each.at < Number(next?.at)
    return next !== undefined && next.at > freed.at + 8000 && !journal.some(hangs) && `after ${next.at - freed.at} ms`
  },

  'a cancel holds'({ id, cancelled, own, published }, { struck, has }) {
    if (!cancelled) return false
    const after = own.slice(own.indexOf(cancelled))
    // One that is cancelled in the outbox may be published again, and without a status only that copy is stopped.
    const again =
      only(after, 'published').length > 0 ||
      published.length > 1 ||
      (!has('status') && own.some(({ what, at }) => what === 'settled' && at < cancelled.at))
    const late = only(after, 'began').find(
      ({ at, ids }) => ids.includes(id) && (cancelled.kind === 'cancel' || at > cancelled.at + 1000),
    )
    return !again && late && !struck(['outage', 'freeze'], cancelled.at, late.at)
  },
}
