export { type AwsConnection, connectAws } from './aws/connection.ts'
export { endpointRule, isOfOneService } from './aws/endpoints.ts'
export { type AwsOptions, checkAwsOptions } from './aws/options.ts'
export {
  conditionsOf,
  isPositive,
  listOf,
  matchesPattern,
  type Policy,
  type Statement,
  servicesOf,
  TOPICS_SID,
} from './aws/policy.ts'
export { awsTransport, forwardingTransport, parseRedrivePolicy } from './aws/transport.ts'
export {
  type BatchContext,
  type BatchHandler,
  isOfBatch,
  MEMBERS,
  type Member,
  membersOf,
  notInBatch,
} from './batches.ts'
export {
  type Codec,
  type Coded,
  codecsRule,
  codedOf,
  type DecodeContext,
  type EncodeContext,
  keepHead,
  MAX_DECODED_BYTES,
  S3_POINTER,
  type Storage,
} from './codecs/codec.ts'
export { gzipBodies } from './codecs/gzip.ts'
export { isCoded, isLarge, lacking, openMessage, peekMessage, type Reader } from './codecs/open.ts'
export {
  type Definition,
  defineCommand,
  defineEvent,
  definitionFor,
  definitionRule,
  destinationOf,
} from './definition.ts'
export { type Environment, type EnvironmentOptions, environmentRules, openEnvironment } from './environment.ts'
export {
  CircuitryError,
  ConfigError,
  hasCode,
  InvalidMessageError,
  invalidOption,
  NotFoundError,
  StateError,
  TimeoutError,
  TransportError,
  UnavailableError,
} from './errors.ts'
export { isNamed, ofAws } from './faults/aws.ts'
export { SILENCE } from './faults/network.ts'
export { ofPostgres, sqlState } from './faults/postgres.ts'
export { ofRedis } from './faults/redis.ts'
export {
  ABORT,
  abortOf,
  attemptOf,
  ENDS,
  type EndingHook,
  endAttempt,
  type Handler,
  type HandlerContext,
  hookOf,
  type Original,
  RECORDS,
  REREADS,
  type Replayable,
  type ReplayableMessage,
  registerEndings,
  type SleepOptions,
  type SubscriberMiddleware,
  WORKINGS,
  type Workings,
  workingsOf,
} from './handling.ts'
export {
  checkLocalAws,
  isOffStack,
  LOCAL_ACCOUNT,
  LOCAL_DATABASE,
  LOCAL_STACK,
  type LocalStack,
  localStack,
  offStack,
} from './local-stack.ts'
export { ENCLOSE, enclosed, isAws, MOVE_STORE, type MoveStore, PUBLISHING, type Publishing } from './locality.ts'
export type { AsyncParser, Message, Parser, Reference, UnreadMessage } from './message.ts'
export { type Chain, createChain, middlewareRule, runChain } from './middleware.ts'
export {
  ClientError,
  DeadLetter,
  Defer,
  Duplicate,
  type Ending,
  faultOf,
  isFinished,
  type Outcome,
  outcomeOf,
} from './outcomes.ts'
export { type Cancel, type Clock, clockRule, every, sleep, systemClock, within } from './ports/clock.ts'
export { type HeldKey, type Lock, type LockTtls, lockRule, lockTtlRules, ttlsOf } from './ports/lock.ts'
export {
  childLogger,
  defaultLogger,
  guarded,
  type LogFields,
  type Logger,
  type LogLevel,
  lineLogger,
  loggerFrom,
  loggerRule,
} from './ports/logger.ts'
export type {
  Delivery,
  QueueInfo,
  ReceiveOptions,
  Transport,
  WireAttributes,
  WireMessage,
} from './ports/transport.ts'
export type {
  EnvelopeOptions,
  Outbox,
  OutboxEntry,
  OutgoingMessage,
  PublishContext,
  PublisherMiddleware,
  PublishOptions,
  PublishResult,
} from './publishing.ts'
export { definedBy, oldestOf, type Revisions, refusalOf, revisionOf, upgrade } from './revisions.ts'
export { type Schema, validate } from './schema.ts'
export { type Abortable, onAbort, sharedAbort, unlessAborted, whenAllAbort } from './support/abort.ts'
export {
  backoffMs,
  createSemaphore,
  createTracker,
  createTurns,
  type Deferred,
  deferred,
  eachConcurrently,
  memoize,
  noop,
  retrying,
  type Tracker,
} from './support/async.ts'
export { type Bag, createBag } from './support/bag.ts'
export { createBatcher, isolating } from './support/batcher.ts'
export { askStore } from './support/blame.ts'
export { type Duration, formatMs, parseDuration, toMs } from './support/duration.ts'
export { createEvents, type Emit, type Events } from './support/events.ts'
export { type Failure, failureOf, formatFailure, groupOf, readFailure, summaryOf, VARYING } from './support/failure.ts'
export { createHeartbeat } from './support/heartbeat.ts'
export { createNotes } from './support/notes.ts'
export { checkOptions, checkValue, compact, is, isRecord, type Rule, type Rules } from './support/options.ts'
export { createReentry, type Reentry, withOnlookers } from './support/reentry.ts'
export { createKeyFilter, defaultFilter, FILTERED, type KeyFilter } from './support/secrets.ts'
export { createSender, type Send } from './support/sender.ts'
export { shareClasses } from './support/shared-classes.ts'
export { sparesOf } from './support/spares.ts'
export {
  describeError,
  firstWord,
  messageOf,
  nearest,
  normalKey,
  orElse,
  printable,
  quote,
  suggest,
  toError,
  truncate,
  unicodeEscape,
  withoutSecrets,
} from './support/text.ts'
export { cancelTurn, type Immediate, nextTick, nextTurn, realClock, turnPassed } from './support/turns.ts'
export { young } from './support/young.ts'
export {
  type Contract,
  type QueueSettings,
  type QueueSpec,
  queueSettingsRules,
  type SubscriptionSpec,
  type TopicSpec,
  type Topology,
  topicSpecRules,
} from './topology.ts'
export { ORIGIN, withWholeContext } from './whole-context.ts'
export { encodeAttributes, sizeOf } from './wire/attributes.ts'
export { carried, carry } from './wire/carrier.ts'
export { copyOf, deadLetterForms, redriveForms, requeueStored, sendCopy } from './wire/copies.ts'
export { isEnvelope, readLeniently, splitType, toMessage, unreadable, writeBody } from './wire/envelope.ts'
export { parseJson, readJson } from './wire/json-parse.ts'
export { stringifyJson, tooLarge } from './wire/json-stringify.ts'
export {
  FORBIDDEN_CHARACTER,
  GROUP_ID,
  MAX_ATTRIBUTES,
  MAX_BATCH,
  MAX_BYTES,
  MAX_DELAY_SECONDS,
  MAX_DEPTH,
  MAX_LEASE_SECONDS,
  UUID,
} from './wire/limits.ts'
export {
  areTwins,
  asFifo,
  type Destination,
  instanceOf,
  isFifo,
  type Kind,
  nameOf,
  namePartRule,
  parseAddress,
  queueName,
  topicName,
  withSuffix,
} from './wire/names.ts'
export { DEFAULT_PRIORITIES, prioritiesRule, priorityQueue } from './wire/priorities.ts'
export { type Stamp, takeStamp, withStamp } from './wire/stamp.ts'
export { toDate, unwrap } from './wire/unwrap.ts'
