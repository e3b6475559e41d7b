// The process that loads the app. Each reload has a new one, so nothing of the old code lingers.
import { createKeyFilter, noop } from '@circuitry/core'
import type { AnyStore } from '@circuitry/store'
import { adminOf } from '../commands/operate.ts'
import { openProject } from '../project.ts'
import { obeySignals } from '../work/host.ts'
import { runApp } from '../work/runner.ts'
import { configureSubscribers } from '../work/settings.ts'
import { obeySupervisor } from '../work/supervisor.ts'
import type { Assignment, DevFlags, Report } from './flags.ts'
import { reportLoaded } from './loaded.ts'
import { devLogger, sayEnding, sayTimed } from './log.ts'
import { onPort } from './ports.ts'
import { namesIn, provisionLocally } from './provision.ts'

const report = (what: Report): unknown => process.connected && process.send?.(what, noop)

export async function runAppProcess(flags: DevFlags, { dashboardPort, declared }: Assignment): Promise<void> {
  const reloaded = dashboardPort !== undefined
  // Before the app can change it.
  const endpoint = String(process.env.AWS_ENDPOINT_URL)
  // With the stack gone, there is nothing left to finish.
  process.on('disconnect', () => process.exit(1))
  const loading = reportLoaded((loaded) => report({ loaded }))
  const project = await openProject(flags, { app: true }).finally(loading.addData)
  const app = project.requireApp()
  const filter = createKeyFilter([
    ...(app.filteredKeys ?? []),
    ...(app.subscribers ?? []).flatMap(({ options }) => options.filteredKeys ?? []),
  ])
  const logger = devLogger(filter)

  await (app.store as AnyStore | undefined)?.migrate()
  const declaration = project.declaration()
  try {
    report({ declared: namesIn(declaration) })
  } catch (error) {
    // These may be why there is nothing to provision.
    for (const stray of project.strays()) logger.warn({}, stray)
    throw error
  }
  const { changes, warnings } = await provisionLocally(declaration, declared, endpoint)
  for (const { action, resource, name } of reloaded ? changes : [])
    if (action !== 'update') sayTimed(`${action}d the ${resource} ${name}`)
  for (const warning of warnings) logger.warn({}, warning)

  const subscribers = configureSubscribers(app.subscribers ?? [], {}, project.config, logger)
  const queues = subscribers.flatMap((each) => each.health().queues.map(({ name }) => name))
  for (const subscriber of subscribers) {
    // Open polls are waited for at shutdown, and here they cost nothing.
    subscriber.configure({ waitTime: '1s' })
    subscriber.events.on('settled', (settled) => sayEnding(settled, filter, queues.length > 1))
  }
  const controls = runApp(project, subscribers, { logger, relay: true, terse: true })
  obeySignals(controls, true)
  // Ctrl-Z suspends the whole of dev, and fg must find it at work.
  process.off('SIGTSTP', controls.quiet)
  obeySupervisor(controls)
  await controls.started.catch((error: unknown) => controls.ended.then(() => Promise.reject(error)))

  const { createDashboard } = await import('@circuitry/admin')
  const dashboard = createDashboard(await adminOf(project, {}), { filteredKeys: app.filteredKeys })
  const port = {
    given: flags.dashboardPort || undefined,
    usual: dashboardPort ?? flags.dashboardPort ?? 4567,
    flag: '--dashboard-port',
  }
  const { url } = await onPort(port, (wanted) => dashboard.listen({ port: wanted }))
  report({ dashboard: url, queues })
  await controls.ended
}
