import { html } from 'hono/html'
import { actionOf } from './actions.ts'
import { message, messages } from './pages/messages.ts'
import { overview, queues } from './pages/overview.ts'
import { dead, outbox } from './pages/unsent.ts'
import { jobs, locks, processes, schedules } from './pages/work.ts'
import { type Html, href, link, note, type PageBody, show, type View } from './view.ts'

/** Where the page of an action was, so that the user comes back to it. Only a page of ours can be named. */
export function backTo(view: View, more: Record<string, string> = {}): string {
  const { page = '', back = '' } = view.query
  return href(view, Object.hasOwn(PAGES, page) ? page : '', {
    ...Object.fromEntries(new URLSearchParams(back)),
    ...more,
  })
}

const confirm: PageBody = async (view) => {
  const { question, label } = actionOf(view.query.action) ?? {}
  if (!question || view.readOnly) return note('There is nothing to confirm.')
  return html`<p class="notice error">${show(question(view.query))}</p>
    <form class="pager" method="post" action="${href(view, 'act', view.query)}"><button class="danger">${label}</button><a href="${backTo(view)}">Cancel</a></form>`
}

export const PAGES: Record<string, { title: string; body: PageBody; inMenu?: false }> = {
  '': { title: 'Overview', body: overview },
  queues: { title: 'Queues', body: queues },
  messages: { title: 'Messages', body: messages },
  message: { title: 'Message', body: message, inMenu: false },
  dead: { title: 'Dead letters', body: dead },
  outbox: { title: 'Outbox', body: outbox },
  jobs: { title: 'Jobs', body: jobs },
  schedules: { title: 'Schedules', body: schedules },
  locks: { title: 'Locks', body: locks },
  processes: { title: 'Processes', body: processes },
  confirm: { title: 'Are you sure?', body: confirm, inMenu: false },
}

export function layout(view: View, title: string, body: Html, notice?: string): Html {
  const { live, ...still } = view.query
  // Each look at the dead letters receives them, so that page never reloads by itself.
  const mayReload = !['dead', 'confirm', 'act'].includes(view.page)
  const menu = Object.entries(PAGES)
    .filter(([, { inMenu = true }]) => inMenu)
    .map(
      ([page, each]) =>
        html`<a href="${href(view, page)}" ${page === view.page && html`aria-current="page"`}>${each.title}</a>`,
    )
  return html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  ${live && mayReload && html`<meta http-equiv="refresh" content="5">`}
  <title>${title} · Circuitry</title>
  <link rel="stylesheet" href="${href(view, 'style.css')}">
  <link rel="icon" href="${href(view, 'icon.svg')}">
</head>
<body>
  <a class="skip" href="#main">Skip to the content</a>
  <header><nav aria-label="Pages"><strong>Circuitry</strong>${menu}</nav></header>
  <main id="main">
    <div class="title"><h1>${title}</h1><span class="hint">${view.readOnly && 'Read-only. '}Times are in UTC.
      ${mayReload && link(view, view.page, live ? still : { ...still, live: '1' }, live ? 'Stop reloading' : 'Reload every 5 s')}</span></div>
    ${notice && html`<p class="notice" role="status">${notice}</p>`}
    ${body}
  </main>
</body>
</html>`
}
