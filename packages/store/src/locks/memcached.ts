import { checkOptions, invalidOption, is, type Lock } from '@circuitry/core'
import { safeKey } from '../postgres/values.ts'
import { connectMemcached } from './memcached-client.ts'
import { LOCK_PREFIX, type SharedLockOptions, sharedLockRules } from './options.ts'

export interface MemcachedLockOptions extends SharedLockOptions {
  /** `memcached://host:port` */
  url: string
}

const HARD = 'hard'
const THIRTY_DAYS = 30 * 86_400

function expiryOf(ttlMs: number): number {
  if (ttlMs < 0) return -1
  // Its clock ticks in whole seconds, so one more keeps a key from going early.
  const seconds = Math.ceil(ttlMs / 1000) + 1
  // Memcached reads a larger number as a date.
  return seconds > THIRTY_DAYS ? Math.min(2 ** 31 - 1, Math.floor(Date.now() / 1000) + seconds) : seconds
}

/** Memcached forgets keys when it restarts or fills up, and messages may then be handled twice. */
export function memcachedLock(options: MemcachedLockOptions): Lock {
  checkOptions('memcachedLock', options, { ...sharedLockRules, url: is.required(is.url('memcached')) })
  const { url, softTtl, hardTtl, prefix = LOCK_PREFIX } = options
  const address = URL.canParse(url) ? new URL(url) : undefined
  if (!address || address.username)
    throw invalidOption('memcachedLock: "url" must be memcached://host:port, without a login.')
  const memcached = connectMemcached(address.hostname.replace(/^\[|\]$/g, ''), Number(address.port || 11211))
  const soft = (owner: string): string => `soft:${safeKey(owner)}`

  /** Stores `value` if `allowed` accepts what is there, starting over if that changes meanwhile. Gives what was there. */
  async function swap(
    name: string,
    value: string,
    ttlMs: number,
    allowed: (held: string | undefined) => boolean,
  ): Promise<string | undefined> {
    const key = prefix + safeKey(name)
    for (;;) {
      const [header = '', held] = await memcached.send(`gets ${key}`)
      if (!allowed(held)) return held
      const item = `${key} 0 ${expiryOf(ttlMs)} ${value.length}`
      const command = held === undefined ? `add ${item}` : `cas ${item} ${header.split(' ')[4]}`
      const [answer] = await memcached.send(`${command}\r\n${value}`)
      if (answer === 'STORED') return held
    }
  }

  async function ifOwner(key: string, owner: string, ttlMs: number): Promise<boolean> {
    return (await swap(key, soft(owner), ttlMs, (held) => held === soft(owner))) === soft(owner)
  }

  return {
    softTtl,
    hardTtl,
    async acquire(key, owner, ttlMs) {
      const available = (held: string | undefined): boolean => held === undefined || held === soft(owner)
      const held = await swap(key, soft(owner), ttlMs, available)
      return available(held) ? 'acquired' : held === HARD ? 'done' : 'busy'
    },
    renew: ifOwner,
    complete: async (key, owner, ttlMs) => (await swap(key, HARD, ttlMs, () => true)) === soft(owner),
    // Expiring it is the only way to delete with a check.
    release: async (key, owner) => void (await ifOwner(key, owner, -1)),
    close: memcached.close,
  }
}
