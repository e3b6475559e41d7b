import { createAdmin } from 'circuitry/admin'
import { createClient, createWorker, SECRET, type Worker } from './app.ts'
import type { Remains } from './journal.ts'
import { createLife } from './life.ts'
import type { Happening, Planned } from './plan.ts'

import type { Stage } from './stage.ts'

export function createOperator({ bus, world, workers, listener, elapsed, later, replace, stop }: Stage) {
  const life = createLife('operator', bus.clock)
  const client = createClient(world, life)
  const { store, jobs, environment, has } = client
  const subscribers = [createWorker(world, life, world.plan.versions[0]).subscriber]
  const queues = subscribers[0].health().queues.map(({ name }) => name)
  const admin = createAdmin({ ...environment, subscribers, store, jobs })
  const did = (kind: string, ids: string[]): void => world.note(life, { what: 'action', kind, ids })

  async function inTransaction(message: Planned): Promise<string> {
    const tx = await world.database.poolFor(life).connect()
    try {
      await tx.query('begin')
      const { status } = await client.send(message, tx)
      await tx.query(message.tx as string)
      return message.tx === 'commit' ? status : 'stopped'
    } finally {
      tx.release()
    }
  }

  async function publish(message: Planned): Promise<void> {
    const since = elapsed()
    const sending = message.tx ? inTransaction(message) : client.send(message).then(({ status }) => status)
    const result = await sending.then(
      (status) => (status === 'stopped' ? 'refused' : 'accepted'),
      () => 'unknown',
    )
    world.note(life, { what: 'published', id: message.id, since, result } as never)
  }

  /** To a queue that nobody works. It is no twin of what goes to ours. */
  async function sendElsewhere({ id, key, type }: Planned): Promise<void> {
    const queue = `other-${world.count('others')}${has('fifo') ? '.fifo' : ''}`
    bus.provision({ queues: [queue] })
    const { status } = await client.send({ id: `${queue}-${id}`, key, type }, undefined, queue)
    did(status === 'stopped' ? 'twin refused' : 'twin elsewhere', [])
  }

  async function replay({ kind, rows }: Happening): Promise<void> {
    const onProgress = ({ row, result }): void => did(`${kind} ${result}`, [row.uuid])
    await subscribers[0].replay(store[rows](), { requeue: kind === 'requeue', onProgress })
  }

  async function redrive(): Promise<void> {
    for (const queue of queues) {
      did(
        'redrive',
        bus.deadLetters(queue).map(({ uuid }) => uuid),
      )
      await admin.dead.redrive(queue)
    }
  }

  /** On the largest group of each queue. */
  async function onGroup(kind: string): Promise<void> {
    for (const queue of queues) {
      const [group] = (await admin.dead.groups(queue)).groups
      const ids = group ? (await admin.dead.list(queue, { group: group.id })).map(({ uuid }) => uuid) : []
      if (ids.length === 0) continue
      did(kind === 'delete dead' ? 'deleting' : kind, ids)
      const { matched } = await admin.dead[kind === 'delete dead' ? 'delete' : 'redrive'](queue, {
        group: group?.id,
        uuids: ids,
      })
      if (kind === 'delete dead' && matched === ids.length) did(kind, ids)
    }
  }

  async function onRetrying(kind: string): Promise<void> {
    const [row] = (await admin.retrying.list()).items
    if (!row) return
    did(kind === 'give up' ? 'deleting' : 'requeue by retry', [row.uuid])
    const { matched, blocking } = await admin.retrying[kind === 'give up' ? 'deleteAll' : 'retryAll']({
      uuid: row.uuid,
    })
    if (matched > 0) did(kind, [row.uuid])
    if (matched > 0 && blocking === 0 && has('fifo')) did('freed', [row.uuid])
  }

  async function befall({ kind, forMs, worker: index }: Happening): Promise<void> {
    const worker = workers[index] as Worker
    if (kind === 'kill') return world.crash(worker.life)
    world.note(kind === 'outage' ? life : worker.life, { what: 'fault', kind, until: elapsed() + forMs })
    if (kind === 'freeze') return worker.life.freeze(forMs)
    if (kind === 'stop' || kind === 'deploy')
      return stop(worker).then(() => replace(worker.life, kind === 'deploy' ? world.plan.versions[1] : undefined))
    if (kind === 'pause') void worker.intake.pause(world.queue)
    else world.database.down = true
    await later(forMs)
    if (kind === 'pause') void worker.intake.resume()
    else world.database.down = false
  }

  async function cancel({ kind, target: { id } }: Happening): Promise<void> {
    if (!(await jobs[kind === 'cancel' ? 'cancel' : 'kill'](id))) return
    did(kind, [id])
    if (kind === 'cancel' && (await jobs.uniqueKeys())?.some(({ owner }) => owner === id)) did('key kept', [id])
  }

  async function act(happening: Happening): Promise<unknown> {
    const { kind, target } = happening
    if (kind === 'duplicate') return Promise.all([did(kind, [target.id]), publish(target)])
    if (kind === 'replay' || kind === 'requeue') return replay(happening)
    if (kind === 'twin elsewhere') return has('acrossQueues') || sendElsewhere(target)
    if (kind === 'redrive') return redrive()
    if (kind === 'redrive group' || kind === 'delete dead') return onGroup(kind)
    if (kind === 'retry now' || kind === 'give up') return onRetrying(kind)
    if (kind === 'purge')
      return Promise.all(
        queues.map((queue) =>
          admin.queues.purge(queue).then(
            () => did(kind, []),
            () => did('purge failed', []),
          ),
        ),
      )
    if (kind === 'cancel' || kind === 'kill job') return cancel(happening)
    return befall(happening)
  }

  async function queued(): Promise<number> {
    const infos = await Promise.all(
      [...queues, ...(listener?.health().queues.map(({ name }) => name) ?? [])].map((queue) =>
        bus.options.transport.describe(queue),
      ),
    )
    return infos.flatMap(({ depth }) => Object.values(depth)).reduce((sum, count) => sum + count)
  }

  const column = async (text: string): Promise<string[]> =>
    (await world.database.pglite.query<string[]>(text, [], { rowMode: 'array' })).rows.map(([value]) => value as string)

  async function remains(timers: number): Promise<Remains> {
    const rows = await Array.fromAsync(store.messages())
    const clear = await Promise.all(
      ['messages', 'debounced', 'outbox', 'statuses'].map((name) =>
        column(`select distinct '${name}' from async_${name} t where t::text like '%${SECRET}%'`),
      ),
    )
    return {
      timers,
      queued: await queued(),
      deadLetters: queues.flatMap((queue) => bus.deadLetters(queue)).map(({ uuid, reason }) => ({ id: uuid, reason })),
      rows: rows.map(({ uuid, state, dead }) => ({ id: uuid, state, dead })),
      statuses: (await jobs.statuses()).map(({ uuid, state }) => ({ id: uuid, state })),
      effects: await column('select id from effects'),
      claims: (
        await column(`select 1 from async_messages where claimed_until > '${new Date(bus.clock.now()).toISOString()}'`)
      ).length,
      keys: ((await jobs.uniqueKeys()) ?? []).map(({ owner }) => owner).filter((id) => !id.startsWith('other')),
      bursts: (
        await world.database.pglite.query<{ id: string; leader: string }>(
          'select uuid as id, leader from async_debounced where message is not null',
        )
      ).rows,
      outbox: await column('select uuid from async_outbox'),
      readable: has('encrypting') ? clear.flat() : [],
      requests: world.count('requests'),
    }
  }

  const idle = async (): Promise<boolean> =>
    (await queued()) === 0 &&
    workers.every(({ life, subscriber }) => life.alive && subscriber.health().queues.every(({ held }) => held === 0)) &&
    (await column('select 1 from async_outbox')).length === 0 &&
    (await column('select 1 from async_debounced where message is not null and leader = uuid and ended is null'))
      .length === 0

  return { publish, act, remains, idle }
}
