// Reading a queue's policy.
import { isRecord } from '../support/options.ts'

type OneOrMany<Item> = Item | Item[]

export interface Statement {
  Sid?: string
  Effect?: string
  Principal?: unknown
  Action?: OneOrMany<string>
  Resource?: unknown
  Condition?: Record<string, Record<string, unknown>>
}

export interface Policy {
  Version?: string
  Statement?: OneOrMany<Statement>
}

/** The statement that the provisioner writes. */
export const TOPICS_SID = 'CircuitryTopics'

export const listOf = <Item>(value: OneOrMany<Item> | undefined): Item[] =>
  value === undefined ? [] : Array.isArray(value) ? value : [value]

export function matchesPattern(pattern: string, text: string): boolean {
  const source = RegExp.escape(pattern).replaceAll('\\*', '.*').replaceAll('\\?', '.')
  return new RegExp(`^${source}$`).test(text)
}

export function conditionsOf({ Condition = {} }: Statement): { operator: string; key: string; values: string[] }[] {
  return Object.entries(Condition).flatMap(([operator, tests]) =>
    Object.entries(tests).map(([key, values]) => ({
      operator,
      key: key.toLowerCase(),
      values: listOf(values).map(String),
    })),
  )
}

export const servicesOf = ({ Principal }: Statement): unknown[] =>
  isRecord(Principal) ? listOf(Principal.Service) : []

export const isPositive = (operator: string): boolean => /^(For\w+:)?(Arn|String)(Equals|Like)$/.test(operator)
