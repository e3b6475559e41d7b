import { isDeepStrictEqual } from 'node:util'
import {
  endAttempt,
  type HandlerContext,
  type Message,
  noop,
  type Original,
  openMessage,
  runChain,
  UnavailableError,
  type UnreadMessage,
  type Workings,
} from '@circuitry/core'
import type { Attempt } from './attempt.ts'
import { untilReachable } from './decode.ts'
import { checkedFor, middlewareFor } from './passage.ts'

export function workingsFor(attempt: Attempt): Workings {
  const { runtime, task, route, passed, given, changers } = attempt
  const sentAt = task.firstDueAt ?? task.unread.sentAt?.getTime() ?? task.queuedAt

  async function read(unread: UnreadMessage, ctx: HandlerContext): Promise<Message> {
    try {
      return await openMessage(unread, runtime.settings.options, () => ({
        signal: ctx.signal,
        reserve: async () => {},
      }))
    } catch (error) {
      if (error instanceof UnavailableError) endAttempt(ctx, untilReachable(task, error))
      throw error
    }
  }
  const names = (): string[] => middlewareFor(runtime, route).map(({ name }) => name)

  async function original({ data }: Message, ctx: HandlerContext): Promise<Original | undefined> {
    // A wrapper around the handler hides its mark.
    if (route) route.rereads = true
    // Read anew, since middleware may have changed the first reading in place.
    if (data !== given?.data || changers?.size === 0 || isDeepStrictEqual(passed, await read(task.unread, ctx)))
      return undefined
    return { ...task.unread, passage: changers && { names: names(), changers: [...changers] } }
  }

  async function reread(
    { passage, untouched, ...unread }: Original,
    ctx: HandlerContext,
  ): Promise<Message | undefined> {
    // After a deploy has changed the chain, this attempt's own passage is the best guide.
    const places = passage && isDeepStrictEqual(passage.names, names()) ? passage.changers : changers && [...changers]
    const chain = middlewareFor(runtime, route).filter(
      (_, place) => !untouched && (!places?.length || places.includes(place)),
    )
    // It is another message, and must not end this one's attempt.
    const own = { ...ctx, rereading: true, ack: noop, markDone: noop }
    const came = await read(unread, ctx)
    return runChain(
      chain,
      came,
      own,
      async (message) => checkedFor(ctx, route, message, came) as never,
      undefined,
    ) as never
  }

  return {
    original,
    reread,
    maxDecodedBytes: runtime.settings.maxDecodedBytes,
    reserve: (bytes) => attempt.reserve(bytes),
    include: (work) => attempt.include(work),
    ifLate: (listener) => attempt.ifLate(listener),
    tellIfLate: () => attempt.lateness?.tell(),
    lastReceive: task.lastReceive === true,
    queuedAt: task.copied || task.deferrals > 0 || task.attempt > 1 ? sentAt : task.queuedAt,
    sentAt,
    deferrals: task.deferrals,
    returned: task.deferrals > 0 || task.receivedBefore === true,
    purgedAt: runtime.purgedAt.get(task.queue.family),
    // A delete that came after its first attempt is obeyed.
    undeleted: task.undeleted && task.attempt === 1,
    revision: route?.definition?.revision ?? 1,
    owner: route?.hasRival ? route.publisher : undefined,
    filter: runtime.settings.filter,
    stillHeld: () => task.custody?.stillHeld() ?? true,
    reached: given !== undefined,
  }
}
