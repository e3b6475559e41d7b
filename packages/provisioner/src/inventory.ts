import { type AwsOptions, nameOf, parseRedrivePolicy } from '@circuitry/core'
import { withCloud } from './cloud.ts'

export interface ListedQueue {
  name: string
  waiting: number
  inFlight: number
  delayed: number
  deadLetterQueue: string | undefined
}

export interface ListedSubscription {
  topic: string
  protocol: string
  endpoint: string
}

const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name)

export function listTopics(aws: AwsOptions | undefined, prefix?: string): Promise<{ name: string; arn: string }[]> {
  return withCloud(aws, async (cloud) =>
    (await cloud.topic.list(prefix)).map((arn) => ({ name: nameOf(arn), arn })).sort(byName),
  )
}

export function listQueues(aws: AwsOptions | undefined, prefix?: string): Promise<ListedQueue[]> {
  return withCloud(aws, async (cloud) => {
    const arns = await cloud.queue.list(prefix)
    const found = await Promise.all(arns.map(async (arn) => ({ arn, attributes: await cloud.queue.read(arn) })))
    return found
      .flatMap(({ arn, attributes }): ListedQueue[] => {
        // A deleted queue stays listed for up to a minute.
        if (!attributes) return []
        const deadLetter = parseRedrivePolicy(attributes.RedrivePolicy)?.queue
        const count = (which: string): number => Number(attributes[`ApproximateNumberOfMessages${which}`] ?? 0)
        return [
          {
            name: nameOf(arn),
            waiting: count(''),
            inFlight: count('NotVisible'),
            delayed: count('Delayed'),
            deadLetterQueue: deadLetter && nameOf(deadLetter),
          },
        ]
      })
      .sort(byName)
  })
}

export function listSubscriptions(aws: AwsOptions | undefined, prefix = ''): Promise<ListedSubscription[]> {
  return withCloud(aws, async (cloud) =>
    (await cloud.subscriptions(await cloud.region()))
      .map(({ topic, protocol, endpoint }) => ({
        topic: nameOf(topic),
        protocol,
        // An HTTP endpoint may hold a password or a token.
        endpoint:
          protocol === 'sqs'
            ? nameOf(endpoint)
            : URL.canParse(endpoint) && protocol.startsWith('http')
              ? new URL(endpoint).origin
              : endpoint,
      }))
      .filter(({ topic, endpoint }) => topic.startsWith(prefix) || endpoint.startsWith(prefix))
      .sort((a, b) => `${a.topic} ${a.endpoint}`.localeCompare(`${b.topic} ${b.endpoint}`)),
  )
}
