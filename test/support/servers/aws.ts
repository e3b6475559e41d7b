export interface AwsConfig {
  region: string
  endpoint: string
  credentials: { accessKeyId: string; secretAccessKey: string }
}

/** Complete client options, so that the SDK never looks for real credentials. */
export function awsConfig(endpoint: string): AwsConfig {
  return { region: 'us-east-1', endpoint, credentials: { accessKeyId: 'test', secretAccessKey: 'test' } }
}
