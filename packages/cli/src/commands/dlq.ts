import type { DeadLetterFilter, DeadLetters, DeadMessage } from '@circuitry/admin'
import { nameOf, openEnvironment } from '@circuitry/core'
import type { Command } from 'commander'
import { type CommonFlags, integer, withFlags } from '../flags.ts'
import { confirm, interruption, plural, say, sayJson, sayTable, warn } from '../output.ts'
import { inProject } from '../project.ts'

type Flags = CommonFlags & Omit<DeadLetterFilter, 'signal'>
type Action = (
  letters: DeadLetters,
  queue: string,
  filter: () => DeadLetterFilter,
  flags: Flags,
) => Promise<{ unreached: number } | undefined>

const acting =
  (action: Action) =>
  (queue: string, flags: Flags): Promise<void> =>
    inProject(flags, async ({ aws, app }) => {
      const { createDeadLetters } = await import('@circuitry/admin')
      const env = openEnvironment({ aws })
      const consumer = app?.subscribers?.find((each) =>
        each.topology().queues.some(({ name }) => nameOf(name) === nameOf(queue)),
      )
      const filter = (): DeadLetterFilter => ({
        type: flags.type,
        uuid: flags.uuid,
        limit: flags.limit,
        from: flags.from,
        signal: interruption(),
      })
      try {
        const result = await action(
          createDeadLetters(env, () => consumer?.options.parse),
          queue,
          filter,
          flags,
        )
        if (result?.unreached)
          warn(
            `About ${result.unreached} more were not looked at: they are past the limit, held by another reader, or behind others of their FIFO group.`,
          )
      } finally {
        env.close()
      }
    })

function sayCount(count: number, verb: string, { json, uuid }: Flags): void {
  if (json) sayJson({ [verb]: count })
  else say(`${plural(count, 'message')} ${verb}.`)
  if (uuid && count === 0) process.exitCode = 1
}

export function addDlq(program: Command): void {
  const dlq = program.command('dlq').description('look at and recover dead letters')
  const subcommand = (name: string): Command =>
    withFlags(dlq.command(name), 'app', 'aws', 'json')
      .argument('<queue>', 'the queue that the messages failed in')
      .option('--type <type>', 'only this type')
      .option('--uuid <uuid>', 'only this message')
      .option('--from <queue>', 'another dead-letter queue than its own, such as a former one')
      .option('--limit <count>', 'at most this many', integer(1))

  subcommand('list')
    .description('list them with their reasons (default: 100)')
    .action(
      acting(async (letters, queue, filter, { json, limit = 100 }) => {
        const rows: DeadMessage[] = []
        const result = await letters.each(queue, { ...filter(), limit }, (message) => rows.push(message))
        const reason = (row: DeadMessage): string => row.reason ?? '(moved by SQS: its receives were used up)'
        if (json) sayJson(rows)
        else
          sayTable(
            rows,
            { uuid: (row) => row.uuid, type: (row) => row.type ?? row.topic, sent: (row) => row.sentAt, reason },
            'No dead letters.',
          )
        return result
      }),
    )

  subcommand('export')
    .description('print them as JSON Lines, and leave them where they are')
    .action(acting((letters, queue, filter) => letters.each(queue, filter(), sayJson)))

  subcommand('redrive')
    .description('send them back to their queue, with fresh attempts')
    .action(
      acting(async (letters, queue, filter, flags) => {
        const result = await letters.redrive(queue, filter())
        sayCount(result.matched, 'redriven', flags)
        return result
      }),
    )

  withFlags(subcommand('purge'), 'yes')
    .description('delete them')
    .action(
      acting(async (letters, queue, filter, flags) => {
        const which = flags.type || flags.uuid || flags.limit ? 'the matching' : 'all'
        if (!(await confirm(`Delete ${which} dead letters of "${queue}" for good?`, flags.yes))) return undefined
        const result = await letters.delete(queue, filter())
        sayCount(result.matched, 'deleted', flags)
        return result
      }),
    )
}
