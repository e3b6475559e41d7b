import { AsyncResource } from 'node:async_hooks'
import {
  ABORT,
  type Abortable,
  checkOptions,
  checkValue,
  type HandlerContext,
  is,
  ORIGIN,
  toMs,
  WORKINGS,
  type Workings,
} from '@circuitry/core'
import type { Attempt } from './attempt.ts'
import { rest } from './rest.ts'
import { workingsFor } from './workings.ts'

type Lazy = 'signal' | 'logger'

const ATTEMPT = Symbol('attempt')

// Shared by all contexts. Getters written in an object literal would keep every attempt alive until a full collection.
const lazy = (make: (attempt: Attempt, ctx: object) => unknown): PropertyDescriptor => ({
  enumerable: true,
  get(this: { [ATTEMPT](): Attempt }) {
    return make(this[ATTEMPT](), this)
  },
})
const SIGNAL = lazy(({ abort }, ctx) => {
  const signal: AbortSignal & { [ORIGIN]?(): object } = abort.signal()
  const origin = (): object => ctx
  signal[ORIGIN] ??= origin
  return signal
})
const LOGGER = lazy((attempt) => attempt.logger())
const LISTENER = is.required(is.function)
const SLEEP_RULES = { until: is.having('a promise', 'then'), freeSlot: is.boolean }

function workings(this: { [ATTEMPT](): Attempt }): Workings {
  return workingsFor(this[ATTEMPT]())
}

function abortable(this: { [ATTEMPT](): Attempt }): Abortable {
  return this[ATTEMPT]().abort
}

/** An attempt as users see it. It can be spread, and makes its signal and logger only when asked. */
export function createContext(attempt: Attempt): HandlerContext {
  const { task, abort } = attempt
  const ctx: Omit<HandlerContext, Lazy> & { [ATTEMPT]?(): Attempt; [WORKINGS]?(): Workings; [ABORT]?(): Abortable } = {
    queue: task.queue.name,
    family: task.queue.family,
    attempt: task.attempt,
    maxAttempts: task.maxAttempts,
    replay: task.replay,
    reopened: task.reopened,
    queued: task.queued,
    abort: (reason) => abort.abort(reason),
    ack: () => attempt.ack(),
    markDone: () => attempt.markDone(),
    waitFor: (work) => attempt.waitFor(work),
    onEnding(listener, options) {
      checkValue('ctx.onEnding', 'listener', listener, LISTENER)
      if (options !== undefined) checkOptions('ctx.onEnding', options, { required: is.boolean })
      // It is told in the request context in which it registered.
      const scope = new AsyncResource('circuitry')
      attempt.onEnding((ending) => scope.runInAsyncScope(listener, undefined, ending), options?.required)
    },
    async sleep(duration, options = {}) {
      checkOptions('ctx.sleep', options, SLEEP_RULES)
      await rest(attempt, toMs(duration), options)
    },
  }
  // Behind a function, so that logging a context does not print the whole subscriber. V8 is slow on a computed key in the
  // literal, and puts a function that is assigned straight to a property in its old space.
  const own = (): Attempt => attempt
  ctx[ATTEMPT] = own
  ctx[WORKINGS] = workings
  ctx[ABORT] = abortable
  return Object.defineProperty(Object.defineProperty(ctx, 'signal', SIGNAL), 'logger', LOGGER) as never
}
