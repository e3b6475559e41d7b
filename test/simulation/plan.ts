// What a seed stands for: an app, its messages and what befalls it. It is plain data, made before anything runs.
import { createRandom, type Random } from './random.ts'

/** An app has one of each group at most. */
export const CHOICES = [
  ['standard', 'fifo', 'priorities'],
  ['no lock', 'memory lock', 'shared lock', 'postgres lock'],
  ['until_executing', 'until_executed', 'until_expired', 'while_executing', 'until_and_while_executing'],
] as const
export const TRICKS = ['throwing', 'swallowing', 'dropping', 'hanging'] as const
export const SWITCHES = [
  ...['storeMessages', 'transactional', 'outbox', 'delay', 'schedule', 'rateLimit', 'debounce', 'batch', 'status'],
  ...['encrypting', 'awkward sqs', 'revisions', 'gzip', 's3', 'via', 'lambda', ...TRICKS],
] as const
/** Its messages are events, which reach the queue through topics. */
export const EVENTS = 'events'
/** Each has a meaning only beside another feature. */
export const EXTRAS = ['second queue', 'acrossQueues', 'throwing twins'] as const
export const FAULTS = ['kill', 'freeze', 'stop', 'deploy', 'outage', 'pause'] as const
export const ACTIONS = [
  'duplicate',
  'replay',
  'requeue',
  'redrive',
  'purge',
  'cancel',
  'kill job',
  'twin elsewhere',
  'redrive group',
  'delete dead',
  'retry now',
  'give up',
] as const

/** What a deploy changes. */
export interface Version {
  concurrency: number
  backoffMs: number
  quietMs: number
  batchSize: number
  /** That of its handlers. */
  revision: number
  /** It declares a second schedule. */
  extra: boolean
}

export type Feature = (typeof CHOICES)[number][number] | (typeof SWITCHES | typeof EXTRAS)[number] | typeof EVENTS
export type Step = 'ok' | 'fail' | 'reject' | 'defer' | 'wait' | 'hang' | 'publish' | 'kill'

export interface Planned {
  id: string
  type: 'job' | 'burst' | 'batch'
  atMs: number
  /** Its unique key, its debounce key and its FIFO group. */
  key: string
  priority: string | undefined
  delayMs: number | undefined
  /** It is published in a transaction that ends so. */
  tx: 'commit' | 'rollback' | undefined
  /** What its handler does each time. The last is repeated. */
  steps: Step[]
  workMs: number
  /** The middleware that picks on it. */
  trick: (typeof TRICKS)[number] | undefined
  /** That of its payload. The last is newer than a worker knows before its deploy. */
  revision: number
  /** It passes that middleware this often first. */
  trickAfter: number
}

export interface Happening {
  kind: (typeof FAULTS)[number] | (typeof ACTIONS)[number]
  atMs: number
  forMs: number
  worker: number
  /** The message that it is about, if it is about one. */
  target: Planned
  /** For a replay or a requeue. */
  rows: 'unprocessed' | 'withClientErrors'
}

export interface Plan {
  seed: number
  features: Feature[]
  workers: number
  /** Before a worker's deploy, and after. */
  versions: [Version, Version]
  maxAttempts: number
  /** Of the handler for jobs, if it has its own. */
  attempts: number | undefined
  retention: '20m' | '4d'
  /** For twins that conflict when they are published. */
  reschedule: boolean
  limit: { count: number; perMs: number }
  latest: boolean
  /** Of a burst. */
  maxSize: number
  /** The subscriber's middleware, outermost first. */
  chain: string[]
  messages: Planned[]
  happenings: Happening[]
}

export const HISTORY_MS = 120_000
export const EXTRA_TICK_MS = 20_000
export const IMPOSSIBLE: Feature[][] = [
  ['fifo', 'debounce'],
  ['priorities', EVENTS],
  ['priorities', 'second queue'],
  // There is one status for each uuid.
  ['status', 'second queue'],
  // There the conflict is a failed attempt.
  ['while_executing', 'throwing twins'],
]

const SCRIPTS: Step[][] = [
  ...Array<Step[]>(10).fill(['ok']),
  ['publish'],
  ['fail', 'ok'],
  ['fail', 'fail', 'ok'],
  ['defer', 'ok'],
  ['defer', 'fail', 'defer', 'ok'],
  ['hang', 'ok'],
  ['reject'],
  ['reject', 'ok'],
  ['fail'],
]

// These take long, in simulated time and so in real time.
const RARE_SCRIPTS: Step[][] = [['kill'], ['kill', 'ok'], ['wait', 'ok']]

/** What is done to a message that fails, and how long after it was sent it may be retrying or dead. */
const AFTER_FAILING: Partial<Record<Happening['kind'], number[]>> = {
  'retry now': [3000, 14_000],
  'give up': [3000, 14_000],
  'redrive group': [45_000, 90_000],
  'delete dead': [45_000, 90_000],
}

const fits = (feature: Feature, chosen: Feature[], without: readonly string[]): boolean =>
  !without.includes(feature) &&
  !IMPOSSIBLE.some(([first, second]) => second === feature && chosen.includes(first as Feature))

function featuresOf(random: Random, without: readonly string[]): Feature[] {
  const [queues, locks, modes] = CHOICES
  const chosen: Feature[] = [
    random.pick(queues),
    random.pick(locks),
    ...(random.chance(0.5) ? [random.pick(modes)] : []),
    ...SWITCHES.filter(() => random.chance(0.4)),
  ]
  return chosen.filter((feature) => fits(feature, chosen, without))
}

function messageOf(random: Random, features: Feature[], index: number): Planned {
  const has = (feature: Feature): boolean => features.includes(feature)
  const types = ['job', ...(has('debounce') ? ['burst'] : []), ...(has('batch') ? ['batch'] : [])] as Planned['type'][]
  const tricks = TRICKS.filter(has)
  return {
    id: `m${index}`,
    type: random.pick(types),
    atMs: random.between(0, random.pick([1, 6])) * 15_000 + random.between(0, 2000),
    key: `k${random.between(1, random.pick([2, 6]))}`,
    priority: has('priorities') ? random.pick(['immediate', 'high', 'default', 'low']) : undefined,
    delayMs: has('delay') && random.chance(0.25) ? random.pick([5000, 60_000, 1_000_000]) : undefined,
    tx: has('outbox') && random.chance(0.5) ? random.pick(['commit', 'commit', 'rollback'] as const) : undefined,
    steps: random.pick(random.chance(0.012) ? RARE_SCRIPTS : SCRIPTS),
    revision: has('revisions') ? random.pick([1, 1, 1, 2, 2, 2, 3]) : 1,
    trickAfter: random.pick([0, 0, 1]),
    workMs: random.pick([0, 0, 100, 2000]),
    trick: tricks.length > 0 && random.chance(0.25) ? random.pick(tricks) : undefined,
  }
}

/** `without` leaves features, faults and actions out, to narrow a failure down. */
export function planOf(seed: number, without: readonly string[] = []): Plan {
  const random = createRandom(seed)
  const features = featuresOf(random, without)
  const messages = Array.from({ length: random.between(8, 20) }, (_, index) => messageOf(random, features, index))
  const workers = random.between(1, 3)
  const happenings = Array.from({ length: random.between(0, 14) }, (): Happening => {
    const kind = random.pick([...FAULTS, ...ACTIONS])
    const after = AFTER_FAILING[kind]
    const failing = after ? messages.filter(({ steps }) => steps[0] === 'fail') : []
    const target = random.pick(failing.length > 0 ? failing : messages)
    return {
      kind,
      target,
      // Mostly while its target is on its way.
      atMs: Math.min(HISTORY_MS, target.atMs + random.pick(after ?? [1, 50, 1000, 4000, 12_000, 30_000, 90_000])),
      forMs: random.pick([2000, 20_000, 50_000]),
      worker: random.between(0, workers - 1),
      rows: random.pick(['unprocessed', 'withClientErrors'] as const),
    }
  })
  const middleware = ['storeMessages', 'encrypting', ...TRICKS].filter((name) => features.includes(name as Feature))
  const plan: Plan = {
    seed,
    features,
    workers,
    messages,
    happenings: happenings.filter(({ kind }) => !without.includes(kind)),
    versions: [
      {
        concurrency: random.pick([1, 3, 10]),
        backoffMs: 10_000,
        quietMs: 5000,
        batchSize: 3,
        revision: 2,
        extra: false,
      },
      { concurrency: 2, backoffMs: 4000, quietMs: 8000, batchSize: 2, revision: 3, extra: true },
    ],
    maxAttempts: random.pick([4, 8]),
    // A FIFO message cannot be renewed, and one behind a long wait would rightly be dead-lettered.
    retention: features.includes('fifo') ? '4d' : random.pick(['20m', '4d'] as const),
    reschedule: random.chance(0.3) && !features.includes('until_expired'),
    limit: { count: random.pick([1, 3]), perMs: random.pick([1000, 10_000]) },
    latest: random.chance(0.4),
    attempts: random.pick([undefined, undefined, 3]),
    chain: random.shuffle([...middleware, 'jobs']),
    maxSize: random.pick([2, 1000, 1000]),
  }
  // Drawn last, so that a seed which once found a fault keeps the rest of its plan.
  if (random.chance(0.4) && fits(EVENTS, features, without)) features.push(EVENTS)
  const unique = CHOICES[2].some((mode) => features.includes(mode))
  const possible = {
    'second queue': features.includes(EVENTS),
    acrossQueues: unique,
    'throwing twins': unique && !plan.reschedule,
  }
  for (const extra of EXTRAS)
    if (random.chance(extra === 'second queue' ? 0.8 : 0.3) && possible[extra] && fits(extra, features, without))
      features.push(extra)
  return plan
}
