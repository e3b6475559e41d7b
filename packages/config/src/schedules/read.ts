import { invalidOption, normalKey, quote } from '@circuitry/core'
import { isMapping, knownKeys, readYamlFile, textOf, type Variables, type YamlFile } from '../yaml/read.ts'
import { warnOfUnused } from '../yaml/twins.ts'
import { ENTRY_KEYS, isOn, toSpec } from './entry.ts'
import type { ScheduleSpec } from './schedule.ts'

type Mapping = Record<string, unknown>

const child = (value: unknown, name: string): unknown =>
  isMapping(value) ? Object.entries(value).findLast(([key]) => normalKey(key) === name)?.[1] : undefined

const isEntry = (value: unknown): boolean =>
  isMapping(value) && Object.entries(value).some(([key, each]) => ENTRY_KEYS.includes(normalKey(key)) && !isEntry(each))

/** A mapping of entries, and not an entry itself. */
const isSection = (value: unknown): value is Mapping =>
  isMapping(value) && !isEntry(value) && Object.values(value).some(isEntry)

const isEmpty = (value: unknown): boolean => isMapping(value) && Object.keys(value).length === 0

const has = (value: unknown, name: string): boolean => child(value, name) !== undefined

/** In a `sidekiq.yml`, the entries are under `:scheduler: :schedule:`, or in older ones under `:schedule:`. */
function nestedIn(level: unknown): Mapping | undefined {
  return [child(child(level, 'scheduler'), 'schedule'), child(level, 'schedule')].find(
    (each) => isSection(each) || isEmpty(each),
  ) as Mapping | undefined
}

function specsOf(file: string, entries: Mapping, fill: YamlFile['fill']): ScheduleSpec[] {
  function isAnchor([key, entry]: [string, unknown]): boolean {
    const mayBeEntry = /^:?(base|common|shared)$/.test(key)
    if (!mayBeEntry && !/^([_.]|:?defaults?$)/.test(key)) return false
    // A mistyped timing must not make an entry vanish.
    if (mayBeEntry || has(entry, 'class')) knownKeys(`${file}, ${quote(key)}`, entry, ENTRY_KEYS)
    return !['cron', 'every', 'interval'].some((timing) => has(entry, timing))
  }
  return Object.entries(entries)
    .filter((each) => !isAnchor(each))
    .map(([key, entry]) => {
      const name = String(fill(key.replace(/^:/, '')))
      return toSpec(`${file}, ${quote(name)}`, name, entry, fill)
    })
}

/** sidekiq-cron also takes a list, in which each entry has its name. */
function byName(file: string, list: unknown[]): Mapping[] {
  return list.map((entry, index) => {
    const name = textOf(child(entry, 'name'))
    if (typeof name !== 'string') throw invalidOption(`${file}: entry ${index + 1} of the list needs a "name".`)
    return { [name]: entry }
  })
}

const onlyIn = (environment: string, specs: ScheduleSpec[]): ScheduleSpec[] =>
  specs
    .filter(({ environments }) => environments?.includes(environment) ?? true)
    .map((spec) => ({ ...spec, environments: [environment] }))

/** As in Sidekiq, a key in an environment's section replaces that of the top level. */
function ofSidekiq(file: string, root: Mapping, fill: YamlFile['fill']): ScheduleSpec[] {
  const keys = ['scheduler', 'schedule']
  function specsAt(where: string, section: unknown): ScheduleSpec[] {
    const level = Object.fromEntries(keys.map((key) => [key, child(has(section, key) ? section : root, key)]))
    if (isSection(child(level.scheduler, 'schedule')) && isSection(level.schedule))
      warnOfUnused(where, 'schedule', 'scheduler: schedule')
    const written = child(level.scheduler, 'enabled') ?? child(section, 'enabled') ?? child(root, 'enabled')
    const off = isOn(where, 'enabled', fill(written) ?? undefined) === false
    return specsOf(where, nestedIn(level) ?? {}, fill).map((spec) => (off ? { ...spec, enabled: false } : spec))
  }
  const sections = Object.entries(root)
    .filter(([key, value]) => !keys.includes(normalKey(key)) && [...keys, 'enabled'].some((each) => has(value, each)))
    .map(([key, value]) => ({ name: key.replace(/^:/, ''), value }))
  const exceptIn = sections.map(({ name }) => name)
  return [
    ...specsAt(file, undefined).map((spec) => (exceptIn.length > 0 ? { ...spec, exceptIn } : spec)),
    ...sections.flatMap(({ name, value }) => onlyIn(name, specsAt(`${file}, ${quote(name)}`, value))),
  ]
}

/** The entries of a `schedule.yml` or `sidekiq.yml`. Their values are checked by whoever runs them. */
export async function readSchedules(file: string, variables: Variables): Promise<ScheduleSpec[]> {
  const { root, fill } = await readYamlFile(file, variables, { typed: true })
  if (Array.isArray(root)) return byName(file, root).flatMap((entry) => specsOf(file, entry, fill))

  const wrapped = child(root, 'schedules')
  if (isSection(wrapped) && Object.keys(root).length === 1) return specsOf(file, wrapped, fill)
  const blank = [root, child(root, 'scheduler')].some((level) => child(level, 'schedule') === null)
  if (blank || [root, ...Object.values(root)].some(nestedIn)) return ofSidekiq(file, root, fill)

  const sections = Object.entries(root).filter((each): each is [string, Mapping] => isSection(each[1]))
  // Beside sections, a key without a value is an environment without schedules.
  const isOwn = ([, value]: [string, unknown]): boolean =>
    sections.length === 0 || !(value === null || isSection(value) || isEmpty(value))
  return [
    ...specsOf(file, Object.fromEntries(Object.entries(root).filter(isOwn)), fill),
    ...sections.flatMap(([key, entries]) => {
      const name = key.replace(/^:/, '')
      return onlyIn(name, specsOf(`${file}, ${quote(name)}`, entries, fill))
    }),
  ]
}
