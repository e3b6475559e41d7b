import { checkOptions } from '@circuitry/core'
import {
  borrowDatabase,
  connectRedis,
  createSweeper,
  EXPIRE_IF_IDLE,
  type PostgresOptions,
  postgresRules,
  prefixRule,
  type RedisOptions,
  redisRules,
  safeKey,
  timestamp,
} from '@circuitry/store'
import { sql } from 'kysely'
import { expiryOf, type Limiter, takeTurn, type Window } from './limiter.ts'

// `takeTurn`, on a list of the queue's end and then the turns. A refusal is a negative wait.
const TAKE_TURN = `
  local key, limit, window, patience = KEYS[1], tonumber(ARGV[1]), tonumber(ARGV[2]), tonumber(ARGV[3])
  local time = redis.call('time')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local queueEnd = tonumber(redis.call('lpop', key) or 0)
  local start = math.max(now, tonumber(redis.call('lindex', key, -limit) or 0) + window)
  local wait = start - now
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

export function redisLimiter(options: RedisOptions & { prefix?: string }): Limiter {
  checkOptions('redisLimiter', options, { ...redisRules, prefix: prefixRule })
  const { prefix = 'circuitry:limit:' } = options
  const redis = connectRedis('redisLimiter', options)
  const take = redis.script(TAKE_TURN)
  return {
    async take(key, { limit, windowMs, patienceMs }) {
      const wait = Number(await take(prefix + safeKey(key), limit, windowMs, patienceMs))
      return { booked: wait >= 0, waitMs: Math.abs(wait) }
    },
    close: redis.close,
  }
}

export function postgresLimiter<Tables>(given: PostgresOptions<Tables>): Limiter {
  const options = given as PostgresOptions
  checkOptions('postgresLimiter', options, postgresRules)
  const database = borrowDatabase('postgresLimiter', options)
  const table = database.table('limits')
  const sweep = createSweeper(database, 'limits')
  return {
    take: (name, quota) =>
      database
        .transaction(async (run) => {
          const key = safeKey(name)
          // The update changes nothing. It is there to lock the row.
          await run(sql`
            insert into ${table} (key, state, expires_at) values (${key}, '{"turns":[],"queueEnd":0}', ${database.now()})
            on conflict (key) do update set key = excluded.key returning ${EXPIRE_IF_IDLE}`)
          // A statement of its own, so that the time is read after the wait for the lock.
          const [row] = await run(sql<{ state: string; now: string }>`
            select state, floor(extract(epoch from ${database.now()}) * 1000)::text as now from ${table} where key = ${key}`)
          const window: Window = JSON.parse(String(row?.state))
          const answer = takeTurn(window, quota, Number(row?.now))
          await run(
            sql`update ${table} set state = ${JSON.stringify(window)}, expires_at = ${timestamp(new Date(expiryOf(window, quota)))} where key = ${key}`,
          )
          return answer
        })
        .finally(sweep),
    close: database.close,
  }
}
