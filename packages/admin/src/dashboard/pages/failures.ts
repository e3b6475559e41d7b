// The dead letters and the retries of one queue: by cause, and one by one.
import { compact } from '@circuitry/core'
import type { StoredMessage } from '@circuitry/store'
import type { DeadMessage } from '@circuitry/subscriber'
import { html } from 'hono/html'
import { type FailureGroup, MOST_GROUPS } from '../../failed/groups.ts'
import { number } from '../../figures.ts'
import { REACH } from '../actions/failures.ts'
import { actionsOf, BULK, causes, editLink, failureCell, nextRetry } from '../failure-views.ts'
import {
  action,
  type Html,
  hiddenFields,
  href,
  messageLink,
  note,
  notices,
  originOf,
  type PageBody,
  pager,
  search,
  table,
  type View,
} from '../view.ts'

const PAGE = 50

const total = (groups: readonly FailureGroup[]): number => groups.reduce((sum, { count }) => sum + count, 0)

const picker = ({ uuid }: { uuid: string }): Html =>
  html`<input type="checkbox" form="selection" name="pick" value="${uuid}" aria-label="Select ${uuid}">`

const filters = (view: View, queues: string[]): Html =>
  search(view, {
    queue: { label: 'Queue', choices: queues, required: true },
    type: { label: 'Type' },
    group: { label: 'Cause' },
    uuid: { label: 'Uuid' },
  })

/** What acts on all that the filter finds comes first, then the causes, then the list with what acts on a selection. */
function layOut(view: View, state: FailureGroup['state'], groups: FailureGroup[], list: Html): Html {
  const { queue, type, group, uuid } = view.query
  const bulk = BULK[state].filter(([, verb]) => !view.readOnly || verb === 'Export')
  const all = uuid ? 'these' : `all ${number(total(groups))}`
  return html`<p class="bar">${bulk.map(([name, verb]) => action(view, name, { queue, type, group, uuid }, `${verb} ${all}`))}</p>
    ${causes(view, groups)}
    <h2>Messages</h2>
    <form id="selection" class="bar" action="${href(view, 'confirm')}">${hiddenFields({ queue, selection: '1', ...originOf(view) })}
      ${bulk.map(([name, verb]) => html`<button name="action" value="${name}">${verb} selected…</button>`)}</form>
    ${list}`
}

function deadTable(view: View, rows: (DeadMessage | StoredMessage)[]): Html {
  const { queue } = view.query
  const columns = {
    Select: picker,
    Died: (row: (typeof rows)[number]) => ('state' in row ? (row.failures?.[0]?.at ?? row.receivedAt) : row.deadAt),
    Message: ({ uuid }: (typeof rows)[number]) => messageLink(view, uuid),
    Type: ({ type, topic }: (typeof rows)[number]) => type ?? topic,
    Reason: (row: (typeof rows)[number]) =>
      'state' in row
        ? failureCell(view, row.lastError, row.failures?.[0], row)
        : failureCell(view, row.reason, row.failure, row),
    Actions: ({ uuid }: (typeof rows)[number]) =>
      html`${action(view, 'redrive', { queue, uuid })}${editLink(view, { queue, uuid })}${action(view, 'delete-dead', { queue, uuid })}`,
  }
  return table(rows, columns, 'None.')
}

export const dead: PageBody = async (view) => {
  const { queues: all, unlisted } = await view.admin.stats()
  if (unlisted) return html`${notices([`The queues cannot be listed, so their dead letters are unknown. ${unlisted}`])}`
  const queues = all.filter((each) => each.dead !== undefined)
  const unread = all.filter(({ error, deadError }) => error ?? deadError)
  const chosen =
    [...queues, ...unread].find(({ name }) => name === view.query.queue) ??
    queues.find((each) => each.dead) ??
    queues[0]
  if (!chosen && unread.length === 0) return note('No queue has a dead-letter queue.')
  const faults = unread.map(
    ({ name, error, deadError }) => `The dead letters of ${name} cannot be read. ${error ?? deadError}`,
  )
  const names = queues.map(({ name }) => name)
  return html`${notices(faults)}${chosen?.dead === undefined ? names.length > 0 && filters(view, names) : await lettersOf(view, chosen.name, names)}`
}

async function lettersOf(given: View, queue: string, queues: string[]): Promise<Html> {
  const { admin } = given
  const view = { ...given, query: { ...given.query, queue } }
  const { type, group, uuid, after } = given.query

  const letters: DeadMessage[] = []
  const keep = (letter: DeadMessage): unknown => letters.length < PAGE && letters.push(letter)
  const { groups, stored, unreached, warnings } = await admin.dead.groups(
    queue,
    { type, group, uuid, reach: REACH },
    keep,
  )
  const page = stored
    ? await admin.messages.list(compact({ state: 'dead' as const, queue, type, group, after }))
    : undefined
  const top = html`${filters(view, queues)}${notices(warnings)}`
  const unseen = `SQS counts about ${number(unreached)}${groups.length > 0 ? ' more' : ''}: another reader holds them, they are behind others of their FIFO group, or there are too many to look at.`
  if (groups.length === 0)
    return html`${top}${note(unreached > 0 && !stored ? `None could be read. ${unseen}` : `No dead letters in ${queue}${type || group || uuid ? ' match' : ''}.`)}`

  const more = page
    ? pager(view, 'after', page.next)
    : total(groups) > PAGE &&
      html`<p class="hint">${PAGE} of ${number(total(groups))}. SQS cannot page, so narrow it down by cause, type or uuid.</p>`
  return html`${top}${unreached > 0 && !stored && notices([unseen])}${layOut(view, 'dead', groups, html`${deadTable(view, page?.items ?? letters)}${more}`)}`
}

export const retrying: PageBody = async (given) => {
  const { admin } = given
  const all = await admin.messages.groups({ state: 'retrying' })
  const queue = given.query.queue ?? all[0]?.queue
  if (!queue) return note('No stored message is being retried.')
  const view = { ...given, query: { ...given.query, queue } }
  const { type, group, uuid, after } = given.query
  const [own, { items, next }] = await Promise.all([
    all.length < MOST_GROUPS ? all : admin.messages.groups({ state: 'retrying', queue }),
    admin.retrying.list(compact({ queue, type, group, uuid, after })),
  ])
  const groups = own.filter(
    (each) =>
      each.queue === queue &&
      (type ?? each.type) === each.type &&
      ((uuid ? items[0]?.group : group) ?? each.id) === each.id,
  )
  const columns = {
    Select: picker,
    'Next retry': nextRetry,
    Message: (row: StoredMessage) => messageLink(view, row.uuid),
    Type: (row: StoredMessage) => row.type ?? row.topic,
    Attempts: (row: StoredMessage) => row.attempts,
    Error: (row: StoredMessage) => failureCell(view, row.lastError, row.failures?.[0], row),
    Actions: (row: StoredMessage) => actionsOf(view, row),
  }
  return html`${filters(view, [...new Set([queue, ...all.map((each) => each.queue)])].sort())}
    ${items.length === 0 && !after ? note(`No such retries in ${queue}.`) : layOut(view, 'retrying', groups, html`${table(items, columns, 'No more.')}${pager(view, 'after', next)}`)}`
}
