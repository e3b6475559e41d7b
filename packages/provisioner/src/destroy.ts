import { checkOptions, is, nameOf, StateError } from '@circuitry/core'
import type { Attributes } from './attributes.ts'
import type { Step } from './change.ts'
import { type Cloud, withCloud } from './cloud.ts'
import { type Declaration, declarationRules, resolveDesired } from './desired.ts'
import { unsubscribeStep } from './plan.ts'
import { carryOut, type ProvisionResult, type RunOptions, runRules } from './provision.ts'
import { type Found, type Survey, survey } from './survey.ts'

export interface DestroyOptions extends Declaration, RunOptions {
  /** Also deletes queues that hold messages. */
  force?: boolean
}

export function messagesIn(attributes: Attributes | undefined): number {
  const counts = ['', 'NotVisible', 'Delayed'].map((which) =>
    Number(attributes?.[`ApproximateNumberOfMessages${which}`] ?? 0),
  )
  return counts.reduce((sum, count) => sum + count)
}

function refuseIfHolding(arn: string, attributes: Attributes | undefined): void {
  const count = messagesIn(attributes)
  if (count > 0)
    throw new StateError(
      'CONFLICT',
      `"${nameOf(arn)}" holds about ${count} message(s). Drain it, or use --force to lose them.`,
    )
}

async function doomedQueues(cloud: Cloud, { queues }: Survey, warnings: string[]): Promise<Found[]> {
  const doomed = new Map<string, Found>(
    queues.filter(({ attributes }) => attributes).map((queue) => [queue.arn, queue]),
  )
  for (const { deadLetter } of queues) {
    if (!deadLetter?.attributes || doomed.has(deadLetter.arn)) continue
    const others = (await cloud.deadLetterSources(deadLetter.arn)).filter(
      (name) => !queues.some(({ arn }) => nameOf(arn) === name),
    )
    if (others.length === 0) doomed.set(deadLetter.arn, deadLetter)
    else warnings.push(`"${nameOf(deadLetter.arn)}" is kept: it is also the dead-letter queue of ${others.join(', ')}.`)
  }
  return [...doomed.values()]
}

async function doomedTopics(cloud: Cloud, { topics, queues }: Survey, warnings: string[]): Promise<string[]> {
  const doomed: string[] = []
  for (const { arn, attributes, spec } of topics) {
    if (!attributes) continue
    const others = (await cloud.subscriptionsOf(arn)).filter(
      ({ endpoint }) => !queues.some((queue) => queue.arn === endpoint),
    )
    if (!spec.own) warnings.push(`"${nameOf(arn)}" is kept: this app only subscribes to it.`)
    else if (others.length > 0)
      warnings.push(`"${nameOf(arn)}" is kept: it has ${others.length} other subscription(s).`)
    else doomed.push(arn)
  }
  return doomed
}

/** Deletes the declared queues with their subscriptions and dead-letter queues, and own topics that nobody else uses. */
export async function destroy(options: DestroyOptions): Promise<ProvisionResult> {
  checkOptions('destroy', options, { ...declarationRules, ...runRules, force: is.boolean })
  const desired = resolveDesired(options)
  return withCloud(desired.aws, async (cloud) => {
    const found = await survey(cloud, desired)
    const warnings: string[] = []
    const queues = await doomedQueues(cloud, found, warnings)
    if (!options.force) for (const { arn, attributes } of queues) refuseIfHolding(arn, attributes)

    const deleteQueue = ({ arn, attributes }: Found): Step => ({
      action: 'delete',
      resource: 'queue',
      name: nameOf(arn),
      settings: messagesIn(attributes) > 0 ? [{ name: 'Messages', from: String(messagesIn(attributes)) }] : [],
      async apply() {
        // One may have arrived while the question was asked.
        if (!options.force) refuseIfHolding(arn, await cloud.queue.read(arn))
        await cloud.queue.delete(arn)
      },
    })
    const steps: Step[] = [
      ...found.queues
        .flatMap(({ links, stale }) => [...links.flatMap(({ existing }) => existing ?? []), ...stale])
        .map((subscription) => unsubscribeStep(cloud, subscription)),
      ...queues.map(deleteQueue),
      ...(await doomedTopics(cloud, found, warnings)).map(
        (arn): Step => ({
          action: 'delete',
          resource: 'topic',
          name: nameOf(arn),
          settings: [],
          apply: () => cloud.topic.delete(arn),
        }),
      ),
    ]
    return carryOut(steps, warnings, options)
  })
}
