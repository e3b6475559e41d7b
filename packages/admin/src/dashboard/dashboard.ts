import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import {
  checkOptions,
  checkValue,
  childLogger,
  compact,
  createKeyFilter,
  defaultLogger,
  hasCode,
  is,
  type Logger,
  loggerRule,
  messageOf,
  noop,
  truncate,
} from '@circuitry/core'
import { getRequestListener } from '@hono/node-server'
import { type Context, Hono } from 'hono'
import { html } from 'hono/html'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import type { Admin } from '../admin.ts'
import { act } from './act.ts'
import type { Params } from './actions/action.ts'
import { noticeOf } from './actions/all.ts'
import { download, EXPORTS } from './export.ts'
import { readForm } from './form.ts'
import {
  type AccessOptions,
  createGuard,
  isLoopback,
  LIVE_POLICY,
  loginOf,
  requireLogin,
  SECURITY_HEADERS,
} from './guard.ts'
import { isLive, layout, PAGES } from './layout.ts'
import { LIVE_SCRIPT } from './live.ts'
import { edit } from './pages/edit.ts'
import { STYLE } from './style.ts'
import { createTasks, type Tasks } from './tasks.ts'
import { type Html, note, show, type View } from './view.ts'

export interface DashboardOptions extends AccessOptions {
  /** The path that it is mounted under. Express tells it by itself. */
  basePath?: string
  /** Their values are shown as `[FILTERED]`, like those of passwords, tokens and card numbers. */
  filteredKeys?: readonly string[]
  /** Is told of every change. Default: lines on standard error. */
  logger?: Logger
  /** Who asks for a change, for that log. Default: the user name of HTTP Basic authentication. */
  user?(request: IncomingMessage): string | undefined | Promise<string | undefined>
}

export interface Dashboard {
  /** To mount on your own server. */
  handler(request: IncomingMessage, response: ServerResponse): Promise<void>
  /** On 127.0.0.1, unless it has a password or an `authorize` hook. */
  listen(options?: { port?: number; host?: string }): Promise<{ url: string; close(): Promise<void> }>
}

type Env = { Bindings: { base: string; request: IncomingMessage }; Variables: { form: Params | undefined } }

const BASE_PATH = /^(\/[\w.~%@-]+)*\/?$/
const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><circle cx="8" cy="8" r="5" fill="none" stroke="#1f5fd1" stroke-width="3"/></svg>'

function createApp(admin: Admin, options: DashboardOptions, tasks: Tasks): Hono<Env> {
  const { readOnly = false, user = (request) => loginOf(request)?.user } = options
  const filter = createKeyFilter(options.filteredKeys)
  const logger = childLogger(options.logger ?? defaultLogger)
  const app = new Hono<Env>()

  function viewOf(c: Context<Env>): View {
    const given = Object.entries(c.req.query()).filter(
      ([name, value]) => value?.trim() && !/^(did|n|pick|data)$/.test(name),
    )
    const picked = c.req.queries('pick')?.join('\n')
    const query = { ...Object.fromEntries(given), ...compact({ picked }), ...c.get('form') }
    return { admin, filter, readOnly, tasks, query, base: c.env.base, page: c.req.path.slice(1) }
  }

  function page(c: Context<Env>, view: View, title: string, body: Html, status: ContentfulStatusCode = 200) {
    if (isLive(view)) c.header('content-security-policy', LIVE_POLICY)
    return c.html(layout(view, title, body, noticeOf(c.req.query())), status)
  }

  app.get('/style.css', (c) => c.body(STYLE, 200, { 'content-type': 'text/css; charset=utf-8' }))
  app.get('/live.js', (c) => c.body(LIVE_SCRIPT, 200, { 'content-type': 'text/javascript; charset=utf-8' }))
  app.get('/icon.svg', (c) => c.body(ICON, 200, { 'content-type': 'image/svg+xml' }))
  for (const name of Object.keys(EXPORTS))
    app.get(`/${name}`, (c) => download(viewOf(c), name as keyof typeof EXPORTS, c.env.request.method))
  for (const [name, { title, body }] of Object.entries(PAGES))
    app.get(`/${name}`, async (c) => page(c, viewOf(c), title, await body(viewOf(c))))

  app.post('/act', async (c) => {
    const { request } = c.env
    c.set('form', await readForm(request))
    const by = truncate(String((await user(request)) || 'an unnamed user'), 200)
    return c.redirect(await act(viewOf(c), { by, address: request.socket.remoteAddress }, logger), 303)
  })

  app.notFound((c) => page(c, { ...viewOf(c), page: 'act' }, 'Not found', note('There is no such page.'), 404))
  app.onError(async (error, c) => {
    const view = viewOf(c)
    // An edit that was refused comes back as it was typed.
    const form = view.query.data && (await edit(view).catch(noop))
    const body = html`<p class="notice error" role="alert">${show(filter.text(messageOf(error)))}</p>${form}`
    const status = hasCode(error, 'INVALID_OPTION', 'INVALID_PAYLOAD', 'MESSAGE_TOO_LARGE', 'CONFLICT') ? 400 : 503
    return page(c, view, PAGES[view.page]?.title ?? 'That did not work', body, status)
  })
  return app
}

export function createDashboard(admin: Admin, options: DashboardOptions = {}): Dashboard {
  checkValue('createDashboard', 'admin', admin, is.required(is.having('what createAdmin made', 'stats')))
  checkOptions('createDashboard', options, {
    password: is.text,
    authorize: is.function,
    hosts: is.listOf(is.matching(/^[\w.-]+$/, 'a host name without a port')),
    readOnly: is.boolean,
    basePath: is.matching(BASE_PATH, 'a path such as "/admin/bus"'),
    filteredKeys: is.listOf(is.text),
    logger: loggerRule,
    user: is.function,
  })
  const guard = createGuard(options)
  const tasks = createTasks()
  const app = createApp(admin, options, tasks)

  const respond = getRequestListener(
    ({ url, method }, { incoming }) => {
      const mounted = (incoming as { baseUrl?: string }).baseUrl ?? ''
      const base = (options.basePath ?? (BASE_PATH.test(mounted) ? mounted : '')).replace(/\/$/, '')
      const target = new URL(url)
      if (!mounted && `${target.pathname}/`.startsWith(`${base}/`)) target.pathname = target.pathname.slice(base.length)
      return app.fetch(new Request(target, { method }), { base, request: incoming })
    },
    { overrideGlobalObjects: false },
  )

  async function handler(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value)
    const refusal = await guard(request, response).catch(() => ({ status: 403, reason: 'The authorize hook failed.' }))
    if (!refusal) return respond(request, response)
    if (refusal.status === 401) response.setHeader('www-authenticate', 'Basic realm="Circuitry", charset="UTF-8"')
    if (refusal.status === 429) response.setHeader('retry-after', '60')
    response.writeHead(refusal.status, { 'content-type': 'text/plain; charset=utf-8' }).end(`${refusal.reason}\n`)
  }

  return {
    handler,
    async listen(own = {}) {
      checkOptions('listen', own, { port: is.integer(0, 65_535), host: is.text })
      const { port = 4567, host = '127.0.0.1' } = own
      if (!isLoopback(host)) requireLogin(options, `Listening on ${host}`)
      const server = createServer(handler)
      await once(server.listen(port, host), 'listening')
      return {
        url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}${options.basePath ?? '/'}`,
        async close() {
          await new Promise((resolve) => server.close(resolve).closeAllConnections())
          await tasks.stopAll()
        },
      }
    },
  }
}
