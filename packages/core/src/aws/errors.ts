import {
  CircuitryError,
  ConfigError,
  invalidOption,
  NotFoundError,
  TransportError,
  UnavailableError,
} from '../errors.ts'
import { isAboutCredentials, isNamed, ofAws, type SdkError } from '../faults/aws.ts'
import { ofNetwork } from '../faults/network.ts'
import { messageOf, printable, truncate, withoutSecrets } from '../support/text.ts'
import type { Destination } from '../wire/names.ts'

/** What a call was about, for its error message. */
export interface Subject {
  action: string
  target?: Destination
  region?: string
}

/** Errors of calls that cannot have delivered anything. */
const unsent = new WeakSet<object>()

export const wasUnsent = (error: unknown): boolean => error instanceof Error && unsent.has(error)

/** For the failure of a step that comes before a message is sent. */
export function beforeSending(error: unknown): never {
  if (error instanceof Error) unsent.add(error)
  throw error
}

function detailOf(cause: unknown): string {
  const { name, Code, message, $metadata } = (cause ?? {}) as SdkError
  const text = printable(truncate(withoutSecrets(message || messageOf(cause)), 1000))
  // An answer without a body, or a proxy's page.
  const status = $metadata?.httpStatusCode
  return status && (/^Unknown(Error)?$/.test(text) || name === 'SyntaxError' || /Deserialization error/.test(text))
    ? `HTTP ${status}`
    : // The filter for secrets would take the text after "ExpiredToken:" for one.
      `${Code ?? name}${/token$/i.test(String(Code ?? name)) ? ',' : ':'} ${text}`
}

/** Turns whatever the SDK threw, or a failed batch entry, into an error that says what to do. */
export function translate(
  cause: unknown,
  { action, target, region }: Subject,
  credentialsHaveWorked = false,
): CircuitryError {
  if (cause instanceof CircuitryError) return cause
  const { message, $metadata } = (cause ?? {}) as SdkError
  const what = target ? `${action} on the ${target.kind} "${target.address}"` : action
  const detail = detailOf(cause)
  const status = $metadata?.httpStatusCode

  if (message === 'Region is missing') {
    return new ConfigError('NO_REGION', 'No AWS region is set. Set AWS_REGION, or pass aws.region.', { cause })
  }
  // Without its cause, which holds the text.
  if (isNamed(cause, /^ERR_INVALID_URL$/))
    return invalidOption('An AWS endpoint is malformed. Give a URL such as http://localhost:4566.')
  if (detail === 'HTTP 404')
    return new TransportError('REFUSED', `${what} got HTTP 404 from something that is not AWS. Check the endpoint.`, {
      cause,
    })
  if (target && isNamed(cause, /QueueDoesNotExist|NonExistentQueue|^NotFound(Exception)?$/)) {
    return new NotFoundError(
      target.kind === 'topic' ? 'TOPIC_NOT_FOUND' : 'QUEUE_NOT_FOUND',
      `The ${target.kind} "${target.address}" does not exist in ${region}. Run "circuitry provision", or check the name, instance, region and account.`,
      { cause },
    )
  }
  const verdict = ofAws(cause, credentialsHaveWorked)
  if (verdict && !verdict.passing && isAboutCredentials(cause))
    return new ConfigError('NO_CREDENTIALS', `No AWS credentials were found (${detail}). ${verdict.remedy}`, { cause })
  if (verdict) {
    const text = `${what} ${ofNetwork(cause) ? `failed: the endpoint ${verdict.what}` : verdict.what} (${detail}). ${verdict.remedy}`
    const error = verdict.passing ? new UnavailableError(text, { cause }) : invalidOption(text, cause)
    if (verdict.unsent) unsent.add(error)
    return error
  }
  if (isNamed(cause, /PurgeQueueInProgress/))
    return new TransportError('REFUSED', `${what} was refused (${detail}). SQS allows one purge a minute.`, { cause })
  if (status === 401 || status === 403 || isNamed(cause, /AccessDenied|AuthorizationError/)) {
    const remedy = /^(HTTP \d|Unknown(Error)?:)/.test(detail)
      ? 'AWS would have given a code, so a proxy has likely answered. Check its login, and that it allows this host.'
      : 'Check the credentials; "circuitry iam" prints the policy that the app needs.'
    return new TransportError('ACCESS_DENIED', `${what} was denied (${detail}). ${remedy}`, { cause })
  }
  const aboutReceipt = /^(DeleteMessage|ChangeMessageVisibility)/.test(action)
  if (aboutReceipt && isNamed(cause, /ReceiptHandleIsInvalid|MessageNotInflight|InvalidParameterValue/)) {
    return new TransportError('LEASE_LOST', `${what} came too late (${detail}). The message may be delivered again.`, {
      cause,
    })
  }
  return new TransportError('REFUSED', `AWS refused ${what} (${detail}).`, { cause })
}
