import { buildApp } from 'fauxqs'
import { type AwsConfig, awsConfig } from './servers/aws.ts'
import { HOST } from './servers/server.ts'

export interface Emulator {
  endpoint: string
  aws: AwsConfig
  /** Does not wait for open long polls. */
  stop(): Promise<void>
}

/** An empty SNS, SQS and STS emulator in this process. */
export async function startEmulator(): Promise<Emulator> {
  // Not startFauxqs(), which listens on every interface.
  const app = buildApp({ logger: false })
  const endpoint = await app.listen({ host: HOST, port: 0 })
  return { endpoint, aws: awsConfig(endpoint), stop: () => app.close() }
}
