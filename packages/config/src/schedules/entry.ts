import { compact, invalidOption, isRecord, parseJson, quote } from '@circuitry/core'
import { knownKeys, type YamlFile } from '../yaml/read.ts'
import { warnOfUnused } from '../yaml/twins.ts'
import type { ScheduleSpec } from './schedule.ts'
import { cronOf, durationOf } from './timing.ts'

export const ENTRY_KEYS: readonly string[] = [
  ...[
    'name',
    'cron',
    'every',
    'interval',
    'first_in',
    'time_zone',
    'in',
    'at',
    'class',
    'klass',
    'type',
    'kind',
    'args',
  ],
  ...['topic', 'queue', 'queue_name_prefix', 'queue_name_delimiter', 'dest', 'priority', 'group_id'],
  ...['description', 'rails_env', 'environments', 'enabled', 'status'],
  // These say how Sidekiq calls a Ruby class.
  ...['active_job', 'symbolize_args', 'date_as_argument', 'include_metadata', 'retry', 'namespace', 'source', 'tags'],
]

const NAMES = ['class', 'klass', 'type', 'topic', 'queue', 'dest', 'group_id', 'rails_env', 'environments']

/** The first of each counts. */
const SYNONYMS = [
  ['class', 'klass'],
  ['every', 'interval'],
  ['environments', 'rails_env'],
] as const

const withoutColon = (value: unknown): unknown => (typeof value === 'string' ? value.replace(/^:/, '') : value)

export function isOn(where: string, key: string, value: unknown): boolean | undefined {
  if (value === undefined) return undefined
  const word = String(withoutColon(value)).trim()
  if (/^(enabled|true|yes|on)$/i.test(word)) return true
  if (/^(disabled|false|no|off)$/i.test(word)) return false
  throw invalidOption(
    `${where}: "${key}" must be ${key === 'status' ? 'enabled or disabled' : 'true or false'}, not ${quote(word)}.`,
  )
}

/** sidekiq-cron tries a text as JSON first. */
function asJson(text: string): unknown {
  try {
    return parseJson(text)
  } catch {
    return text
  }
}

/** A message's data is an object, so arguments by position become its `args`. */
function dataOf(given: unknown): unknown {
  const args = typeof given === 'string' && /^\s*[[{]/.test(given) ? asJson(given) : given
  if (args === undefined || args === null || isRecord(args)) return args ?? undefined
  const list: unknown[] = Array.isArray(args) ? args : [args]
  if (list.length === 1 && isRecord(list[0])) return list[0]
  return list.length > 0 ? { args: list } : undefined
}

/** `every: 30s`, `[30s, first_in: 2m]`, or with a Ruby hash, `[30s, :first_in => '2m']`, which YAML takes for text. */
function intervalOf(where: string, given: unknown): { every: unknown; firstIn: unknown } {
  const [every, ...more] = Array.isArray(given) ? given : [given]
  const options = more.map((each) => {
    const [, key, value] = /^:?(\w+)\s*=>\s*['"]?(.*?)['"]?$/.exec(String(each)) ?? []
    return knownKeys(`${where}, every`, key ? { [key]: value } : each, ['first_in'])
  })
  return { every, firstIn: options.at(-1)?.first_in }
}

export function toSpec(where: string, name: string, entry: unknown, fill: YamlFile['fill']): ScheduleSpec {
  const { args, ...written } = knownKeys(where, entry, ENTRY_KEYS)
  const fields = Object.fromEntries(Object.entries(fill(written) as object).filter(([, value]) => value !== null))
  if ('in' in fields || 'at' in fields)
    throw invalidOption(
      `${where}: "in" and "at" are not supported, since a schedule recurs. Publish it once, with "delay" or "at".`,
    )
  const curly = NAMES.find((key) => /(^|[\s,])[“”‘’„]/.test(String(fields[key])))
  if (curly)
    throw invalidOption(`${where}: "${curly}" is in curly quotes, which YAML takes for text. Use straight ones.`)
  for (const [used, unused] of SYNONYMS)
    if (used in fields && unused in fields && String(fields[used]) !== String(fields[unused]))
      warnOfUnused(where, unused, used)
  const { every, firstIn = fields.first_in } = intervalOf(where, fields.every ?? fields.interval)
  if (firstIn !== (fields.first_in ?? firstIn)) warnOfUnused(where, 'first_in', 'every: first_in')
  const environments = fields.environments ?? fields.rails_env
  const listed = typeof environments === 'string' ? environments.split(/[\s,]+/).filter(Boolean) : environments
  const { queue_name_prefix: prefix, queue_name_delimiter: delimiter = '_' } = fields
  // As in Ruby, a switch whose variable is not set is off.
  const switches = [
    isOn(where, 'status', fields.status),
    isOn(where, 'enabled', fields.enabled ?? (written.enabled ? false : undefined)),
  ]
  if (switches.includes(true) && switches.includes(false))
    warnOfUnused(where, ...((switches[0] ? ['status', 'enabled'] : ['enabled', 'status']) as [string, string]))
  return compact({
    name,
    cron: cronOf(fields.cron),
    timeZone: fields.time_zone,
    every: durationOf(`${where}: "every"`, every),
    firstIn: durationOf(`${where}: "first_in"`, firstIn),
    message: fields.type ?? fields.class ?? fields.klass,
    kind: fields.kind,
    data: dataOf(fill(args, true)),
    topic: fields.topic,
    queue: prefix && fields.queue ? `${prefix}${delimiter}${withoutColon(fields.queue)}` : withoutColon(fields.queue),
    dest: fields.dest,
    priority: fields.priority,
    groupId: fields.group_id,
    description: fields.description || undefined,
    environments: Array.isArray(listed) ? listed.map(withoutColon) : listed,
    enabled: switches.includes(false) ? false : switches[1],
  }) as ScheduleSpec
}
