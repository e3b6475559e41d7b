import type { QueueStats, Stats, Stuck } from '@circuitry/telemetry'
import { html } from 'hono/html'
import { timeOf } from '../../backstage.ts'
import { MOST_GROUPS } from '../../failed/groups.ts'
import { age, number } from '../../figures.ts'
import { currentFirst, type DeadCount, deadCountsOf, disagreements } from '../dead-counts.ts'
import { causes } from '../failure-views.ts'
import { chart, topology } from '../pictures.ts'
import { action, badge, type Html, href, link, notices, type PageBody, show, table, type View } from '../view.ts'

const MOST_CAUSES = 10

/** The page on which it can be mended. */
function stuckLink(view: View, { queue, reason, text, uuid }: Stuck): Html {
  const shown = view.filter.text(text)
  if (uuid && view.admin.has.store) return link(view, 'message', { uuid }, shown)
  if (reason === 'no relay') return link(view, 'outbox', {}, shown)
  return link(view, reason === 'paused' || !view.admin.has.store ? 'queues' : 'processes', { queue }, shown)
}

function deadLink(view: View, { names, letters }: DeadCount): Html {
  const verb = names.length > 1 ? 'share' : 'has'
  const text = `${names.join(', ')} ${verb} ${number(letters)} dead letter${letters === 1 ? '' : 's'}`
  return link(view, 'dead', { queue: names[0] }, text)
}

/** What is wrong, in the order that someone on call would want it. */
function troubles(view: View, { queues, fleet, schedules, stuck = [], unlisted }: Stats): Html[] {
  const found: (Html | false | undefined)[] = [
    unlisted !== undefined && link(view, 'queues', {}, 'The queues cannot be listed'),
    ...stuck.map((each) => stuckLink(view, each)),
    ...deadCountsOf(queues).map((count) => count.letters > 0 && deadLink(view, count)),
    ...queues.flatMap(({ name, error, paused }) => [
      error !== undefined && html`${name}: ${show(error)}`,
      paused && !stuck.some(({ queue }) => queue === name) && link(view, 'queues', {}, `${name} is paused`),
    ]),
    fleet?.processes === 0 && link(view, 'processes', {}, 'No worker process is running'),
    Boolean(fleet?.outbox.parked) &&
      link(view, 'outbox', { state: 'parked' }, `The outbox has ${fleet?.outbox.parked} parked`),
    ...schedules.map(
      ({ name, lastError }) =>
        lastError !== undefined && link(view, 'schedules', {}, `The last tick of ${name} failed`),
    ),
  ]
  return found.filter((each): each is Html => Boolean(each))
}

function queueTable(view: View, { queues, stuck = [], unlisted }: Stats): Html {
  const count = (key: 'waiting' | 'inFlight' | 'delayed') => (queue: QueueStats) =>
    queue.error ? undefined : queue[key]
  const columns = {
    Queue: ({ name, paused, error }: QueueStats) =>
      html`${view.admin.has.store ? link(view, 'messages', { queue: name }, name) : name} ${paused && badge('paused')} ${stuck.map(({ queue, reason }) => queue === name && !(paused && reason === 'paused') && badge(reason))} ${error && html`<p class="error">${show(error)}</p>`}`,
    Waiting: count('waiting'),
    'In flight': count('inFlight'),
    Delayed: count('delayed'),
    Dead: ({ dead }: QueueStats) => dead,
    Workers: ({ workers }: QueueStats) => workers,
    'Busy slots': ({ busy }: QueueStats) => busy,
    'Longest run': ({ longestRunningMs }: QueueStats) => Boolean(longestRunningMs) && age(Number(longestRunningMs)),
    Latency: ({ latencyMs }: QueueStats) => latencyMs !== undefined && age(latencyMs),
  }
  const Actions = ({ name: queue, paused }: QueueStats): Html =>
    html`${view.admin.has.store && action(view, paused ? 'resume' : 'pause', { queue })}${action(view, 'purge', { queue })}`
  return table(queues, { ...columns, Actions }, unlisted ? 'The queues cannot be listed.' : 'There are no queues.')
}

export const overview: PageBody = async (view) => {
  const { admin } = view
  // What is missing is said by the stats.
  const ifKnown = <Value>(work: Promise<Value>): Promise<Value | undefined> => work.catch(() => undefined)
  const [stats, graph, all, minutes, days] = await Promise.all([
    admin.stats(),
    ifKnown(admin.graph()),
    ifKnown(admin.messages.groups()),
    ifKnown(admin.history({ period: 'minute', length: 60 })),
    ifKnown(admin.history()),
  ])
  const { fleet, queues, missing } = stats
  const dead = deadCountsOf(queues)
  const known = (all ?? []).filter(({ queue }) => queues.some(({ name }) => name === queue))
  const groups = currentFirst(known, dead, timeOf(admin))
  function sum(counts: number[], partly: boolean): number | string {
    const total = counts.reduce((all, count) => all + count, 0)
    return !partly && !stats.unlisted ? total : total > 0 ? `${number(total)}+` : '?'
  }
  const waiting = sum(
    queues.map((each) => each.waiting),
    queues.some(({ error }) => error),
  )
  const letters = sum(
    dead.map((each) => each.letters),
    queues.some(({ error, deadError }) => error ?? deadError),
  )
  const tile = (label: string, value: number | string, page: string, params = {}): Html =>
    html`<a class="tile" href="${href(view, page, params)}"><strong>${show(value)}</strong>${label}</a>`
  const found = troubles(view, stats)

  return html`
    ${notices(missing)}
    ${found.length > 0 && html`<section class="troubles"><h2>Needs attention</h2><ul>${found.map((each) => html`<li>${each}</li>`)}</ul></section>`}
    ${all && all.length < MOST_GROUPS && notices(disagreements(dead, all))}
    ${groups.length > 0 && causes(view, groups.slice(0, MOST_CAUSES), true)}
    ${groups.length > MOST_CAUSES && html`<p class="hint">The ${MOST_CAUSES} largest. The rest are under Dead letters and Retries.</p>`}
    <div class="tiles">
      ${tile('waiting', waiting, 'queues')}${tile('dead', letters, 'dead')}
      ${
        fleet && [
          tile('retrying', fleet.retrying, 'retrying'),
          tile('scheduled', fleet.scheduled, 'outbox', { state: 'scheduled' }),
          tile('slots busy', `${fleet.busy} / ${fleet.slots}`, 'processes'),
          tile('processed', fleet.processed - fleet.failed, 'messages', { state: 'processed' }),
          tile('failed', fleet.failed, 'messages', { state: 'unprocessed' }),
        ]
      }
    </div>
    ${minutes && days && html`<div class="charts">${chart('Last hour', minutes, (at) => at.toISOString().slice(11, 16))}${chart('Last 30 days', days, (at) => at.toISOString().slice(0, 10))}</div>`}
    ${graph && html`<h2>Topology</h2>${topology(graph, queues)}`}`
}

export const queues: PageBody = async (view) => {
  const stats = await view.admin.stats()
  return html`${notices(stats.missing)}${queueTable(view, stats)}
    <p class="hint">SQS's counts can trail by a minute. Latency is how long the message that a worker took last had waited, and is unknown while a queue is stuck.</p>`
}
