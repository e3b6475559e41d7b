// npm run bench -- [--rounds 5] [--only noop,durable,distant,skewed,publish,fifo,lone,import,memory,table,pages] [--match circuitry]
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { type Comparison, compare } from './compare.ts'
import { bundled, coldStart, importing } from './loading.ts'
import { largeTable, pages } from './million.ts'
import { pinned, runClient, withServer } from './processes.ts'
import { type StoreKind, withStores } from './stores.ts'
import type { Figures, TrialOptions } from './trial.ts'
import { SKEWED_LIMIT } from './workload.ts'

process.env.AWS_EC2_METADATA_DISABLED = 'true'

const text = (value: string) => ({ type: 'string', default: value }) as const
const { values: flags } = parseArgs({ options: { rounds: text('5'), only: text(''), match: text('') } })
const TIMES = { warmUpMs: 5000, measureMs: 3000 }

type Options = Partial<TrialOptions> & { stores?: StoreKind[]; backlog?: boolean }

function trial<Result = Figures>(contender: string, options: Options = {}): () => Promise<Result> {
  const { stores = [], backlog = true, ...own } = options
  return () =>
    withStores(stores, (urls) =>
      withServer({ backlog, groups: own.groups }, (setting) =>
        runClient<Result>([
          'trial.ts',
          JSON.stringify({ ...TIMES, handler: 'noop', contender, ...setting, ...urls, ...own }),
        ]),
      ),
    )
}

const section = (comparison: Comparison<object>) => () => compare(comparison, flags)

const consumers = (handler: TrialOptions['handler']) => ({
  circuitry: trial('circuitry#consume', { handler }),
  'bare loop': trial('sdk#bareLoop', { handler }),
  'sqs-consumer': trial('sqs-consumer#consume', { handler }),
  'squiss-ts': trial('squiss#consume', { handler }),
  'message-queue-toolkit': trial('toolkit#consume', { handler }),
})

// At these rates V8 needs longer to optimise.
const SLOW = { warmUpMs: 30_000 }

const durable = (title: string, kind: StoreKind) =>
  section({
    title,
    runs: {
      'by hand': trial('durable#byHand', { ...SLOW, stores: [kind] }),
      transactional: trial('durable#transactional', { ...SLOW, stores: [kind] }),
      'batches of 100': trial('durable#inBatches', { stores: [kind] }),
      'pg-boss': trial('pg-boss#consume', { stores: [kind], backlog: false }),
    },
    against: 'by hand',
  })

const fifo = (groups: number) => ({
  [`consuming ${groups}`]: trial('circuitry#consume', { groups }),
  [`sqs-consumer ${groups}`]: trial('sqs-consumer#consume', { groups }),
  [`publishing ${groups}`]: trial('circuitry#publish', { groups, backlog: false }),
  [`single Publish ${groups}`]: trial('sdk#singlePublish', { groups, backlog: false }),
})
const GROUPS = [1, 10, 1000]

const lone = (library: string) => () =>
  withServer({ subscribed: true }, (setting) => runClient<object>(['lone.ts', JSON.stringify({ ...setting, library })]))

const FEATURES = {
  'with metrics, logs and tracing': trial('circuitry#withTelemetry'),
  'with Redis lock': trial('circuitry#withRedis', { stores: ['redis'] }),
  'with storeMessages': trial('durable#withStore', { stores: ['postgres'] }),
  'with everything': trial('circuitry#withEverything', { stores: ['redis', 'postgres'] }),
}

const SECTIONS: Record<string, () => Promise<void>> = {
  noop: section({
    title: 'A handler that does nothing',
    runs: { ...consumers('noop'), ...FEATURES },
    against: {
      circuitry: 'bare loop',
      ...Object.fromEntries(
        ['sqs-consumer', 'squiss-ts', 'message-queue-toolkit', ...Object.keys(FEATURES)].map((name) => [
          name,
          'circuitry',
        ]),
      ),
    },
  }),
  durable: durable('One insert for each message, exactly once', 'postgres'),
  distant: durable('The same with the database 1 ms away', 'distant postgres'),
  skewed: section({
    title: `95% take 10 ms and 5% take 500 ms (limit: ${Math.round(SKEWED_LIMIT)} a second)`,
    runs: consumers('skewed'),
    against: 'circuitry',
  }),
  publish: section({
    title: 'Publishing',
    runs: {
      circuitry: trial('circuitry#publish', { backlog: false }),
      'bare coalescing': trial('sdk#bareCoalescing', { backlog: false }),
      'single Publish': trial('sdk#singlePublish', { backlog: false }),
      'outbox relay': trial('durable#relay', { stores: ['postgres'], backlog: false }),
    },
    against: 'bare coalescing',
  }),
  fifo: section({
    title: 'FIFO, by the number of groups',
    runs: Object.assign({}, ...GROUPS.map(fifo)),
    against: Object.fromEntries(
      GROUPS.flatMap((groups) => [
        [`consuming ${groups}`, `sqs-consumer ${groups}`],
        [`publishing ${groups}`, `single Publish ${groups}`],
      ]),
    ),
  }),
  lone: section({
    title: 'A lone message, from publish to handler',
    runs: { circuitry: lone('circuitry'), 'bare SDK': lone('sdk') },
    against: 'bare SDK',
  }),
  import: () =>
    section({
      title: 'Loading',
      runs: {
        circuitry: importing('circuitry'),
        'the two AWS clients': importing('@aws-sdk/client-sns', '@aws-sdk/client-sqs'),
        'a bundled publisher': bundled('ours', "export { createPublisher } from 'circuitry'"),
        'a bundled SNS client': bundled('sns', "export { SNSClient, PublishCommand } from '@aws-sdk/client-sns'"),
        'up to a first publish': coldStart('circuitry'),
        'the same on the SDK': coldStart('sdk'),
      },
      against: {
        circuitry: 'the two AWS clients',
        'a bundled publisher': 'a bundled SNS client',
        'up to a first publish': 'the same on the SDK',
      },
      rounds: 21,
    })(),
  async memory() {
    const [small, large] = await trial<number[]>('circuitry#consume', { memoryAt: [100_000, 1_000_000] })()
    console.log(
      `\nPeak memory: ${small?.toFixed()} MiB after 100,000 messages, ${large?.toFixed()} MiB after 1,000,000`,
    )
  },
  table: () => withStores(['postgres'], ({ databaseUrl = '' }) => largeTable(databaseUrl, flags)),
  pages: () => withStores(['postgres'], ({ databaseUrl = '' }) => pages(databaseUrl, flags)),
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}${pinned ? '' : ', not pinned to cores'}. Rates are a second; the rest is per message.`,
)
for (const name of flags.only ? flags.only.split(',') : Object.keys(SECTIONS)) {
  if (!SECTIONS[name]) throw new Error(`There is no section "${name}".`)
  await SECTIONS[name]()
}
