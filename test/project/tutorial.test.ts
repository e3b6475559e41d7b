import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'
import { expect, it, onTestFailed, onTestFinished } from 'vitest'
import { launch, ROOT, temporaryFolder, variablesFor } from '../support/cli.ts'
import { PAGES } from '../support/docs.ts'
import { pack, STRICT } from '../support/packed.ts'
import { onFreePort } from '../support/servers/ports.ts'

const tarball = await pack()
const { text } = PAGES.find(({ path }) => path === 'docs/tutorial.md')
const blocks = [...text.matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }))

/** Shells that stay open, and what they have shown since the last step. */
function openTerminals(cwd, env) {
  const shells = new Map()
  const news = new EventEmitter()
  let [screen, awaited] = ['', '']
  onTestFailed(() => console.error(`Last waited for "${awaited}":\n${screen}`))

  function open() {
    const shell = spawn('bash', ['-e'], { cwd, env, detached: true })
    const closed = once(shell, 'close').then(() => news.emit('error', new Error(`A terminal has failed:\n${screen}`)))
    for (const stream of [shell.stdout, shell.stderr])
      stream.setEncoding('utf8').on('data', (more) => {
        screen += more
        news.emit('news')
      })
    onTestFinished(async () => {
      news.on('error', () => {})
      if (shell.exitCode === null) process.kill(-shell.pid, 'SIGKILL')
      await closed
    })
    return shell
  }

  async function shown(line) {
    awaited = line
    while (!screen.includes(line)) await once(news, 'news')
  }

  return {
    shown,
    clear() {
      screen = ''
    },
    async type(code) {
      const [name] = code.split('\n')
      if (!shells.has(name)) shells.set(name, open())
      shells.get(name).stdin.write(`{\n${code}} </dev/null\necho THE_PROMPT\n`)
      if (!code.endsWith('npm run dev\n')) await shown('THE_PROMPT')
    },
  }
}

it('works as written, with only the tarball', { timeout: 400_000 }, async () => {
  const cwd = temporaryFolder()
  const outside = process.env.PATH.split(delimiter).filter((folder) => !folder.includes('node_modules'))
  const env = {
    ...variablesFor(),
    AWS_ENDPOINT_URL: undefined,
    PATH: [dirname(process.execPath), ...outside].join(delimiter),
    CIRCUITRY: tarball,
    CIRCUITRY_DEV_PORT: (await onFreePort(async () => {})).port,
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
  }
  const terminals = openTerminals(cwd, env)
  for (const { language, code } of blocks) {
    if (language !== 'text') terminals.clear()
    if (language === 'sh') await terminals.type(code)
    else if (language === 'ts') writeFileSync(join(cwd, /^\/\/ (.*)/.exec(code)[1]), code)
    else for (const line of code.trim().split('\n')) await terminals.shown(line)
  }

  terminals.clear()
  await terminals.type('# Terminal 3\nnpx circuitry dlq list prod-mailer --json\ncd ../auth && npm test\n')
  for (const line of ['[]\n', 'pass 1']) await terminals.shown(line)
  for (const service of ['auth', 'mailer']) {
    const flags = `--noEmit ${STRICT} circuitry.test.ts`.split(' ')
    expect(
      await launch(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd: join(cwd, service), env }).exited,
    ).toMatchObject({ code: 0, stdout: '' })
  }
})
