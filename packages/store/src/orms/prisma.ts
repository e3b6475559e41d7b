import { checkOptions, invalidOption, is, MAX_LEASE_SECONDS } from '@circuitry/core'
import { PRISMA_8, viaPrisma8 } from './prisma-8.ts'
import { adapter, type Library, type Via } from './via.ts'

interface Operation {
  operation: string
  args: unknown
  query(args: unknown): PromiseLike<unknown>
  __internalParams?: { transaction?: { kind?: string } }
}

interface Prisma {
  $connect?: unknown
  $queryRawUnsafe(text: string, ...values: unknown[]): PromiseLike<unknown>
  $extends(extension: { query: { $allOperations(operation: Operation): Promise<unknown> } }): Prisma
  $transaction(work: (tx: never) => Promise<void>, options: { maxWait: number; timeout: number }): Promise<unknown>
}

type TransactionOf<Client> = Client extends { $transaction(work: (tx: infer Tx extends object) => never): unknown }
  ? Tx
  : Client extends { transaction(work: (tx: infer Tx extends object) => never): unknown }
    ? Tx
    : never

export const PRISMA: Library<Prisma> = {
  identify(client) {
    if (typeof client.$queryRawUnsafe !== 'function') return undefined
    return typeof client.$connect !== 'function' || 'a whole Prisma client'
  },
  query: (tx, text, values) => tx.$queryRawUnsafe(text, ...values),
}

// Prisma's own limits are 2 and 5 seconds. The handler's timeout takes their place.
const LIMITS = { maxWait: 15_000, timeout: MAX_LEASE_SECONDS * 1000 }

function textOf({ operation, args }: Operation): string {
  const raw = operation.startsWith('$') && (Array.isArray(args) ? args[0] : (args as { sql?: string }).sql)
  return typeof raw === 'string' ? raw : operation
}

/** As the usual one for row-level security does. Its setting would be made on another connection, and rows silently missed. */
function refuseIfMoved({ __internalParams: params }: Operation): void {
  if (params?.transaction?.kind === 'batch')
    throw invalidOption(
      'A Prisma extension has moved this query into a transaction of its own. Give fromPrisma the client without that extension, and make its settings through "tx".',
    )
}

const replaced = (): Error =>
  invalidOption(
    'A Prisma extension has replaced $transaction, so a late write could not be stopped. Give fromPrisma the client without it: a conflict is retried with its message.',
  )

function viaPrisma7<Tx extends object>(client: Prisma): Via<Tx> {
  /** Whether a statement of each transaction has passed the gate. */
  const passed = new WeakMap<object, () => boolean>()
  return {
    async query(tx, text, values) {
      const rows = await PRISMA.query(tx as Prisma, text, values)
      return passed.get(tx)?.() === false ? Promise.reject(replaced()) : rows
    },
    transaction(work, { gate }) {
      let gated = false
      // One operation may be many statements, and would go on with them after a rollback.
      async function $allOperations(each: Operation): Promise<unknown> {
        gated = true
        refuseIfMoved(each)
        return gate(textOf(each), () => each.query(each.args))
      }
      return client.$extends({ query: { $allOperations } }).$transaction((tx) => {
        passed.set(tx, () => gated)
        return work(tx)
      }, LIMITS)
    },
  }
}

/** `ctx.tx` is what the client's own transactions give. Prisma does not tell the size of its pool, so give one that is not 10. */
export function fromPrisma<
  Client extends { $transaction: unknown; $extends: unknown } | { orm: unknown; transaction: unknown },
>(client: Client, options: { poolSize?: number } = {}): Via<TransactionOf<Client>> {
  checkOptions('fromPrisma', options, { poolSize: is.integer(1) })
  const isOf = (library: Library<never>): boolean => typeof library.identify(Object(client) as never) === 'string'
  const rule = is.rule('a Prisma client', () => isOf(PRISMA) || isOf(PRISMA_8))
  return adapter<TransactionOf<Client>>('fromPrisma', client, rule, () => ({
    ...(isOf(PRISMA) ? viaPrisma7 : viaPrisma8)<TransactionOf<Client>>(client as never),
    poolSize: options.poolSize,
  }))
}
