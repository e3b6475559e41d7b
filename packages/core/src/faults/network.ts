import { lasting, lookUp, passing, type Verdict } from './verdict.ts'

interface NetworkError {
  code?: unknown
  syscall?: unknown
  /** A proxy's answer to CONNECT. */
  statusCode?: number
  cause?: unknown
  errors?: unknown[]
}

const UNSENT = { unsent: true, reconnect: true }

export const SILENCE: Verdict = passing(
  'gave no answer in time',
  'It may be overloaded, or the network may be dropping packets.',
  {
    reconnect: true,
  },
)

export const PROXY_REFUSAL: Verdict = {
  ...lasting('was refused by a proxy', "Nothing was sent. Check the proxy's login, and that it allows this host."),
  unsent: true,
}

/** The code of our own HTTP layer's error. */
export const NO_CONNECTION = 'ERR_CONNECT_TIMEOUT'

const BY_CODE: [RegExp, Verdict][] = [
  [
    new RegExp(NO_CONNECTION),
    passing('took no connection in time', 'Check the routes, the firewall and any proxy.', UNSENT),
  ],
  [/^ERR_PROXY_TUNNEL$/, passing('cannot be reached through the proxy', undefined, UNSENT)],
  [/^ECONNREFUSED$/, passing('refused the connection', 'Check its address, and that it is running.', UNSENT)],
  // The SDK retries both, since a resolver fails now and then.
  [/^(ENOTFOUND|EAI_AGAIN)$/, passing('was not found by its name', 'Check the host name and DNS.', UNSENT)],
  [
    /^E(HOST|NET)(UNREACH|DOWN)$/,
    passing('cannot be reached', 'Check the routes and the firewall.', { reconnect: true }),
  ],
  [/^ETIMEDOUT$/, SILENCE],
  [/^(ECONNRESET|ECONNABORTED|EPIPE)$/, passing('lost the connection', undefined, { reconnect: true })],
  [/^(EMFILE|ENFILE|EADDRNOTAVAIL)$/, passing('got no connection', 'This process is out of files or ports.', UNSENT)],
  [
    /^(CERT_|UNABLE_TO_(VERIFY|GET)_|ERR_TLS_CERT_)|SELF_SIGNED_CERT/,
    lasting(
      'has a certificate that is not trusted',
      'If it is from your own authority, name that in NODE_EXTRA_CA_CERTS.',
    ),
  ],
  [
    /^(EPROTO|ERR_SSL_WRONG_VERSION_NUMBER)$/,
    passing('failed the TLS handshake', 'Check whether that port speaks TLS.', UNSENT),
  ],
]

/** The same, for a store: messages and health checks call one that cannot be reached unavailable. */
export function ofStoreNetwork(error: unknown): Verdict | undefined {
  const verdict = ofNetwork(error)
  return verdict?.passing ? { ...verdict, what: `is unavailable: it ${verdict.what}` } : verdict
}

/** Undefined if the error is not the network's. */
export function ofNetwork(error: unknown, depth = 0): Verdict | undefined {
  const { code, syscall, statusCode, cause, errors } = (error ?? {}) as NetworkError
  if (code === 'ERR_PROXY_TUNNEL' && [401, 403, 405, 407].includes(Number(statusCode))) return PROXY_REFUSAL
  const verdict = typeof code === 'string' ? lookUp(BY_CODE, code) : undefined
  if (verdict) return syscall === 'connect' ? { ...verdict, unsent: true } : verdict
  const inner = cause ?? errors?.[0]
  return inner && depth < 5 ? ofNetwork(inner, depth + 1) : undefined
}
