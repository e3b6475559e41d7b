// Decides whom a call of a transactional batch handler concerns: other code may wrap it, or call it from another.
import {
  type BatchContext,
  createNotes,
  invalidOption,
  type Member,
  type Message,
  membersOf,
  noop,
  withOnlookers,
  workingsOf,
} from '@circuitry/core'

/** On the context of a running handler: whoever opened its transaction. */
export const OPENER: unique symbol = Symbol('opener')

const entered = createNotes<true>()

/** Whether this call is made inside a transaction that it can join. */
export function joins(batch: BatchContext, opener: object): boolean {
  const outer = (batch as { [OPENER]?: object } | undefined)?.[OPENER]
  if (outer && outer !== opener)
    throw invalidOption('A transactional handler that is called inside another needs the same store and "via".')
  return outer !== undefined
}

/** The members that these messages stand for. A wrapper may have left some out, or passed changed copies. */
function membersFor(messages: readonly Message[], all: readonly Member[]): Map<Member, Message> {
  const [given, shown] = [new Set(messages), new Set(all.map((member) => member.shown))]
  // A message that was delivered twice is in the batch twice.
  const copies = Map.groupBy(given.difference(shown), (each) => each?.uuid)
  const standIns = new Map([...shown].map((each) => [each, given.has(each) ? each : copies.get(each.uuid)?.shift()]))
  if ([...copies.values()].some((left) => left.length > 0))
    throw invalidOption("A transactional batch handler takes its batch's messages, or one copy of each with its uuid.")
  return new Map(
    all.flatMap((member) => {
      const message = standIns.get(member.shown)
      return message ? [[member, message]] : []
    }),
  )
}

/** Calls `run` with the members, each showing the message that was passed for it. */
export async function enter(
  messages: readonly Message[],
  batch: BatchContext,
  run: (members: Member[]) => Promise<void>,
): Promise<void> {
  const all = membersOf(batch)
  // Its messages may be in another call by now.
  batch.signal.throwIfAborted()
  const chosen = [...membersFor(messages, all)].filter(([member]) => !member.hasFailed())
  if (chosen.some(([member]) => entered.get(member)))
    throw invalidOption(
      'A second transactional handler was not run: its messages have had their transaction. Call both from inside one.',
    )
  for (const [member] of chosen) entered.set(member, true)
  await withOnlookers(run(chosen.map(([member, shown]) => ({ ...member, shown }))), (work) => {
    // Each run has the whole timeout, so the attempts' own stand still.
    const over = work.catch(noop)
    for (const { ctx } of all) void ctx.waitFor(() => over)
    for (const [{ ctx }] of chosen) workingsOf(ctx).include(work)
  })
}
