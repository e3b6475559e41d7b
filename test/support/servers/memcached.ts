import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { startContainer } from './docker.ts'
import { startLocal } from './local.ts'
import { HOST, type Running, type Server, unavailable } from './server.ts'
import { findBinary, unprivileged } from './system.ts'

function startBinary(file: string): Promise<Running> {
  // Memcached logs nothing on start, but writes this file once it listens.
  const portFile = (dir: string) => join(dir, 'ports')
  return startLocal({
    name: 'memcached',
    account: unprivileged(),
    command(port, dir) {
      rmSync(portFile(dir), { force: true })
      return {
        file,
        args: ['-l', HOST, '-p', String(port), '-U', '0'],
        env: { MEMCACHED_PORT_FILENAME: portFile(dir) },
      }
    },
    ready: (_log, dir) => existsSync(portFile(dir)),
  })
}

export async function startMemcached(): Promise<Server | undefined> {
  const file = findBinary('memcached')
  const container = await startContainer({ image: 'memcached:1.6-alpine', port: 11211, command: ['memcached'] })
  const running = container ?? (file && (await startBinary(file)))
  if (running) return { ...running, url: `memcached://${HOST}:${running.port}` }
  return unavailable(
    'Memcached',
    'memcached is not on PATH',
    'Install it: apt-get install memcached, brew install memcached.',
  )
}
