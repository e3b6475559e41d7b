import { execFile } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll } from 'vitest'
import { launch, ROOT, temporaryFolder, variablesFor } from './cli.ts'

const run = promisify(execFile)
const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

/** Gives a project one of the workspace's packages. */
export function link(cwd: string, name: string): void {
  const target = join(cwd, 'node_modules', name)
  const found = [join(ROOT, 'test'), ROOT].map((root) => join(root, 'node_modules', name)).find(existsSync)
  mkdirSync(dirname(target), { recursive: true })
  if (!existsSync(target)) symlinkSync(realpathSync(found), target)
}

/** From a copy, because packing rebuilds dist/ under the other suites. */
export async function pack(): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'circuitry-packed-'))
  afterAll(() => rmSync(scratch, { recursive: true, force: true }))
  for (const entry of ['README.md', 'LICENSE', ...MANIFEST.files])
    cpSync(join(ROOT, entry), join(scratch, entry), { recursive: true })
  // npm 10 runs `prepare` even with --ignore-scripts.
  writeFileSync(join(scratch, 'package.json'), JSON.stringify({ ...MANIFEST, scripts: {} }, null, 2))
  await run('npm', ['pack'], { cwd: scratch, env: variablesFor() })
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith('.tgz')),
  )
}

/** A user's project with the tarball unpacked in it. Other packages are linked, which is quicker than to install them. */
export async function projectWith(
  tarball: string,
  packages: string[],
  files: Record<string, string>,
  env = variablesFor(),
) {
  const cwd = temporaryFolder(files)
  const home = join(cwd, 'node_modules/circuitry')
  mkdirSync(home, { recursive: true })
  await run('tar', ['-xzf', tarball, '--strip-components=1', '-C', home])
  for (const spec of [...Object.keys(MANIFEST.dependencies), '@types/node', ...packages]) link(cwd, spec)

  const start = (line: string, more = {}) =>
    launch(process.execPath, line.split(' '), { cwd, env: { ...env, ...more } })
  return {
    cwd,
    start,
    node: (line: string, more?: object) => start(line, more).exited,
    circuitry: (line: string, more?: object) => start(`node_modules/circuitry/dist/cli.js ${line}`, more).exited,
    /** What the compiler complains of. */
    tsc: async (flags: string) =>
      (await launch(join(ROOT, 'node_modules/.bin/tsc'), flags.split(' '), { cwd, env }).exited).stdout,
  }
}

export const STRICT = '--strict --skipLibCheck --module nodenext --types node --rewriteRelativeImportExtensions'
