// The world that a plan is played in: the bus, the stores and the processes that come and go.
import { memoryLock, UnavailableError } from 'circuitry'
import { createTestBus } from 'circuitry/testing'
import { createListener, createWorker, START, type Worker, type World } from './app.ts'
import { createBucket } from './contracts.ts'
import type { Database } from './database.ts'
import type { Entry } from './journal.ts'
import { onLambda } from './lambda.ts'
import { createLife } from './life.ts'
import { HISTORY_MS, type Plan, type Version } from './plan.ts'
import { createRandom } from './random.ts'
import { awkward } from './sqs.ts'

const RESTART_MS = 2000

export function createStage(plan: Plan, database: Database) {
  const bus = createTestBus({ now: new Date(START) })
  const { clock } = bus
  const elapsed = (): number => clock.now() - START
  const journal: Entry[] = []
  const counts = new Map<string, number>()
  const fifo = plan.features.includes('fifo')
  const inner = memoryLock({ clock, softTtl: '1m' })
  const unlessDown =
    (call) =>
    (...args) =>
      database.down ? Promise.reject(new UnavailableError('Redis is down')) : call(...args)
  const counted =
    (call) =>
    (...args) => {
      world.count('requests')
      return call(...args)
    }
  const { transport } = bus.options
  const billed = {
    ...transport,
    send: counted(transport.send),
    delete: counted(transport.delete),
    hide: counted(transport.hide),
  }

  const world: World = {
    plan,
    database,
    elapsed,
    queue: fifo ? 'q.fifo' : 'q',
    transport: plan.features.includes('awkward sqs')
      ? awkward(
          billed,
          createRandom(plan.seed + 1e6),
          () => elapsed() < HISTORY_MS,
          (id) => journal.push({ at: elapsed(), by: 'sqs', what: 'repeat', id }),
        )
      : billed,
    bucket: createBucket(() => database.down),
    sharedLock: Object.fromEntries(
      Object.entries(inner).map(([name, each]) => [name, typeof each === 'function' ? unlessDown(each) : each]),
    ) as never,
    note: (life, entry) => void (life.alive && journal.push({ at: elapsed(), by: life.name, ...entry } as Entry)),
    count(what) {
      counts.set(what, (counts.get(what) ?? 0) + 1)
      return (counts.get(what) as number) - 1
    },
    crash(life) {
      if (!life.alive) return
      world.note(life, { what: 'fault', kind: 'kill', until: elapsed() })
      life.die()
      replace(life)
    },
  }

  const listener = plan.features.includes('second queue')
    ? createListener(world, createLife('second', clock))
    : undefined
  const workers: Worker[] = []
  const stopped: Worker[] = []
  const later = (ms: number): Promise<void> => new Promise((resolve) => clock.after(ms, resolve))

  async function launch(index: number, version = plan.versions[0]): Promise<void> {
    const worker = createWorker(world, createLife(`w${index}.${world.count(`worker ${index}`)}`, clock), version)
    if (index === 0 && plan.features.includes('lambda')) worker.intake = onLambda(world, worker, clock)
    workers[index] = worker
    bus.provision({ subscribers: [worker.subscriber] })
    await worker.intake.start()
    world.note(worker.life, { what: 'started', concurrency: version.concurrency, extra: version.extra })
    // A supervisor would restart a process that starts during an outage.
    for (const part of [worker.relay, ...(elapsed() < HISTORY_MS ? [worker.presence, worker.scheduler] : [])].filter(
      Boolean,
    ))
      while (
        workers[index] === worker &&
        !stopped.includes(worker) &&
        (await part.start().then(
          () => false,
          () => true,
        ))
      )
        await later(RESTART_MS)
  }

  function replace(life: Worker['life'], version?: Version): void {
    const index = workers.findIndex((worker) => worker.life === life)
    clock.after(
      RESTART_MS,
      () => void (workers[index]?.life === life && launch(index, version ?? workers[index]?.version)),
    )
  }

  async function stop(worker: Worker): Promise<void> {
    if (!stopped.includes(worker)) stopped.push(worker)
    await Promise.all([worker.intake.stop(), worker.scheduler?.stop(), worker.relay.stop(), worker.presence?.stop()])
  }

  // The bus moves its clock only once the database has come to rest as well.
  let seen = -1
  bus.use({
    recurring: true,
    nextDue: async () => undefined,
    async flush() {
      const busy = database.activity !== seen || database.activity % 2 === 1
      seen = database.activity
      return Number(busy)
    },
  })
  return { bus, world, journal, workers, listener, stopped, elapsed, later, launch, replace, stop }
}

export type Stage = ReturnType<typeof createStage>
