import type { AddressInfo } from 'node:net'
import { PGlite } from '@electric-sql/pglite'
import type { AwsOptions, Subscriber } from 'circuitry'
import { buildApp } from 'fauxqs'

process.env.AWS_EC2_METADATA_DISABLED = 'true'

/** An SNS/SQS emulator on 127.0.0.1 and an in-memory Postgres. */
export async function startLocalStack(): Promise<{ aws: AwsOptions; pglite: PGlite; stop(): Promise<void> }> {
  const emulator = buildApp({ logger: false })
  await emulator.listen({ host: '127.0.0.1', port: 0 })
  const pglite = await PGlite.create()
  const endpoint = `http://127.0.0.1:${(emulator.server.address() as AddressInfo).port}`
  return {
    aws: { endpoint, region: 'us-east-1', credentials: { accessKeyId: 'local', secretAccessKey: 'local' } },
    pglite,
    stop: async () => void (await Promise.all([emulator.close(), pglite.close()])),
  }
}

/** Prints each outcome as it happens. `outcomes(n)` waits until the current step has had that many. */
export function narrate(subscribers: Subscriber[]): {
  step(title: string): void
  outcomes(count: number): Promise<void>
} {
  let seen = 0
  for (const { events } of subscribers) {
    events.on('settled', ({ queue, message, outcome, attempt, error }) => {
      seen++
      const why = error && outcome !== 'duplicate' ? ` on attempt ${attempt}: ${error.message}` : ''
      console.log(`  ${queue}: ${message.type} ${JSON.stringify(message.data)} -> ${outcome}${why}`)
    })
  }
  return {
    step(title) {
      seen = 0
      console.log(`\n${title}`)
    },
    async outcomes(count) {
      while (seen < count) await Promise.race(subscribers.map(({ events }) => events.next('settled')))
    },
  }
}
