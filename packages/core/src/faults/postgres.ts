import { ofStoreNetwork, SILENCE } from './network.ts'
import { lasting, lookUp, passing, type Verdict } from './verdict.ts'

/** Postgres's five-character code, if the server sent the error. */
export function sqlState(error: unknown): string | undefined {
  const { code, severity } = (error ?? {}) as { code?: unknown; severity?: unknown }
  // Prisma 8 puts longer codes of its own in the same fields.
  return typeof code === 'string' && code.length === 5 && severity !== undefined ? code : undefined
}

const RECONNECT = { reconnect: true }

// By the appendix "PostgreSQL Error Codes".
const BY_STATE: [RegExp, Verdict][] = [
  [/^40/, passing('ended a statement that conflicted with another transaction')],
  [/^55P03/, passing('gave up waiting for a lock', 'Another transaction holds it.')],
  [/^57014/, passing('cancelled a statement', "It may have run into the role's statement_timeout.")],
  // After a failover the connection leads to a reader for good, and a new one finds the writer.
  [
    /^25006/,
    passing('is read-only', 'That passes after a failover. If it does not, the URL is that of a replica.', RECONNECT),
  ],
  [/^25P0[34]/, passing('ended a transaction that took too long', undefined, RECONNECT)],
  [/^53300/, passing('has no connection left', 'Make the pools smaller, or put a pooler in front.')],
  [/^53/, passing('is out of disk or memory')],
  [/^(08|57P)/, passing('is unavailable', 'It is restarting, or has ended the connection.', RECONNECT)],
  [/^5[78]/, passing('is unavailable')],
  [/^28/, lasting('refused the login', 'Check the user, the password and sslmode in its URL.')],
  [/^3D000/, lasting('does not exist', 'Create it, or correct the name in its URL.')],
  [/^42501/, lasting('denied a statement', 'Grant that to the role.')],
]

/** Undefined if the server has refused the statement itself. */
export function ofPostgres(error: unknown): Verdict | undefined {
  const state = sqlState(error)
  if (state) return lookUp(BY_STATE, state)
  const text = error instanceof Error ? error.message : ''
  // The driver's own errors have no code.
  if (/timeout exceeded when trying to connect/.test(text))
    return passing(
      'gave no connection in time',
      'All of the pool is in use: raise its size, or shorten the transactions.',
    )
  if (/timeout/i.test(text)) return SILENCE
  if (/does not support SSL|^SASL/.test(text)) return lookUp(BY_STATE, '28')
  if ((error as { syscall?: string } | undefined)?.syscall === 'open' && /^E(NOENT|ACCES|ISDIR)/.test(text))
    return lasting('has a certificate file that cannot be read', 'Check sslrootcert, sslcert and sslkey in its URL.')
  return ofStoreNetwork(error) ?? passing('is unavailable', undefined, RECONNECT)
}
