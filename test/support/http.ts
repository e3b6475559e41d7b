import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { text } from 'node:stream/consumers'
import { onTestFinished } from 'vitest'

/** Serves until the test ends, and resolves with the address. */
export async function serve(handler) {
  const server = createServer(handler)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

/** Unlike `fetch`, it sends any header as given and follows no redirect. */
export async function ask(url, options = {}) {
  const [response] = await once(request(url, { agent: false, ...options }).end(), 'response')
  return { status: response.statusCode, headers: response.headers, body: await text(response) }
}
