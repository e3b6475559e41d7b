import { createJobs } from 'circuitry/jobs'
import { afterAll } from 'vitest'
import { useBus, useStore } from '../support/harness.ts'
import { startPostgres } from '../support/servers.ts'

export const START = new Date('2026-06-01T14:00:00Z')

/** A Postgres for the file. Calling `setUp` gives a test a bus, and a store, relay and job controls on its clock. */
export async function useJobs() {
  const postgres = await startPostgres()
  afterAll(() => postgres?.stop())

  async function setUp({ now = START, lock, ...busOptions } = {}) {
    // Made first, so that it is closed after the bus.
    const clock = { now: () => t.bus.clock.now(), after: (ms, callback) => t.bus.clock.after(ms, callback) }
    const database = await useStore(postgres, { clock })
    const t = useBus({ now, patience: '10s', ...busOptions })
    const { bus } = t
    const jobs = createJobs({ store: database.store, lock: lock?.(bus.clock) })
    const publisher = bus.createPublisher({ publisher: 'test', outbox: database.store.outbox })
    bus.use(database.store.relay(bus.options))
    bus.use(jobs)
    bus.provision({ queues: ['q'] })
    jobs.attach(publisher)
    function subscriber(options = {}) {
      const made = bus.createSubscriber({
        queue: 'q',
        timeout: '1d',
        backoff: '10s',
        provision: { maxReceiveCount: 3 },
        ...options,
      })
      jobs.attach(made)
      return made
    }
    return {
      ...t,
      ...database,
      jobs,
      publisher,
      subscriber,
      send: (type, data = {}, more = {}) => publisher.publishCommand(type, data, { queue: 'q', ...more }),
      /** Seconds since the start. */
      elapsed: () => (bus.clock.now() - now.getTime()) / 1000,
    }
  }
  return { postgres, setUp }
}
