import type { AddressInfo } from 'node:net'
import { invalidOption, messageOf } from '@circuitry/core'
import { servePostgres } from './postgres-bridge.ts'

export interface Stack {
  endpoint: string
  databaseUrl: string | undefined
}

const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code

async function optional<Module>(name: string, loading: Promise<Module>): Promise<Module> {
  return loading.catch((cause: unknown) => {
    // Version 2 of fauxqs needs a newer Node than Circuitry does.
    const fauxqs = Number.parseInt(process.versions.node, 10) < 22 ? 'fauxqs@1' : 'fauxqs'
    const problem =
      codeOf(cause) === 'ERR_MODULE_NOT_FOUND' ? 'is not installed' : `could not be loaded (${messageOf(cause)})`
    throw invalidOption(
      `"circuitry dev" needs ${name}, which ${problem}. Run: npm install --save-dev ${fauxqs} @electric-sql/pglite`,
      cause,
    )
  })
}

/** Takes the usual port, so that a second terminal's variables stay valid, or any free one if that is taken. */
export function onPort<Value>(
  given: number | undefined,
  usual: number,
  listen: (port: number) => Promise<Value>,
): Promise<Value> {
  return listen(given ?? usual).catch((error: unknown) => {
    if (given !== undefined || codeOf(error) !== 'EADDRINUSE') throw error
    return listen(0)
  })
}

/** Starts the SNS and SQS emulator and an in-memory Postgres, on 127.0.0.1 only. They end with the process. */
export async function startStack(options: { port?: number; databasePort?: number; database: boolean }): Promise<Stack> {
  const { buildApp } = await optional('fauxqs', import('fauxqs'))
  const pglite = options.database ? await optional('PGlite', import('@electric-sql/pglite')) : undefined

  const port = await onPort(options.port, 4566, async (wanted) => {
    const emulator = buildApp({ logger: false })
    await emulator.listen({ host: '127.0.0.1', port: wanted })
    return (emulator.server.address() as AddressInfo).port
  })
  const engine = await pglite?.PGlite.create()
  const databasePort = engine && (await onPort(options.databasePort, 54_566, (wanted) => servePostgres(engine, wanted)))
  return {
    endpoint: `http://127.0.0.1:${port}`,
    databaseUrl: engine && `postgres://postgres@127.0.0.1:${databasePort}/postgres`,
  }
}
