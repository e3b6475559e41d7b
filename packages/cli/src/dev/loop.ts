// Runs the app, and runs it anew whenever one of its files is saved.
import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { relative, resolve } from 'node:path'
import { findConfigFiles } from '@circuitry/config'
import { deferred, noop, sleep, systemClock } from '@circuitry/core'
import { APP_PROCESS, type Assignment, type DevFlags, type Report } from './flags.ts'
import { sayTimed } from './log.ts'
import { sourcesUnder, watchFiles } from './watch.ts'

export interface Loop {
  reload(reason: string): void
  /** The first call waits for the handlers, and the second aborts them. */
  stop(): void
  /** Gives the exit code. */
  ended: Promise<number>
}

// A handler gets this long before a reload aborts it, and an aborted process as long again.
const PATIENCE_MS = 2000
const SIGNAL_MS = 100
const USAGE = 2

/** Ends it even if it spins. */
function abort(child: ChildProcess): void {
  if (child.connected) child.send('abort', noop)
  setTimeout(() => child.kill('SIGKILL'), PATIENCE_MS).unref()
}

export function startLoop(flags: DevFlags, onFirstReady: (dashboard: string, queues: string[]) => void): Loop {
  const assignment: Assignment = { declared: [] }
  const watcher = flags.watch
    ? watchFiles((file) => reload(`${relative('.', file) || 'The folder'} changed`))
    : undefined
  const known = new Set(
    ['package.json', 'tsconfig.json', '.env', '.env.local', flags.app, flags.config].flatMap((file) =>
      file ? resolve(file) : [],
    ),
  )
  let child: ChildProcess | undefined
  let listening = false
  let next = deferred()
  let asked: 'reload' | 'stop' | undefined

  function ask(what: 'reload' | 'stop'): void {
    asked = what
    next.resolve()
    // One that has not begun to listen takes no messages yet.
    if (child && !(listening && child.connected && child.send('drain', noop))) child.kill('SIGTERM')
  }

  function reload(reason: string): void {
    if (asked) return
    sayTimed(`${reason}. Reloading.`)
    ask('reload')
    const old = child
    if (old) setTimeout(() => abort(old), PATIENCE_MS).unref()
  }

  async function runOnce(): Promise<number | string> {
    const startedAt = Date.now()
    let ready = false
    listening = false
    watcher?.clear()
    watcher?.add([...known, ...findConfigFiles(process.cwd())], startedAt)
    child = fork(process.argv[1] as string, process.argv.slice(2), {
      env: { ...process.env, [APP_PROCESS]: JSON.stringify(assignment) },
    })
    child.on('message', (report: Report) => {
      if (typeof report !== 'object' || report === null) return
      listening ||= 'started' in report
      if ('declared' in report) assignment.declared = [...new Set([...assignment.declared, ...report.declared])]
      if ('loaded' in report) {
        known.add(report.loaded)
        watcher?.add([report.loaded], ready ? Date.now() : startedAt)
      }
      if (!('dashboard' in report) || asked) return
      ready = true
      if (assignment.dashboardPort === undefined) onFirstReady(report.dashboard, report.queues)
      else sayTimed('Ready.')
      assignment.dashboardPort = Number(new URL(report.dashboard).port)
    })
    const [code, signal] = await once(child, 'exit')
    child = undefined
    return code ?? signal
  }

  async function run(): Promise<number> {
    for (let first = true; ; first = false) {
      const exit = await runOnce()
      // A Ctrl-C may reach the app first.
      if (!asked && exit === 0) await sleep(systemClock, SIGNAL_MS)
      if (asked === 'stop') return exit === 1 ? 1 : 0
      if (!asked) {
        if (exit === 'SIGINT' || (exit === 0 && !watcher)) return 0
        if (!watcher || (first && exit === USAGE)) return exit === USAGE ? USAGE : 1
        // A file that could not be loaded was never reported, and may not exist yet.
        watcher.add(sourcesUnder(process.cwd()), Date.now())
        sayTimed('The app has stopped. Save a file to start it again.')
        await next.promise
        if (asked === 'stop') return 0
      }
      asked = undefined
      next = deferred()
    }
  }

  return {
    reload,
    stop() {
      if (asked === 'stop') return child && abort(child)
      ask('stop')
      setTimeout(() => sayTimed('Waiting for the handlers. Ctrl-C again aborts them.'), PATIENCE_MS).unref()
    },
    ended: run(),
  }
}
