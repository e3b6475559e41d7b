import { once } from 'node:events'
import type { Admin, AdminOptions } from '@circuitry/admin'
import { formatMs, nameOf } from '@circuitry/core'
import type { AnyStore } from '@circuitry/store'
import type { Stats } from '@circuitry/telemetry'
import type { Command } from 'commander'
import { type CommonFlags, integer, repeated, withFlags } from '../flags.ts'
import { interruption, say, sayJson, sayTable, warn } from '../output.ts'
import { inProject, type Project } from '../project.ts'
import { storeUsedBy } from '../used-store.ts'

interface DashboardFlags extends CommonFlags {
  port?: number
  host?: string
  allowHost?: string[]
  readOnly?: boolean
  filterKey?: string[]
}

/** An app that exports no store may use one all the same, or have a DATABASE_URL for its own use. */
export function storeOf(
  { app, findStore }: Project,
  flags: CommonFlags,
  queue?: string,
): Promise<AnyStore | undefined> {
  return !app || app.store || flags.databaseUrl ? findStore() : storeUsedBy(app.subscribers, queue)
}

export async function adminOf(project: Project, flags: CommonFlags): Promise<Admin> {
  const { app, aws, config } = project
  const store = await storeOf(project, flags)
  const [{ createAdmin }, { createJobs }] = await Promise.all([import('@circuitry/admin'), import('@circuitry/jobs')])
  const queues = [...(app?.queues ?? []), ...(config?.provision.queues ?? [])].map((each) =>
    typeof each === 'string' ? each : each.name,
  )
  const own = app?.subscribers?.flatMap((each) => each.topology().queues.map(({ name }) => nameOf(name))) ?? []
  const more = queues.filter((name) => !own.includes(nameOf(name)))
  return createAdmin({
    aws,
    store,
    subscribers: app?.subscribers,
    queues: more.length > 0 ? more : undefined,
    jobs: (app?.jobs as AdminOptions['jobs']) ?? (store && createJobs({ store })),
    scheduler: app?.scheduler as AdminOptions['scheduler'],
  })
}

function sayStats({ queues, fleet, missing, unlisted, stuck = [] }: Stats): void {
  sayTable(
    queues,
    {
      queue: (row) => row.name,
      waiting: (row) => (row.error ? undefined : row.waiting),
      'in flight': (row) => (row.error ? undefined : row.inFlight),
      delayed: (row) => (row.error ? undefined : row.delayed),
      dead: (row) => row.dead,
      workers: (row) => row.workers,
      busy: (row) => row.busy,
      longest: (row) => (row.longestRunningMs ? formatMs(row.longestRunningMs) : undefined),
      latency: (row) => (row.latencyMs === undefined ? undefined : formatMs(row.latencyMs)),
      note: (row) => row.error ?? stuck.find(({ queue }) => queue === row.name)?.reason ?? (row.paused ? 'paused' : ''),
    },
    unlisted ? 'The queues cannot be listed.' : 'No queues.',
  )
  if (stuck.length > 0) say('', 'Needs attention', ...stuck.map(({ text }) => `  ${text}`))
  if (fleet) {
    say(
      '',
      `Processes  ${fleet.processes}, with ${fleet.busy} of ${fleet.slots} slots busy`,
      `Attempts   ${fleet.processed - fleet.failed} processed, ${fleet.failed} failed`,
      `Waiting    ${fleet.scheduled} scheduled, ${fleet.retrying} retrying`,
      `Outbox     ${fleet.outbox.pending} pending, ${fleet.outbox.parked} parked, ${formatMs(fleet.outbox.lagMs)} behind`,
    )
  }
  warn(...missing)
}

export function addOperations(program: Command): void {
  withFlags(program.command('stats'), 'app', 'aws', 'database', 'json')
    .description('print the overview: queues, processes, counts, outbox')
    .action((flags: CommonFlags) =>
      inProject(flags, async (project) => {
        const admin = await adminOf(project, flags)
        const stats = await admin.stats()
        if (flags.json) sayJson(stats)
        else sayStats(stats)
        if (stats.queues.some(({ error }) => error) || stats.missing.length > Number(!admin.has.store))
          process.exitCode = 1
      }),
    )

  withFlags(program.command('dashboard'), 'app', 'aws', 'database')
    .description('serve the dashboard; its password comes from CIRCUITRY_DASHBOARD_PASSWORD')
    .option('--port <port>', 'default: 4567', integer(0, 65_535))
    .option('--host <address>', 'default: 127.0.0.1; any other needs the password')
    .option('--allow-host <name>', 'a host name that it is reached by; may be repeated', repeated)
    .option('--read-only', 'change nothing')
    .option('--filter-key <key>', 'another key whose values are hidden; may be repeated', repeated)
    .action((flags: DashboardFlags) =>
      inProject(flags, async (project) => {
        const { createDashboard } = await import('@circuitry/admin')
        const signal = interruption()
        const dashboard = createDashboard(await adminOf(project, flags), {
          password: process.env.CIRCUITRY_DASHBOARD_PASSWORD || undefined,
          hosts: flags.allowHost,
          readOnly: flags.readOnly,
          filteredKeys: [...(project.app?.filteredKeys ?? []), ...(flags.filterKey ?? [])],
        })
        const { url, close } = await dashboard.listen({ port: flags.port, host: flags.host })
        say(`The dashboard is at ${url}`)
        if (!signal.aborted) await once(signal, 'abort')
        await close()
      }),
    )
}
