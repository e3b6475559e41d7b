import { randomInt } from 'node:crypto'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { HOST } from './server.ts'

// Below every system's ephemeral range (32768 and up), even for a Redis cluster bus at port + 10000,
// so no outgoing connection takes the port of a server that is down.
const FIRST = 12_000
const END = 22_000

interface Reservation {
  port: number
  release(): void
}

// Holding the UDP port of the same number keeps other test processes off a TCP port while its server is down.
// Unlike a lock file, it cannot outlive its owner.
async function reserve(port: number): Promise<Reservation | undefined> {
  const lock = createSocket('udp4').unref()
  try {
    await once(lock.bind(port, HOST), 'listening')
    const probe = createServer().listen(port, HOST)
    await once(probe, 'listening')
    await once(probe.close(), 'close')
    return { port, release: () => lock.close() }
  } catch (error) {
    lock.close()
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return undefined
    throw error
  }
}

/** Calls `start` with a reserved port, and again with another if something else binds it first. */
export async function onFreePort<T>(start: (port: number) => Promise<T>): Promise<Reservation & { started: T }> {
  let cause: unknown
  for (let attempt = 0; attempt < 20; attempt++) {
    const reservation = await reserve(randomInt(FIRST, END))
    if (!reservation) continue
    try {
      return { ...reservation, started: await start(reservation.port) }
    } catch (error) {
      reservation.release()
      if (!/already (in use|allocated)/i.test(String(error))) throw error
      cause = error
    }
  }
  throw new Error(`Found no free port from ${FIRST} to ${END}`, { cause })
}
