import * as sns from '@aws-sdk/client-sns'
import * as sqs from '@aws-sdk/client-sqs'
import {
  type AwsConnection,
  type AwsOptions,
  connectAws,
  createSemaphore,
  type Destination,
  hasCode,
  nameOf,
  parseAddress,
  retrying,
  systemClock,
} from '@circuitry/core'
import type { Attributes } from './attributes.ts'

export interface Subscription {
  arn: string
  topic: string
  protocol: string
  endpoint: string
}

type Tags = Record<string, string>

/** The calls that read and change one kind of resource, each by ARN. */
export interface Resources {
  /** Undefined if it does not exist. */
  read(arn: string): Promise<Attributes | undefined>
  create(arn: string, attributes: Attributes, tags: Tags | undefined): Promise<unknown>
  update(arn: string, attributes: Attributes): Promise<unknown>
  tags(arn: string): Promise<Tags>
  tag(arn: string, tags: Tags): Promise<unknown>
  delete(arn: string): Promise<unknown>
  list(prefix?: string): Promise<string[]>
}

/** The control calls of SNS and SQS: paged, retried when throttled, and a few at a time. */
export interface Cloud extends Pick<AwsConnection, 'arn' | 'region' | 'accountId' | 'close'> {
  topic: Resources
  queue: Resources
  subscriptions(region: string): Promise<Subscription[]>
  subscriptionsOf(topicArn: string): Promise<Subscription[]>
  readSubscription(subscription: Subscription): Promise<Attributes>
  subscribe(topicArn: string, queueArn: string, attributes: Attributes): Promise<unknown>
  updateSubscription(subscription: Subscription, attributes: Attributes): Promise<unknown>
  unsubscribe(subscription: Subscription): Promise<unknown>
  /** The names of the queues that dead-letter into this one. */
  deadLetterSources(queueArn: string): Promise<string[]>
}

type Command<Input, Output> = new (
  input: never,
) => { input: Input; resolveMiddleware(...args: never[]): (args: never) => Promise<{ output: Output }> }

const TRIES = 8
const CALLS_AT_ONCE = 8

async function paged<Page extends { NextToken?: string }, Item>(
  fetch: (NextToken: string | undefined) => Promise<Page>,
  itemsOf: (page: Page) => Item[] | undefined,
): Promise<Item[]> {
  const items: Item[] = []
  let token: string | undefined
  do {
    const page = await fetch(token)
    items.push(...(itemsOf(page) ?? []))
    token = page.NextToken
  } while (token)
  return items
}

function unlessMissing(error: unknown): undefined {
  if (!hasCode(error, 'TOPIC_NOT_FOUND', 'QUEUE_NOT_FOUND')) throw error
  return undefined
}

const tagList = (tags: Tags): sns.Tag[] => Object.entries(tags).map(([Key, Value]) => ({ Key, Value }))

const subscriptionsIn = (
  page: Pick<sns.ListSubscriptionsResponse, 'Subscriptions' | 'NextToken'>,
): Subscription[] | undefined =>
  page.Subscriptions?.map(({ SubscriptionArn = '', TopicArn = '', Protocol = '', Endpoint = '' }) => ({
    arn: SubscriptionArn,
    topic: TopicArn,
    protocol: Protocol,
    endpoint: Endpoint,
  }))

export function openCloud(options: AwsOptions | undefined): Cloud {
  const aws = connectAws(options)
  const enter = createSemaphore(CALLS_AT_ONCE)

  async function patiently<Output>(work: () => Promise<Output>): Promise<Output> {
    const leave = await enter()
    return retrying(systemClock, TRIES, work).finally(leave)
  }

  function call<Input, Output>(
    service: 'sns' | 'sqs',
    Command: Command<Input, Output>,
    input: NoInfer<Input>,
    where: { target?: Destination; region?: string } = {},
  ): Promise<Output> {
    const subject = { action: Command.name.replace(/Command$/, ''), ...where }
    return patiently(() =>
      aws.call(
        service,
        subject,
        (client, http) => (client as sqs.SQSClient).send(new Command(input as never) as never, http) as Promise<Output>,
      ),
    )
  }
  const topic = (address: string) => ({ target: { kind: 'topic', address } as const })
  const queue = (address: string) => ({ target: { kind: 'queue', address } as const })
  const url = async (arn: string) => ({ QueueUrl: await patiently(() => aws.queueUrl(arn)) })

  return {
    arn: (destination) => patiently(() => aws.arn(destination)),
    region: aws.region,
    accountId: () => patiently(aws.accountId),
    close: aws.close,

    topic: {
      read: (arn) =>
        call('sns', sns.GetTopicAttributesCommand, { TopicArn: arn }, topic(arn)).then(
          (answer) => answer.Attributes ?? {},
          unlessMissing,
        ),
      create: (arn, Attributes, tags) =>
        call('sns', sns.CreateTopicCommand, { Name: nameOf(arn), Attributes, Tags: tags && tagList(tags) }, topic(arn)),
      async update(arn, attributes) {
        for (const [AttributeName, AttributeValue] of Object.entries(attributes)) {
          await call('sns', sns.SetTopicAttributesCommand, { TopicArn: arn, AttributeName, AttributeValue }, topic(arn))
        }
      },
      async tags(arn) {
        const { Tags = [] } = await call('sns', sns.ListTagsForResourceCommand, { ResourceArn: arn }, topic(arn))
        return Object.fromEntries(Tags.map(({ Key, Value }) => [Key, Value]))
      },
      tag: (arn, tags) => call('sns', sns.TagResourceCommand, { ResourceArn: arn, Tags: tagList(tags) }, topic(arn)),
      delete: (arn) => call('sns', sns.DeleteTopicCommand, { TopicArn: arn }, topic(arn)),
      async list(prefix = '') {
        const topics = await paged(
          (NextToken) => call('sns', sns.ListTopicsCommand, { NextToken }),
          (page) => page.Topics,
        )
        return topics.map(({ TopicArn = '' }) => TopicArn).filter((arn) => nameOf(arn).startsWith(prefix))
      },
    },

    queue: {
      read: (arn) =>
        url(arn)
          .then((found) =>
            call('sqs', sqs.GetQueueAttributesCommand, { ...found, AttributeNames: ['All'] }, queue(arn)),
          )
          .then((answer) => (answer.Attributes ?? {}) as Attributes, unlessMissing),
      create: (arn, Attributes, tags) =>
        call('sqs', sqs.CreateQueueCommand, { QueueName: nameOf(arn), Attributes, tags }, queue(arn)),
      update: async (arn, Attributes) =>
        call('sqs', sqs.SetQueueAttributesCommand, { ...(await url(arn)), Attributes }, queue(arn)),
      tags: async (arn) => (await call('sqs', sqs.ListQueueTagsCommand, await url(arn), queue(arn))).Tags ?? {},
      tag: async (arn, Tags) => call('sqs', sqs.TagQueueCommand, { ...(await url(arn)), Tags }, queue(arn)),
      delete: async (arn) => call('sqs', sqs.DeleteQueueCommand, await url(arn), queue(arn)),
      async list(QueueNamePrefix) {
        // Without MaxResults, SQS stops at 1,000 and gives no token.
        const urls = await paged(
          (NextToken) => call('sqs', sqs.ListQueuesCommand, { QueueNamePrefix, MaxResults: 1000, NextToken }),
          (page) => page.QueueUrls,
        )
        return Promise.all(
          urls.map((address) => aws.arn({ kind: 'queue', address: parseAddress({ kind: 'queue', address }).name })),
        )
      },
    },

    subscriptions: (region) =>
      paged((NextToken) => call('sns', sns.ListSubscriptionsCommand, { NextToken }, { region }), subscriptionsIn),
    subscriptionsOf: (TopicArn) =>
      paged(
        (NextToken) => call('sns', sns.ListSubscriptionsByTopicCommand, { TopicArn, NextToken }, topic(TopicArn)),
        subscriptionsIn,
      ),
    readSubscription: async (found) =>
      (await call('sns', sns.GetSubscriptionAttributesCommand, { SubscriptionArn: found.arn }, topic(found.topic)))
        .Attributes ?? {},
    subscribe: (TopicArn, Endpoint, Attributes) =>
      call('sns', sns.SubscribeCommand, { TopicArn, Protocol: 'sqs', Endpoint, Attributes }, topic(TopicArn)),
    async updateSubscription(found, attributes) {
      for (const [AttributeName, value] of Object.entries(attributes)) {
        const input = { SubscriptionArn: found.arn, AttributeName, AttributeValue: value || undefined }
        await call('sns', sns.SetSubscriptionAttributesCommand, input, topic(found.topic))
      }
    },
    unsubscribe: (found) => call('sns', sns.UnsubscribeCommand, { SubscriptionArn: found.arn }, topic(found.topic)),
    async deadLetterSources(arn) {
      const found = await url(arn)
      const urls = await paged(
        (NextToken) =>
          call('sqs', sqs.ListDeadLetterSourceQueuesCommand, { ...found, MaxResults: 1000, NextToken }, queue(arn)),
        (page) => page.queueUrls,
      )
      return urls.map(nameOf)
    },
  }
}

export async function withCloud<Value>(
  options: AwsOptions | undefined,
  work: (cloud: Cloud) => Promise<Value>,
): Promise<Value> {
  const cloud = openCloud(options)
  try {
    return await work(cloud)
  } finally {
    cloud.close()
  }
}
