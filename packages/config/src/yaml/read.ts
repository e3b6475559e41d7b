import { invalidOption, isRecord, messageOf, normalKey, quote, suggest } from '@circuitry/core'
import { readText, UNDECODED } from './decode.ts'
import { MERGE, merged } from './merge.ts'
import { readTemplate, type Variables } from './placeholders.ts'
import { warnOfTwins } from './twins.ts'

export type { Variables }

const MOST_ALIASES = 5000

export interface YamlFile {
  root: Record<string, unknown>
  /**
   * Substitutes variables in a value of this file. Only what is used is filled, so the rest may name unset ones.
   * `asYaml` lets unquoted ERB give a number or a boolean, as in Ruby.
   */
  fill(value: unknown, asYaml?: boolean): unknown
}

/** The environment's name, as Rails and Node apps set it. */
export function environmentName(given: string | undefined, variables: Variables): string {
  return given || variables.CIRCUITRY_ENV || variables.NODE_ENV || 'development'
}

/** A mapping with its keys in one spelling. An unknown key is named, with the nearest known one. */
export function knownKeys(where: string, value: unknown, known: readonly string[]): Record<string, unknown> {
  if (value === undefined || value === null || value === '') return {}
  if (!isMapping(value))
    throw invalidOption(`${where} must hold keys and values. Check its indentation, and the space after each colon.`)
  const entries = Object.entries(value).map(([key, each]): [string, unknown] => {
    if (known.includes(normalKey(key))) return [normalKey(key), each]
    // What follows a colon or a space may be the value of a line that was mistyped.
    const shown = key.replace(/(?<=\w)[:=\s].*/s, '…')
    throw invalidOption(`${where}: unknown key ${quote(shown)}. ${suggest(normalKey(shown), known)}`)
  })
  return Object.fromEntries(entries)
}

/** An unquoted value that ERB has a part in. YAML would have read the result, so it may be a number. */
class Unquoted {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

/** An unquoted value that Ruby's YAML reads otherwise than today's. In a payload, Ruby's reading counts. */
class Twofold {
  readonly value: unknown
  readonly inRuby: unknown

  constructor(value: unknown, inRuby: unknown) {
    this.value = value
    this.inRuby = inRuby
  }

  toString(): string {
    return String(this.value)
  }
}

/** A name as it was written. */
export const textOf = (value: unknown): unknown => (value instanceof Twofold ? value.value : value)

function inRuby(text: string): unknown {
  if (/^(yes|no|on|off)$/i.test(text)) return /^(yes|on)$/i.test(text)
  if (/^-?[1-9]\d*(_\d+)+(\.\d+)?$/.test(text))
    return text.includes('.') ? Number(text.replaceAll('_', '')) : scalarOf(text.replaceAll('_', ''))
  if (/^(True|TRUE|False|FALSE)$/.test(text)) return /^t/i.test(text)
  if (/^-?(0|[1-9]\d*)\.\d+$/.test(text)) return Number(text)
  // Without a point, it is no number there, and likely a commit's hash.
  return /^\d+e\d+$/i.test(text) ? text : /^:([\w-]+)$/.exec(text)?.[1]
}

/** The number, boolean or null that the text spells, if writing that gives the same text. */
function scalarOf(text: string | undefined): unknown {
  if (text === undefined) return null
  if (text === 'true' || text === 'false') return text === 'true'
  if (/^(0|-?[1-9]\d*)$/.test(text)) return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text)
  return /^-?\d+\.\d+$/.test(text) && String(Number(text)) === text ? Number(text) : text
}

// The parser quotes the text that it stumbled on, which may be a secret.
const withoutText = (message: string): string => message.replace(/(: |\s["'`]).*/s, '')

/** Text pasted from a web page has no-break spaces where YAML needs plain ones. In a block of text only its indent does. */
function withPlainSpaces(source: string): string {
  let blockIndent: number | undefined
  const lines = source.split('\n').map((line) => {
    const indent = line.search(/[^ \u00a0\r]/)
    const inBlock = blockIndent !== undefined && (indent < 0 || indent > blockIndent)
    if (!inBlock) blockIndent = /\s[|>][+-]?\s*$/.test(line) ? line.search(/[^ \u00a0-]/) : undefined
    const start = inBlock ? /^[ \u00a0]*/ : /^[ \u00a0]*(?:-|:?[\w-]+:)?[ \u00a0]*/
    return line.replace(start, (found) => found.replaceAll('\u00a0', ' '))
  })
  return lines.join('\n')
}

/** With `typed: false` every scalar stays a string, so that an account id keeps its leading zeros. */
export async function readYamlFile(
  file: string,
  variables: Variables,
  { typed }: { typed: boolean },
): Promise<YamlFile> {
  const [source, { isAlias, isMap, isPair, isScalar, parseDocument, Scalar, visit }] = await Promise.all([
    readText(file),
    import('yaml'),
  ])
  if (source.trim() === '') throw invalidOption(`${file} is empty. Fill it in, or remove it.`)
  const spaced = withPlainSpaces(source)
  const template = readTemplate(spaced.replace(/\n---\s*$/, '\n'), file, variables)
  const schema = typed ? 'core' : 'failsafe'
  const document = parseDocument(template.text, {
    merge: true,
    prettyErrors: false,
    schema,
    intAsBigInt: true,
    logLevel: 'error',
  })
  const lineAt = (position = 0): string => `${file}, line ${template.text.slice(0, position).split('\n').length}`

  const [error] = document.errors
  if (error) {
    template.refuseRuby(template.text.replace(/(^|\s)#.*/gm, ''), true)
    if (error.code === 'MULTIPLE_DOCS')
      throw invalidOption(
        `${lineAt(error.pos[0])}: a second document begins here. Remove the "---", and merge the two.`,
      )
    throw invalidOption(`${lineAt(error.pos[0])}: this is not valid YAML (${withoutText(error.message)}).`)
  }
  visit(document, {
    Map(_, { items }, path) {
      const under = path.flatMap((each) => (isPair(each) ? normalKey(String(each.key)) : []))
      const keys = items.map(({ key, value }) => ({ key: String(key), isSection: isMap(value) || isAlias(value) }))
      // Of a schedule file's sections and entries, each counts.
      warnOfTwins(file, typed ? keys.filter(({ isSection }) => !isSection) : keys, under)
      for (const [index, pair] of items.entries())
        if (isScalar(pair.key) && typeof pair.key.value === 'symbol') pair.key = new Scalar(MERGE + index)
    },
    Scalar(key, node) {
      const { value, source: text = '' } = node
      if (typed && key === 'key' && node.type === 'PLAIN' && text.includes('=>'))
        throw invalidOption(`${lineAt(node.range?.[0])}: this is a Ruby hash, and no YAML. Write { key: value }.`)
      // Ruby reads 0123 as octal and YAML 1.2 as decimal. It is more likely a code, which must not change.
      if (typeof value === 'bigint') node.value = /^-?0\d/.test(text) ? text : scalarOf(String(value))
      const other =
        typed && key !== 'key' && node.type === 'PLAIN' && !node.tag && !template.hasErb(text)
          ? inRuby(text)
          : undefined
      if (other !== undefined) node.value = new Twofold(value, other)
      if (typeof value !== 'string') return
      if (value.includes(UNDECODED))
        throw invalidOption(`${lineAt(node.range?.[0])}: the text is neither UTF-8 nor UTF-16. Save the file as UTF-8.`)
      template.refuseRuby(value, false)
      if (typed && key !== 'key' && node.type === 'PLAIN' && template.hasErb(value)) node.value = new Unquoted(value)
    },
  })

  template.refuseHiddenRuby()

  let root: unknown
  try {
    root = document.toJS({ maxAliasCount: MOST_ALIASES }) ?? {}
    JSON.stringify(root, (_, value: unknown) => (typeof value === 'bigint' ? 0 : value))
  } catch (cause) {
    throw invalidOption(
      `${file}: an alias is undefined, circular or used over ${MOST_ALIASES} times (${withoutText(messageOf(cause)).split('\n')[0]}).`,
    )
  }
  root = merged(root, file)
  if (root !== '' && !isMapping(root) && !(typed && Array.isArray(root)))
    throw invalidOption(`${file} must hold keys and values. Check the space after each colon.`)

  /** What YAML would have made of ERB's result. */
  function typedFrom(text: string): unknown {
    const filled = template.fill(text)
    const cast = template.castOf(text)
    if (!cast) return (filled === undefined ? undefined : inRuby(filled)) ?? scalarOf(filled)
    const [, whole = '0', fraction = ''] = /^\s*([+-]?\d+)(\.\d+)?/.exec(filled?.replaceAll('_', '') ?? '') ?? []
    return cast === 'f' ? Number(whole + fraction) : scalarOf(String(BigInt(whole)))
  }

  function fill(value: unknown, asYaml = false): unknown {
    if (value instanceof Twofold) return asYaml ? value.inRuby : value.value
    if (value instanceof Unquoted) return asYaml ? typedFrom(value.text) : template.fill(value.text)
    // A key of a payload must not vanish. Quoted ERB gives an empty text, as in Ruby.
    if (typeof value === 'string')
      return template.fill(value, asYaml && !template.hasErb(value)) ?? (asYaml ? '' : undefined)
    if (Array.isArray(value)) return value.map((each) => fill(each, asYaml))
    if (value instanceof Date) return value.toISOString()
    if (value instanceof Set) return fill([...value], asYaml)
    if (!isRecord(value)) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [
        template.fill(asYaml ? key.replace(/^:(?=\w+$)/, '') : key) ?? '',
        fill(each, asYaml),
      ]),
    )
  }
  return { root: root || {}, fill } as YamlFile
}

export function isMapping(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(value instanceof Unquoted || value instanceof Twofold)
}
