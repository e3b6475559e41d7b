import { MAX_DEPTH } from './limits.ts'

const SIXTEEN_DIGITS = /(?:^|[\s:,[-])\d{16}/
const INTEGER = /^-?\d+$/
// BigInt takes quadratic time on digits, and no id is this long.
const MAX_DIGITS = 1000

/** `JSON.parse`, but integers beyond 2^53 become `bigint` and deep nesting is refused. Throws a SyntaxError. */
export function parseJson(text: string, maxDepth: number = MAX_DEPTH): unknown {
  const value = parseDiscreetly(text)
  if (nestsDeeper(value, maxDepth)) throw new SyntaxError(`it nests deeper than ${maxDepth} levels`)
  return SIXTEEN_DIGITS.test(text) ? parseExactly(text) : value
}

/** `JSON.parse`, but an integer beyond 2^53 becomes a `bigint` instead of being rounded. `Value` is not checked. */
export function readJson<Value = unknown>(text: string): Value {
  return parseJson(String(text)) as Value
}

/** V8 quotes the text around a fault, and that may be a secret. */
function parseDiscreetly(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw String(error).endsWith('is not valid JSON') ? new SyntaxError('it is not valid JSON') : error
  }
}

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  if (levels === 0) return true
  return (Array.isArray(value) ? value : Object.values(value)).some((item) => nestsDeeper(item, levels - 1))
}

function parseExactly(validJson: string): unknown {
  return JSON.parse(validJson, (_, value: unknown, { source = '' }: { source?: string } = {}) => {
    if (typeof value !== 'number' || Number.isSafeInteger(value) || !INTEGER.test(source)) return value
    if (source.length > MAX_DIGITS) throw new SyntaxError(`it has an integer of more than ${MAX_DIGITS} digits`)
    return BigInt(source)
  })
}
