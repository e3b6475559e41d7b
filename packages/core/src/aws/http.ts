import http from 'node:http'
import https from 'node:https'
import type { Duplex } from 'node:stream'
import { NO_CONNECTION } from '../faults/network.ts'
import { noop } from '../support/async.ts'

export interface SdkRequest {
  protocol: string
  hostname: string
  port?: number
  method: string
  path: string
  query?: Record<string, string | string[] | null>
  headers: Record<string, string>
  body?: string | Uint8Array
}

interface SdkResponse {
  statusCode: number
  headers: Record<string, string>
  body: Uint8Array
}

export interface RequestHandler {
  handle(request: SdkRequest): Promise<{ response: SdkResponse }>
  handleVia(request: SdkRequest, route: https.RequestOptions | undefined): Promise<{ response: SdkResponse }>
  /** Closes the connections that are not in use. When one has died unseen, so have the others. */
  dropIdle(): void
  destroy(): void
}

function pathOf({ path, query = {} }: SdkRequest): string {
  const pairs = Object.entries(query).flatMap(([key, values]) =>
    [values].flat().map((value) => encodeURIComponent(key) + (value === null ? '' : `=${encodeURIComponent(value)}`)),
  )
  return pairs.length > 0 ? `${path}?${pairs.join('&')}` : path
}

export function dropIdleOf(agents: readonly (http.Agent | undefined)[]): void {
  for (const agent of agents) for (const socket of Object.values(agent?.freeSockets ?? {}).flat()) socket?.destroy()
}

/** Node applies its own switch for HTTPS_PROXY only to the global agents. */
function proxyVariables(): NodeJS.ProcessEnv | undefined {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(' ')
  return process.env.NODE_USE_ENV_PROXY === '1' || flags.includes('--use-env-proxy') ? process.env : undefined
}

/** An agent does not know of a socket until its proxy has answered, so it could not close one that still waits. */
function watching<Agent extends http.Agent>(agent: Agent, onSocket: (socket: Duplex) => void): Agent {
  const connect = agent.createConnection.bind(agent)
  agent.createConnection = (...args) => {
    const socket = connect(...args)
    if (socket) onSocket(socket)
    return socket
  }
  return agent
}

const cut = (socket: Duplex | undefined, error: Error): void => void socket?.on('error', noop).destroy(error)

/** Ends a call that gets no connection, before anything is sent. */
function connectWithin(ms: number, call: http.ClientRequest, onExpiry: (error: Error) => void): void {
  const timer = setTimeout(
    () => onExpiry(Object.assign(new Error(`no connection after ${ms} ms`), { code: NO_CONNECTION })),
    ms,
  ).unref()
  const stop = (): void => clearTimeout(timer)
  call.once('close', stop).once('socket', (socket) => {
    if (socket.connecting) socket.once('encrypted' in socket ? 'secureConnect' : 'connect', stop)
    else stop()
  })
}

export interface HandlerOptions {
  connectMs: number
  silenceMs: number
  /** Whether Node's switch for a proxy counts. */
  proxied: boolean
}

/**
 * The SDK's HTTP layer, for small bodies. Unlike the default one it also drops a connection that goes silent in
 * mid-body, so calls need no abort signal, and without one the SDK can reuse its middleware stack.
 */
export function createRequestHandler({ connectMs, silenceMs, proxied }: HandlerOptions): RequestHandler {
  // Our callers bound their own concurrency. A socket limit would only let long polls starve deletes.
  const settings = {
    keepAlive: true,
    maxSockets: Number.POSITIVE_INFINITY,
    timeout: silenceMs,
    proxyEnv: proxied ? proxyVariables() : undefined,
  }
  const open = new Set<Duplex>()
  let newest: Duplex | undefined
  function onSocket(socket: Duplex): void {
    newest = socket
    open.add(socket.once('close', () => open.delete(socket)))
  }
  const agents = {
    plain: watching(new http.Agent(settings), onSocket),
    secure: watching(new https.Agent(settings), onSocket),
  }

  const dropIdle = (): void => dropIdleOf(Object.values(agents))

  const handleVia: RequestHandler['handleVia'] = (request, route) =>
    new Promise((resolve, reject) => {
      const { protocol, hostname, port, method, headers, body } = request
      const secure = protocol === 'https:'
      const agent = secure ? agents.secure : agents.plain
      const host = hostname.startsWith('[') ? hostname.slice(1, -1) : hostname
      newest = undefined
      const call = (secure ? https : http).request(
        { agent, ...route, host, port, method, headers, path: pathOf(request) },
        (answer) => {
          const chunks: Buffer[] = []
          // The next try should reach another server.
          if (answer.statusCode === 408 || Number(answer.statusCode) >= 500) call.shouldKeepAlive = false
          answer.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', reject)
          answer.on('end', () => {
            const whole = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)
            resolve({
              response: {
                statusCode: answer.statusCode ?? 0,
                headers: answer.headers as Record<string, string>,
                body: whole,
              },
            })
          })
        },
      )
      call.on('error', (error) => {
        dropIdle()
        reject(error)
      })
      call.setTimeout(silenceMs, () =>
        call.destroy(Object.assign(new Error('the connection went silent'), { code: 'ETIMEDOUT' })),
      )
      const own = newest
      if (!call.reusedSocket)
        connectWithin(connectMs, call, (error) => {
          // Without a socket, the call would keep its error to itself.
          reject(error)
          call.destroy(error)
          cut(own, error)
        })
      call.end(body)
    })

  return {
    dropIdle,
    handleVia,
    handle: (request) => handleVia(request, undefined),
    destroy() {
      agents.plain.destroy()
      agents.secure.destroy()
      for (const socket of open) cut(socket, new Error('the transport was closed'))
    },
  }
}
