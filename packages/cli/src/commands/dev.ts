import { compact } from '@circuitry/core'
import { provision } from '@circuitry/provisioner'
import type { AnyStore } from '@circuitry/store'
import type { Command } from 'commander'
import { onPort, startStack } from '../dev/stack.ts'
import { type CommonFlags, integer, withFlags } from '../flags.ts'
import { say, UsageError, warn } from '../output.ts'
import { openProject } from '../project.ts'
import { obeySignals, openLog } from '../work/host.ts'
import { runApp } from '../work/runner.ts'
import { configureSubscribers } from '../work/settings.ts'
import { adminOf } from './operate.ts'

interface Flags extends CommonFlags {
  port?: number
  databasePort?: number
  dashboardPort?: number
  database: boolean
}

const EMULATOR_ACCOUNT = '000000000000'

async function dev(flags: Flags): Promise<void> {
  const stack = await startStack({ ...flags, database: flags.database && !flags.databaseUrl })
  // A DATABASE_URL left in the shell may be a real one.
  delete process.env.DATABASE_URL
  const databaseUrl = flags.databaseUrl ?? stack.databaseUrl
  const project = await openProject(
    {
      ...flags,
      endpoint: stack.endpoint,
      accountId: EMULATOR_ACCOUNT,
      accessKey: 'dev',
      secretKey: 'dev',
      databaseUrl,
    },
    { app: true },
    'us-east-1',
  )
  const app = project.requireApp()
  if (
    [...(app.subscribers ?? []), ...(app.publishers ?? [])].some(
      ({ options: { aws } }) => aws?.sns || aws?.sqs || aws?.clientConfig?.endpoint,
    )
  ) {
    throw new UsageError(
      'The app brings AWS clients or an endpoint of its own, which might reach real AWS. Leave them out in development.',
    )
  }

  const store = app.store as AnyStore | undefined
  const connectsTo = store && (await import('@circuitry/store')).internalsOf('dev', store).database.url
  // Its outbox would be drained into the emulator, and lost.
  if (store && (connectsTo ? connectsTo !== databaseUrl : !flags.databaseUrl)) {
    throw new UsageError(
      "The app's store may be on another database than this command's. Make it from DATABASE_URL, or confirm that one with --database-url.",
    )
  }
  await store?.migrate()
  warn(...(await provision(project.declaration())).warnings.map((warning) => `warning: ${warning}`))

  const logger = openLog(undefined, true)
  const subscribers = configureSubscribers(app.subscribers ?? [], {}, project.config, logger)
  // Open polls are waited for at shutdown, and here they cost nothing.
  for (const subscriber of subscribers) subscriber.configure({ waitTime: '1s' })
  const controls = runApp(project, subscribers, { logger, relay: true })
  obeySignals(controls, false)
  await controls.started.catch((error: unknown) => controls.ended.then(() => Promise.reject(error)))

  const { createDashboard } = await import('@circuitry/admin')
  const dashboard = createDashboard(await adminOf(project, {}), { filteredKeys: app.filteredKeys })
  const { url } = await onPort(flags.dashboardPort, 4567, (port) => dashboard.listen({ port }))
  const variables = compact({
    AWS_ENDPOINT_URL: stack.endpoint,
    AWS_REGION: process.env.AWS_REGION,
    AWS_ACCOUNT_ID: EMULATOR_ACCOUNT,
    AWS_ACCESS_KEY_ID: 'dev',
    AWS_SECRET_ACCESS_KEY: 'dev',
    DATABASE_URL: stack.databaseUrl,
  })
  say(
    '',
    `The dashboard is at ${url}`,
    '',
    'In a second terminal:',
    '',
    ...Object.entries(variables).map(([name, value]) => `  export ${name}=${value}`),
    '',
    'Ready. Ctrl-C stops it, and forgets everything.',
  )
  await controls.ended
}

export function addDev(program: Command): void {
  withFlags(program.command('dev'), 'app')
    .description('run the app on an emulator and an in-memory Postgres, on 127.0.0.1')
    .option('--port <port>', "the emulator's port (default: 4566)", integer(0, 65_535))
    .option('--database-port <port>', "the database's port (default: 54566)", integer(0, 65_535))
    .option('--dashboard-port <port>', "the dashboard's port (default: 4567)", integer(0, 65_535))
    .option('--database-url <url>', 'use and migrate this Postgres instead')
    .option('--no-database', 'start no database')
    .action(dev)
}
