import { type AwsOptions, nameOf } from '@circuitry/core'
import { type Declaration, deadLetterName, resolveDesired } from './desired.ts'
import { listQueues, listSubscriptions, listTopics } from './inventory.ts'

/** By name. A dead-letter queue appears only as its source's `deadLetterQueue`. */
export interface Graph {
  topics: string[]
  queues: { name: string; topics: string[]; deadLetterQueue: string | undefined }[]
}

export function declaredGraph(declaration: Declaration): Graph {
  const { topics, queues } = resolveDesired(declaration)
  return {
    topics: [...new Set(topics.map(({ name }) => nameOf(name)))],
    queues: queues.map((queue) => ({
      name: nameOf(queue.name),
      topics: queue.subscriptions.map(({ topic }) => nameOf(topic)),
      deadLetterQueue: deadLetterName(queue),
    })),
  }
}

export async function liveGraph(aws: AwsOptions | undefined, prefix?: string): Promise<Graph> {
  const [topics, queues, subscriptions] = await Promise.all([
    listTopics(aws, prefix),
    listQueues(aws, prefix),
    listSubscriptions(aws),
  ])
  const sources = queues
    .filter(({ name }) => !queues.some(({ deadLetterQueue }) => deadLetterQueue === name))
    .map(({ name, deadLetterQueue }) => ({
      name,
      deadLetterQueue,
      topics: subscriptions
        .filter(({ protocol, endpoint }) => protocol === 'sqs' && endpoint === name)
        .map(({ topic }) => topic),
    }))
  return {
    topics: [...new Set([...topics.map(({ name }) => name), ...sources.flatMap((queue) => queue.topics)])],
    queues: sources,
  }
}

const SYNTAX = {
  mermaid: {
    head: ['flowchart LR'],
    topic: (id: string, name: string) => `${id}(["${name}"])`,
    queue: (id: string, name: string) => `${id}["${name}"]`,
    feeds: '-->',
    fails: (from: string, to: string) => `${from} -. failures .-> ${to}`,
    tail: [],
  },
  dot: {
    head: ['digraph circuitry {', '  rankdir=LR'],
    topic: (id: string, name: string) => `${id} [label="${name}", shape=ellipse]`,
    queue: (id: string, name: string) => `${id} [label="${name}", shape=box]`,
    feeds: '->',
    fails: (from: string, to: string) => `${from} -> ${to} [style=dashed, label="failures"]`,
    tail: ['}'],
  },
}

/** AWS allows nothing in a name that either language would need escaped. */
export function formatGraph({ topics, queues }: Graph, format: keyof typeof SYNTAX): string {
  const syntax = SYNTAX[format]
  const names = [
    ...new Set(queues.flatMap(({ name, deadLetterQueue }) => [name, ...(deadLetterQueue ? [deadLetterQueue] : [])])),
  ]
  const queueId = (name: string): string => `q${names.indexOf(name)}`
  const body = [
    ...topics.map((name, index) => syntax.topic(`t${index}`, name)),
    ...names.map((name) => syntax.queue(queueId(name), name)),
    ...queues.flatMap(({ name, topics: feeding, deadLetterQueue }) => [
      ...feeding.map((topic) => `t${topics.indexOf(topic)} ${syntax.feeds} ${queueId(name)}`),
      ...(deadLetterQueue ? [syntax.fails(queueId(name), queueId(deadLetterQueue))] : []),
    ]),
  ]
  return [...syntax.head, ...body.map((line) => `  ${line}`), ...syntax.tail].join('\n')
}
