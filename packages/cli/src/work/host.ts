import { once } from 'node:events'
import { mkdirSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { dirname } from 'node:path'
import { type Logger, lineLogger, StateError } from '@circuitry/core'
import type { createMerger } from '@circuitry/telemetry'
import type { Controls } from './runner.ts'

export function openLog(file: string | undefined, verbose: boolean | undefined): Logger {
  if (file) mkdirSync(dirname(file), { recursive: true })
  const descriptor = file && openSync(file, 'a')
  return lineLogger(verbose ? 'debug' : 'info', (line) =>
    descriptor ? writeSync(descriptor, line) : process.stdout.write(line),
  )
}

function livePid(file: string): number | undefined {
  try {
    const pid = Number(readFileSync(file, 'utf8'))
    // In a container the last run had the same pid as this one.
    return pid > 0 && pid !== process.pid && process.kill(pid, 0) ? pid : undefined
  } catch {
    return undefined
  }
}

export function writePidFile(file: string): void {
  const other = livePid(file)
  if (other)
    throw new StateError(
      'CONFLICT',
      `${file} belongs to the running process ${other}. Stop it, or choose another file.`,
    )
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, `${process.pid}\n`)
  process.on('exit', () => rmSync(file, { force: true }))
}

/** One scrape at a time, so that an older reading never follows a newer one. Undefined if the app has no metrics. */
function scraperOf(current: () => Controls | undefined): () => Promise<string | undefined> {
  let merge: ReturnType<typeof createMerger> | undefined
  let scraping: Promise<string | undefined> | undefined
  async function scrape(): Promise<string | undefined> {
    const processes = (await current()?.metrics()) ?? []
    if (processes.length > 0) merge ??= (await import('@circuitry/telemetry')).createMerger()
    return merge?.(new Map(processes))
  }
  return () => {
    scraping ??= scrape()
      .catch(() => undefined)
      .finally(() => (scraping = undefined))
    return scraping
  }
}

/** `/health` and `/ready` answer 503 while the worker is unhealthy; `/live` answers 200 as long as it answers. */
export async function serveHealth(port: number, host: string, current: () => Controls | undefined): Promise<number> {
  const scrape = scraperOf(current)
  const server = createServer(async (request, response) => {
    const path = request.url?.split('?')[0] ?? ''
    if (path === '/metrics') {
      const text = await scrape()
      if (text === undefined && !(await current()?.health())?.healthy)
        return void response.writeHead(503).end('No worker has answered with metrics yet.\n')
      if (text === undefined) return void response.writeHead(404).end('The app module exports no "metrics".\n')
      return void response.writeHead(200, { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' }).end(text)
    }
    if (!['/', '/health', '/ready', '/live'].includes(path)) return void response.writeHead(404).end()
    const found = (await current()?.health()) ?? { healthy: false }
    response
      .writeHead(found.healthy || path === '/live' ? 200 : 503, { 'content-type': 'application/json' })
      .end(JSON.stringify(found))
  })
  await once(server.listen(port, host), 'listening')
  return (server.address() as AddressInfo).port
}

export const SHARED_SIGNALS = ['SIGUSR1', 'SIGHUP', 'SIGUSR2'] as const

/** The package signal-exit, which many libraries load, listens only in case that nobody else does. */
function bystanders(signal: NodeJS.Signals): number {
  const emitters = [
    Reflect.get(globalThis, Symbol.for('signal-exit emitter')),
    Reflect.get(process, '__signal_exit_emitter__'),
  ]
  return signal === 'SIGUSR1' ? 0 : emitters.reduce((sum, each) => sum + (each?.count ?? 0), 0)
}

export const isHeardByApp = (signal: NodeJS.Signals): boolean => process.listenerCount(signal) > 1 + bystanders(signal)

/** A supervised process never aborts on a signal: it gets the terminal's as well as the supervisor's order. */
export function obeySignals(controls: Controls, supervised: boolean): void {
  let asked = 0
  for (const signal of ['SIGTERM', 'SIGINT'])
    process.on(signal, () => (asked++ === 0 || supervised ? controls.drain() : controls.abort()))
  process.on('SIGTSTP', controls.quiet)
  // Unheard, the first would open Node's debugger and the others would kill. An app that listens itself keeps them.
  const orders = { SIGUSR1: controls.quiet, SIGHUP: controls.drain, SIGUSR2: controls.drain }
  // First, since a listener for once is gone when it has run.
  for (const signal of SHARED_SIGNALS)
    process.prependListener(signal, () => isHeardByApp(signal) || controls.passOn?.(signal) || orders[signal]())
  process.on('SIGTTIN', controls.dump)
}
