import { deferred, noop } from './async.ts'
import { turnPassed } from './turns.ts'

/**
 * Keeps a call such as `stop()` from waiting for the very handler that awaits it. It reads V8's async stack trace, which
 * lists who is awaiting, and so costs nothing until it is asked. An AsyncLocalStorage could not tell a caller who
 * awaits from one who does not.
 */
export interface Reentry {
  /** Runs user code that such a call would wait for. */
  run<Value>(code: () => Value): Promise<Awaited<Value>>
  /** Gives what `waiting` gives, or at once what `instead` gives if code under `run` awaits the result. */
  guard<Value>(waiting: Promise<Value>, instead: () => Value | Promise<Value>): Promise<Value>
}

let made = 0

function awaiters(): string {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = 200
  const { stack } = new Error()
  Error.stackTraceLimit = stackTraceLimit
  return String(stack)
}

export function createReentry(): Reentry {
  const name = `circuitryCall${++made}_`
  let running = 0

  async function run<Value>(code: () => Value): Promise<Awaited<Value>> {
    running++
    try {
      return await code()
    } finally {
      running--
    }
  }

  async function check<Value>(waiting: Promise<Value>, instead: () => Value | Promise<Value>): Promise<Value> {
    // The caller has to start awaiting first. If it gets `instead`, nobody else hears of a failure.
    waiting.catch(noop)
    await turnPassed()
    return awaiters().includes(name) ? instead() : waiting
  }

  return {
    run: Object.defineProperty(run, 'name', { value: name }),
    guard: (waiting, instead) => (running > 0 ? check(waiting, instead) : waiting),
  }
}

/** Gives what `work` gives, and `onlook` a promise of its own. A second listener on `work` would cut the stack trace there. */
export function withOnlookers<Value>(work: Promise<Value>, onlook: (same: Promise<Value>) => void): Promise<Value> {
  const { promise, resolve, reject } = deferred<Value>()
  promise.catch(noop)
  onlook(promise)
  return work.then(
    (value) => {
      resolve(value)
      return value
    },
    (error: unknown) => {
      reject(error)
      throw error
    },
  )
}
