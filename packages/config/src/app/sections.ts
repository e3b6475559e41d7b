import { invalidOption, isRecord, nearest, normalKey, quote } from '@circuitry/core'
import { knownKeys, type Variables, type YamlFile } from '../yaml/read.ts'
import { warnOfUnused } from '../yaml/twins.ts'

/** One role's settings: flat, filled in, and with nothing for what is unset. */
export type Section = Record<string, unknown>

const AWS_KEYS = [
  'access_key_id',
  'secret_access_key',
  'session_token',
  'region',
  'endpoint',
  'sqs_endpoint',
  'sns_endpoint',
  'account_id',
  'receive_message',
]
const KEYS = [
  // Ruby's Circuitry
  ...[
    'access_key',
    'secret_key',
    'region',
    'use_iam_profile',
    'aws_options_overrides',
    'async_strategy',
    'topic_names',
  ],
  ...['queue_name', 'dead_letter_queue_name', 'max_receive_count', 'visibility_timeout'],
  // Shoryuken
  ...[
    'aws',
    'concurrency',
    'delay',
    'queues',
    'timeout',
    'polling_strategy',
    'require',
    'logfile',
    'pidfile',
    'verbose',
  ],
  ...['rails', 'daemon', 'groups', 'cache_visibility_timeout'],
  // Toiler
  'wait',
  // Our own
  ...['endpoint', 'account_id', 'retention', 'raw', 'tags', 'allow_topics', 'processes', 'health_port'],
]
/** What is under these has names of the user's own. */
const OF_THE_USER = ['groups', 'tags']
const LIKE_AWS = /^(aw.?|asw|was|amazon|sqs|sns|aws_(options|config|settings|credentials))$/
const ROLES = ['publisher', 'subscriber'] as const

const isUnset = (value: unknown): boolean =>
  value === undefined || value === null || /^(|~|null|nil)$/.test(typeof value === 'string' ? value : 'set')

/** The known keys of a mapping, without a word about the others. */
function keysAmong(value: unknown, known: readonly string[]): Section {
  const entries = Object.entries(isRecord(value) ? value : {}).map(([key, each]): [string, unknown] => [
    normalKey(key),
    each,
  ])
  return Object.fromEntries(entries.filter(([key]) => known.includes(key)))
}

/** The keys that say how to reach AWS, less those that a variable overrides. */
export function connectionKeys(variables: Variables): string[] {
  const unless = (overridden: unknown, keys: string): string[] => (overridden ? [] : keys.split(' '))
  return [
    ...unless(variables.AWS_REGION, 'region'),
    ...unless(variables.AWS_ENDPOINT_URL, 'endpoint sqs_endpoint sns_endpoint'),
    ...unless(variables.AWS_ACCOUNT_ID, 'account_id'),
    ...unless(
      variables.AWS_ACCESS_KEY_ID || variables.AWS_PROFILE,
      'access_key access_key_id secret_key secret_access_key session_token use_iam_profile',
    ),
  ]
}

/** The file with only these keys, in its sections. */
export function partWith(keys: readonly string[], value: Section): Section {
  const entries = Object.entries(value).flatMap(([key, each]): [string, unknown][] => {
    if (keys.includes(normalKey(key))) return [[key, each]]
    return isRecord(each) && !OF_THE_USER.includes(normalKey(key)) ? [[key, partWith(keys, each)]] : []
  })
  return Object.fromEntries(entries.filter(([, each]) => !isRecord(each) || Object.keys(each).length > 0))
}

/** Lifts the nested AWS settings to the top, under the names that Circuitry has for them. */
function flatten(where: string, { aws, aws_options_overrides, wait, ...own }: Section): Section {
  const { receive_message, access_key_id, secret_access_key, ...nested } = {
    ...knownKeys(`${where}, aws`, aws, AWS_KEYS),
    ...knownKeys(`${where}, aws_options_overrides`, aws_options_overrides, AWS_KEYS),
  }
  const [stray] = Object.keys(keysAmong(receive_message, AWS_KEYS))
  if (stray) throw invalidOption(`${where}: "${stray}" is under "receive_message". Indent it less.`)
  for (const [key, value] of Object.entries(nested))
    if (!isUnset(own[key]) && String(own[key]) !== String(value)) warnOfUnused(where, key, `aws: ${key}`)
  // Its other keys are parameters of a poll, which the subscriber chooses itself.
  const { wait_time_seconds = wait } = keysAmong(receive_message, ['wait_time_seconds'])
  const lifted = { access_key: access_key_id, secret_key: secret_access_key, wait_time_seconds }
  return { ...Object.fromEntries(Object.entries(lifted).filter(([, value]) => value !== undefined)), ...own, ...nested }
}

/** A level's own settings, then those of each role in it. */
function readLevel(where: string, value: unknown): Record<'common' | (typeof ROLES)[number], Section> {
  const { publisher, subscriber, ...common } = knownKeys(where, value, [...KEYS, ...ROLES])
  const role = (name: string, section: unknown): Section =>
    flatten(`${where}, ${name}`, knownKeys(`${where}, ${name}`, section, KEYS))
  return {
    common: flatten(where, common),
    publisher: role('publisher', publisher),
    subscriber: role('subscriber', subscriber),
  }
}

export interface Sections extends Record<(typeof ROLES)[number], Section> {
  environments: string[]
}

/** Top-level keys apply everywhere, the environment's section overrides them, and a role's section overrides both. */
export function readSections(file: string, { root, fill }: YamlFile, environment: string): Sections {
  const known = [...KEYS, ...ROLES]
  const top: Section = {}
  const environments = new Map<string, ReturnType<typeof readLevel>>()
  for (const [key, value] of Object.entries(root)) {
    const name = key.replace(/^:/, '')
    // Any other mapping is an environment or an anchor, unless it is all but a key that takes a mapping.
    const misspelt =
      (/^aws.?$/.test(name) || nearest(normalKey(key), [...ROLES, 'aws_options_overrides'])) && name !== environment
    if (known.includes(normalKey(key)) || misspelt || !(isRecord(value) || value === '')) top[key] = value
    else environments.set(name, readLevel(`${file}, ${quote(name)}`, value))
  }
  const levels = [readLevel(file, top), environments.get(environment)]

  function merged(role: (typeof ROLES)[number]): Section {
    const raw = Object.assign({}, ...levels.map((level) => level?.common), ...levels.map((level) => level?.[role]))
    const section = Object.fromEntries(Object.entries(fill(raw) as Section).filter(([, value]) => !isUnset(value)))
    if (section.groups)
      throw invalidOption(
        `${file}: "groups" is not supported. Give each group a subscriber of its own in the app module.`,
      )
    return section
  }
  const [publisher, subscriber] = [merged('publisher'), merged('subscriber')]
  for (const [name, { common }] of environments) {
    // As an anchor it would have reached a section.
    const unused = connectionKeys({}).some((key) => !isUnset(common[key]) && !(key in publisher || key in subscriber))
    if (name !== environment && LIKE_AWS.test(name) && unused)
      throw invalidOption(`${file}: unknown key ${quote(name)}. Did you mean "aws"?`)
  }
  return { publisher, subscriber, environments: [...environments.keys()] }
}

/** Whether the text speaks of what one of these keys sets. */
export function mentions(keys: readonly string[], text: string): boolean {
  const words = [...keys, ...(keys.includes('secret_key') ? ['profile', 'credentials', 'role_arn'] : [])]
  return words.some((word) =>
    new RegExp(`(^|[^a-z])${word.replaceAll('_', '[_-]?')}($|[^a-z${word === 'profile' ? '_-' : ''}])`, 'i').test(text),
  )
}

/** Going on without a mistyped address or key would send the command somewhere else. */
export function refuseTypos(file: string, level: Section, keys: readonly string[]): void {
  const known = [...KEYS, ...AWS_KEYS, ...ROLES]
  for (const [written, value] of Object.entries(level)) {
    const key = normalKey(written)
    const meant = known.includes(key) ? undefined : nearest(key, known)
    const holdsOne = isRecord(value) && Object.keys(value).some((each) => keys.includes(normalKey(each)))
    const wrong = isRecord(value)
      ? holdsOne && LIKE_AWS.test(key) && !key.startsWith('aws')
      : !known.includes(key) && (keys.includes(meant ?? '') || mentions(keys, key))
    if (wrong) knownKeys(file, { [written]: value }, known)
    if (key.startsWith('aws') && typeof value === 'string' && mentions(keys, value))
      knownKeys(`${file}, ${key}`, value, known)
    if (isRecord(value) && !OF_THE_USER.includes(key)) refuseTypos(file, value, keys)
  }
}
