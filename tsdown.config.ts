import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { defineConfig, type UserConfig } from 'tsdown'

const shared: UserConfig = {
  platform: 'node',
  target: 'node26',
  dts: true,
}

// These have no CommonJS build, or load one that has none.
const MODULES_ONLY = ['kysely', 'hono', '@hono/node-server']

// Each file costs about a millisecond to load.
const codeSplitting = { groups: [{ name: 'core', test: /packages.core.src.(?!aws.s[nq]s\.ts)(?!.*\.d\.ts)/ }] }

/** Without this, TypeScript refuses a module's types in a CommonJS file. */
function importKyselyTypesAsModule(): void {
  for (const name of readdirSync('dist/cjs').filter((each) => each.endsWith('.d.cts'))) {
    const types = readFileSync(`dist/cjs/${name}`, 'utf8')
    const typesOnly = 'import type $1 with { "resolution-mode": "import" };'
    writeFileSync(`dist/cjs/${name}`, types.replace(/^import (\{.*\} from "kysely");/m, typesOnly))
  }
}

/** A declaration can name a type of the main entry point only if the compiler has read that. */
function referToMainEntry(folder: string, types: string, code: string): void {
  for (const name of readdirSync('src').filter((each) => each.endsWith('.ts') && !/^(index|cli)\./.test(each)))
    appendFileSync(`${folder}/${name.replace(/ts$/, types)}`, `\nimport type {} from "./index.${code}";\n`)
}

// The CommonJS build is for loaders that cannot require a module, such as Jest's. Node itself always takes the other.
export default defineConfig([
  {
    ...shared,
    entry: ['src/*.ts'],
    fixedExtension: false,
    outputOptions: { codeSplitting },
    hooks: { 'build:done': () => referToMainEntry('dist', 'd.ts', 'js') },
  },
  {
    ...shared,
    entry: ['src/*.ts', '!src/cli.ts'],
    format: 'cjs',
    outDir: 'dist/cjs',
    outputOptions: { codeSplitting, dynamicImportInCjs: false },
    // Kysely's types stay the user's own.
    deps: { alwaysBundle: [new RegExp(`^(${MODULES_ONLY.join('|')})(/|$)`)], dts: { neverBundle: ['kysely'] } },
    copy: MODULES_ONLY.map((name) => ({
      from: `node_modules/${name}/LICENSE`,
      to: 'dist/cjs',
      rename: `LICENSE-${name.replace('@hono/', 'hono-')}`,
    })),
    hooks: {
      'build:done'() {
        importKyselyTypesAsModule()
        referToMainEntry('dist/cjs', 'd.cts', 'cjs')
      },
    },
  },
])
