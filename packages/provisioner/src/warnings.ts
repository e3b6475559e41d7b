import { nameOf } from '@circuitry/core'
import type { FoundQueue, Survey } from './survey.ts'

export function staleWarnings({ queues }: Survey): string[] {
  return queues.flatMap(({ arn, stale }) =>
    stale.map(
      ({ topic }) => `"${nameOf(arn)}" is also subscribed to "${topic}", which is not declared. Pruning removes it.`,
    ),
  )
}

/** A command is meant for one service. With two subscribed queues it is carried out twice. */
export function commandWarnings({ topics, queues, subscriptions }: Survey): string[] {
  return topics.flatMap(({ arn }) => {
    const links = queues.flatMap((queue) =>
      queue.links.filter(({ topic }) => topic.arn === arn).map((link) => ({ queue, link })),
    )
    const handles = (prefix: string): boolean =>
      links.some(({ link }) => link.spec.types?.some((type) => type.startsWith(prefix)))
    if (!arn.includes('-command-fanout-') && !(handles('command_') && !handles('event_'))) return []
    const existing = subscriptions
      .filter(({ topic, protocol }) => topic === arn && protocol === 'sqs')
      .map(({ endpoint }) => endpoint)
    const names = [...new Set([...existing, ...links.map(({ queue }) => queue.arn)])].map(nameOf).sort()
    return names.length > 1
      ? [
          `The command topic "${nameOf(arn)}" feeds ${names.length} queues (${names.join(', ')}), and each will carry it out.`,
        ]
      : []
  })
}

export function usesManagedKey({ attributes, links }: FoundQueue): boolean {
  return links.length > 0 && Boolean(attributes?.KmsMasterKeyId?.endsWith('alias/aws/sqs'))
}

export function keyWarnings({ queues }: Survey): string[] {
  return queues
    .filter((queue) => queue.spec.encryption === undefined && usesManagedKey(queue))
    .map(
      ({ arn }) =>
        `"${nameOf(arn)}" is encrypted with alias/aws/sqs, so SNS cannot deliver to it. Set encryption: 'sqs'.`,
    )
}
