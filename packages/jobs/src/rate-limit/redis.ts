import { checkOptions } from '@circuitry/core'
import { connectRedis, prefixRule, type RedisOptions, redisRules, safeKey } from '@circuitry/store'
import { ABSENT_MS, type Limiter } from './limiter.ts'

// `takeTurn`, on a list of the queue's end and then the turns. A refusal is a negative wait.
const TAKE_TURN = `
  local key, limit, window, patience = KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
  local time = redis.call('time')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local queueEnd = tonumber(redis.call('lpop', key) or 0)
  local oldest = tonumber(redis.call('lindex', key, -limit) or 0)
  local start = math.max(now, oldest + window)
  local wait = start - now
  local idle = math.max(now - tonumber(redis.call('lindex', key, -1) or now), now - oldest - window)
  if ARGV[4] == '1' or idle > window + ${ABSENT_MS} then queueEnd = 0 end
  if wait > patience then
    queueEnd = math.max(start, queueEnd + window / limit)
    wait = math.floor(now - queueEnd)
  else
    redis.call('rpush', key, start)
    redis.call('ltrim', key, -limit, -1)
  end
  redis.call('lpush', key, queueEnd)
  redis.call('pexpire', key, math.ceil(math.max(queueEnd, start) + window - now))
  return wait`

// `postponeTurn`, which reads only the turns after it.
const POSTPONE_TURN = `
  local key, window, ago = KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2])
  local time = redis.call('time')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local turns, later = redis.call('llen', key) - 1, {}
  while #later < turns do
    local at = tonumber(redis.call('lindex', key, -#later - 1))
    if at <= now - ago then
      redis.call('ltrim', key, 0, -#later - 2)
      table.insert(later, now)
      table.sort(later)
      for _, each in ipairs(later) do redis.call('rpush', key, each) end
      redis.call('pexpire', key, math.max(redis.call('pttl', key), math.ceil(window)))
      return 1
    end
    table.insert(later, at)
  end
  return 0`

export function redisLimiter(options: RedisOptions & { prefix?: string }): Limiter {
  checkOptions('redisLimiter', options, { ...redisRules, prefix: prefixRule })
  const { prefix = 'circuitry:limit:' } = options
  const redis = connectRedis('redisLimiter', options)
  const [take, postpone] = [redis.script(TAKE_TURN), redis.script(POSTPONE_TURN)]
  return {
    async take(key, { limit, windowMs, patienceMs, purged }) {
      const wait = Number(await take(prefix + safeKey(key), limit, windowMs, patienceMs, purged ? 1 : 0))
      return { booked: wait >= 0, waitMs: Math.abs(wait) }
    },
    postpone: async (key, { windowMs }, agoMs) => Number(await postpone(prefix + safeKey(key), windowMs, agoMs)) === 1,
    close: redis.close,
  }
}
