export {
  createMetrics,
  createTelemetry,
  createTracing,
  type Metrics,
  type MetricsRegistry,
  type Telemetry,
  type TelemetryOptions,
  type Tracing,
} from '@circuitry/telemetry'
