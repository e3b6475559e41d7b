import { once } from 'node:events'
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { dirname, join } from 'node:path'
import { afterAll, describe, expect, it, onTestFinished } from 'vitest'
import { useProject } from '../support/cli.ts'
import { startPostgres } from '../support/servers.ts'

const postgres = await startPostgres()
afterAll(() => postgres?.stop())

const UNSET = { AWS_ENDPOINT_URL: '' }

const app = (name, body, more = '') => `import { createPublisher, createSubscriber, defineEvent } from 'circuitry'
import { createStore, storeMessages } from 'circuitry/store'
const store = process.env.DATABASE_URL ? createStore({ url: process.env.DATABASE_URL }) : undefined
const [A, B] = ['a', 'b'].map((type) => defineEvent({ publisher: 'shop', type }))
const publisher = createPublisher({ publisher: 'shop', publishes: [A, B] })
const subscriber = createSubscriber({ queue: '${name}', middleware: store ? [storeMessages(store)] : [] })
${body}
export default { subscribers: [subscriber], publishers: [publisher], store, ${more} }`

function project(files) {
  const { cwd, start, run } = useProject(undefined, files)
  return {
    cwd,
    run: (line, env = {}) => run(line, { env: { ...UNSET, ...env } }),
    dev: (flags = '--no-database --port 0') => start(`dev --dashboard-port 0 --database-port 0 ${flags}`),
    // As editors do it.
    save(name, text) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true })
      writeFileSync(join(cwd, '.saving'), text)
      renameSync(join(cwd, '.saving'), join(cwd, name))
    },
  }
}

async function stop(dev) {
  dev.child.kill('SIGINT')
  expect(await dev.exited).toMatchObject({ code: 0 })
}

const portOf = async (dev) => (await dev.printed('AWS_ENDPOINT_URL=.*:(\\d+)'))[0][1]

describe('dev', { timeout: 120_000 }, () => {
  it('reloads on save, provisions what is new, and survives a syntax error and a missing file', async () => {
    const source = (more = '') =>
      app('q', `import { word } from './lib/word.mjs'\nsubscriber.on(A, () => console.log(word))\n${more}`)
    const p = project({ 'circuitry.app.ts': source(), 'lib/word.mjs': "export const word = 'first'" })
    const dev = p.dev()
    await dev.printed('Ready')
    expect(await p.run(['publish', 'a', '{"n":1,"password":"hunter2"}'])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('Using the stack of "circuitry dev"'),
    })
    await dev.printed('first\n\\S+ done +a {"n":1,"password":"\\[FILTERED]"} \\d+ms uuid=')

    p.save('lib/word.mjs', "export const word = 'second")
    await dev.printed('could not be loaded: .*word.mjs:1')
    await dev.printed('The app has stopped')
    p.save('lib/word.mjs', "export { word } from './new/word.mjs'")
    await dev.printed('The app has stopped', 2)
    p.save('lib/new/word.mjs', "export const word = 'second'")
    await dev.printed('Ready', 2)
    await p.run('publish a {}')
    await dev.printed('second\n')

    p.save('circuitry.app.ts', source("subscriber.on(B, () => { throw new TypeError('no b') })"))
    await dev.printed('created the subscription prod-event-fanout-shop-b -> q[^]*Ready')
    await p.run('publish b {}')
    await dev.printed('failed +b {} \\d+ms again in \\d+s uuid=\\S+\n +TypeError: no b\n +at .*circuitry.app.ts:9:')
    expect(dev.seen.stdout).not.toMatch(/warning|error:/)
    await stop(dev)
    expect((await p.run('publish a {}')).stderr).not.toContain('Using the stack')
  })

  it('reloads, and stops, although a handler spins', async () => {
    const source = app('q', "subscriber.on(A, () => { console.log('spinning'); for (;;); })")
    const p = project({ 'circuitry.app.mjs': source })
    const dev = p.dev()
    await dev.printed('Ready')
    await p.run('publish a {}')
    await dev.printed('spinning')
    p.save('circuitry.app.mjs', `${source}\n`)
    await dev.printed('Ready', 2)
    await p.run('publish a {}')
    await dev.printed('spinning', 2)
    dev.child.kill('SIGINT')
    await dev.printed('Ctrl-C again')
    await stop(dev)
  })

  it('keeps rows over a restart, even after a kill, unless it is told to start afresh', async () => {
    const p = project({ 'circuitry.app.mjs': app('q', 'subscriber.on(A, () => {})') })
    const real = { DATABASE_URL: 'postgres://127.0.0.1:1/real' }
    const rows = async () => JSON.parse((await p.run('messages list --json', real)).stdout).length
    const first = p.dev('--port 0')
    await first.printed('Ready')
    await p.run('publish a {}')
    await first.printed(' done ')
    expect(await p.run(`relay --database-url ${real.DATABASE_URL}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('another database'),
    })
    expect((await p.run('publish a {} --endpoint http://127.0.0.1:1')).stderr).not.toContain('Using the stack')
    first.child.kill('SIGKILL')
    await first.exited

    for (const [flags, count] of [
      ['--port 0', 1],
      ['--port 0 --fresh', 0],
    ]) {
      const dev = p.dev(flags)
      await dev.printed('Ready')
      expect(await rows()).toBe(count)
      await stop(dev)
    }
    expect(readFileSync(join(p.cwd, '.circuitry/.gitignore'), 'utf8')).toBe('*\n')
  })

  it("joins another service's emulator, and takes it over when that ends", async () => {
    const [shop, mailer] = ['shop', 'mailer'].map((name) =>
      project({ 'circuitry.app.mjs': app(name, 'subscriber.on(A, () => {})') }),
    )
    const first = shop.dev()
    const second = mailer.dev(`--no-database --port ${await portOf(first)}`)
    await second.printed('Joined[^]*Ready')
    await shop.run('publish a {}')
    await Promise.all([first.printed(' done '), second.printed(' done ')])
    await stop(first)
    await second.printed('has ended[^]*Ready')
    await mailer.run('publish a {}')
    await second.printed(' done ', 2)
    await stop(second)
  })

  it("names another service's instance, and prunes only its own subscriptions", async () => {
    const other = "createSubscriber({ queue: 'staged', instance: 'staging' }).on(A, () => {})"
    const shop = project({ 'circuitry.app.mjs': app('q', 'subscriber.on(A, () => {})') })
    const mailer = project({
      'circuitry.app.mjs': app(
        'q',
        'subscriber.on(B, () => {})',
        `subscribers: [subscriber, ${other}], publishers: []`,
      ),
    })
    const first = shop.dev()
    await first.printed('Ready')
    const second = mailer.dev(`--no-database --port ${await portOf(first)}`)
    await second.printed('warning: .*"staging-event-fanout-shop-a".*same "instance"[^]*Ready')
    shop.save('.env', 'A=1')
    await first.printed('Ready', 2)
    shop.save('circuitry.app.mjs', app('q', ''))
    await first.printed('deleted the subscription prod-event-fanout-shop-a -> q[^]*Ready')
    expect(first.seen.stdout).not.toContain('deleted the subscription prod-event-fanout-shop-b')
    await Promise.all([stop(second), stop(first)])
  })

  it('names an instance that a save has changed, also after a restart, until it is changed back', async () => {
    const mailerIn = (instance) =>
      app(
        'unused',
        '',
        `subscribers: [createSubscriber({ queue: 'mailer', instance: '${instance}' }).on(A, () => {})], publishers: []`,
      )
    const first = project({ 'circuitry.app.mjs': app('q', '') }).dev()
    await first.printed('Ready')
    const [mailer, flags] = [
      project({ 'circuitry.app.mjs': mailerIn('prod') }),
      `--no-database --port ${await portOf(first)}`,
    ]
    const warning = 'warning: .*"staging-event-fanout-shop-a".*same "instance"[^]*Ready'
    const second = mailer.dev(flags)
    await second.printed('Ready')
    mailer.save('circuitry.app.mjs', mailerIn('staging'))
    await second.printed(warning)
    await stop(second)
    const third = mailer.dev(flags)
    await third.printed(warning)
    mailer.save('circuitry.app.mjs', mailerIn('prod'))
    await third.printed('Ready', 2)
    expect((third.seen.stdout + third.seen.stderr).match(/same "instance"/g)).toHaveLength(1)
    await Promise.all([stop(third), stop(first)])
  })

  it('is not led elsewhere by variables that the app sets as it loads', async () => {
    const setting = (name, value) => ({
      'circuitry.app.mjs': `import './env.mjs'\n${app('q', 'subscriber.on(A, () => {})')}`,
      'env.mjs': `process.env.${name} = '${value}'`,
    })
    const withStore = project(setting('DATABASE_URL', 'postgres://127.0.0.1:1/real')).dev()
    const dev = project(setting('AWS_ENDPOINT_URL_SQS = process.env.AWS_PROFILE', 'http://127.0.0.1:1')).dev()
    expect(await withStore.exited).toMatchObject({ code: 2, stderr: expect.stringContaining('another database') })
    await dev.printed('Ready')
    await stop(dev)
  })

  it('keeps to the emulator when a handler changes the variables before its first publish', async () => {
    const body = `subscriber.on(B, () => console.log('got b')).on(A, () => {
      Object.assign(process.env, { AWS_ENDPOINT_URL_SNS: 'http://127.0.0.1:1', AWS_REGION: 'eu-north-1' })
      return createPublisher({ publisher: 'shop' }).publishEvent(B, {})
    })`
    const p = project({ 'circuitry.app.mjs': app('q', body) })
    const dev = p.dev()
    await dev.printed('Ready')
    await p.run(['publish', 'a', '{}'])
    await dev.printed('got b')
    await stop(dev)
  })

  it('takes any store that is made from DATABASE_URL, and keeps prepared statements apart', async () => {
    const body = `import { Kysely, PostgresDialect } from '${import.meta.resolve('kysely')}'
      import pg from '${import.meta.resolve('pg')}'
      const url = process.env.DATABASE_URL
      const db = new Kysely({ dialect: new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) }) })
      for (const options of [{ db }, { url: url + '?application_name=shop' }]) await createStore(options).migrate()
      const clients = [1, 2, 3].map(() => new pg.Client({ connectionString: url, options: '-c search_path=app' }))
      for (const [n, client] of clients.entries()) {
        await client.connect()
        const ask = async () => (await client.query({ name: 'add', text: 'select $1::int + ' + n + ' as sum', values: [10] })).rows[0].sum
        console.log('sums', await ask(), await ask())
        if (n > 0) await client.end()
      }
      console.log('prepared', (await clients[0].query("select 1 from pg_prepared_statements where statement like '%as sum'")).rowCount)`
    const dev = project({ 'circuitry.app.mjs': app('q', body) }).dev('--port 0')
    await dev.printed('Ready')
    await dev.printed('sums 10 10\nsums 11 11\nsums 12 12\nprepared [12]\n')
    await dev.printed('warning: .* ignores a connection\'s "options"')
    await stop(dev)
  })

  it.each([
    ["createStore({ url: 'postgres://127.0.0.1:1/real' }).relay()", 'another database'],
    ["awsTransport({ endpoint: 'http://127.0.0.1:1' })", 'an endpoint of its own'],
  ])('refuses %s, although the app does not list it', async (line, reason) => {
    const source = app('q', `import { awsTransport } from 'circuitry'\n${line}`)
    const { exited } = project({ 'circuitry.app.mjs': source }).dev()
    expect(await exited).toMatchObject({ code: 2, stderr: expect.stringContaining(reason) })
  })

  it('refuses a store on a PGlite that keeps its rows on disk', async () => {
    const body = `import { PGlite } from '${import.meta.resolve('@electric-sql/pglite')}'
      await createStore({ pglite: new PGlite('data') }).migrate()`
    const { exited } = project({ 'circuitry.app.mjs': app('q', body) }).dev('--no-database --port 0 --no-watch')
    expect(await exited).toMatchObject({ code: 2, stderr: expect.stringContaining('another database') })
  })

  it("runs an app that names its account, and takes another account's topic", async () => {
    const source = `import { createSubscriber } from 'circuitry'
      const subscriber = createSubscriber({ queue: 'q', aws: { accountId: '123456789012' } })
      export default { subscribers: [subscriber.onTopic('arn:aws:sns:us-east-1:111111111111:partner', () => {})] }`
    const p = project({ 'circuitry.app.mjs': source })
    const dev = p.dev()
    await dev.printed('Ready')
    expect((await p.run('iam --provisioning --account-id 123456789012 --region us-east-1')).stdout).toContain(
      ':111111111111:partner',
    )
    p.save('circuitry.app.mjs', app('q', ''))
    await dev.printed('deleted the subscription partner -> q[^]*Ready')
    await stop(dev)
  })

  it("takes a queue's URL for the local queue of that name", async () => {
    const url = 'http://127.0.0.1:1/123456789012/orders'
    const body = `subscriber.on(A, () => publisher.publishCommand('c', {}, { queue: '${url}' })).on('c', () => {})`
    const p = project({ 'circuitry.app.mjs': app(url, body) })
    const dev = p.dev()
    await dev.printed('Ready')
    await p.run(['publish', 'a', '{}'])
    await dev.printed('done +c ')
    await stop(dev)
  })

  describe.skipIf(!postgres)('with a real Postgres', () => {
    const onPool = (url, line) =>
      app(
        'q',
        `import pg from '${import.meta.resolve('pg')}'
        const { port, username: user, pathname } = new URL('${url}')
        const pool = new pg.Pool({ host: '127.0.0.1', port, user, database: pathname.slice(1) })
        const other = createStore({ pool })
        ${line}`,
      )

    it('takes a pool on the database of --database-url, and on no other', async () => {
      const [named, other] = [await postgres.createDatabase(), await postgres.createDatabase()]
      const dev = (url) =>
        project({ 'circuitry.app.mjs': onPool(url, 'await other.migrate()') }).dev(`--port 0 --database-url ${named}`)
      expect(await dev(other).exited).toMatchObject({ code: 2, stderr: expect.stringContaining('another database') })
      const running = dev(named)
      await running.printed('Ready')
      await stop(running)
    })

    it("writes nothing to another database's outbox", async () => {
      const line = `const tx = await pool.connect()
        await tx.query('begin')
        await createPublisher({ publisher: 'shop', outbox: other.outbox }).publishEvent(A, {}, { tx })`
      const { exited } = project({ 'circuitry.app.mjs': onPool(await postgres.createDatabase(), line) }).dev()
      expect(await exited).toMatchObject({ code: 2, stderr: expect.stringContaining('another database') })
    })
  })

  it('names a port that another program has', async () => {
    const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1')
    onTestFinished(() => void server.close())
    await once(server, 'listening')
    const dev = project({ 'circuitry.app.mjs': app('q', '') }).dev(`--no-database --port ${server.address().port}`)
    expect(await dev.exited).toMatchObject({ code: 1, stderr: expect.stringContaining('choose another with --port') })
  })

  it('names the only subscriber if the app leaves it out, and waits for a save when the app exits', async () => {
    const source = `import { createSubscriber } from 'circuitry'
      createSubscriber({ queue: 'forgotten' }).onAny(() => {})
      export default { subscribers: [] }`
    const p = project({ 'circuitry.app.mjs': source })
    const dev = p.dev()
    await dev.printed('"forgotten" has handlers but was never started')
    await dev.printed('The app has stopped')
    p.save('circuitry.app.mjs', 'process.exit(0)')
    await dev.printed('The app has stopped', 2)
    await stop(dev)
  })

  it('speaks of a subscriber that the app leaves out, and once of two on one queue', async () => {
    const body = `subscriber.on(A, () => {})
      const other = createSubscriber({ queue: 'q' }).on(B, () => {})
      createSubscriber({ queue: 'forgotten' }).on(B, () => {})`
    const dev = project({ 'circuitry.app.mjs': app('q', body, 'subscribers: [subscriber, other]') }).dev()
    await dev.printed('Ready')
    expect(
      dev.seen.stdout.match(/"forgotten" has handlers but was never started|2 subscribers share the queue "q"/g),
    ).toHaveLength(2)
    await stop(dev)
  })
})

describe('init', () => {
  it("keeps the user's scripts and layout, and only prints the install without a terminal", async () => {
    const manifest = {
      name: '@acme/Order-desk',
      scripts: { dev: 'vite', test: 'echo "Error: no test specified"' },
      devDependencies: { tsx: '4' },
    }
    const p = project({
      'package.json': JSON.stringify(manifest, null, '\t').replaceAll('\n', '\r\n'),
      'pnpm-lock.yaml': '',
    })
    expect((await p.run('init')).stdout).toMatch(
      /pnpm add -D fauxqs @electric-sql\/pglite @types\/node@\d+\n +npm run circuitry:dev/,
    )
    const written = readFileSync(join(p.cwd, 'package.json'), 'utf8')
    expect(written).toContain('\r\n\t"scripts"')
    expect(JSON.parse(written).scripts).toEqual({
      dev: 'vite',
      'circuitry:dev': 'circuitry dev',
      start: 'circuitry work',
      test: 'tsx --test circuitry.test.ts',
    })
    expect(readFileSync(join(p.cwd, 'circuitry.app.ts'), 'utf8')).toContain("queue: 'prod-order_desk'")
    expect(await p.run('init')).toMatchObject({ code: 1, stderr: expect.stringContaining('exists already') })
  })

  it('writes nothing beside a broken package.json', async () => {
    const p = project({ 'package.json': '{"name":' })
    expect(await p.run('init')).toMatchObject({ code: 1, stderr: expect.stringContaining('nothing was written') })
    expect((await p.run('dev --port 0')).stderr).toContain('There is no circuitry.app.ts')
  })
})
