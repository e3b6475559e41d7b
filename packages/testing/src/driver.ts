import { realClock, StateError, sleep, type Topology, turnPassed } from '@circuitry/core'
import type { Subscriber } from '@circuitry/subscriber'
import type { Timeline } from './fake-clock.ts'

/** Something with due times in a database: a relay or a scheduler. The bus runs it in step with the clock. */
export interface Timed {
  /** Does what is due, and gives how much that was. */
  flush(): Promise<number>
  nextDue(): Promise<Date | undefined>
  /** It has work to come whose time it cannot name. */
  unfinished?(): Promise<boolean>
  /** It is never finished, so `drain()` does not wait for it. */
  readonly recurring?: boolean
  /** What it needs, which the bus provisions. */
  topology?(): Topology
}

export interface World {
  timeline: Timeline
  subscribers: Set<Subscriber>
  timed: Set<Timed>
  /** Changes whenever anything happens. */
  activity(): number
  patienceMs: number
}

/** Moves the fake clock from one timer to the next, and lets everything that can happen in between happen. */
export interface Driver {
  settle(): Promise<void>
  advance(ms: number): Promise<void>
  /** Moves on until `finished`. `stuck` explains a wait that does not end. */
  until(finished: () => boolean | Promise<boolean>, stuck: () => string): Promise<void>
}

export const attemptKey = (queue: string, uuid: string, attempt: number): string => `${queue} ${uuid} ${attempt}`

const QUIET_TURNS = 4
const MAX_STEPS = 50_000

export function createDriver({ timeline, subscribers, timed, activity, patienceMs }: World): Driver {
  /** Attempts that outlasted our patience. They are taken to hang, and left to their timeout. */
  let hanging = new Set<string>()

  function working(): { attempts: string[]; settling: number } {
    const all = [...subscribers].map((each) => each.health())
    const attempts = all.flatMap(({ running }) =>
      running.filter(({ waiting }) => !waiting).map(({ queue, uuid, attempt }) => attemptKey(queue, uuid, attempt)),
    )
    return { attempts, settling: all.flatMap(({ queues }) => queues).reduce((sum, { settling }) => sum + settling, 0) }
  }

  /** Handlers may be doing real I/O, so this waits in real time until only the clock can change anything. */
  async function comeToRest(): Promise<void> {
    let seen = activity()
    let seenAt = realClock.now()
    for (let quiet = 0; quiet < QUIET_TURNS; quiet++) {
      await turnPassed()
      const { attempts, settling } = working()
      const busy = settling > 0 || attempts.some((each) => !hanging.has(each) && !timeline.isAsleep(each))
      if (activity() !== seen) {
        seen = activity()
        seenAt = realClock.now()
        quiet = -1
      } else if (busy && realClock.now() - seenAt < patienceMs) {
        await sleep(realClock, 1)
        quiet = -1
      } else if (busy) hanging = new Set(attempts)
    }
  }

  async function settle(): Promise<void> {
    for (let done = 1; done > 0;) {
      await comeToRest()
      done = 0
      for (const each of timed) done += await each.flush()
    }
  }

  async function nextStop(): Promise<number> {
    const dues = await Promise.all([...timed].map((each) => each.nextDue()))
    const future = dues.flatMap((due) => (due && due.getTime() > timeline.clock.now() ? [due.getTime()] : []))
    return Math.min(timeline.nextStop() ?? Number.POSITIVE_INFINITY, ...future)
  }

  return {
    settle,
    async advance(ms) {
      const end = timeline.clock.now() + ms
      await settle()
      while (timeline.clock.now() < end) {
        timeline.moveTo(Math.min(end, await nextStop()))
        await settle()
      }
    },
    async until(finished, stuck) {
      await settle()
      for (let steps = 0; !(await finished()); steps++) {
        const next = await nextStop()
        // Real work may have ended it meanwhile.
        if (!Number.isFinite(next) && (await settle().then(finished))) return
        if (steps === MAX_STEPS || !Number.isFinite(next)) throw new StateError('CONFLICT', stuck())
        timeline.moveTo(next)
        await settle()
      }
    },
  }
}
