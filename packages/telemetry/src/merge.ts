import { AggregatorRegistry } from 'prom-client'

/** The metrics of each process, by its pid, as prom-client gives them. Undefined for one that is alive but silent. */
export type Snapshots = Map<number, object[] | undefined>

const counts = (metric: object): boolean =>
  ['counter', 'histogram'].includes(String((metric as { type?: unknown }).type))

/** A silent process's gauges are missing from the sums. */
const silenceIn = (snapshots: Snapshots): object => ({
  name: 'circuitry_read_failed',
  help: 'Whether a source of figures could not be read.',
  type: 'gauge',
  aggregator: 'max',
  values: [{ labels: { source: 'process' }, value: Number([...snapshots.values()].includes(undefined)) }],
})

/** Makes one answer to a scrape of several processes, one scrape at a time. What one has counted stays in the sums when it has gone. */
export function createMerger(): (snapshots: Snapshots) => Promise<string> {
  const last = new Map<number, object[]>()
  let retired: object[] = []

  return async (snapshots) => {
    for (const [pid, counted] of last) {
      if (snapshots.has(pid)) continue
      retired = await AggregatorRegistry.aggregate([retired, counted]).getMetricsAsJSON()
      last.delete(pid)
    }
    for (const [pid, metrics] of snapshots) if (metrics) last.set(pid, metrics.filter(counts))
    const current = [...snapshots].map(([pid, metrics]) => metrics ?? last.get(pid) ?? [])
    return AggregatorRegistry.aggregate([...current, retired, [silenceIn(snapshots)]]).metrics()
  }
}
