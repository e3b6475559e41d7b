import { execFile } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { ROOT, variablesFor } from '../support/cli.ts'
import { EXAMPLES, PAGES } from '../support/docs.ts'
import { startEmulator } from '../support/emulator.ts'
import { unique } from '../support/harness.ts'
import { link, pack } from '../support/packed.ts'
import { startPostgres } from '../support/servers.ts'

const [emulator, postgres, tarball] = await Promise.all([startEmulator(), startPostgres(), pack()])
const scratch = mkdtempSync(join(tmpdir(), 'circuitry-package-'))
afterAll(async () => {
  await Promise.all([emulator.stop(), postgres?.stop()])
  rmSync(scratch, { recursive: true, force: true })
})

// None of the workspace's own tools.
const PATH = [
  dirname(process.execPath),
  ...process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules')),
].join(delimiter)
const offline = { ...variablesFor(), PATH }
const SUBPATHS = Object.keys(JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).exports)
  .filter((path) => !path.endsWith('.json'))
  .map((path) => join('circuitry', path))

const EXAMPLE_PACKAGES = ['zod', 'knex', '@types/node', '@electric-sql/pglite', '@aws-sdk/client-s3']

async function run(cwd, command, args, env = {}) {
  return (await promisify(execFile)(command, args, { cwd, env: { ...offline, ...env } })).stdout
}

function copyOfCheckout() {
  const folder = join(scratch, 'repository')
  for (const entry of readdirSync(ROOT).filter((name) => !['.git', 'dist'].includes(name)))
    cpSync(join(ROOT, entry), join(folder, entry), {
      recursive: true,
      filter: (path) => !path.endsWith('node_modules'),
    })
  return folder
}

async function install(name, ...specs) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{"type":"module"}')
  await run(folder, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...specs])
  return folder
}

async function journey(folder) {
  cpSync(join(ROOT, 'test/fixtures/consumer'), folder, { recursive: true })
  const env = { ...variablesFor(emulator.aws), PATH, DATABASE_URL: await postgres.createDatabase(), INSTANCE: unique() }
  expect(JSON.parse(await run(folder, 'node', ['journey.mjs'], env))).toEqual({
    states: ['unprocessed', 'unprocessed'],
    done: 1,
  })
  expect(await run(folder, 'node_modules/.bin/circuitry', ['replay', '--unprocessed'], env)).toBe(
    '1 done, 0 rejected, 0 failed, 0 skipped.\n',
  )
}

describe('the tarball', () => {
  let folder: string

  beforeAll(async () => {
    folder = await install('from-tarball', tarball)
    for (const name of ['@nestjs/core', '@nestjs/common']) link(folder, name)
  }, 300_000)

  it.skipIf(!postgres)('publishes, handles, stores and replays with nothing else installed', () => journey(folder))

  it('has every page, heading and file that its docs link to, and a README that links to every page', () => {
    const home = join(folder, 'node_modules/circuitry')
    const anchorsOf = (file) =>
      [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
    const links = PAGES.flatMap(({ path, text }) =>
      [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, to, anchor]) => ({
        path,
        file: to ? join(home, path, '..', to) : join(home, path),
        anchor,
      })),
    )
    expect(
      links.filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor))),
    ).toEqual([])
    const listed = links.filter(({ path }) => path === 'README.md').map(({ file }) => file)
    expect(
      PAGES.slice(1)
        .map(({ path }) => path)
        .filter((path) => !listed.includes(join(home, path))),
    ).toEqual([])
  })

  it('loads every entry point by import and by require, as one copy', async () => {
    const script = `const entries = ${JSON.stringify(SUBPATHS)}
      Promise.all(entries.map((name) => import(name))).then((imported) => {
        console.log(imported.map((exports, index) => Object.keys(exports).length > 0 && Object.keys(exports).every((key) => require(entries[index])[key] === exports[key])).join())
      })`
    writeFileSync(join(folder, 'both.cjs'), script)
    expect(await run(folder, 'node', ['both.cjs'])).toBe(`${SUBPATHS.map(() => true)}\n`)
  })

  it('loads no dependency with the main entry point, and only the SNS client to publish', async () => {
    writeFileSync(
      join(folder, 'hooks.mjs'),
      `import { writeSync } from 'node:fs'
      export const resolve = (specifier, context, next) => (context.parentURL?.includes('/circuitry/dist/') && /^[@a-z][^:]*$/.test(specifier) && writeSync(1, specifier + '\\n'), next(specifier, context))`,
    )
    async function loadedBy(code) {
      const start = "import { register } from 'node:module'\nregister('./hooks.mjs', import.meta.url)"
      writeFileSync(join(folder, 'main.mjs'), `${start}\nconst circuitry = await import('circuitry')\n${code}`)
      return [...new Set((await run(folder, 'node', ['main.mjs'])).split('\n').filter(Boolean))]
    }
    expect(await loadedBy('')).toEqual([])
    const aws =
      "{ endpoint: 'http://127.0.0.1:1', region: 'us-east-1', accountId: '000000000000', credentials: { accessKeyId: 'a', secretAccessKey: 'b' } }"
    expect(
      await loadedBy(
        `await circuitry.createPublisher({ publisher: 'p', aws: ${aws} }).publish('t', 1).catch(() => {})`,
      ),
    ).toEqual(['@aws-sdk/client-sns'])
  })

  it.each([
    ['types.mts', 'nodenext', 'nodenext'],
    ['types.cts', 'nodenext', 'nodenext'],
    ['types.ts', 'preserve', 'bundler'],
  ])('has types for %s under %s and %s', async (file, module, resolution) => {
    const imports = SUBPATHS.map((name, index) => `import * as entry${index} from '${name}'`).join('\n')
    writeFileSync(
      join(folder, file),
      `${imports}\n// @ts-expect-error\nentry0.createSubscriber({ queue: 'q', timeout: 15 })\n`,
    )
    const flags = [
      '--noEmit',
      '--strict',
      '--module',
      module,
      '--moduleResolution',
      resolution,
      '--types',
      'node',
      '--typeRoots',
      join(ROOT, 'node_modules/@types'),
    ]
    expect(
      await run(folder, join(ROOT, 'node_modules/.bin/tsc'), [...flags, file]).catch((error) => error.stdout),
    ).toBe('')
  })

  describe('with the examples of the docs', () => {
    let cwd: string

    beforeAll(async () => {
      cwd = await install('docs', tarball)
      // What the examples bring themselves. It is linked, not installed, to keep the test quick.
      for (const name of EXAMPLE_PACKAGES) link(cwd, name)
      cpSync(join(ROOT, 'test/fixtures/docs.d.ts'), join(cwd, 'docs.d.ts'))
      for (const { file, code } of EXAMPLES) writeFileSync(join(cwd, file), code)
    }, 300_000)

    it('compiles them all', async () => {
      const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--types', 'node', 'docs.d.ts']
      const files = EXAMPLES.map(({ file }) => file)
      expect(
        await run(cwd, join(ROOT, 'node_modules/.bin/tsc'), [...flags, ...files]).catch((error) => error.stdout),
      ).toBe('')
    })

    for (const { file } of EXAMPLES.filter(({ runs }) => runs)) {
      it(`runs ${file}`, async () => {
        // Optimising PGlite's WebAssembly takes longer than an example does.
        const outcome = await run(cwd, process.execPath, ['--liftoff-only', file], variablesFor(emulator.aws)).then(
          () => 'ran',
          (error) => error.stdout + error.stderr,
        )
        expect(outcome).toBe('ran')
      })
    }
  })
})

it.skipIf(!postgres)('installs from git and gives the same', { timeout: 600_000 }, async () => {
  const source = copyOfCheckout()
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']]) await run(source, 'git', args)
  await journey(await install('from-git', `git+file://${source}`))
})
