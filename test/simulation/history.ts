import type { Database } from './database.ts'
import type { Entry, Remains } from './journal.ts'
import { createOperator } from './operator.ts'
import { HISTORY_MS, type Plan } from './plan.ts'
import { createRandom } from './random.ts'
import { createStage } from './stage.ts'
import { takeOverProcess } from './time.ts'

// Past the history: for the longest delays and waits, one after another, and for a killer to be found.
const MOST_MINUTES = 240

export async function play(plan: Plan, database: Database): Promise<{ journal: Entry[]; remains: Remains }> {
  await database.reset()
  const stage = createStage(plan, database)
  const { bus, workers, stopped, listener } = stage
  const giveBack = takeOverProcess(bus.clock, createRandom(plan.seed + 2e6))
  try {
    const operator = createOperator(stage)
    if (listener) bus.provision({ subscribers: [listener] })
    void listener?.start()
    for (let index = 0; index < plan.workers; index++) void stage.launch(index)
    for (const message of plan.messages) bus.clock.after(message.atMs + 1, () => void operator.publish(message))
    // An action that fails, as in an outage, is simply not done.
    for (const each of plan.happenings) bus.clock.after(each.atMs + 1, () => void operator.act(each).catch(() => {}))

    await bus.advance(`${HISTORY_MS + 1}ms`)
    for (const { scheduler } of workers) void scheduler?.stop()
    await bus.advance('1m')
    for (const { presence } of workers) void presence?.stop()
    for (let minutes = 0; minutes < MOST_MINUTES && !(await operator.idle()); minutes++) await bus.advance('1m')
    for (const worker of workers) void stage.stop(worker)
    void listener?.stop()
    await bus.advance('20s')
    const timers = stopped.filter(({ life }) => life.alive).reduce((sum, { life }) => sum + life.timers, 0)
    return { journal: stage.journal, remains: await operator.remains(timers) }
  } finally {
    for (const { life } of workers) life.die()
    await bus.settle()
    giveBack()
  }
}
