import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { onTestFinished } from 'vitest'

/** A way to a local server whose open connections can go silent, as after a failover, while new ones work. */
export async function useFailover(url) {
  const open = new Set()
  const server = createServer((client) => {
    const upstream = connect(Number(new URL(url).port), '127.0.0.1')
    for (const socket of [client, upstream]) open.add(socket.on('error', () => {}))
    client.pipe(upstream).pipe(client)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    for (const socket of open) socket.destroy()
    server.close()
  })
  return {
    url: Object.assign(new URL(url), { port: server.address().port }).href,
    silence() {
      for (const socket of open) socket.unpipe().pause()
    },
  }
}
