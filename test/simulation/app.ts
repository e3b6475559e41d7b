// The app that a plan describes, written as a user would write it.
import {
  ClientError,
  createPublisher,
  createSubscriber,
  Defer,
  type HandlerContext,
  type Lock,
  type Message,
  type PublisherMiddleware,
  type SubscriberMiddleware,
  type Transport,
} from 'circuitry'
import { createPresence } from 'circuitry/admin'
import { createJobs, createScheduler, postgresLimiter, rateLimit } from 'circuitry/jobs'
import { createStore, fromPg, postgresLock, storeMessages, type TransactionContext } from 'circuitry/store'
import { sql } from 'kysely'
import type { PoolClient } from 'pg'
import { quiet } from '../chaos/mayhem.ts'
import { amountIn, type Bucket, codecsOf, definitionOf } from './contracts.ts'
import type { Database } from './database.ts'
import type { Entry } from './journal.ts'
import type { Life } from './life.ts'
import {
  CHOICES,
  EXTRA_TICK_MS,
  type Feature,
  type Plan,
  type Planned,
  type Step,
  type TRICKS,
  type Version,
} from './plan.ts'

export interface Data {
  id: string
  key: string
  secret: string
  amount: number
}

type Without<Union, Key extends string> = Union extends unknown ? Omit<Union, Key> : never

/** What the processes of one history share. */
export interface World {
  plan: Plan
  queue: string
  database: Database
  transport: Transport
  /** Stands in for Redis. */
  sharedLock: Lock
  bucket: Bucket
  note(life: Life, entry: Without<Entry, 'at' | 'by'>): void
  /** How often this has been asked before. */
  count(what: string): number
  crash(life: Life): void
  elapsed(): number
}

export const START = Date.parse('2026-06-01T08:00Z')
export const SECRET = 'card-4242'
export const TIMEOUT_MS = 5000
const TYPES = ['job', 'burst', 'batch']

const encrypt: PublisherMiddleware = (message, _ctx, next) =>
  next({ ...message, data: { sealed: btoa(JSON.stringify(message.data)) } })

const decrypt: SubscriberMiddleware = (message, _ctx, next) =>
  next({ ...message, data: JSON.parse(atob((message.data as { sealed: string }).sealed)) })

function trickster(world: World, life: Life, trick: (typeof TRICKS)[number]): SubscriberMiddleware {
  return async ({ uuid: id, attributes }, ctx, next) => {
    if (attributes.trick !== trick || ctx.rereading) return next()
    const pass = world.count(`trick ${id}`) - Number(attributes.trickAfter)
    const note = (): void => world.note(life, { what: 'trick', id, trick })
    if (trick === 'swallowing') return next().catch(note)
    if (trick === 'dropping' ? pass < 0 : pass !== 0) return next()
    note()
    if (trick === 'throwing') throw new Error('thrown by middleware')
    return trick === 'hanging' && new Promise(() => {})
  }
}

/** The parts that every process has: a store, a publisher and the job controls. */
export function createClient(world: World, life: Life) {
  const { plan, queue } = world
  const has = (feature: Feature): boolean => plan.features.includes(feature)
  const environment = { transport: life.guard(world.transport), clock: life.clock, logger: quiet }
  const store = createStore({ pool: world.database.poolFor(life), clock: life.clock, logger: quiet })
  const sharedLock = life.guard(world.sharedLock)
  const middleware = has('encrypting') ? [encrypt] : []
  const codecs = codecsOf(has, life.guard(world.bucket))
  const publisher = createPublisher({ ...environment, publisher: 'shop', outbox: store.outbox, middleware, codecs })
  const jobs = createJobs({ store, lock: has('shared lock') ? sharedLock : undefined }).attach(publisher)
  const mode = CHOICES[2].find(has)
  const onConflict = plan.reschedule ? 'reschedule' : has('throwing twins') ? 'throw' : undefined
  for (const type of TYPES) {
    if (mode) jobs.unique<Data>(type, { mode, onConflict, acrossQueues: has('acrossQueues'), key: ({ key }) => key })
    if (has('status')) jobs.track(type, { keep: '30d' })
  }

  function send(message: Pick<Planned, 'id' | 'key' | 'type'> & Partial<Planned>, tx?: object, to = queue) {
    const { id, key, type, priority, trick, trickAfter, delayMs, revision = 1 } = message
    const delay = delayMs === undefined ? undefined : (`${delayMs}ms` as const)
    const options = {
      uuid: id,
      priority,
      delay,
      tx,
      attributes: { trick, trickAfter },
      groupId: has('fifo') ? key : undefined,
    }
    const data = { id, key, secret: SECRET, amount: amountIn(revision), filler: has('gzip') ? '-'.repeat(900) : '' }
    const definition = definitionOf(type, to, revision, has('events') && to === queue)
    const sending =
      definition.kind === 'event'
        ? publisher.publishEvent(definition, data, options)
        : publisher.publishCommand(definition, data, options)
    return sending.catch((error) => (error.code === 'CONFLICT' ? { status: 'stopped' } : Promise.reject(error)))
  }
  return { has, environment, store, sharedLock, codecs, publisher, jobs, send }
}

export function createWorker(world: World, life: Life, version: Version) {
  const { plan, queue } = world
  const client = createClient(world, life)
  const { has, environment, store, publisher, jobs } = client
  const planned = (id: string): Planned | undefined => plan.messages.find((each) => each.id === id)
  const pause = (ms: number): Promise<void> => new Promise((resolve) => life.clock.after(ms, resolve))

  const via = has('via') ? fromPg(world.database.poolFor(life)) : undefined

  function nextStep(id: string): Step {
    const steps = planned(id)?.steps ?? ['ok']
    return steps[Math.min(steps.length - 1, world.count(`run ${id}`))] as Step
  }

  /** One run for these messages. It takes the next step of the last. */
  async function work(
    ids: string[],
    ctx: Partial<TransactionContext> & Pick<HandlerContext, 'signal'> & { leader?: string },
  ): Promise<void> {
    await life.awake()
    const id = ids.at(-1) as string
    const [run, step] = [world.count('runs'), nextStep(id)]
    world.note(life, { what: 'began', run, ids, step, attempt: ctx.attempt ?? 0, leader: ctx.leader })
    if (ctx.tx && via)
      await (ctx.tx as never as PoolClient).query('insert into effects select unnest($1::text[])', [ids])
    else if (ctx.tx) await sql`insert into effects select unnest(${ids}::text[])`.execute(ctx.tx)
    if (planned(id)?.workMs) await pause(planned(id)?.workMs as number)
    if (step === 'kill') world.crash(life)
    if (step === 'hang' || step === 'kill') await new Promise(() => {})
    if (step === 'publish') await followUp(id, ctx.tx)
    ctx.signal.throwIfAborted()
    world.note(life, { what: 'ended', run, ids, step, leader: ctx.leader })
    if (step === 'fail') throw new Error('failed on purpose')
    if (step === 'reject') throw new ClientError('rejected on purpose')
    if (step === 'defer') throw new Defer('7s')
    if (step === 'wait') throw new Defer('35m')
  }

  async function followUp(parent: string, tx: object | undefined): Promise<void> {
    const [id, since] = [`${parent}+`, world.elapsed()]
    const { status } = await client.send({ id, key: id, type: 'job' }, tx)
    // In a transaction it stands or falls with its parent's commit.
    world.note(life, {
      what: 'published',
      id,
      since,
      result: status === 'stopped' ? 'refused' : tx ? 'unknown' : 'accepted',
    })
  }

  const locks: Partial<Record<Feature, () => Lock | false>> = {
    'no lock': () => false,
    'shared lock': () => client.sharedLock,
    'postgres lock': () => postgresLock({ store, softTtl: '1m' }),
  }
  const subscriber = createSubscriber({
    ...environment,
    queue,
    codecs: client.codecs,
    concurrency: version.concurrency,
    priorities: has('priorities'),
    lock: plan.features.map((feature) => locks[feature]?.()).find((lock) => lock !== undefined),
    timeout: `${TIMEOUT_MS}ms`,
    backoff: `${version.backoffMs}ms`,
    shutdownTimeout: '1s',
    provision: { maxReceiveCount: plan.maxAttempts, retention: plan.retention },
  })
  for (const name of plan.chain) {
    if (name === 'jobs') jobs.attach(subscriber)
    else if (name === 'storeMessages') subscriber.middleware.add(storeMessages(store))
    else subscriber.middleware.add(name === 'encrypting' ? decrypt : trickster(world, life, name as never))
  }

  const { count: limit, perMs } = plan.limit
  const limiter = postgresLimiter({ store })
  const middleware = has('rateLimit') ? [rateLimit({ limit, per: `${perMs}ms`, limiter, name: 'jobs' })] : []
  const revision = has('revisions') ? version.revision : 1
  const own = (type: string) => definitionOf(type, queue, revision, has('events'))
  function uuids(messages: Message[]): string[] {
    for (const { uuid: id, data } of messages)
      if ((data as Data).amount !== amountIn(revision)) world.note(life, { what: 'misread', id })
    return messages.map(({ uuid }) => uuid)
  }
  const job = (message: Message, ctx: HandlerContext): Promise<void> => work(uuids([message]), ctx)
  const batch = (messages: Message[], ctx: Pick<HandlerContext, 'signal'>): Promise<void> => work(uuids(messages), ctx)
  const burst = jobs.debounce<Data>((messages, ctx) => work(uuids(messages), ctx), {
    quiet: `${version.quietMs}ms`,
    latest: plan.latest,
    maxSize: plan.maxSize,
    middleware,
    key: ({ data }) => data.key,
  })
  subscriber
    .on(own('job'), has('transactional') ? store.transactional(job, { via }) : job, {
      middleware,
      attempts: plan.attempts,
    })
    .on('tick', () => {})
    .on(own('burst'), (message, ctx) =>
      burst(message as Message<Data>, { ...ctx, leader: message.uuid } as HandlerContext),
    )
    .onBatch(own('batch'), has('transactional') ? store.transactionalBatch(batch, { via }) : batch, {
      size: version.batchSize,
      interval: '3s',
      middleware,
    })
  subscriber.events.on('settled', ({ message, outcome, attempt, error }) => {
    const { schedule, scheduled_at: at } = message.attributes
    const id = schedule ? `${schedule} ${Date.parse(String(at)) - START}` : message.uuid
    world.note(life, { what: 'settled', id, outcome, attempt, error: error?.message.slice(0, 70) })
  })

  const relay = store.relay({ ...environment, pollInterval: '20s' })
  const schedules = [
    { name: 'tick', every: '40s', queue } as const,
    ...(version.extra ? [{ name: 'extra', message: 'tick', cron: `*/${EXTRA_TICK_MS / 1000} * * * * *`, queue }] : []),
  ]
  const scheduler = has('schedule') ? createScheduler({ store, publisher, schedules, logger: quiet }) : undefined
  // Only a FIFO group needs its worker to be told of a retry.
  const presence = has('fifo') ? createPresence({ store, subscribers: [subscriber], logger: quiet }) : undefined
  return { life, version, subscriber, intake: subscriber as Intake, relay, scheduler, presence }
}

/** Another service, which gets the same events and shares their unique keys. Nothing befalls its process. */
export function createListener(world: World, life: Life) {
  const { has, environment, codecs, jobs } = createClient(world, life)
  const queue = `second-${world.queue}`
  const subscriber = createSubscriber({
    ...environment,
    queue,
    codecs,
    backoff: '3s',
    middleware: has('encrypting') ? [decrypt] : [],
  })
  for (const type of TYPES)
    subscriber.on(definitionOf(type, queue, has('revisions') ? 3 : 1, true), async ({ uuid: id }) => {
      // So that either queue may be the first to end.
      const turn = world.count('heard')
      if (turn % 4 === 1) await new Promise<void>((resolve) => life.clock.after(6000, resolve))
      if (turn % 4 === 2 && world.count(`put off ${id}`) === 0) throw new Defer('9s')
      world.note(life, { what: 'heard', id })
    })
  jobs.attach(subscriber)
  return subscriber
}

/** What gives a worker its messages. */
export type Intake = Record<'start' | 'stop' | 'pause' | 'resume', (queue?: string) => unknown>

export type Worker = ReturnType<typeof createWorker>
