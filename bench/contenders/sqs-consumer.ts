import { SQSClient } from '@aws-sdk/client-sqs'
import { Consumer } from 'sqs-consumer'
import { type Contender, HANDLERS } from '../workload.ts'
import { tuned } from './sdk.ts'

export const consume: Contender = async (trial) => {
  const sqs = new SQSClient(tuned(trial))
  for (let index = 0; index < HANDLERS / 10; index++) {
    const consumer = Consumer.create({
      sqs,
      queueUrl: trial.queueUrl,
      batchSize: 10,
      pollingWaitTimeMs: 0,
      async handleMessageBatch(messages) {
        await Promise.all(messages.map(({ Body }) => JSON.parse(Body as string) && trial.handle()))
        return messages
      },
    })
    consumer.on('message_processed', () => trial.count()).start()
  }
}
