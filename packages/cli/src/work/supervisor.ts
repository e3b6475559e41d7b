import { type ChildProcess, fork } from 'node:child_process'
import { backoffMs, deferred, type Logger, noop, sharedAbort, sleep, systemClock, within } from '@circuitry/core'
import { isHeardByApp, SHARED_SIGNALS } from './host.ts'
import type { Controls } from './runner.ts'

/** Set in a supervised process, to its number from 1. */
export const CHILD_VARIABLE = 'CIRCUITRY_PROCESS'

type Order = 'drain' | 'abort' | 'quiet' | 'dump'
type Question = 'health' | 'metrics'
type Report = { started: true; hears: string[] } | { finished: true } | { question: Question; answer: unknown }

// A process that has lived this long was not in a crash loop.
const STABLE_MS = 30_000

/** Lets the supervisor steer this process. Orders come as messages, since a terminal signals every process itself. */
export function obeySupervisor(controls: Controls): void {
  const report = (message: Report): unknown => process.connected && process.send?.(message, noop)
  process.on('message', (word: Order | Question) => {
    if (word === 'health' || word === 'metrics')
      controls[word]().then((answer) => report({ question: word, answer }), noop)
    else controls[word]()
  })
  process.on('disconnect', controls.drain)
  controls.started.then(() => report({ started: true, hears: SHARED_SIGNALS.filter(isHeardByApp) }), noop)
  Promise.all([controls.ended, controls.started]).then(([byItself]) => byItself && report({ finished: true }), noop)
}

/** Runs this same command in `count` processes, and restarts any that dies. */
export function supervise(count: number, logger: Logger): Controls {
  const children = new Map<number, ChildProcess>()
  const ready = new Set<ChildProcess>()
  const stopping = sharedAbort()
  let heard: string[] = []
  /** What a process that starts later must be told too. */
  const standing: Order[] = []
  const tell = (child: ChildProcess, order: Order | Question): unknown => child.connected && child.send(order, noop)

  function order(what: Order, stands: boolean): void {
    if (stands && !standing.includes(what)) standing.push(what)
    for (const child of ready) tell(child, what)
  }

  function drain(): void {
    stopping.abort()
    order('drain', true)
    // One that is still loading takes no messages yet.
    for (const child of children.values()) if (!ready.has(child)) child.kill('SIGTERM')
  }

  function runOnce(number: number, onStarted: () => void): Promise<string | number> {
    const child = fork(process.argv[1] as string, process.argv.slice(2), {
      env: { ...process.env, [CHILD_VARIABLE]: String(number) },
    })
    children.set(number, child)
    let finished = false
    child.on('message', (report: Report) => {
      finished ||= 'finished' in report
      if (!('started' in report)) return
      ready.add(child)
      heard = report.hears
      for (const each of standing) tell(child, each)
      onStarted()
    })
    return new Promise<string | number>((resolve) => {
      child
        .on('close', (code, signal) => resolve(finished && code === 0 ? 'finished' : (signal ?? code ?? 1)))
        .on('error', ({ message }) => resolve(message))
    }).finally(() => {
      ready.delete(child)
      children.delete(number)
    })
  }

  async function keepAlive(number: number, first: ReturnType<typeof deferred<void>>): Promise<void> {
    let hasStarted = false
    for (let crashes = 0; !stopping.signal.aborted;) {
      const since = Date.now()
      const exit = await runOnce(number, () => {
        hasStarted = true
        first.resolve()
      })
      if (stopping.signal.aborted && exit === 1) process.exitCode = 1
      if (exit === 'finished' || stopping.signal.aborted) break
      // A mistake in the app or a missing queue would only fail again.
      if (!hasStarted) {
        first.reject(new Error(`Worker process ${number} could not start.`))
        return drain()
      }
      crashes = Date.now() - since > STABLE_MS ? 1 : crashes + 1
      const inMs = backoffMs(crashes, 500, 30_000)
      logger.warn({ process: number, exit, inMs }, 'A worker process died, and will be restarted')
      await sleep(systemClock, inMs, stopping.signal)
    }
    first.resolve()
  }

  /** Gives `silent` for a process that does not answer. */
  function ask<Answer>(child: ChildProcess, question: Question, silent: Answer): Promise<Answer> {
    const answer = deferred<Answer>()
    const listen = (report: Report): unknown =>
      'question' in report && report.question === question && answer.resolve(report.answer as Answer)
    child.on('message', listen)
    tell(child, question)
    return within(systemClock, question === 'health' ? 2000 : 8000, answer.promise, () => new Error('no answer'))
      .catch(() => silent)
      .finally(() => child.off('message', listen))
  }

  const firsts = Array.from({ length: count }, () => deferred())
  return {
    started: Promise.all(firsts.map(({ promise }) => promise)).then(noop),
    ended: Promise.all(firsts.map((first, index) => keepAlive(index + 1, first))).then(() => false),
    drain,
    abort() {
      drain()
      order('abort', true)
    },
    passOn(signal) {
      if (heard.includes(signal)) for (const child of ready) child.kill(signal)
      return heard.includes(signal)
    },
    quiet: () => order('quiet', true),
    dump: () => order('dump', false),
    metrics: async () =>
      (
        await Promise.all(
          [...ready].map((child) =>
            ask<Awaited<ReturnType<Controls['metrics']>>>(child, 'metrics', [[Number(child.pid), undefined]]),
          ),
        )
      ).flat(),
    async health() {
      const processes = await Promise.all(
        [...ready].map((child) => ask(child, 'health', { healthy: false, pid: child.pid })),
      )
      return { healthy: processes.length === count && processes.every(({ healthy }) => healthy), processes }
    },
  }
}
