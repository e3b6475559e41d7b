import type { Health } from '@circuitry/subscriber'

/** What a process says of itself. It is stored as JSON, so fields may be added but never changed. */
export interface Report {
  host: string
  pid: number
  startedAt: number
  quiet: boolean
  healthy: boolean
  slots: number
  busy: number
  queues: string[]
  /** The oldest hundred. */
  running: Omit<Health['running'][number], 'waiting'>[]
  latencyMs: Record<string, number>
  /** The time since each queue's last good poll. */
  unpolledMs: Record<string, number>
  /** Absent from the first release. */
  work?: Work[]
}

/** What one running subscriber does with one queue. */
export interface Work
  extends Pick<Health['queues'][number], 'paused' | 'error' | 'notPolled' | 'blocked' | 'unfetched'> {
  queue: string
  busy: number
  longestMs: number
  /** Messages in hand that wait for a slot. */
  backlog: number
  /** The time since an attempt last ended, and since the last good poll. */
  idleMs: number
  unpolledMs: number
  /** The oldest run in any of its queues, which share the slots. */
  oldestMs: number
  stalled: string | undefined
  /** For how long attempts have been timing out, with none that got through. */
  timingOutMs?: number
}

const longest = (running: readonly { runningMs: number }[]): number =>
  running.reduce((most, { runningMs }) => Math.max(most, runningMs), 0)

export function workOf(
  { queues, running, stalled }: Health,
  pastOf: (queue: string) => Pick<Work, 'idleMs' | 'timingOutMs'>,
): Work[] {
  return queues.map(
    ({ name, paused, error, notPolled, blocked, unfetched, busy, held, parked, settling, lastPollAgeMs }) => {
      const own = running.filter(({ queue }) => queue === name)
      const past = pastOf(name)
      return {
        ...past,
        ...{ queue: name, paused, error, notPolled, blocked, unfetched, stalled },
        busy,
        longestMs: longest(own),
        backlog: Math.max(0, held - parked - settling - own.length),
        unpolledMs: lastPollAgeMs ?? past.idleMs,
        oldestMs: longest(running),
      }
    },
  )
}

/** For each process that works this queue, what it does there. The first release says less, and the rest is guessed. */
export function workIn(queue: string, reports: readonly Report[]): Work[][] {
  const all = reports.map(({ work, queues, running, quiet, unpolledMs }): Work[] => {
    if (work || !queues.includes(queue)) return work?.filter((each) => each.queue === queue) ?? []
    const own = running.filter((each) => each.queue === queue)
    const silentMs = Number(unpolledMs[queue])
    const unknown = { error: undefined, notPolled: undefined, stalled: undefined, backlog: 0 }
    return [
      {
        ...unknown,
        queue,
        paused: quiet,
        busy: own.length,
        longestMs: longest(own),
        oldestMs: longest(running),
        idleMs: silentMs,
        unpolledMs: silentMs,
      },
    ]
  })
  return all.filter((work) => work.length > 0)
}
