// One message at a time, from the publish call to the handler; then what an idle subscriber asks for.
import { setTimeout as pause } from 'node:timers/promises'
import { PublishCommand, SNSClient } from '@aws-sdk/client-sns'
import { DeleteMessageCommand, ReceiveMessageCommand, SQSClient } from '@aws-sdk/client-sqs'
import { awsTransport, createPublisher, createSubscriber } from 'circuitry'
import { Work } from './contenders/circuitry.ts'
import { tuned } from './contenders/sdk.ts'
import { body, HANDLERS, median, payload, QUEUE, trialOf } from './workload.ts'

const { library, ...setting } = JSON.parse(process.argv[2] as string)
const trial = trialOf(setting)
let arrived = (): void => {}
let openPolls = 0

async function withCircuitry(): Promise<() => Promise<unknown>> {
  const aws = awsTransport(trial.aws)
  const receive: typeof aws.receive = (...args) => {
    openPolls++
    return aws.receive(...args).finally(() => openPolls--)
  }
  await createSubscriber({ queue: QUEUE, concurrency: HANDLERS, transport: { ...aws, receive } })
    .on(Work, () => arrived())
    .start()
  const publisher = createPublisher({ publisher: 'bench', aws: trial.aws })
  return () => publisher.publishEvent(Work, payload())
}

function withSdk(): () => Promise<unknown> {
  const [sns, sqs, QueueUrl] = [new SNSClient(tuned(trial)), new SQSClient(tuned(trial)), trial.queueUrl]
  void (async () => {
    for (;;) {
      const { Messages = [] } = await sqs.send(
        new ReceiveMessageCommand({ QueueUrl, MaxNumberOfMessages: 10, WaitTimeSeconds: 10 }),
      )
      for (const { Body, ReceiptHandle } of Messages) {
        JSON.parse(JSON.parse(Body as string).Message)
        arrived()
        void sqs.send(new DeleteMessageCommand({ QueueUrl, ReceiptHandle }))
      }
    }
  })()
  return () => sns.send(new PublishCommand({ TopicArn: trial.topicArn, Message: body() }))
}

const publish = library === 'circuitry' ? await withCircuitry() : withSdk()
const times: number[] = []
for (let sample = 0; sample < 200; sample++) {
  const start = performance.now()
  const handled = new Promise<number>((resolve) => {
    arrived = () => resolve(performance.now() - start)
  })
  times.push((await Promise.all([handled, publish()]))[0])
  await pause(25)
}
console.log(JSON.stringify({ ms: median(times.slice(100)), openPolls }))
process.exit()
