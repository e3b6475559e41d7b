import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

const CHECK_OF_LOWEST = 'test/released/lowest.test.ts'
const CHAOS = 'test/chaos/*.test.ts'
// These install the tarball or run other people's tools, which takes most of the time.
const OUTSIDE = ['test/{api,project,stack,orms}/*.test.ts', 'test/cli/dev.test.ts']

export default defineConfig({
  test: {
    // A test that starts a dozen processes in turn takes a minute on a crowded machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The suites mostly wait on sockets, so more workers than cores pays.
    maxWorkers: 4,
    server: { deps: { external: [/\/dist\//] } },
    env: {
      // Most of a short-lived process's time would go to compiling the same code again.
      NODE_COMPILE_CACHE: join(tmpdir(), 'circuitry-compile-cache'),
      AWS_EC2_METADATA_DISABLED: 'true',
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
    },
    projects: [
      {
        extends: true,
        test: {
          name: 'product',
          include: ['test/**/*.test.ts'],
          exclude: ['**/node_modules', CHECK_OF_LOWEST, CHAOS, ...OUTSIDE],
        },
      },
      { extends: true, test: { name: 'outside', include: OUTSIDE } },
      // Its leases last seconds, and it would take a starved process for a frozen one. So it runs alone.
      { extends: true, test: { name: 'chaos', include: [CHAOS], sequence: { groupOrder: 1 } } },
      {
        extends: true,
        resolve: { alias: { kysely: 'kysely-lowest', pg: 'pg-lowest', ioredis: 'ioredis-lowest' } },
        test: {
          name: 'lowest',
          include: [CHECK_OF_LOWEST, 'test/released/data.test.ts', 'test/store/{inbox,transactions}.test.ts'],
          exclude: ['**/node_modules'],
          execArgv: ['--import', new URL('test/support/lowest.ts', import.meta.url).href],
        },
      },
    ],
  },
})
