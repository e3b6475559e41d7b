// Users call our handlers and middleware themselves, with a copy of a context's fields or with a stub from a unit test.
import { AsyncLocalStorage } from 'node:async_hooks'
import { ABORT, type HandlerContext, WORKINGS, type Workings } from './handling.ts'
import type { Message } from './message.ts'
import { type Ending, outcomeOf } from './outcomes.ts'
import type { Abortable } from './support/abort.ts'
import { noop } from './support/async.ts'
import { defaultFilter } from './support/secrets.ts'

/** On an attempt's signal: gives its context. */
export const ORIGIN: unique symbol = Symbol.for('circuitry.origin')

type Step<Data, Rest extends unknown[], Value> = (
  message: Message<Data>,
  ctx: HandlerContext,
  ...rest: Rest
) => Promise<Value>

const workingsOfStub = (now: number): Workings => ({
  ...{ queuedAt: now, sentAt: now, deferrals: 0, returned: false, lastReceive: false, reached: true },
  ...{ revision: 1, owner: undefined, filter: defaultFilter, maxDecodedBytes: Number.POSITIVE_INFINITY },
  reserve: async () => {},
  include: noop,
  ifLate: noop,
  tellIfLate: () => undefined,
  stillHeld: () => true,
  original: async () => undefined,
  reread: async () => undefined,
})

const abortableOf = (signal: AbortSignal): Abortable => ({
  get aborted() {
    return signal.aborted
  },
  get reason() {
    return signal.reason
  },
  check: () => signal.throwIfAborted(),
  listen: (listener) => (signal.aborted ? listener() : signal.addEventListener('abort', listener, { once: true })),
})

const stubbed = /* @__PURE__ */ new AsyncLocalStorage<{ uuid: string; whole: HandlerContext }>()

/** A stub belongs to no attempt, so the outermost call is one. */
async function runAsAttempt<Value>(
  stub: Partial<HandlerContext>,
  run: (ctx: HandlerContext) => Promise<Value>,
): Promise<Value> {
  const { signal = new AbortController().signal } = stub
  const [abortable, workings] = [abortableOf(signal), workingsOfStub(Date.now())]
  const listeners: ((ending: Ending) => unknown)[] = []
  async function end(outcome: Ending['outcome'], error?: Error): Promise<void> {
    for (const listener of listeners) await listener({ outcome, error, retryInMs: undefined, interrupted: false })
  }
  const ctx = {
    ...{ signal, reopened: false, queued: true, abort: noop, markDone: () => stub.ack?.(), ...stub },
    onEnding: (listener: (ending: Ending) => unknown) => void listeners.unshift(listener),
    [ABORT]: () => abortable,
    [WORKINGS]: () => workings,
  }
  const value = await run(ctx as never).catch(async (error: Error) => {
    await end(outcomeOf(error), error)
    throw error
  })
  await end('done')
  return value
}

/** Gives `step` a context with all that our own code needs of one. */
export function withWholeContext<Data, Rest extends unknown[], Value>(
  step: Step<Data, Rest, Value>,
): Step<Data, Rest, Value> {
  const guarded: Step<Data, Rest, Value> = (message, ctx, ...rest) => {
    if (ABORT in ctx) return step(message, ctx, ...rest)
    const origin = (ctx.signal as { [ORIGIN]?(): HandlerContext } | undefined)?.[ORIGIN]?.()
    if (origin) return step(message, { ...origin, ...ctx }, ...rest)
    const { uuid, whole } = stubbed.getStore() ?? {}
    if (whole && uuid === message.uuid) return step(message, { ...whole, ...ctx, onEnding: whole.onEnding }, ...rest)
    return runAsAttempt(ctx, (own) => stubbed.run({ uuid: message.uuid, whole: own }, step, message, own, ...rest))
  }
  return Object.defineProperty(guarded, 'name', { value: step.name })
}
