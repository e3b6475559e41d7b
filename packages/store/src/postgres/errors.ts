import { CircuitryError, ConfigError, messageOf, printable, UnavailableError } from '@circuitry/core'

export class DatabaseError extends CircuitryError<'DATABASE_ERROR'> {
  override readonly name = 'DatabaseError'
}

/** Postgres's five-character code, if the server sent the error. */
export function sqlState(error: unknown): string | undefined {
  const { code, severity } = (error ?? {}) as { code?: unknown; severity?: unknown }
  return typeof code === 'string' && severity !== undefined ? code : undefined
}

// Connection faults, conflicts to retry, exhausted resources, shutdowns and cancellations, a standby, lock timeouts.
const PASSING = /^(08|40|53|57|58|25006|25P03|55P03)/

export function translate(cause: unknown): CircuitryError {
  if (cause instanceof CircuitryError) return cause
  const state = sqlState(cause)
  const detail = printable(messageOf(cause))
  if (state === '42P01' || state === '42703' || state === '3F000') {
    const remedy = 'Run "circuitry migrate", or call store.migrate().'
    return new ConfigError('NOT_MIGRATED', `The database is not migrated (${detail}). ${remedy}`, { cause })
  }
  if (state === undefined || PASSING.test(state)) {
    return new UnavailableError(`The database is unavailable (${detail}). Check its URL and that it is running.`, {
      cause,
    })
  }
  return new DatabaseError('DATABASE_ERROR', `Postgres refused a statement: ${detail}`, { cause })
}

/** Whether the values in a statement were at fault, and not the database. */
export function isDataError(error: unknown): boolean {
  return error instanceof DatabaseError && /^(22|23|54)/.test(sqlState(error.cause) ?? '')
}

/** A missing table or grant is no message's fault either, so work waits for it like for an outage. */
export function asOutage(error: unknown): never {
  if (error instanceof UnavailableError || isDataError(error)) throw error
  throw new UnavailableError(messageOf(error), { cause: error })
}
