export {
  createMetrics,
  createTelemetry,
  createTracing,
  type Metrics,
  type Telemetry,
  type TelemetryOptions,
} from '@circuitry/telemetry'
