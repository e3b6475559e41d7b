import {
  createHeartbeat,
  type Delivery,
  type Environment,
  eachConcurrently,
  invalidOption,
  MAX_BATCH,
  nameOf,
  noop,
  type Reader,
  retrying,
  systemClock,
} from '@circuitry/core'
import { type Letter, readLetter } from './letter.ts'

export interface Scan {
  /** Another dead-letter queue than the one in the redrive policy. */
  from?: string
  /** The most letters to act on, and the most to look at. */
  limit?: number
  reach?: number
  signal?: AbortSignal
  reader?: Reader
  choose(letters: Letter[]): Letter[] | Promise<Letter[]>
  /** Gives how many of them it got to. Those that it does not `remove` stay where they are. */
  act(letters: Letter[], remove: (letters: Letter[]) => Promise<void>): Promise<number>
}

export interface ScanResult {
  matched: number
  /** About how many were not looked at: past the limit, held by another reader, or behind an unmatched message of their FIFO group. */
  unreached: number
  /** How many large bodies were asked for, and could not be had. */
  unfetched?: number
  /** What else could not be seen or done. */
  warnings?: string[]
}

const LEASE_SECONDS = 60
const TRIES = 4
const CALLS_AT_ONCE = 10
// Allows for the difference between our clock and that of SQS.
const SKEW_MS = 60_000
// SQS mixes new letters in with the old. It looks past this many, or as many as there were.
const FEWEST_NEW = 1000

const patiently = <Value>(call: () => Promise<Value>): Promise<Value> => retrying(systemClock, TRIES, call)

function inBatches<Item>(items: readonly Item[], call: (batch: Item[]) => Promise<unknown>): Promise<void> {
  const batches = Array.from({ length: Math.ceil(items.length / MAX_BATCH) }, (_, index) =>
    items.slice(index * MAX_BATCH, (index + 1) * MAX_BATCH),
  )
  return eachConcurrently(batches, CALLS_AT_ONCE, async (batch) => void (await call(batch)))
}

/** The dead-letter queue of `source`, and about how many it holds. */
export async function findDeadLetters(
  { transport }: Environment,
  source: string,
  from?: string,
): Promise<{ queue: string; count: number }> {
  const queue = from ?? (await patiently(() => transport.describe(source))).deadLetter?.queue
  if (!queue)
    throw invalidOption(`"${nameOf(source)}" has no dead-letter queue. Name the queue that the messages failed in.`)
  const { depth, deadLetter } = await patiently(() => transport.describe(queue))
  if (deadLetter)
    throw invalidOption(
      `"${nameOf(queue)}" has a redrive policy of its own, so looking into it would use up its messages' receives.`,
    )
  return { queue, count: depth.waiting + depth.inFlight }
}

/** Keeps what it receives hidden, so that the next receive brings others. */
function createHolder({ transport, clock }: Environment, queue: string) {
  const hide = (receipts: readonly string[], seconds: number): Promise<void> =>
    inBatches(receipts, (some) =>
      patiently(() =>
        transport.hide(
          queue,
          some.map((receipt) => ({ receipt, seconds })),
        ),
      ).catch(noop),
    )
  const letGo = new Map<string, () => void>()
  let renewing = Promise.resolve()
  const held = createHeartbeat<string>(clock, (LEASE_SECONDS * 1000) / 3, (receipts) => {
    renewing = renewing.then(() => hide(receipts, LEASE_SECONDS))
  })

  async function receive(waitSeconds: number): Promise<Delivery[]> {
    const options = { max: MAX_BATCH, waitSeconds, leaseSeconds: LEASE_SECONDS }
    const deliveries = await patiently(() => transport.receive(queue, options))
    for (const { receipt } of deliveries) letGo.set(receipt, held.add(receipt))
    return deliveries
  }

  return {
    /** None only if the queue has no more to give. */
    async take(expected: number): Promise<Delivery[]> {
      const calls = Math.max(1, Math.min(CALLS_AT_ONCE, Math.ceil(expected / MAX_BATCH)))
      // All must have answered before a failure ends the scan, or what they bring would stay hidden.
      const answers = Array.from({ length: calls }, () => receive(0))
      await Promise.allSettled(answers)
      const quick = (await Promise.all(answers)).flat()
      // A short poll can miss messages. On a fake clock, which stands still, a long one would never end.
      return quick.length > 0 || clock !== systemClock ? quick : receive(1)
    },
    remove: (letters: Letter[]): Promise<void> =>
      inBatches(letters, async (some) => {
        const receipts = some.map(({ delivery }) => delivery.receipt)
        const refusals = await patiently(() => transport.delete(queue, receipts))
        for (const [index, receipt] of receipts.entries()) if (!refusals[index]) letGo.get(receipt)?.()
        if (refusals.some(Boolean)) throw refusals.find(Boolean)
      }),
    async release(): Promise<void> {
      const receipts = held.items()
      for (const receipt of receipts) letGo.get(receipt)?.()
      await renewing
      await hide(receipts, 0)
    },
  }
}

/** Goes through the dead letters of `source`. SQS has no peek, so they are received, and released at the end. */
export async function scanDeadLetters(env: Environment, source: string, scan: Scan): Promise<ScanResult> {
  const { limit = Number.POSITIVE_INFINITY, reach = Number.POSITIVE_INFINITY, signal, reader } = scan
  const { queue, count } = await findDeadLetters(env, source, scan.from)
  const holder = createHolder(env, queue)
  const startedAt = env.clock.now()
  const [seen, removed] = [new Set<string>(), new Set<string>()]
  let [matched, passedOver, older, newer] = [0, 0, 0, 0]

  function remove(letters: Letter[]): Promise<void> {
    for (const { message } of letters) removed.add(message.uuid)
    return holder.remove(letters)
  }

  /** It has been redriven, and has failed again already. */
  const isRepeat = ({ message, delivery }: Letter): boolean => removed.has(message.uuid) && delivery.sentAt >= startedAt

  try {
    while (matched < limit && seen.size < reach && !signal?.aborted) {
      const fresh = (await holder.take(count - older)).filter(({ id }) => !seen.has(id) && seen.add(id))
      const due = fresh.filter(({ sentAt }) => sentAt <= startedAt + SKEW_MS)
      newer += fresh.length - due.length
      if (fresh.length === 0 || (due.length === 0 && (older >= count || newer > Math.max(count, FEWEST_NEW)))) break
      const letters: Letter[] = []
      for (const delivery of due) letters.push(await readLetter(delivery, source, reader))
      // One from the first minute may be old or new. It is acted on, but must not stand for one that was out of reach.
      older += letters.filter((each) => each.delivery.sentAt <= startedAt && !isRepeat(each)).length
      const chosen = await scan.choose(
        letters.filter((each) => each.message.queue === nameOf(source) && !isRepeat(each)),
      )
      const reached = chosen.length > 0 ? await scan.act(chosen.slice(0, limit - matched), remove) : 0
      passedOver = chosen.length - reached
      matched += reached
    }
    return { matched, unreached: Math.max(0, count - older) + passedOver }
  } finally {
    await holder.release()
  }
}
