import { AsyncLocalStorage } from 'node:async_hooks'
import { createTracker, is, noop } from '@circuitry/core'
import { adapter, type Library, type Via } from './via.ts'

interface QueryRunner {
  isTransactionActive: boolean
  manager: object
  query(text: string, values?: unknown[], structured?: boolean): Promise<{ records: unknown[] }>
  startTransaction(): Promise<void>
  commitTransaction(): Promise<void>
  rollbackTransaction(): Promise<void>
  release(): Promise<void>
}

/** A DataSource, an EntityManager, a Repository or a QueryRunner. */
interface Part {
  '@instanceof'?: symbol
  queryRunner?: QueryRunner
  manager?: Part
  isTransactionActive?: boolean
  createQueryRunner?(): QueryRunner
  subscribers?: unknown[]
  options?: { poolSize?: number; extra?: { max?: number } }
}

const kindOf = (part: Part | undefined): string | undefined => part?.['@instanceof']?.description

const runnerOf = (part: Part): QueryRunner | undefined =>
  'isTransactionActive' in part ? (part as QueryRunner) : (part.queryRunner ?? part.manager?.queryRunner)

export const TYPEORM: Library<Part> = {
  identify(part) {
    if (kindOf(part) === 'DataSource') return 'a TypeORM DataSource'
    if (![part, part.manager].some((each) => kindOf(each) === 'EntityManager')) return undefined
    const what = kindOf(part) ?? ('isTransactionActive' in part ? 'QueryRunner' : 'Repository')
    return runnerOf(part)?.isTransactionActive || `a TypeORM ${what} outside any transaction`
  },
  query: async (tx, text, values) => (await (runnerOf(tx) as QueryRunner).query(text, values, true)).records,
}

/** Tells the statements of an entity subscriber's commit hooks from a handler's late ones. */
const committing = /* @__PURE__ */ new AsyncLocalStorage<QueryRunner>()

type Send = QueryRunner['query']

/** The statements of commit hooks, which come when the gate is closed to the handler's. */
function hooksOn(send: Send, gated: Send): { take: Send; end(): Promise<void> } {
  const pending = createTracker()
  let savepoints = 0
  let failure: Error | undefined
  let state: 'before' | 'committed' | 'over' = 'before'

  /** Postgres would answer a commit after a failed statement as if all were well. */
  async function commit(): ReturnType<Send> {
    await pending.idle()
    if (failure) throw failure
    state = 'committed'
    return gated('COMMIT')
  }

  return {
    take(text, ...more) {
      if (state === 'committed') return send(text, ...more)
      const [word] = /^\s*(savepoint|release|rollback\s+to)\b/i.exec(text)?.[1]?.toLowerCase().split(/\s/) ?? []
      if (state === 'over' || (word === 'release' && savepoints === 0)) return gated(text, ...more)
      if (text === 'COMMIT') return commit()
      if (word) savepoints += word === 'savepoint' ? 1 : word === 'release' ? -1 : 0
      if (word === 'rollback') failure = undefined
      const statement = send(text, ...more)
      pending.add(statement.catch((error: Error) => (failure = error)))
      return statement
    },
    // Hooks run side by side, so others go on when one has thrown.
    end() {
      state = 'over'
      return pending.idle()
    },
  }
}

/** `ctx.tx` is an `EntityManager`. */
export function fromTypeorm<Manager extends object>(dataSource: {
  manager: Manager
  createQueryRunner: unknown
}): Via<Manager> {
  const source = dataSource as unknown as Required<Part>
  const rule = is.rule('a TypeORM DataSource', (value) => kindOf(value as Part) === 'DataSource')
  return adapter<Manager>('fromTypeorm', source, rule, () => ({
    poolSize: source.options.extra?.max ?? source.options.poolSize,
    query: TYPEORM.query,
    async transaction(work, { gate }) {
      const runner = source.createQueryRunner()
      const send = runner.query.bind(runner)
      const gated: Send = (text, ...more) => gate(text, () => send(text, ...more))
      const hooks = hooksOn(send, gated)
      try {
        await runner.startTransaction()
        // Until it is released, a runner sends statements after its rollback, where they take effect.
        runner.query = (...args) => (committing.getStore() === runner ? hooks.take : gated)(...args)
        await work(runner.manager as Manager)
        await (source.subscribers.length > 0
          ? committing.run(runner, () => runner.commitTransaction())
          : runner.commitTransaction())
      } catch (error) {
        await hooks.end()
        // With a nested transaction open, TypeORM would go back to its savepoint only, which the gate refuses.
        await runner
          .rollbackTransaction()
          .catch(() => send('ROLLBACK'))
          .catch(noop)
        throw error
      } finally {
        await runner.release()
      }
    },
  }))
}
