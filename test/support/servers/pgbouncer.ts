import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { startLocal } from './local.ts'
import { HOST, type Server, unavailable } from './server.ts'
import { findBinary, unprivileged } from './system.ts'

const configuration = (port: number, postgresPort: number) => `
[databases]
* = host=${HOST} port=${postgresPort} user=postgres

[pgbouncer]
listen_addr = ${HOST}
listen_port = ${port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
max_client_conn = 500
; The default of 15 s would outlast a restart of Postgres.
server_login_retry = 1
`

/** Pools in transaction mode. To reach another database of `postgres`, put this port in that database's URL. */
export async function startPgBouncer(postgres: Server | undefined): Promise<Server | undefined> {
  if (!postgres) return unavailable('PgBouncer', 'there is no Postgres behind it', 'Install Postgres first.')
  const file = findBinary('pgbouncer', ['/usr/sbin'])
  if (!file) {
    const remedy = 'Install it: apt-get install pgbouncer, brew install pgbouncer.'
    return unavailable('PgBouncer', 'pgbouncer is not on PATH', remedy)
  }

  const running = await startLocal({
    name: 'pgbouncer',
    account: unprivileged(),
    command(port, dir) {
      writeFileSync(join(dir, 'pgbouncer.ini'), configuration(port, postgres.port))
      return { file, args: ['pgbouncer.ini'] }
    },
    ready: (log) => log.includes('process up'),
  })
  return { ...running, url: `postgres://postgres@${HOST}:${running.port}/postgres` }
}
