import { connect } from 'node:net'
import { noop } from '@circuitry/core'
import { Kysely, PostgresDialect, type PostgresPool } from 'kysely'
import type { PgClient, Source } from './pool.ts'

/** A Kysely for one statement or transaction, whose connection can be cut if it stops answering. */
export interface Session {
  kysely: Kysely<unknown>
  kill(): void
}

export function openSession(source: Source): Session {
  let client: PgClient | undefined
  let killed = false
  const pool = {
    async connect(): Promise<PgClient> {
      client = await source.connect()
      if (!killed) return client
      client.release()
      throw new Error('The call was given up while it waited for a connection.')
    },
  }
  return {
    kysely: new Kysely({ dialect: new PostgresDialect({ pool: pool as unknown as PostgresPool }) }),
    kill() {
      killed = true
      client?.kill?.()
    },
  }
}

const CANCEL_REQUEST = 80_877_102

/** Postgres does not notice a closed connection in mid-statement. This is its protocol's own way, which poolers pass on. */
export function cancelStatement(client: object): void {
  const { host, port, processID, secretKey } = client as {
    host?: string
    port?: number
    processID?: number
    secretKey?: unknown
  }
  if (!host || !port || typeof processID !== 'number' || typeof secretKey !== 'number') return
  const request = Buffer.alloc(16)
  for (const [index, value] of [16, CANCEL_REQUEST, processID, secretKey].entries())
    request.writeInt32BE(value, index * 4)
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host)
  socket
    .on('error', noop)
    .setTimeout(5000, () => socket.destroy())
    .resume()
    .unref()
    .write(request)
}
