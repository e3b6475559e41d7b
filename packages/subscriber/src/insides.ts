import { isDeepStrictEqual } from 'node:util'
import {
  type Contract,
  DeadLetter,
  invalidOption,
  type Kind,
  type Message,
  nameOf,
  noop,
  peekMessage,
  type Replayable,
  type Revisions,
  revisionOf,
  upgrade,
} from '@circuitry/core'
import type { Sweep } from './dead/sweep.ts'
import type { Invocation } from './invocation.ts'
import { type ReplayCounts, type ReplayOptions, replay } from './replay.ts'
import { checked } from './run/passage.ts'
import type { Setup } from './runtime.ts'

/** What the operations API needs of a subscriber, beyond what users do. */
export interface Insides {
  /** The types that have a handler in this queue. */
  typesIn(queue: string): string[]
  contracts(): Contract[]
  /** What its middleware and handlers have registered for every ending. A store's tells that it keeps the rows. */
  hooks?(): object[]
  /** Says so if it has handlers and has never run. */
  unstarted?(): string | undefined
  /** Says that something else will run it. */
  adopt?(): void
  /** Rejects unless the edit would reach the original's handler in this queue, with its data. */
  check(queue: string, edit: Message, original: Message): Promise<void>
  /** The kind and revision of its handler, and its data in that, unless it cannot be upgraded. */
  inOwnRevision(queue: string, message: Message): Promise<{ kind?: Kind; revision: number; data: unknown }>
  /** Ends the wait of a FIFO group's head that this worker holds, or of them all. */
  wake(queue: string, uuid: string | undefined): void
  /** Tells it that what it holds of this queue, and the turns booked for that, are gone. It may be told twice. */
  purged(queue: string, at: number): void
  /** That of its slowest handler. */
  timeoutMs(): number
  /** Starts without polling, sees these messages out, and stops. */
  invoke(invocation: Invocation): Promise<void>
  /** Has each stop wait a few seconds for this, after the last message. */
  beforeStopped(work: () => unknown): void
  /** A replay that is one of many, which share one look into the dead letters. */
  replay(rows: Replayable, options: ReplayOptions, sweep: Sweep): Promise<ReplayCounts>
}

/** Registered, so that a second installed copy finds it too. */
export const INSIDES: unique symbol = Symbol.for('circuitry.insides')

/** Undefined for a subscriber of the first release. */
export const insidesOf = (subscriber: object): Insides | undefined => (subscriber as { [INSIDES]?: Insides })[INSIDES]

export function createInsides(
  setup: () => Setup,
  own: Pick<Insides, 'wake' | 'invoke' | 'unstarted' | 'adopt'>,
): Insides {
  const queueNamed = (address: string) => setup().settings.queues.find(({ name }) => name === nameOf(address))
  return {
    ...own,
    beforeStopped: (work) => void setup().lastWork.add(work),
    purged(queue, at) {
      const [{ purgedAt }, family] = [setup(), queueNamed(queue)?.family]
      if (!family || at <= (purgedAt.get(family) ?? 0)) return
      purgedAt.set(family, at)
      own.wake(queue, undefined)
    },
    async inOwnRevision(address, message) {
      const queue = queueNamed(address)
      const route = queue && setup().routes.find(queue, message)
      if (route?.type === undefined) return { revision: revisionOf(message), data: message.data }
      const { definition = { type: route.type } as Revisions } = route
      const upgraded = (): Promise<unknown> => upgrade(definition, message.data, revisionOf(message))
      return {
        kind: route.kind,
        revision: definition.revision ?? 1,
        data: await checked(route, message).then(upgraded).catch(noop),
      }
    },
    hooks() {
      const { routes, middleware } = setup()
      const entries = [middleware(), ...routes.all.map((route) => route.middleware())].flat()
      const ofMiddleware = entries.map((entry) => (typeof entry === 'object' ? entry.onEnding : undefined))
      return [...ofMiddleware, ...routes.all.map(({ hook }) => hook)].filter((hook) => hook !== undefined)
    },
    timeoutMs() {
      const { routes, settings } = setup()
      return Math.max(0, ...routes.all.map(({ timeoutMs = settings.timeoutMs }) => timeoutMs))
    },
    replay: (...args) => replay(setup(), ...args),
    contracts() {
      const { settings, routes } = setup()
      return routes.all.flatMap(
        ({ type, kind, publisher, definition, source, queue = settings.queues[0]?.family ?? '' }) =>
          type === undefined
            ? []
            : {
                action: 'receive',
                queue,
                destination: source?.(settings.options.instance) ?? { kind: 'queue', address: queue },
                definition: definition ?? { type, kind, publisher },
              },
      )
    },
    typesIn(address) {
      const family = queueNamed(address)?.family
      return setup().routes.all.flatMap(({ type, queue }) =>
        type && family && (queue ?? family) === family ? type : [],
      )
    },
    async check(address, edit, original) {
      const { settings, routes } = setup()
      const [queue, message] = [queueNamed(address), await peekMessage(edit, settings.options, true)]
      if (!isDeepStrictEqual(message.data, edit.data))
        throw invalidOption('The subscriber would not read this data as it is written, so it cannot be sent.')
      const route = queue && routes.find(queue, message)
      if (!route) throw invalidOption('No handler of the app takes this message.')
      if (route !== routes.find(queue, original))
        throw invalidOption('The edit would reach another handler than its original.')
      await checked(route, message).catch((error: Error) =>
        Promise.reject(error instanceof DeadLetter ? (error.cause ?? invalidOption(error.message)) : error),
      )
    },
  }
}
