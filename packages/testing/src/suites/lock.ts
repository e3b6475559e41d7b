import { deepEqual, equal } from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import type { Lock } from '@circuitry/core'
import { type Check, eventually } from './check.ts'

const LONG = 60_000
const SHORT = 300

const expiry = (lock: Lock, key: string): Promise<void> =>
  eventually('the key expires', async () => (await lock.acquire(key, 'next', LONG)) === 'acquired')

const CHECKS: Record<string, (lock: Lock, key: string) => Promise<void>> = {
  async 'gives a free key to one of many simultaneous owners'(lock, key) {
    const answers = await Promise.all(
      Array.from({ length: 20 }, (_, owner) => lock.acquire(key, `owner-${owner}`, LONG)),
    )
    deepEqual(answers.toSorted(), ['acquired', ...Array(19).fill('busy')])
  },

  async 'lets an owner ask again'(lock, key) {
    equal(await lock.acquire(key, 'a', LONG), 'acquired')
    equal(await lock.acquire(key, 'a', LONG), 'acquired')
  },

  async 'is released only by its owner'(lock, key) {
    await lock.acquire(key, 'a', LONG)
    await lock.release(key, 'b')
    equal(await lock.acquire(key, 'c', LONG), 'busy')
    await lock.release(key, 'a')
    equal(await lock.acquire(key, 'c', LONG), 'acquired')
  },

  async 'is renewed only by its owner, and a free key by nobody'(lock, key) {
    equal(await lock.renew(key, 'a', LONG), false)
    equal(await lock.acquire(key, 'b', LONG), 'acquired')
    equal(await lock.renew(key, 'a', LONG), false)
    equal(await lock.renew(key, 'b', LONG), true)
  },

  async 'outlives its first term once renewed'(lock, key) {
    await lock.acquire(key, 'a', 1500)
    await lock.acquire(`${key}-witness`, 'a', 1500)
    equal(await lock.renew(key, 'a', LONG), true)
    await expiry(lock, `${key}-witness`)
    equal(await lock.acquire(key, 'b', LONG), 'busy')
  },

  async 'stays hard whatever anyone does'(lock, key) {
    await lock.acquire(key, 'a', LONG)
    equal(await lock.complete(key, 'a', LONG), true)
    await lock.release(key, 'a')
    equal(await lock.renew(key, 'a', LONG), false)
    equal(await lock.acquire(key, 'a', LONG), 'done')
    equal(await lock.acquire(key, 'b', LONG), 'done')
  },

  async 'passes an expired soft lock on, out of reach of its old owner'(lock, key) {
    await lock.acquire(key, 'frozen', SHORT)
    await expiry(lock, key)
    await lock.release(key, 'frozen')
    equal(await lock.renew(key, 'frozen', LONG), false)
    equal(await lock.acquire(key, 'third', LONG), 'busy')
  },

  async 'records work as done even if its owner had lost the key, and says so'(lock, key) {
    await lock.acquire(key, 'b', LONG)
    equal(await lock.complete(key, 'a', LONG), false)
    equal(await lock.acquire(key, 'c', LONG), 'done')
  },

  async 'forgets a hard lock in time'(lock, key) {
    await lock.acquire(key, 'a', LONG)
    await lock.complete(key, 'a', SHORT)
    await expiry(lock, key)
  },

  async 'keeps a lock for longer than 30 days'(lock, key) {
    await lock.complete(key, 'a', 45 * 86_400_000)
    equal(await lock.acquire(key, 'b', LONG), 'done')
  },

  async 'keeps awkward keys apart'(lock, key) {
    const tails = [
      '',
      ' ',
      '\r\nflush_all',
      '\0',
      "'; --",
      '{slot}',
      'é',
      '\ud800',
      '\ud801',
      'a',
      'A',
      'x'.repeat(5000),
      `${'x'.repeat(5000)}y`,
    ]
    for (const [index, tail] of tails.entries())
      equal(await lock.acquire(key + tail, `owner-${index}`, LONG), 'acquired')
    for (const tail of tails) equal(await lock.acquire(key + tail, 'other', LONG), 'busy')
  },

  async 'works again after it is closed'(lock, key) {
    await lock.acquire(key, 'a', LONG)
    await lock.close?.()
    equal(await lock.acquire(key, 'b', LONG), 'busy')
  },
}

/** What every lock must do. `open` is called for each check. */
export function lockSuite(open: () => Lock | Promise<Lock>): Check[] {
  return Object.entries(CHECKS).map(([name, check]) => ({
    name,
    async run() {
      const lock = await open()
      try {
        await check(lock, `queue:${randomUUID()}`)
      } finally {
        await lock.close?.()
      }
    },
  }))
}
