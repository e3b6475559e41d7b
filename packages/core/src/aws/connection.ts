import type { SNSClient, SNSClientConfig } from '@aws-sdk/client-sns'
import type { SQSClient, SQSClientConfig } from '@aws-sdk/client-sqs'
import { UnavailableError } from '../errors.ts'
import { ofAws } from '../faults/aws.ts'
import { SILENCE } from '../faults/network.ts'
import { localAddressOf, localStack, pinnedToLocalStack } from '../local-stack.ts'
import { systemClock, within } from '../ports/clock.ts'
import { unlessAborted } from '../support/abort.ts'
import { memoize } from '../support/async.ts'
import { formatMs, toMs } from '../support/duration.ts'
import { compact } from '../support/options.ts'
import { type Destination, parseAddress } from '../wire/names.ts'
import { dropIdleIn, holdsAgent, unclosable, withOwnPolls } from './borrowed.ts'
import { hasOwnVariable, isOfOneService, type Service } from './endpoints.ts'
import { type Subject, translate } from './errors.ts'
import { fastHashes } from './hashes.ts'
import { createRequestHandler } from './http.ts'
import { type AwsOptions, checkAwsOptions } from './options.ts'
import { SDK } from './sdk.ts'

interface Clients {
  sns: SNSClient
  sqs: SQSClient
}

export interface CallOptions extends Subject {
  /** Added to the deadline, for a long poll. */
  waitMs?: number
  signal?: AbortSignal
}

type Request<Client, Output> = (client: Client, options: { abortSignal: AbortSignal } | undefined) => Promise<Output>

export interface AwsConnection {
  /** Makes one try at a call, within a deadline, in the target's region. Its errors are translated. */
  call<Name extends keyof Clients, Output>(
    service: Name,
    options: CallOptions,
    request: Request<Clients[Name], Output>,
  ): Promise<Output>
  region(): Promise<string>
  accountId(): Promise<string>
  arn(destination: Destination): Promise<string>
  queueUrl(queue: string): Promise<string>
  close(): void
}

const LONGEST_POLL_MS = 20_000

const PARTITIONS = {
  'cn-': 'aws-cn',
  'us-gov-': 'aws-us-gov',
  'us-iso-': 'aws-iso',
  'us-isob-': 'aws-iso-b',
  'eu-isoe-': 'aws-iso-e',
  'us-isof-': 'aws-iso-f',
  'eusc-': 'aws-eusc',
}

function partitionOf(region: string): string {
  return Object.entries(PARTITIONS).find(([prefix]) => region.startsWith(prefix))?.[1] ?? 'aws'
}

export function connectAws(asked: AwsOptions = {}): AwsConnection {
  checkAwsOptions(asked)
  const options = pinnedToLocalStack(asked)
  const isLocal = localStack() !== undefined
  const addressOf = isLocal ? localAddressOf : parseAddress
  const timeoutMs = toMs(options.requestTimeout ?? '10s')
  const givenAccount = (): string | undefined => options.accountId ?? (process.env.AWS_ACCOUNT_ID || undefined)
  const opened = new Map<string, Clients[keyof Clients]>()

  const lender = (options.sns ?? options.sqs)?.config
  const ownHandler = createRequestHandler({
    // Ahead of the call's own deadline, which could not tell the cause.
    connectMs: Math.ceil(timeoutMs * 0.9),
    silenceMs: timeoutMs + LONGEST_POLL_MS,
    // Beside a client of the user's it only polls, and goes the way that this goes.
    proxied: !lender,
  })
  const lentHandler =
    options.sns && lender?.requestHandler ? withOwnPolls(lender.requestHandler, ownHandler) : lender?.requestHandler
  const foreignHandler = options.clientConfig?.requestHandler ?? lentHandler
  const destroy = (made: { destroy(): void }): void => (holdsAgent(foreignHandler) ? undefined : made.destroy())
  /** Set before any client is made that could borrow it. */
  let lentEndpoint: SNSClientConfig['endpoint']
  let hasWorked = false

  function endpointOf(service: Service): SNSClientConfig['endpoint'] {
    const given = options.endpoints?.[service] ?? options.endpoint ?? options.clientConfig?.endpoint
    return given ?? (hasOwnVariable(service) ? undefined : lentEndpoint)
  }

  /** The settings of a client that we make. The user's own client lends what the options leave out. */
  function settings(service: Service, region?: string): SNSClientConfig & SQSClientConfig {
    return {
      // We retry, per entry and within the caller's deadline. A second layer would multiply the calls.
      maxAttempts: 1,
      cacheMiddleware: true,
      ...fastHashes(),
      useQueueUrlAsEndpoint: false,
      ...compact({ useFipsEndpoint: lender?.useFipsEndpoint, useDualstackEndpoint: lender?.useDualstackEndpoint }),
      ...options.clientConfig,
      ...compact({
        requestHandler: unclosable(foreignHandler ?? ownHandler) as never,
        region: region ?? options.region ?? lender?.region,
        endpoint: endpointOf(service),
        credentials: options.credentials ?? lender?.credentials,
      }),
    }
  }

  async function client<Name extends keyof Clients>(service: Name, foreignRegion?: string): Promise<Clients[Name]> {
    const key = `${service} ${foreignRegion}`
    const found = (foreignRegion ? undefined : options[service]) ?? opened.get(key)
    if (found) return found as Clients[Name]
    const { Client } = await SDK[service]()
    if (!opened.has(key)) opened.set(key, new Client(settings(service, foreignRegion)))
    return opened.get(key) as Clients[Name]
  }

  function dropIdle(): void {
    const clients = [options.sns, options.sqs, ...opened.values()]
    ownHandler.dropIdle()
    dropIdleIn([foreignHandler, ...clients.map((each) => each?.config.requestHandler)])
  }

  async function bounded<Output>(
    subject: CallOptions,
    request: Promise<Output>,
    controller?: AbortController,
  ): Promise<Output> {
    const ms = timeoutMs + (subject.waitMs ?? 0)
    function expired(): Error {
      dropIdle()
      return new UnavailableError(`${subject.action} got no answer within ${formatMs(ms)}. ${SILENCE.remedy}`)
    }
    try {
      const answer = await within(systemClock, ms, unlessAborted(request, subject.signal), expired)
      hasWorked ||= subject.region !== undefined
      return answer
    } catch (error) {
      controller?.abort()
      if (ofAws(error, true)?.reconnect) dropIdle()
      throw translate(error, subject, hasWorked)
    }
  }

  // Either can tell the region and the credentials, so it is the one that is used first.
  let homeService: keyof Clients | undefined = options.sns ? 'sns' : options.sqs && 'sqs'
  const homeClient = async (): Promise<Clients[keyof Clients]['config']> => (await client(homeService ?? 'sns')).config
  const region = memoize(async () => {
    const lent = lender?.isCustomEndpoint ? lender.endpoint : undefined
    if (lent && !isOfOneService((await lent()).hostname)) lentEndpoint = lent
    return bounded({ action: 'Finding the region' }, (await homeClient()).region())
  })

  async function askForAccount(abortSignal: AbortSignal): Promise<string> {
    const credentials = await (await homeClient()).credentials()
    if (credentials.accountId) return credentials.accountId
    const { GetCallerIdentityCommand, STSClient } = await import('@aws-sdk/client-sts')
    const sts = new STSClient({ ...(settings('sts') as object), credentials })
    try {
      return String((await sts.send(new GetCallerIdentityCommand({}), { abortSignal })).Account)
    } finally {
      destroy(sts)
    }
  }

  const accountId = memoize(async () => {
    const given = givenAccount()
    if (given) return given
    await region()
    const controller = new AbortController()
    return bounded(
      { action: 'Finding the account id (aws.accountId saves this)' },
      askForAccount(controller.signal),
      controller,
    )
  })

  const call: AwsConnection['call'] = async (service, subject, request) => {
    homeService ??= service
    const home = await region()
    const where = subject.region ?? (subject.target && parseAddress(subject.target).region) ?? home
    const sdk = await client(service, where === home ? undefined : where)
    // Our own handler drops a silent connection by itself, and a signal would stop the SDK from reusing its middleware.
    const controller = foreignHandler ? new AbortController() : undefined
    return bounded(
      { ...subject, region: where },
      request(sdk, controller && { abortSignal: controller.signal }),
      controller,
    )
  }

  const queueUrl = memoize(async (address) => {
    const target: Destination = { kind: 'queue', address }
    const { url, name, accountId: owner = givenAccount() } = addressOf(target)
    if (url) return url
    const { GetQueueUrlCommand } = await SDK.sqs()
    const command = new GetQueueUrlCommand({ QueueName: name, QueueOwnerAWSAccountId: owner })
    return String(
      (await call('sqs', { action: 'GetQueueUrl', target }, (sqs, http) => sqs.send(command, http))).QueueUrl,
    )
  })

  return {
    call,
    region,
    accountId,
    queueUrl,
    async arn(destination) {
      if (!isLocal && destination.address.startsWith('arn:')) return destination.address
      const address = addressOf(destination)
      const where = address.region ?? (await region())
      const service = destination.kind === 'topic' ? 'sns' : 'sqs'
      return `arn:${partitionOf(where)}:${service}:${where}:${address.accountId ?? (await accountId())}:${address.name}`
    },
    close() {
      for (const each of opened.values()) destroy(each)
      opened.clear()
      ownHandler.destroy()
    },
  }
}
