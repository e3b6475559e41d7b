import { invalidOption, isRecord } from '@circuitry/core'

const OPERATORS = ['anything-but', 'cidr', 'equals-ignore-case', 'exists', 'numeric', 'prefix', 'suffix', 'wildcard']

/** Refuses a filter policy that SNS would. */
export function checkFilter(what: string, filter: Record<string, unknown>, onBody: boolean): void {
  function refuse(problem: string): never {
    throw invalidOption(`${what} ${problem}.`)
  }
  let keys = 0

  function checkValues(key: string, values: unknown): number {
    if (!Array.isArray(values) || values.length === 0) refuse(`needs an array that is not empty for "${key}"`)
    for (const value of values) {
      if (typeof value !== 'object' || value === null) continue
      const [operator = '', ...more] = Object.keys(value)
      if (more.length > 0 || !OPERATORS.includes(operator))
        refuse(`has an unknown operator for "${key}". Use one of ${OPERATORS.join(', ')}`)
    }
    keys++
    return values.length
  }

  function combinations(policy: Record<string, unknown>, depth: number): number {
    let product = 1
    for (const [key, value] of Object.entries(policy)) {
      if (key === '$or' && Array.isArray(value) && value.every(isRecord)) {
        product *= value.reduce((sum, branch) => sum + combinations(branch, depth), 0)
      } else if (isRecord(value)) {
        if (!onBody) refuse(`nests under "${key}", which needs filterScope: 'body'`)
        product *= combinations(value, depth + 1)
      } else product *= checkValues(key, value) * depth
    }
    return product
  }

  const total = combinations(filter, 1)
  if (keys > 5 && !('$or' in filter)) refuse(`has ${keys} keys, and SNS allows 5`)
  if (total > 150) refuse(`has ${total} combinations of values, and SNS allows 150`)
  if (Buffer.byteLength(JSON.stringify(filter)) > 262_144) refuse('is larger than 256 KB')
}
