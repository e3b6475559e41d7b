import { invalidOption, messageOf, parseJson } from '@circuitry/core'
import { createInnerFinder, type Line, lineOfFault } from './syntax.ts'

/** A payload, or why its line is none. */
export type Item = { line: number } & ({ data: unknown } | { error: string })

// Room for the largest message, laid out with indentation.
const LONGEST = 8 * 1024 * 1024
const RUN = 10_000
const LINE_END = /\r\n?|\n/

const FOREIGN_WORD = 'it has an unexpected word or sign; JSON has no comments, code fences, NaN or single quotes'

const tooLong = (what: string): Error =>
  invalidOption(`${what} has more than 8 Mi characters, and no message can be that large.`)

function parseItem(text: string, line: number): Item {
  try {
    return { line, data: parseJson(text) }
  } catch (error) {
    // Without the position, so that lines with the same fault are reported together.
    const why = messageOf(error).replace(/( in JSON)? at position .*/, '')
    return { line, error: `it is not JSON (${why === 'it is not valid JSON' ? FOREIGN_WORD : why})` }
  }
}

// Files that were joined have a byte-order mark at each seam, and DOS ends one with Ctrl-Z.
const trimmed = (text: string): string =>
  text.replace(/^\ufeff/, '').replace('\u001a', (mark, at) => (text.slice(at + 1).trim() ? mark : ''))

async function* linesOf(head: string, rest: AsyncIterator<string>): AsyncGenerator<string> {
  let count = 0
  let pending = head
  for (let ended = false; ;) {
    // Half of a CRLF waits for the other half.
    const held = !ended && pending.endsWith('\r') ? '\r' : ''
    const lines = pending.slice(0, pending.length - held.length).split(LINE_END)
    pending = ended ? '' : `${lines.pop()}${held}`
    for (const line of lines) {
      if (line.length > LONGEST) throw tooLong(`Line ${count + 1}`)
      count++
      yield trimmed(line)
    }
    if (ended) return
    for (let piece = ''; !ended && !/[\r\n]/.test(piece); pending += piece) {
      if (pending.length > LONGEST) throw tooLong(`Line ${count + 1}`)
      const next = await rest.next()
      ended = next.done === true
      piece = next.value ?? ''
    }
  }
}

type Parsed = Line & { item: Item }

function parsed(text: string, line: number): Parsed {
  const item = parseItem(text, line)
  return { text, item, parses: 'data' in item }
}

/** Whether the text is one document that is broken: its first line that is JSON is inside another, or there is none. */
function isBrokenDocument(text: string): boolean {
  const lines = text.split(LINE_END, RUN).flatMap((each) => (each.trim() ? parsed(trimmed(each), 0) : []))
  const first = lines.find(({ parses }) => parses)
  if (first) return createInnerFinder()(lines).has(first)
  return lines.some(({ text }, index) => index > 0 && /^\s*["\]}]/.test(text))
}

/** Lines in runs, since it may take a later line to show that one is no record. */
async function* runsOf(lines: AsyncIterable<string>): AsyncGenerator<Parsed[]> {
  const run: Parsed[] = []
  let [line, size] = [0, 0]
  try {
    for await (const text of lines) {
      line++
      if (text.trim() === '') continue
      size += text.length
      if (run.push(parsed(text, line)) < RUN && size < LONGEST) continue
      size = 0
      yield run.splice(0)
    }
  } catch (error) {
    yield run
    throw error
  }
  yield run
}

/** One JSON document, however it is laid out, or else JSON Lines. Those stream, so there may be any number. */
export async function* itemsOf(text: AsyncIterable<string>): AsyncGenerator<Item> {
  const rest = text[Symbol.asyncIterator]()
  let head = ''
  let ended = false
  while (!ended && head.length <= LONGEST) {
    const next = await rest.next()
    ended = next.done === true
    head += next.value ?? ''
  }

  const whole = ended ? parseItem(trimmed(head), 1) : undefined
  if (whole && 'data' in whole) return yield whole
  if (isBrokenDocument(head)) {
    if (!whole) throw tooLong('The document')
    const line = lineOfFault(head.replaceAll(/\r\n?/g, '\n'))
    return yield { line, error: `line ${line}: ${whole.error}. Give one JSON document, or one on each line` }
  }

  const innerOf = createInnerFinder()
  for await (const run of runsOf(linesOf(head, rest))) {
    const inner = innerOf(run)
    for (const each of run)
      yield inner.has(each)
        ? { line: each.item.line, error: 'it belongs to a value that spans several lines' }
        : each.item
  }
}
