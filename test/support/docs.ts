import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { ROOT } from './cli.ts'

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((path) => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }))

/** Every block of TypeScript, named for its page and line. A page's prelude is put before each block that is run. */
export const EXAMPLES = PAGES.flatMap(({ path, text }) => {
  const [, prelude] = /^```ts prelude\n(.*?)^```/ms.exec(text) ?? []
  return [...text.matchAll(/^```ts( run)?\n(.*?)^```/gms)].map(({ 1: run, 2: code, index }) => ({
    file: `${basename(path, '.md')}-${text.slice(0, index).split('\n').length}.mts`,
    runs: Boolean(run),
    code: run && prelude ? `${prelude}${code}await bus.close()\nawait pglite.close()\n` : code,
  }))
})
