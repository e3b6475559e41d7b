// One emulator serves every `dev` on the machine. The first runs it, and when that ends another takes over.
import { randomUUID } from 'node:crypto'
import { get, request } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { isRecord, noop, sleep, systemClock } from '@circuitry/core'
import { needed } from './needs.ts'
import { isTaken, portTaken } from './ports.ts'

interface Identity {
  /** Another one means that the queues are gone. */
  id: string
  region: string
}

export interface Emulator extends Identity {
  port: number
  /** It runs in another `dev`. */
  joined: boolean
}

const ROUTE = '/_circuitry'
// Fixed, so that services still find each other where LocalStack has the first.
const USUAL_PORTS = [4566, 45_660, 45_661, 45_662]
const CHECK_EVERY_MS = 300

export const endpointOf = (port: number): string => `http://127.0.0.1:${port}`

/** Undefined unless a `dev` answers there. It does not use `fetch`, which may go through a proxy. */
export function identify(port: number, withinMs = 2000): Promise<Identity | undefined> {
  return new Promise((resolve) => {
    const options = { host: '127.0.0.1', port, path: ROUTE, agent: false, signal: AbortSignal.timeout(withinMs) }
    get(options, async (response) => {
      const answer = await json(response).catch(noop)
      const { circuitry: id, region } = isRecord(answer) ? answer : ({} as Record<string, unknown>)
      resolve(typeof id === 'string' && typeof region === 'string' ? { id, region } : undefined)
    }).on('error', () => resolve(undefined))
  })
}

/** Tells the emulator which topics a service uses now, and gives those that the others use. */
export function compareTopics(endpoint: string, service: string, topics: string[]): Promise<string[]> {
  return new Promise((resolve) => {
    // The only JSON that the emulator parses.
    const headers = { 'content-type': 'application/x-amz-json-1.0' }
    const options = { method: 'PUT', headers, agent: false, signal: AbortSignal.timeout(15_000) }
    request(endpoint + ROUTE, options, async (response) => {
      const answer = await json(response).catch(noop)
      resolve(Array.isArray(answer) ? answer : [])
    })
      .on('error', () => resolve([]))
      .end(JSON.stringify({ service, topics }))
  })
}

async function join(port: number, withinMs?: number): Promise<Emulator | undefined> {
  const identity = await identify(port, withinMs)
  return identity && { ...identity, port, joined: true }
}

/** Undefined if the port is taken. */
async function host(port: number, region: string): Promise<Emulator | undefined> {
  const { buildApp } = await needed('fauxqs', import('fauxqs'))
  const [id, app] = [randomUUID(), buildApp({ logger: false })]
  app.get(ROUTE, async () => ({ circuitry: id, region }))
  const used = new Map<string, string[]>()
  app.put(ROUTE, async ({ body }) => {
    const { service, topics } = body as { service: string; topics: string[] }
    used.set(service, topics.map(String))
    return [...used].flatMap(([other, theirs]) => (other === service ? [] : theirs))
  })
  try {
    await app.listen({ host: '127.0.0.1', port })
  } catch (error) {
    if (isTaken(error)) return undefined
    throw error
  }
  return { id, region, port: (app.server.address() as AddressInfo).port, joined: false }
}

// One that has just started is busy with its database for some seconds.
const hostOrJoin = async (port: number, region: string): Promise<Emulator | undefined> =>
  (await host(port, region)) ?? join(port, 15_000)

/** Port 0 asks for an emulator of its own. It ends with the process that runs it. */
export async function openEmulator(given: number | undefined, region: string): Promise<Emulator> {
  const ports = given === undefined ? USUAL_PORTS : [given]
  const running = given === undefined && (await Promise.all(ports.map((port) => join(port)))).find(Boolean)
  if (running) return running
  for (const port of ports) {
    const emulator = await hostOrJoin(port, region)
    if (emulator) return emulator
  }
  throw portTaken(ports[0] as number, '--port')
}

/** Calls `onNew` whenever a joined emulator has been replaced, by this process or by a third. */
export async function followEmulator(first: Emulator, onNew: (emulator: Emulator) => void): Promise<void> {
  for (let current = first; current.joined;) {
    await sleep(systemClock, CHECK_EVERY_MS)
    const found = (await join(current.port)) ?? (await host(current.port, current.region))
    if (!found || found.id === current.id) continue
    current = found
    onNew(found)
  }
}
