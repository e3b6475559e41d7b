import { compact, nameOf, readLeniently } from '@circuitry/core'
import type { OutboxFilter, OutboxMessage } from '@circuitry/store'
import { html } from 'hono/html'
import type { DeadMessage } from '../../dead-letters.ts'
import {
  action,
  badge,
  block,
  folded,
  type Html,
  json,
  messageLink,
  note,
  number,
  type PageBody,
  pager,
  search,
  show,
  table,
  type View,
} from '../view.ts'

const PAGE = 50

function payload(view: View, { data, body }: { data: unknown; body: string }): Html {
  return folded('Payload', data === undefined ? block(view.filter.body(body)) : json(view, data))
}

export const dead: PageBody = async (view) => {
  const queues = (await view.admin.queues.list()).filter((each) => each.dead !== undefined)
  const chosen = queues.find(({ name }) => name === view.query.queue) ?? queues.find((each) => each.dead) ?? queues[0]
  if (!chosen) return note('No queue has a dead-letter queue.')
  const queue = chosen.name
  const { type, uuid } = view.query
  const here = { ...view, query: { ...view.query, queue } }
  const letters = await view.admin.dead.list(queue, { type, uuid, limit: PAGE })
  const columns = {
    Sent: (row: DeadMessage) => row.sentAt,
    Message: (row: DeadMessage) => messageLink(view, row.uuid),
    Type: (row: DeadMessage) => row.type ?? row.topic,
    From: (row: DeadMessage) => row.publisher,
    Reason: (row: DeadMessage) =>
      html`${show(view.filter.text(row.reason ?? 'Moved by SQS: its receives were used up.'))}${payload(view, row)}`,
    Actions: (row: DeadMessage) =>
      html`${action(here, 'redrive', { queue, uuid: row.uuid })}${action(here, 'delete-dead', { queue, uuid: row.uuid })}`,
  }
  const summary = `${letters.length} of about ${number(Math.max(chosen.dead ?? 0, letters.length))}. SQS cannot page, so narrow it down by type or uuid.`
  return html`
    ${search(here, { queue: { label: 'Queue', choices: queues.map(({ name }) => name), required: true }, type: { label: 'Type' }, uuid: { label: 'Uuid' } })}
    ${table(letters, columns, chosen.dead && !type && !uuid ? `None could be read, though SQS counts ${number(chosen.dead)}. Another reader may hold them.` : `No dead letters in ${queue}.`)}
    ${letters.length > 0 && html`<p class="pager">${!uuid && action(here, 'redrive-all', { queue, type })}<span class="hint">${summary}</span></p>`}`
}

export const outbox: PageBody = async (view) => {
  const { state, type, uuid, after } = view.query
  const { items, next } = await view.admin.outbox.list(
    compact({ state: state as OutboxFilter['state'], type, uuid, after }),
  )
  const read = ({ uuid, body }: OutboxMessage) =>
    readLeniently({ uuid, body, topic: undefined, groupId: undefined, sentAt: undefined, attributes: {}, metadata: {} })
  const columns = {
    Due: (row: OutboxMessage) => row.dueAt,
    Type: (row: OutboxMessage) => row.type,
    To: (row: OutboxMessage) => nameOf(row.destination.address),
    State: (row: OutboxMessage) => badge(row.state),
    Message: (row: OutboxMessage) =>
      html`<span class="id">${show(row.uuid)}</span>${row.lastError && html`<p class="error">${show(view.filter.text(row.lastError))}</p>`}${payload(view, read(row))}`,
    Actions: (row: OutboxMessage) =>
      html`${action(view, 'send-now', { uuid: row.uuid })}${action(view, 'discard', { uuid: row.uuid })}`,
  }
  return html`
    ${search(view, { state: { label: 'State', choices: ['scheduled', 'pending', 'retrying', 'parked'] }, type: { label: 'Type' }, uuid: { label: 'Uuid' } })}
    ${table(items, columns, 'Nothing is waiting to be sent.')}${pager(view, 'after', next, 'More')}`
}
