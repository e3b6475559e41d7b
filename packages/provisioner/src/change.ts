import { printable } from '@circuitry/core'
import { type Attributes, IMPLIED } from './attributes.ts'
import { sameJson } from './policy.ts'

export interface Change {
  action: 'create' | 'update' | 'delete'
  resource: 'topic' | 'queue' | 'subscription'
  /** For a subscription, `topic -> queue`. */
  name: string
  /** By their AWS names. `from` is absent for a new one, and `to` for one that is removed. */
  settings: { name: string; from?: string; to?: string }[]
}

export interface Step extends Change {
  apply(): Promise<unknown>
}

function same(name: string, a: string, b: string): boolean {
  if (!name.endsWith('Policy') || !a || !b) return a === b
  // AWS gives the count back as a number or a string.
  const parse = (json: string): unknown =>
    JSON.parse(json, (key, value) => (key === 'maxReceiveCount' ? Number(value) : value))
  return sameJson(parse(a), parse(b))
}

/** The wanted attributes that are not so yet. */
export function differing(wanted: Attributes, current: Attributes): Attributes {
  return Object.fromEntries(
    Object.entries(wanted).filter(([name, value]) => !same(name, current[name] || (IMPLIED[name] ?? ''), value)),
  )
}

export function settingsOf(wanted: Attributes, current: Attributes = {}, prefix = ''): Change['settings'] {
  return Object.entries(wanted).map(([name, to]) => ({
    name: prefix + name,
    from: current[name] || undefined,
    to: to || undefined,
  }))
}

export function describeStep({ apply: _, ...change }: Step): Change {
  return change
}

const SIGNS = { create: '+', update: '~', delete: '-' }

export function formatChange({ action, resource, name, settings }: Change): string[] {
  const values = ({ from, to }: Change['settings'][number]): string =>
    from === undefined ? `${to}` : `${from} -> ${to ?? '(none)'}`
  return [`${SIGNS[action]} ${resource} ${name}`, ...settings.map((each) => `    ${each.name}: ${values(each)}`)].map(
    printable,
  )
}
