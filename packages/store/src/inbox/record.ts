import { Defer, Duplicate, endOf, guarded, type HandlerContext, type Message, noop, toError } from '@circuitry/core'
import type { Claim, Inbox } from './inbox.ts'
import { redact, toRow } from './row.ts'

export interface StoreMessagesOptions {
  /** Gets a copy of the message, and returns or changes what is to be stored. A replay skips a row whose data it changed. */
  beforeSave?(message: Message): Partial<Message> | undefined | Promise<Partial<Message> | undefined>
  /** Called for each attempt, once its row is saved. */
  onReceive?(message: Message): unknown
  /** Called for each failure, client errors included. */
  onError?(error: Error, message: Message): unknown
}

export interface Recording {
  claim: Claim
  /** The row was marked processed in the handler's own transaction. */
  committed: boolean
}

export interface Recorder {
  /** Keeps the message's row around `work`: saved before it, marked after it. */
  record(
    message: Message,
    ctx: HandlerContext,
    options: StoreMessagesOptions,
    work: (recording: Recording) => Promise<unknown>,
  ): Promise<void>
}

export function createRecorder(inbox: Inbox): Recorder {
  // An attempt may pass here twice, as middleware and as a transactional handler. A copied context keeps its signal.
  const under = new WeakMap<AbortSignal, Recording>()

  async function run(
    message: Message,
    ctx: HandlerContext,
    options: StoreMessagesOptions,
    recording: Recording,
    work: (recording: Recording) => Promise<unknown>,
  ): Promise<void> {
    const { claim } = recording
    const { onReceive, onError } = options
    if (onReceive) guarded(ctx.logger, 'onReceive', () => onReceive(message))
    try {
      await work(recording)
    } catch (error) {
      const outcome = endOf(error, ctx)
      if (onError && outcome !== 'deferred' && outcome !== 'duplicate')
        guarded(ctx.logger, 'onError', () => onError(toError(error), message))
      if (recording.committed) throw error
      const recorded = ctx.waitFor(() => inbox.finish(claim, outcome, error))
      // A rejected message is deleted next, so it must be on record. Any other comes back anyway.
      await (outcome === 'rejected' ? recorded : recorded.catch(noop))
      throw error
    }
    if (!recording.committed) await ctx.waitFor(() => inbox.finish(claim, 'done'))
  }

  return {
    async record(message, ctx, options, work) {
      const outer = under.get(ctx.signal)
      if (outer) return void (await work(outer))

      const saved = options.beforeSave ? await redact(message, options.beforeSave) : message
      const claim = inbox.newClaim(toRow(saved, ctx.queue, saved.body !== message.body), ctx.replay)
      try {
        const state = await ctx.waitFor(() => inbox.take(claim))
        if (state === 'done') throw new Duplicate()
        if (state === 'busy') throw new Defer('2s')
        const recording = { claim, committed: false }
        under.set(ctx.signal, recording)
        await run(message, ctx, options, recording, work)
      } finally {
        under.delete(ctx.signal)
        inbox.drop(claim)
      }
    },
  }
}
