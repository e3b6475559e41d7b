import { UnavailableError } from '../errors.ts'
import { type Clock, sleep } from '../ports/clock.ts'

export function noop(): void {}

export interface Deferred<Value> {
  promise: Promise<Value>
  resolve(value: Value): void
  reject(error: unknown): void
}

export const deferred = <Value = void>(): Deferred<Value> => Promise.withResolvers<Value>()

/** Doubles from `firstMs` up to `mostMs`, with jitter so that a fleet does not retry in step. */
export function backoffMs(failures: number, firstMs: number, mostMs: number): number {
  return Math.round(Math.min(mostMs, firstMs * 2 ** (failures - 1)) * (0.75 + Math.random() / 4))
}

/** Repeats `work` while the service behind it is unavailable, `tries` times in all. No try begins after `withinMs`. */
export async function retrying<Value>(
  clock: Clock,
  tries: number,
  work: () => Promise<Value>,
  withinMs = Number.POSITIVE_INFINITY,
): Promise<Value> {
  const endAt = clock.now() + withinMs
  for (let failures = 1; ; failures++) {
    try {
      return await work()
    } catch (error) {
      if (failures >= tries || clock.now() >= endAt || !(error instanceof UnavailableError)) throw error
      await sleep(clock, backoffMs(failures, 100, 5000))
    }
  }
}

/** Runs `task` on every item, `limit` at a time, pulling items only as places free up. Stops at the first error. */
export async function eachConcurrently<Item>(
  items: AsyncIterable<Item> | Iterable<Item>,
  limit: number,
  task: (item: Item) => Promise<void>,
): Promise<void> {
  const errors: unknown[] = []
  let running = 0
  let wake = noop
  const until = async (most: number): Promise<void> => {
    while (running > most) await new Promise<void>((resolve) => (wake = resolve))
  }
  try {
    for await (const item of items) {
      running++
      void task(item)
        .catch((error: unknown) => errors.push(error))
        .then(() => {
          running--
          wake()
        })
      await until(limit - 1)
      if (errors.length > 0) break
    }
  } finally {
    await until(0)
  }
  if (errors.length > 0) throw errors[0]
}

/** Remembers what `load` gave for each key. Failures are forgotten, and so are the oldest of too many keys. */
export function memoize<Value>(load: (key: string) => Promise<Value>): (key?: string) => Promise<Value> {
  const known = new Map<string, Promise<Value>>()
  return (key = '') => {
    let value = known.get(key)
    if (value) return value
    if (known.size >= 10_000) known.clear()
    value = load(key)
    known.set(key, value)
    value.catch(() => known.delete(key))
    return value
  }
}

export interface Turn {
  /** Resolves when every earlier turn of the same key has ended. Undefined if there was none. */
  ready: Promise<void> | undefined
  end(): void
}

/** Hands out turns per key, in the order they were asked for. */
export function createTurns(): (key: string) => Turn {
  const last = new Map<string, Promise<void>>()
  return (key) => {
    const ready = last.get(key)
    const ended = deferred()
    const mine = Promise.all([ready, ended.promise]).then(() => {
      if (last.get(key) === mine) last.delete(key)
    })
    last.set(key, mine)
    return { ready, end: ended.resolve }
  }
}

/** Keeps count of work under way, so that a shutdown can wait for it. */
export interface Tracker {
  readonly size: number
  add(work: Promise<unknown>): void
  /** Resolves when nothing is under way, including work added meanwhile. */
  idle(): Promise<void>
}

export function createTracker(): Tracker {
  let size = 0
  let emptied: Deferred<void> | undefined
  const leave = (): void => {
    if (--size > 0) return
    emptied?.resolve()
    emptied = undefined
  }
  return {
    get size() {
      return size
    },
    add(work) {
      size++
      work.then(leave, leave)
    },
    idle() {
      if (size === 0) return Promise.resolve()
      emptied ??= deferred()
      return emptied.promise
    },
  }
}

/** Lets `size` holders in at a time, in order. Each gets the function that lets the next one in. */
export function createSemaphore(size: number): () => Promise<() => void> {
  const waiting: (() => void)[] = []
  let free = size
  const leave = (): void => {
    const next = waiting.shift()
    if (next) next()
    else free++
  }
  return async () => {
    if (free > 0) free--
    else await new Promise<void>((resolve) => waiting.push(resolve))
    return leave
  }
}
