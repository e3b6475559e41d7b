import { connect, type Socket } from 'node:net'
import { createTracker, type Deferred, deferred, messageOf, UnavailableError } from '@circuitry/core'

/** Sends one command of Memcached's text protocol, and gives the lines of its answer. Values must be single lines. */
export interface MemcachedConnection {
  send(command: string): Promise<string[]>
  /** A later call connects again. */
  close(): Promise<void>
}

const DEADLINE_MS = 5000

// The lock needs three commands, and the maintained clients either lack check-and-set or need a newer Node.
export function connectMemcached(host: string, port: number): MemcachedConnection {
  let current: { socket: Socket; waiting: Deferred<string[]>[]; calls: ReturnType<typeof createTracker> } | undefined

  function open(): NonNullable<typeof current> {
    const socket = connect({ host, port, noDelay: true }).setEncoding('utf8')
    const link = { socket, waiting: [] as Deferred<string[]>[], calls: createTracker() }
    let cause: unknown = new Error('the connection closed')
    let partial = ''
    let lines: string[] = []

    socket.on('data', (chunk: string) => {
      const complete = (partial + chunk).split('\r\n')
      partial = complete.pop() ?? ''
      for (const line of complete) {
        lines.push(line)
        // A hit is three lines: VALUE, the value, END. Every other answer is one.
        if (lines[0]?.startsWith('VALUE ') && lines.length < 3) continue
        if (/^(\w+_)?ERROR/.test(lines[0] ?? '')) return void socket.destroy(new Error(lines[0]))
        link.waiting.shift()?.resolve(lines)
        lines = []
      }
    })
    socket.on('error', (error) => {
      cause = error
    })
    socket.on('close', () => {
      if (current === link) current = undefined
      const error = new UnavailableError(
        `Memcached is unavailable (${messageOf(cause)}). Check its URL and that it is running.`,
        { cause },
      )
      for (const call of link.waiting.splice(0)) call.reject(error)
    })
    return link
  }

  return {
    send(command) {
      if (!current || current.socket.destroyed) current = open()
      const answer = deferred<string[]>()
      current.waiting.push(answer)
      current.calls.add(answer.promise)
      current.socket.write(`${command}\r\n`)
      const { socket } = current
      const deadline = setTimeout(() => socket.destroy(new Error('no answer')), DEADLINE_MS)
      return answer.promise.finally(() => clearTimeout(deadline))
    },
    async close() {
      const closing = current
      current = undefined
      await closing?.calls.idle()
      closing?.socket.destroy()
    },
  }
}
