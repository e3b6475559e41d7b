import {
  type EndingHook,
  isRecord,
  type Message,
  type PublisherMiddleware,
  type SubscriberMiddleware,
  withWholeContext,
} from '@circuitry/core'
import { numbering } from './debounce/rank.ts'
import type { Durable } from './durable.ts'
import { Killed } from './status/tracking.ts'
import type { TypeTable } from './type-table.ts'
import { endUnique, startUnique } from './unique/handling.ts'
import { markerIn, type UniqueRule } from './unique/marker.ts'
import { publishUnique } from './unique/publishing.ts'
import type { Keys } from './waiting/keys.ts'

export interface Controls {
  keys: Keys
  durable: Durable | undefined
  uniques: TypeTable<UniqueRule>
  /** For how long each type's status is kept. */
  tracked: TypeTable<number>
}

/** Outermost first. */
export function publishingFor({ keys, durable, uniques, tracked }: Controls): PublisherMiddleware[] {
  return [
    numbering(),
    {
      name: 'unique',
      run(message, ctx, next) {
        const settings = uniques.get(message)
        return settings ? publishUnique(keys.lock, settings, message, ctx, next) : next()
      },
    },
    {
      name: 'status',
      run(message, ctx, next) {
        const keepMs = tracked.get(message)
        return keepMs === undefined || !durable ? next() : durable.tracking.publish(keepMs, message, ctx, next)
      },
    },
  ]
}

/** A cancel must outlast its status, also in the row of a transactional handler that a wrapper hides. */
async function endTracked({ endRow, tracking }: Durable, ...told: Parameters<EndingHook>): Promise<void> {
  if (told[0].error instanceof Killed) await endRow(...told)
  await tracking.end(...told)
}

/** Outermost first. */
export function handlingFor({ keys, durable, tracked }: Controls): SubscriberMiddleware[] {
  function keepMsOf(message: Message): number | undefined {
    const { status } = message.metadata
    return isRecord(status) && typeof status.keepMs === 'number' ? status.keepMs : tracked.get(message)
  }

  return [
    {
      name: 'status',
      run: withWholeContext((message, ctx, next: () => Promise<void>) => {
        const keepMs = keepMsOf(message)
        if (keepMs === undefined || !durable || ctx.rereading) return next()
        return durable.tracking.handle(keepMs, message, ctx, next)
      }),
      // Told after the key, so that whoever sees the job ended finds its key free.
      onEnding: (ending, message, ctx) =>
        durable && (durable.tracking.hasBegun(ctx) || keepMsOf(message) !== undefined)
          ? endTracked(durable, ending, message, ctx)
          : undefined,
    },
    {
      name: 'unique',
      run: withWholeContext((message, ctx, next: () => Promise<void>) => {
        const marker = markerIn(ctx.family, message)
        return marker && !ctx.rereading ? startUnique(keys, marker, message, ctx).then(() => next()) : next()
      }),
      onEnding(ending, message, ctx) {
        const marker = markerIn(ctx.family, message)
        return marker && endUnique(keys, marker, ending, message, ctx)
      },
    },
    ...(durable ? [{ name: 'debounce', run: passOn, onEnding: durable.watch.onEnding }] : []),
  ]
}

const passOn = (_message: unknown, _ctx: unknown, next: () => Promise<void>): Promise<void> => next()
