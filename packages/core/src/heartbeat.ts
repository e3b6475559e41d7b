import { type Cancel, type Clock, every } from './clock.ts'

export interface Heartbeat<Item> {
  readonly items: ReadonlySet<Item>
  add(item: Item): void
  delete(item: Item): void
}

/** Calls `beat` with all items every `ms`. One timer serves them all, and it runs only while there are any. */
export function createHeartbeat<Item>(clock: Clock, ms: number, beat: (items: Item[]) => void): Heartbeat<Item> {
  const items = new Set<Item>()
  let cancel: Cancel | undefined
  return {
    items,
    add(item) {
      items.add(item)
      cancel ??= every(clock, ms, () => beat([...items]))
    },
    delete(item) {
      items.delete(item)
      if (items.size > 0) return
      cancel?.()
      cancel = undefined
    },
  }
}
