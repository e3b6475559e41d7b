export type { JobState, JobStatus, Schedule } from '@circuitry/core'
export * from '@circuitry/jobs'
