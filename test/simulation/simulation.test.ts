import { describe, expect, it } from 'vitest'
import { launch, ROOT, variablesFor } from '../support/cli.ts'
import { check } from './check.ts'
import { planOf } from './plan.ts'

// In a process of its own, since it takes over the timers.
const simulate = (...flags) =>
  launch(process.execPath, ['test/simulation/main.ts', ...flags], { cwd: ROOT, env: variablesFor() }).exited

it('finds nothing wrong, and gives the same history for the same seed', { timeout: 300_000 }, async () => {
  const many = await simulate('--seeds', '80', '--journal')
  const one = await simulate('--seed', '80', '--seeds', '1', '--journal')
  expect([many.code, many.stderr, many.stdout.match(/^seed .*|^\d+ of \d+ seeds/gm)]).toEqual([
    0,
    '',
    ['80 of 80 seeds'],
  ])
  const journal = one.stdout.slice(0, one.stdout.indexOf('features ('))
  expect(journal).toContain('settled')
  expect(many.stdout).toContain(journal)
})

it.each([
  [88, 'a rescheduled event is cancelled', ''],
  [621, 'a healthy message is on trial when a killer strikes', ''],
  [704, 'the last receive of a FIFO message on Lambda meets an outage', ''],
  [1362, 'a retry finds that its row was deleted', 'events'],
  [1645, 'a middleware drops a stored message while the database is down', ''],
])('finds nothing wrong in seed %i, where %s', { timeout: 60_000 }, async (seed, _, without) => {
  expect(await simulate('--seed', String(seed), '--seeds', '1', `--without=${without}`)).toMatchObject({ code: 0 })
})

describe('the checker', () => {
  const [planned] = planOf(1).messages
  const message = (id) => ({ ...planned, id, type: 'job', key: 'k', delayMs: undefined, tx: undefined })
  const published = (id) => ({ what: 'published', id, result: 'accepted', since: 0, at: 0 })
  const began = (id, at = 1) => ({ what: 'began', run: id + at, ids: [id], step: 'ok', by: 'w', at })
  const finished = (id, at = 1) => [
    began(id, at),
    { what: 'ended', run: id + at, ids: [id], step: 'ok', at: at + 10 },
    { what: 'settled', id, outcome: 'done', attempt: 1, at },
  ]
  const rows = ['a', 'b'].map((id) => ({ id, state: 'processed', dead: false }))
  const sound = [published('a'), published('b'), ...finished('a'), ...finished('b', 5000)]

  const together = [published('a'), published('b'), ...finished('a'), ...finished('b', 5)]
  const settled = (outcome) => ({ what: 'settled', id: 'a', outcome, attempt: 1, at: 9000 })

  function broken({ journal = sound, features = [], ...remains }) {
    const plan = {
      ...planOf(1),
      messages: ['a', 'b'].map(message),
      limit: { count: 1, perMs: 1000 },
      latest: true,
      features: features.length > 0 ? features : ['storeMessages', 'fifo', 'rateLimit'],
    }
    const nothing = { deadLetters: [], statuses: [], effects: [], keys: [], bursts: [], outbox: [], readable: [] }
    const violations = check({
      plan,
      journal,
      remains: { ...nothing, rows, queued: 0, claims: 0, timers: 0, requests: 4, ...remains },
    })
    return violations.map(({ rule }) => rule)
  }

  it('accepts a sound history', () => expect(broken({})).toEqual([]))

  it.each([
    ['an accepted message has an ending', { journal: [...sound, published('c')] }],
    ['a refused message does not run', { journal: [{ ...published('a'), result: 'refused' }, ...finished('a')] }],
    ['an event reaches each of its queues', { features: ['second queue'] }],
    ['a handler sees only its own revision', { journal: [...sound, { what: 'misread', id: 'a', at: 1 }] }],
    ['no healthy message is dead', { deadLetters: [{ id: 'a', reason: 'x' }] }],
    ['a dead letter has its reason', { deadLetters: [{ id: 'a' }] }],
    ['waiting uses no attempt', { journal: [...sound, { what: 'settled', id: 'a', outcome: 'deferred', attempt: 2 }] }],
    ['a finished message does not run again', { journal: [...sound, began('a', 9000)] }],
    ['a transaction takes effect once', { features: ['transactional'], effects: ['a', 'b', 'b'] }],
    ['the row agrees with the dead letters', { rows: [{ id: 'a', state: 'unprocessed', dead: true }] }],
    ['the status agrees with the ending', { statuses: [{ id: 'a', state: 'failed' }] }],
    [
      'a cancel holds',
      { journal: [published('a'), { what: 'action', kind: 'cancel', ids: ['a'], at: 0 }, ...finished('a')] },
    ],
    [
      'a delete holds',
      { journal: [published('a'), began('a'), { what: 'action', kind: 'give up', ids: ['a'] }, began('a', 9)] },
    ],
    [
      'a group that is said to be freed goes on',
      {
        features: ['fifo'],
        journal: [published('a'), { what: 'action', kind: 'freed', ids: ['a'], at: 0 }, began('a', 9000)],
      },
    ],
    ['the queues drain', { queued: 1 }],
    ['no claim is left', { claims: 1 }],
    ['no timer is left', { timers: 1 }],
    ['no key is left', { keys: ['a'] }],
    ['no burst is left', { bursts: [{ id: 'a', leader: 'a' }] }],
    ['no table has clear text', { readable: ['outbox'] }],
    ['no rate limit is passed', { journal: [published('a'), published('b'), ...finished('a'), ...finished('b', 990)] }],
    [
      'a FIFO group keeps its order',
      { journal: [published('a'), published('b'), ...finished('b'), ...finished('a', 5000)] },
    ],
    ['only a twin is refused', { journal: [...sound, { ...published('b'), result: 'refused', at: 9000 }] }],
    ['a killer takes nobody with it', { features: ['standard'], deadLetters: [{ id: 'a', reason: 'x' }] }],
    ['waiting is cheap', { journal: [...sound, ...Array(30).fill(settled('deferred'))] }],
    [
      'a replay that is called done has run',
      {
        journal: [published('a'), { what: 'ended', ids: ['a'], step: 'reject' }, settled('rejected'), settled('done')],
      },
    ],
    ['a twin for another queue is sent', { journal: [{ what: 'action', kind: 'twin refused', ids: [] }] }],
    ['no worker runs more than it may', { journal: [{ what: 'started', by: 'w', concurrency: 1 }, ...together] }],
    ['twins do not run together', { features: ['while_executing'], journal: together }],
    [
      'a burst is in order',
      { journal: [{ ...published('a'), since: 1 }, published('b'), { ...began('a'), ids: ['a', 'b'], leader: 'a' }] },
    ],
    [
      'the latest is not followed by an older one',
      {
        journal: [
          published('a'),
          { ...published('b'), since: 1 },
          ...[...finished('b'), began('a', 50)].map((entry) => ({ ids: [entry.id], ...entry, leader: 'a' })),
        ],
      },
    ],
    ['a cancel frees the key', { journal: [...sound, { what: 'action', kind: 'key kept', ids: ['a'] }] }],
    ['a pause holds', { journal: [{ what: 'fault', kind: 'pause', by: 'w', at: 0, until: 9000 }, ...sound] }],
    ['a declared schedule ticks', { features: ['schedule'], journal: [{ what: 'started', extra: true, at: 0 }] }],
    ['requests are bounded', { requests: 1000 }],
  ])('notices when this is broken: %s', (rule, changes) => expect(broken(changes)).toContain(rule))
})
