import { is, type LockTtls, lockTtlRules, type Rule, type Rules } from '@circuitry/core'

export interface SharedLockOptions extends LockTtls {
  /** Starts every key. Default: `circuitry:lock:`. */
  prefix?: string
}

export const LOCK_PREFIX = 'circuitry:lock:'

export const prefixRule: Rule = is.matching(/^[!-~]{0,64}$/, 'up to 64 ASCII characters without spaces')

export const sharedLockRules: Rules<SharedLockOptions> = { ...lockTtlRules, prefix: prefixRule }
