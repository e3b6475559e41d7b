import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { launch, ROOT, temporaryFolder, variablesFor } from '../support/cli.ts'
import { PAGES } from '../support/docs.ts'

const node = (...args) => launch(process.execPath, args, { cwd: ROOT, env: variablesFor() }).exited

it('makes wrong payloads compile errors, and compiles the examples', async () => {
  expect(await launch(join(ROOT, 'node_modules/.bin/tsc'), ['-p', 'test/types'], { cwd: ROOT }).exited).toMatchObject({
    code: 0,
    stdout: '',
  })
})

it('has no `any` in its public types', () => {
  const declarations = readdirSync(join(ROOT, 'dist')).filter((name) => name.endsWith('.d.ts'))
  const code = declarations
    .map((name) => readFileSync(join(ROOT, 'dist', name), 'utf8').replace(/\/\*.*?\*\//gs, ''))
    .join('\n')
  expect(code).toContain('createPublisher')
  expect(code).not.toMatch(/\bany\b/)
})

it('describes every option, for the tooltip and in its table', () => {
  const types = readdirSync(join(ROOT, 'dist'))
    .filter((name) => name.endsWith('.d.ts'))
    .map((name) => readFileSync(join(ROOT, 'dist', name), 'utf8'))
  const options = [...types.join('').matchAll(/^(?:export )?interface (\w+Options)\b[^\n]*{\n.*?^}/gms)].flatMap(
    ([text, name]) =>
      [...text.matchAll(/(\*\/)?\n {2}(\w+)\??[:(<]/g)].map(([, described, key]) => ({ name, key, described })),
  )
  expect(options.length).toBeGreaterThan(200)
  expect(options.filter(({ described }) => !described)).toEqual([])
  const tables = PAGES.flatMap(({ text }) => text.match(/^\|.*\| Meaning +\|\n(\|.*\n)+/gm) ?? [])
  expect(tables.length).toBeGreaterThan(10)
  expect(tables.flatMap((table) => table.match(/^.*\| +\|$/gm) ?? [])).toEqual([])
})

it('runs the tour', async () => {
  const { code, stdout } = await node('examples/tour.ts')
  expect(code).toBe(0)
  for (const line of [
    '-> duplicate',
    '-> rejected on attempt 1',
    '-> dead on attempt 2',
    "'unprocessed'",
    '1 done, 0 failed, 0 left unprocessed',
  ]) {
    expect(stdout).toContain(line)
  }
})

it('refuses imports that run the wrong way', async () => {
  const packages = temporaryFolder({
    'core/src/a.ts': "import { x } from '@circuitry/store'",
    'publisher/src/a.ts': "import type { X } from '@circuitry/subscriber'\nexport * from '../../core/src/a.ts'",
    'cli/src/a.ts': "await import('@circuitry/core/src/a.ts')\nimport '@circuitry/core'",
  })
  const { code, stderr } = await node('scripts/check-imports.mjs', packages)
  expect([code, stderr.trim().split('\n').length]).toEqual([1, 4])
})

it('refuses files that import each other in a circle', async () => {
  const packages = temporaryFolder({
    'core/src/a.ts': "import type { B } from './deep/b.ts'\nimport './d.ts'",
    'core/src/deep/b.ts': "export * from '../c.ts'\nimport '../d.ts'",
    'core/src/c.ts': "import { a } from './a.ts'",
    'core/src/d.ts': '',
  })
  const { code, stderr } = await node('scripts/check-imports.mjs', packages)
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^\S+a\.ts: imports itself.*: deep\/b.ts > c.ts > a.ts\n$/)])
})
