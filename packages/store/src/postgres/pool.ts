import { type Cancel, createSemaphore, noop } from '@circuitry/core'
import pg from 'pg'

interface Answer {
  command?: string
  rowCount?: number | null
  rows: unknown[]
}

/** The part of a `pg` client that is used. */
export interface PgClient {
  query(text: string, values?: unknown[]): Promise<Answer>
  release(discard?: boolean): void
  on?(event: 'error', listener: () => void): unknown
  off?(event: 'error', listener: () => void): unknown
}

/** The part of a `pg` pool that is used. */
export interface PgPool {
  connect(): Promise<PgClient>
  readonly options?: { max?: number }
}

/** The part of PGlite that is used. */
export interface Pglite {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[]; affectedRows?: number }>
  listen(channel: string, callback: () => void): Promise<() => Promise<void>>
}

/** Where connections come from. */
export interface Source {
  size: number
  connect(): Promise<PgClient>
  /** Calls `onNotify` for each notification on `channel`, as far as the connection allows. */
  listen(channel: string, onNotify: () => void): Cancel
  close(): Promise<void>
}

const CONNECT_TIMEOUT_MS = 10_000
const RELISTEN_MS = 5000

/** A pool leaves a client that is checked out without an error listener, so a lost connection would end the process. */
async function checkOut(pool: PgPool): Promise<PgClient> {
  const client = await pool.connect()
  let broken = false
  const onError = (): void => {
    broken = true
  }
  client.on?.('error', onError)
  return {
    query: (text, values) => client.query(text, values),
    release(discard) {
      if (!broken && !discard) client.off?.('error', onError)
      client.release(broken || discard)
    },
  }
}

/** On a connection of its own, so that it takes none from the pool. */
function listenOn(config: pg.ClientConfig, channel: string, onNotify: () => void): Cancel {
  let client: pg.Client
  let retry: NodeJS.Timeout | undefined
  let cancelled = false

  function connect(): void {
    const own = new pg.Client(config)
    const reconnect = (): void => {
      if (cancelled || retry || client !== own) return
      own.end().catch(noop)
      retry = setTimeout(connect, RELISTEN_MS)
    }
    client = own
    retry = undefined
    own.on('error', reconnect).on('notification', onNotify)
    own
      .connect()
      .then(() => own.query(`listen ${pg.escapeIdentifier(channel)}`))
      .catch(reconnect)
  }

  connect()
  return () => {
    cancelled = true
    clearTimeout(retry)
    client.end().catch(noop)
  }
}

export function urlSource(url: string, size: number): Source {
  const config = { connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS, keepAlive: true }
  let pool: pg.Pool | undefined
  return {
    size,
    connect() {
      pool ??= new pg.Pool({ ...config, max: size, allowExitOnIdle: true }).on('error', noop)
      return checkOut(pool)
    },
    listen: (channel, onNotify) => listenOn(config, channel, onNotify),
    async close() {
      const closing = pool
      pool = undefined
      await closing?.end()
    },
  }
}

export function poolSource(pool: PgPool): Source {
  const emitter = pool as Partial<Pick<pg.Pool, 'on' | 'off'>>
  const ignore = (): void => {}
  // The pool has dropped the idle client already. Without a listener, the event would end the process.
  emitter.on?.('error', ignore)
  return {
    size: pool.options?.max ?? 10,
    connect: () => checkOut(pool),
    listen: (channel, onNotify) => (pool.options ? listenOn(pool.options as pg.ClientConfig, channel, onNotify) : noop),
    close: async () => void emitter.off?.('error', ignore),
  }
}

// Every store on one PGlite shares its single connection.
const turns = new WeakMap<Pglite, ReturnType<typeof createSemaphore>>()

/** Kysely's own dialect would let a statement from elsewhere slip into an open transaction, so callers take turns. */
export function pgliteSource(pglite: Pglite): Source {
  const enter = turns.get(pglite) ?? createSemaphore(1)
  turns.set(pglite, enter)
  return {
    size: 1,
    connect: async () => ({
      release: await enter(),
      async query(text, values) {
        const { rows, affectedRows = 0 } = await pglite.query(text, values)
        return { rows, rowCount: affectedRows, command: 'UPDATE' }
      },
    }),
    listen(channel, onNotify) {
      const listening = pglite.listen(channel, onNotify)
      listening.catch(noop)
      return () => void listening.then((unlisten) => unlisten()).catch(noop)
    },
    close: async () => {},
  }
}
