import { Redis } from 'ioredis'
import { startContainer } from './docker.ts'
import { startLocal } from './local.ts'
import { type Controls, HOST, inTurn, type Running, type Server, unavailable, until } from './server.ts'
import { findBinary } from './system.ts'

export interface RedisCluster extends Server {
  nodes: { host: string; port: number }[]
}

const MISSING = 'redis-server is not on PATH'
const INSTALL = 'Install it: apt-get install redis-server, brew install redis.'
const NO_SNAPSHOTS = ['--save', '']
const MASTERS = 3
const SLOTS = 16_384

function startBinary(file: string, args: string[]): Promise<Running> {
  return startLocal({
    name: 'redis',
    command: (port) => ({ file, args: [...NO_SNAPSHOTS, ...args, '--bind', HOST, '--port', String(port)] }),
    ready: (log) => /ready to accept connections/i.test(log),
  })
}

/** `args` go to redis-server. Data survives down() only with persistence, such as `['--appendonly', 'yes']`. */
export async function startRedis(args: string[] = []): Promise<Server | undefined> {
  const file = findBinary('redis-server')
  const container = await startContainer({
    image: 'redis:7-alpine',
    port: 6379,
    command: ['redis-server', ...NO_SNAPSHOTS, ...args],
    ready: "redis-cli ping | grep -qE 'PONG|NOAUTH'",
  })
  const running = container ?? (file && (await startBinary(file, args)))
  if (!running) return unavailable('Redis', MISSING, INSTALL)
  return { ...running, url: `redis://${HOST}:${running.port}` }
}

async function cluster(port: number, ...args: (string | number)[]): Promise<string> {
  const client = new Redis({ host: HOST, port, retryStrategy: () => null })
  try {
    return String(await client.call('CLUSTER', ...args))
  } finally {
    client.disconnect()
  }
}

/** Three masters, which go down and come up together. `url` and `port` are those of the first. */
export async function startRedisCluster(): Promise<RedisCluster | undefined> {
  const file = findBinary('redis-server')
  if (!file) return unavailable('Redis Cluster', MISSING, INSTALL)

  const masters: Running[] = []
  const all = async (control: keyof Controls) => {
    await Promise.all(masters.map((master) => master[control]()))
  }
  const formed = async () => {
    for (const { port } of masters) {
      await until('the Redis cluster to form', async () => (await cluster(port, 'INFO')).includes('cluster_state:ok'))
    }
  }

  try {
    for (let index = 0; index < MASTERS; index++) {
      const master = await startBinary(file, ['--cluster-enabled', 'yes'])
      masters.push(master)
      const slots = Array.from({ length: SLOTS }, (_, slot) => slot)
      await cluster(master.port, 'ADDSLOTS', ...slots.filter((slot) => Math.floor((slot * MASTERS) / SLOTS) === index))
      await cluster(master.port, 'SET-CONFIG-EPOCH', index + 1)
      // Meeting each one is quicker than waiting for gossip.
      for (const { port } of masters.slice(0, index)) await cluster(master.port, 'MEET', HOST, port)
    }
    await formed()
  } catch (error) {
    await all('stop')
    throw error
  }

  const { port } = masters[0] as Running
  return {
    url: `redis://${HOST}:${port}`,
    port,
    nodes: masters.map(({ port }) => ({ host: HOST, port })),
    ...inTurn({ down: () => all('down'), up: () => all('up').then(formed), stop: () => all('stop') }),
  }
}
