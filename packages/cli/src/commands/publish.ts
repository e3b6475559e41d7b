import { randomUUID } from 'node:crypto'
import {
  compact,
  type Definition,
  type Duration,
  InvalidMessageError,
  messageOf,
  noop,
  type PublishResult,
} from '@circuitry/core'
import { createPublisher, type Publisher } from '@circuitry/publisher'
import type { Command } from 'commander'
import { type CommonFlags, duration, repeated, withFlags } from '../flags.ts'
import { plural, say, sayJson, UsageError, warn } from '../output.ts'
import { inProject, type Project } from '../project.ts'
import { type Item, parseItems, readInput } from '../publish-input.ts'

interface Flags extends CommonFlags {
  file?: string
  command?: boolean
  plain?: boolean
  publisher?: string
  instance?: string
  topic?: string
  queue?: string
  dest?: string
  priority?: string
  fifo?: boolean
  groupId?: string
  uuid?: string
  delay?: Duration
  attribute?: string[]
}

type Send = (data: unknown, uuid: string) => Promise<PublishResult>
type Report = { line: number } & (PublishResult | { error: string })

const AT_ONCE = 100

/** The app's own publisher if it fits, so that its schemas and middleware apply. */
function publisherFor({ app, aws }: Project, flags: Flags): Publisher {
  const named =
    app?.publishers?.filter(({ options }) => (flags.publisher ?? options.publisher) === options.publisher) ?? []
  const own = named.find(({ options: { instance = 'prod' } }) => (flags.instance ?? instance) === instance)
  if (own) return own
  if (named.length > 0)
    throw new UsageError(
      "The app's publisher has another instance, and a new one would lack its schemas and middleware. Change it in the app.",
    )
  if (!flags.publisher && !flags.plain)
    throw new UsageError(
      'Name the sending service with --publisher, or run this beside an app module that has a publisher.',
    )
  return createPublisher({ publisher: flags.publisher ?? 'cli', instance: flags.instance, aws })
}

function senderOf(publisher: Publisher, name: string, flags: Flags): Send {
  const pairs = flags.attribute?.map((pair) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? []
    if (!key) throw new UsageError('--attribute takes name=value.')
    return [key, value]
  })
  const { fifo, groupId, delay, topic, queue, dest, priority } = flags
  const common = compact({ fifo, groupId, delay, attributes: pairs && Object.fromEntries(pairs) })
  if (flags.plain) {
    if (flags.command || topic || queue || dest || priority)
      throw new UsageError('With --plain, the first argument is the topic.')
    return (data, uuid) => publisher.publish(name, data, { ...common, uuid })
  }
  const known = publisher.options.publishes?.find(
    (each): each is Definition =>
      typeof each === 'object' && 'type' in each && each.type === name && (!flags.command || each.kind === 'command'),
  )
  const method =
    (known?.kind ?? (flags.command ? 'command' : 'event')) === 'event'
      ? publisher.publishEvent
      : publisher.publishCommand
  return (data, uuid) =>
    method((known ?? name) as string, data as object, { ...common, topic, queue, dest, priority, uuid })
}

/** Sends a hundred at a time. A bad line is passed over; a fault that every line would meet ends the run. */
async function sendAll(
  publisher: Publisher,
  send: Send,
  items: Item[],
  fixedUuid: string | undefined,
): Promise<Report[]> {
  const reports: Report[] = []
  // In background and held mode a call returns early, so the outcome comes from the events.
  const outcomes = new Map<string | undefined, PublishResult | Error>()
  publisher.events.on('published', ({ message, result }) => outcomes.set(message.uuid, result))
  publisher.events.on('failed', ({ message, error }) => outcomes.set(message?.uuid, error))

  for (let at = 0, fatal = false; at < items.length && !fatal; at += AT_ONCE) {
    const batch = items.slice(at, at + AT_ONCE).map((item) => ({ ...item, uuid: fixedUuid ?? randomUUID() }))
    const calls = batch.map((item) => ('data' in item ? send(item.data, item.uuid).catch(noop) : undefined))
    await Promise.all([...calls, publisher.flush().catch(noop)])
    for (const item of batch) {
      const outcome = 'error' in item ? item.error : (outcomes.get(item.uuid) ?? outcomes.get(undefined))
      fatal ||= outcome instanceof Error && !(outcome instanceof InvalidMessageError)
      const sent = typeof outcome === 'object' && !(outcome instanceof Error)
      reports.push(sent ? { line: item.line, ...outcome } : { line: item.line, error: messageOf(outcome) })
    }
    outcomes.clear()
  }
  return reports
}

function summarise(items: Item[], reports: Report[], { json }: Flags): void {
  const failures = reports.flatMap((report) => ('error' in report ? [report] : []))
  const untriedFrom = items[reports.length]?.line
  const [only] = reports
  if (failures.length > 0) process.exitCode = 1
  if (json || (only && items.length === 1)) {
    if (json || !only) sayJson({ results: reports, untriedFrom })
    else if ('error' in only) warn(`Not sent: ${only.error}`)
    else say(`${only.status} ${only.uuid}`)
    return
  }

  for (const reason of new Set(failures.map(({ error }) => error))) {
    const lines = failures.filter(({ error }) => error === reason).map(({ line }) => line)
    warn(`Not sent, ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}: ${reason}`)
  }
  if (untriedFrom) warn(`Not sent, from line ${untriedFrom} on: they were not tried.`)
  const count = (status: string): number =>
    reports.filter((report) => 'status' in report && report.status === status).length
  const others = [
    count('stored') > 0 && `${count('stored')} stored in the outbox`,
    count('stopped') > 0 && `${count('stopped')} stopped by middleware`,
  ].filter(Boolean)
  const which = failures.length > 0 && count('sent') > 0 && others.length === 0 ? ': every line not named above' : ''
  say(`${[`${count('sent')} of ${plural(items.length, 'message')} sent`, ...others].join(', ')}${which}.`)
}

export function addPublish(program: Command): void {
  withFlags(program.command('publish'), 'app', 'aws', 'json')
    .description('publish an event, a command or a plain message')
    .argument('<type>', 'the type, or with --plain the topic')
    .argument('[data]', 'JSON; without it, JSON or JSON Lines from --file or standard input')
    .option('-f, --file <file>', 'read the data from here')
    .option('--command', 'send a command instead of an event')
    .option('--plain', 'send the data as it is, without an envelope')
    .option('--publisher <name>', "the sending service (default: the app's first publisher)")
    .option('--instance <name>', 'the first part of conventional names (default: prod)')
    .option('--topic <topic>', 'to this topic')
    .option('--queue <queue>', 'straight to this queue')
    .option('--dest <service>', "straight to this service's conventional queue")
    .option('--priority <name>', 'to this sibling of the queue')
    .option('--fifo', 'to the FIFO topic or queue of that name')
    .option('--group-id <id>', 'the FIFO group or fair-queue tenant')
    .option('--uuid <uuid>', 'the identity of a single message')
    .option('--delay <duration>', 'deliver later', duration)
    .option('--attribute <name=value>', 'a message attribute; may be repeated', repeated)
    .action(async (name: string, data: string | undefined, flags: Flags) => {
      if (data !== undefined && flags.file) throw new UsageError('Give the data or --file, not both.')
      if (data === undefined && !flags.file && process.stdin.isTTY)
        throw new UsageError("Give the data as an argument ('{}' for none), with --file, or on standard input.")
      const items = parseItems(data === undefined || data === '-' ? await readInput(flags.file ?? '-') : data)
      if (items.length === 0) throw new UsageError("The input is empty. Pass '{}' for a message without data.")
      if (flags.uuid && items.length > 1)
        throw new UsageError('--uuid is for a single message: subscribers would skip the others as duplicates.')
      await inProject(flags, async (project) => {
        const publisher = publisherFor(project, flags)
        summarise(items, await sendAll(publisher, senderOf(publisher, name, flags), items, flags.uuid), flags)
        await publisher.close()
      })
    })
}
