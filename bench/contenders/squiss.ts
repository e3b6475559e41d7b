import { SQS } from '@aws-sdk/client-sqs'
import { Squiss } from 'squiss-ts'
import { type Contender, HANDLERS } from '../workload.ts'
import { tuned } from './sdk.ts'

export const consume: Contender = async (trial) => {
  const client = new SQS(tuned(trial))
  for (let index = 0; index < HANDLERS / 10; index++) {
    const squiss = new Squiss({
      SQS: client,
      queueUrl: trial.queueUrl,
      bodyFormat: 'json',
      maxInFlight: 10,
      deleteBatchSize: 10,
    })
    squiss.on(
      'message',
      (message) =>
        void trial
          .handle()
          .then(() => message.del())
          .then(() => trial.count()),
    )
    await squiss.start()
  }
}
