import { once } from 'node:events'
import { compact, type Duration, nameOf } from '@circuitry/core'
import type { Jobs } from '@circuitry/jobs'
import type { AnyStore, OutboxFilter } from '@circuitry/store'
import { type Command, Option } from 'commander'
import { type CommonFlags, duration, integer, withFlags } from '../flags.ts'
import { confirm, interruption, plural, say, sayJson, sayTable, UsageError } from '../output.ts'
import { inProject } from '../project.ts'

type Flags = CommonFlags & OutboxFilter & { limit?: number; all?: boolean }

function targetOf(uuid: string | undefined, { all, type }: Flags): OutboxFilter {
  if (!uuid === !all) throw new UsageError('Give a uuid, or --all for every parked message.')
  return compact({ uuid, type, state: all ? 'parked' : undefined })
}

function sayCount(count: number, verb: string, { json }: Flags, uuid: string | undefined): void {
  if (json) sayJson({ [verb]: count })
  else say(`${plural(count, 'message')} ${verb}.`)
  if (uuid && count === 0) process.exitCode = 1
}

/** Through the job controls where a message has a unique key or a status, so that those end with it. */
async function discard(store: AnyStore, own: Jobs | undefined, target: OutboxFilter): Promise<number> {
  const jobs = own ?? (await import('@circuitry/jobs')).createJobs({ store })
  let cancelled = 0
  for (let rows = await store.outbox.list(target); rows.length > 0;) {
    for (const { uuid, metadata } of rows)
      if ((metadata.unique || metadata.status) && (await jobs.cancel(uuid))) cancelled++
    rows = await store.outbox.list({ ...target, after: rows.at(-1)?.id })
  }
  return cancelled + (await store.outbox.discard(target))
}

export function addOutbox(program: Command): void {
  withFlags(program.command('relay'), 'app', 'aws', 'database')
    .description('send what is in the outbox, until stopped')
    .option('--once', 'send what is due, then exit; exits 1 if a send failed')
    .option('--poll-interval <duration>', 'the longest wait between looks at the table (default: 500ms)', duration)
    .option('--no-listen', 'do not use LISTEN, as behind PgBouncer')
    .action((flags: CommonFlags & { once?: boolean; pollInterval?: Duration; listen: boolean }) =>
      inProject(flags, async (project) => {
        const store = await project.store()
        const signal = interruption()
        const relay = store.relay({ aws: project.aws, pollInterval: flags.pollInterval, listen: flags.listen })
        if (flags.once) {
          say(`${plural(await relay.flush(), 'message')} sent.`)
          const left = await Promise.all(
            (['retrying', 'parked'] as const).map((state) => store.outbox.list({ state, limit: 1 })),
          )
          if (left.flat().length > 0) process.exitCode = 1
        } else {
          await relay.start()
          say('Relaying the outbox.')
          if (!signal.aborted) await once(signal, 'abort')
        }
        await relay.stop()
      }),
    )

  const outbox = program.command('outbox').description('look at and repair the outbox')
  const subcommand = (usage: string): Command =>
    withFlags(outbox.command(usage), 'app', 'database', 'json').option('--type <type>', 'only this type')

  subcommand('list')
    .description('list messages that are not sent yet')
    .addOption(new Option('--state <state>', 'only these').choices(['scheduled', 'pending', 'retrying', 'parked']))
    .option('--uuid <uuid>', 'only this message')
    .option('--limit <rows>', 'at most this many (default: 100)', integer(1, 10_000))
    .action((flags: Flags) =>
      inProject(flags, async (project) => {
        const { uuid, type, state, limit } = flags
        const rows = await (await project.store()).outbox.list({ uuid, type, state, limit })
        if (flags.json) return sayJson(rows)
        sayTable(
          rows,
          {
            uuid: (row) => row.uuid,
            type: (row) => row.type,
            to: (row) => nameOf(row.destination.address),
            state: (row) => row.state,
            due: (row) => row.dueAt,
            attempts: (row) => row.attempts,
            error: (row) => row.lastError,
          },
          'No messages.',
        )
      }),
    )

  subcommand('retry [uuid]')
    .description('make a message due now, with fresh attempts')
    .option('--all', 'every parked message')
    .action((uuid: string | undefined, flags: Flags) => {
      const target = targetOf(uuid, flags)
      return inProject(flags, async (project) =>
        sayCount(await (await project.store()).outbox.retry(target), 'retried', flags, uuid),
      )
    })

  withFlags(subcommand('discard [uuid]'), 'yes')
    .description('delete a message without sending it')
    .option('--all', 'every parked message')
    .action((uuid: string | undefined, flags: Flags) => {
      const target = targetOf(uuid, flags)
      return inProject(flags, async (project) => {
        const store = await project.store()
        if (!(await confirm(`Delete ${uuid ?? 'every parked message'} without sending it?`, flags.yes))) return
        sayCount(await discard(store, project.app?.jobs as Jobs | undefined, target), 'discarded', flags, uuid)
      })
    })
}
