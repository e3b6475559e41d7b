// Prisma 8 shares only its name with the client of Prisma 7.
import type { Library, Via } from './via.ts'

export interface Prisma8 {
  orm?: unknown
  close?: unknown
  connection?: unknown
  raw: { sql(text: TemplateStringsArray): { affectedCount(): { build(): object } } }
  query(plan: object): PromiseLike<unknown>
  transaction(work: (tx: never) => Promise<void>, options: { timeout: null }): Promise<unknown>
}

export const PRISMA_8: Library<Prisma8> = {
  identify(client) {
    if (typeof client.connection === 'function' && typeof client.close === 'function') return 'a whole Prisma runtime'
    if (!client.orm || typeof client.raw?.sql !== 'function') return undefined
    return typeof client.close !== 'function' || 'a whole Prisma client'
  },
  // A plan that has its text already needs no type for each parameter and column. Its values come back as text.
  query: (tx, sql, params) => tx.query({ ...tx.raw.sql`select`.affectedCount().build(), sql, params }),
}

/** It needs no gate: Prisma refuses a statement once the transaction has ended. */
export const viaPrisma8 = <Tx extends object>(client: Prisma8): Via<Tx> => ({
  query: (tx, text, values) => PRISMA_8.query(tx as Prisma8, text, values),
  // The handler's timeout takes the place of the client's.
  transaction: (work) => client.transaction(work, { timeout: null }),
})
