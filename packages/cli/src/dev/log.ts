// What `dev` shows: one line for each ending, and a stack where there is one to read.
import {
  createKeyFilter,
  failureOf,
  formatFailure,
  formatMs,
  type KeyFilter,
  type Logger,
  loggerFrom,
  messageOf,
  orElse,
  stringifyJson,
  summaryOf,
  truncate,
} from '@circuitry/core'
import type { Settled } from '@circuitry/subscriber'
import { say } from '../output.ts'

const FOREIGN_FRAME = /^\s+at (.*[(\s])?node:|^\s+at .*[\\/]node_modules[\\/]/

export const sayTimed = (text: string): void => say(`${new Date().toTimeString().slice(0, 8)} ${text}`)

function sayStack(error: unknown, filter: KeyFilter): void {
  const lines = formatFailure(failureOf(error, filter)).split('\n')
  say(...lines.filter((line) => !FOREIGN_FRAME.test(line)).map((line) => `         ${line}`))
}

const brief = (value: unknown, filter: KeyFilter): string =>
  truncate(
    orElse(() => stringifyJson(filter.value(value), { infinities: true }), ''),
    120,
  )

export function sayEnding(settled: Settled, filter: KeyFilter, withQueue: boolean): void {
  const { queue, message, outcome, attempt, durationMs, retryInMs, error } = settled
  const failed = error && (outcome === 'failed' || outcome === 'dead')
  const parts = [
    outcome.padEnd(8),
    message.type ?? message.topic ?? 'message',
    brief(message.data, filter),
    withQueue && `in ${queue}`,
    `${Math.round(durationMs)}ms`,
    attempt > 1 && `attempt ${attempt}`,
    retryInMs !== undefined && `again in ${formatMs(Math.ceil(retryInMs / 1000) * 1000)}`,
    `uuid=${message.uuid}`,
    error && !failed && outcome !== 'deferred' && summaryOf(failureOf(error, filter)),
  ]
  sayTimed(parts.filter(Boolean).join(' '))
  if (failed) sayStack(error, filter)
}

// The ending's line has these.
const OF_MESSAGE = ['queue', 'type', 'uuid', 'attempt', 'requestId', 'err', 'pid']

export function devLogger(filter: KeyFilter = createKeyFilter()): Logger {
  const warned = new Set<string>()
  return loggerFrom((level, fields, text) => {
    if (fields.outcome && fields.err) return
    // Another dev has ended, with the emulator. This one is about to say so, and to take over.
    if (text === 'A call to the queue failed' && /ECONN(RESET|REFUSED)|hang up/.test(messageOf(fields.err))) return
    // The provisioner and the worker find some of the same mistakes.
    if (level === 'warn' && Object.keys(fields).length === 0 && warned.size === warned.add(text).size) return
    const details = Object.entries(filter.value({ ...fields, err: undefined }) as object)
      .filter(([key, value]) => value !== undefined && !OF_MESSAGE.includes(key))
      .map(([key, value]) => ` ${key}=${typeof value === 'string' ? value : brief(value, filter)}`)
    sayTimed(`${{ warn: 'warning: ', error: 'error: ', info: '', debug: '' }[level]}${text}${details.join('')}`)
    if (fields.err) sayStack(fields.err, filter)
  })
}
