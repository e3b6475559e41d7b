import {
  abortOf,
  attemptOf,
  createNotes,
  Defer,
  Duplicate,
  type Ending,
  endAttempt,
  faultOf,
  guarded,
  type HandlerContext,
  isFinished,
  type Message,
  noop,
  RECORDS,
  toError,
} from '@circuitry/core'
import { asUuid } from '../postgres/values.ts'
import { type Claim, type Inbox, keyOf } from './inbox.ts'
import { redact, toRow } from './row.ts'
import { leaveTrace, refuseOwnClaim } from './twins.ts'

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
  /** What the handler last threw. It stays on record even if a middleware swallows it. */
  thrown?: Error
}

export interface Recorder {
  /** Saves and claims the message's row, once for each attempt, and has the attempt's ending recorded in it. */
  open(message: Message, ctx: HandlerContext, options: StoreMessagesOptions): Promise<Recording>
  /** For an attempt that never got to `open`: a row from an earlier one must not go on saying that it is retrying. */
  endUnopened(ending: Ending, message: Message, ctx: HandlerContext): Promise<unknown> | undefined
}

export async function noteThrow(recording: Recording, work: () => Promise<void>): Promise<void> {
  recording.thrown = undefined
  try {
    await work()
  } catch (error) {
    recording.thrown = toError(error)
    throw error
  }
}

export function createRecorder(inbox: Inbox): Recorder {
  // An attempt may pass here twice, as middleware and as a transactional handler.
  const opened = createNotes<Promise<Recording>>()
  const claimed = createNotes<true>()
  // The middleware, the handler and the job controls may each pass an ending on.
  const ended = createNotes<true>()

  async function open(message: Message, ctx: HandlerContext, options: StoreMessagesOptions): Promise<Recording> {
    const { beforeSave, onReceive, onError } = options
    const saved = beforeSave ? await redact(message, beforeSave) : message
    abortOf(ctx).check()
    const claim = inbox.newClaim(toRow(saved, ctx.queue, saved.body !== message.body), ctx)
    const recording: Recording = { claim, committed: false }
    const taking = ctx.waitFor(() => inbox.take(claim))

    function report(ending: Ending): void {
      const fault = faultOf(ending)
      if (onError && fault) guarded(ctx.logger, 'onError', () => onError(fault, message))
    }

    ctx.onEnding(
      async (ending) => {
        const error = ending.error ?? recording.thrown
        try {
          // The attempt may have been given up while the claim was on its way.
          if (!claimed.get(attemptOf(ctx)) && (await ctx.waitFor(() => taking.catch(noop))) !== 'claimed') return
          report({ ...ending, error })
          if (!recording.committed) await inbox.finish(keyOf(claim), { ...ending, error }, message, ctx)
          // From here on a retry would be a duplicate.
          if (ending.outcome === 'done') ctx.markDone()
        } catch (refusal) {
          // The attempt now ends with this instead, which the row may well take.
          if (isFinished(ending.outcome) && !(refusal instanceof Defer))
            ctx.onEnding((instead) => {
              report(instead)
              return inbox.finish(keyOf(claim), instead, message, ctx)
            })
          throw refusal
        } finally {
          inbox.drop(claim)
        }
      },
      { required: true },
    )

    const state = await taking
    if (state === 'done') endAttempt(ctx, new Duplicate())
    if (state === 'busy') {
      await refuseOwnClaim(inbox, claim, ctx)
      endAttempt(ctx, new Defer('2s'))
    }
    leaveTrace(ctx, claim.token)
    claimed.set(attemptOf(ctx), true)
    if (onReceive) guarded(ctx.logger, 'onReceive', () => onReceive(message))
    return recording
  }

  const recorder: Recorder = {
    open(message, ctx, options) {
      const opening = opened.get(attemptOf(ctx)) ?? open(message, ctx, options)
      opened.set(attemptOf(ctx), opening)
      return opening
    },
    endUnopened(ending, message, ctx) {
      if (ending.outcome === 'deferred' || ending.outcome === 'duplicate' || claimed.get(attemptOf(ctx)))
        return undefined
      // A middleware that passes over a stored message has not handled it.
      if ((ending.outcome === 'done' && ctx.replay) || ended.get(attemptOf(ctx))) return undefined
      ended.set(attemptOf(ctx), true)
      return inbox.finish({ uuid: asUuid(message.uuid), queue: ctx.queue, token: '' }, ending, message, ctx)
    },
  }
  Object.assign(recorder.endUnopened, { [RECORDS]: true })
  return recorder
}
