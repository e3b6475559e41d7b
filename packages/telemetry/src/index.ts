export type { RequestContext } from './context.ts'
export { createMetrics, type Metrics, mergeMetrics } from './metrics.ts'
export { createTelemetry, type Telemetry, type TelemetryOptions } from './telemetry.ts'
export { createTracing } from './tracing.ts'
