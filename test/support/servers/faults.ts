import type { ServerResponse } from 'node:http'
import { setTimeout as pause } from 'node:timers/promises'
import {
  addFailures,
  type Call,
  type Entry,
  type EntryFailure,
  errorReply,
  keepEntries,
  type Reply,
  type ServiceError,
  successReply,
} from './wire.ts'

/** What to do to one call. Fields combine; `hang`, `reset: 'before'`, `error` and `answer` keep it from the target. */
export interface Fault {
  /** Milliseconds to wait before anything else. The call still goes on if its client gives up meanwhile. */
  delay?: number
  /** Never answer, or send the headers and half of a body. */
  hang?: 'silent' | 'half-body'
  /** Reset the connection before the target sees the call, or after it has acted. */
  reset?: 'before' | 'after'
  error?: ServiceError
  /** Answer 200. A string is the whole body; an object is the action's output, as JSON or XML. */
  answer?: object | string
  /** Withhold these entries of a batch and report them under `Failed`. */
  failEntries?: (entry: Entry) => EntryFailure | undefined
  /** Forward twice and answer once. */
  duplicate?: boolean
  /** Rewrite or hold the body of the answer. */
  respond?: (body: string) => string | Promise<string>
}

/** Sends the call to the target, with another body if one is given. */
type Forward = (body?: string) => Promise<Reply>

async function obtainReply(call: Call, fault: Fault, forward: Forward): Promise<Reply> {
  if (fault.error) return errorReply(call, fault.error)
  if (fault.answer !== undefined) return successReply(call, fault.answer)

  const send: Forward = async (body) => {
    const reply = await forward(body)
    if (fault.duplicate) await forward(body)
    return reply
  }

  const kept: number[] = []
  const failures = (call.entries ?? []).flatMap((entry, index) => {
    const failure = fault.failEntries?.(entry)
    if (!failure) kept.push(index)
    return failure ? [{ ...failure, id: entry.id }] : []
  })
  if (failures.length === 0) return send()

  // The target would refuse an empty batch.
  const reply = kept.length > 0 ? await send(keepEntries(call, kept)) : successReply(call, { Successful: [] })
  return reply.status === 200 ? { ...reply, body: addFailures(call, reply.body, failures) } : reply
}

function writeHead(response: ServerResponse, { status, headers, body }: Reply) {
  const { connection, 'keep-alive': _keepAlive, 'transfer-encoding': _encoding, ...endToEnd } = headers
  return response.writeHead(status, { ...endToEnd, 'content-length': Buffer.byteLength(body) })
}

export async function serve(call: Call, fault: Fault, forward: Forward, response: ServerResponse): Promise<void> {
  const reset = () => {
    if (!response.destroyed) response.socket?.resetAndDestroy()
  }

  // Unreferenced, so that a long delay does not keep the process alive after the proxy has stopped.
  if (fault.delay) await pause(fault.delay, undefined, { ref: false })
  if (fault.reset === 'before') return reset()
  if (fault.hang === 'half-body') {
    const reply = successReply(call, { Unfinished: true })
    writeHead(response, reply).write(reply.body.slice(0, reply.body.length / 2))
  }
  if (fault.hang) return

  const reply = await obtainReply(call, fault, forward)
  const body = fault.respond ? await fault.respond(reply.body) : reply.body
  if (fault.reset === 'after') return reset()
  writeHead(response, { ...reply, body }).end(body)
}
