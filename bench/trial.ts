// Runs one contender in this process: a warm-up, then the measured time.
import { cpus } from 'node:os'
import { setTimeout as pause } from 'node:timers/promises'
import { HANDLER, type Setting, trialOf } from './workload.ts'

export interface TrialOptions extends Setting {
  /** `file#export`, in contenders/. */
  contender: string
  handler: keyof typeof HANDLER
  warmUpMs: number
  measureMs: number
  /** Instead of a time: notes the memory after each of these numbers of messages. */
  memoryAt?: number[]
}

export interface Figures {
  rate: number
  cpuMicros: number
  requests: number
  statements: number
  peakMiB: number
  /** Of the servers' core and the client's, in per cent. The fuller one sets the rate. */
  serversBusy: number
  clientBusy: number
}

const options: TrialOptions = JSON.parse(process.argv[2] as string)
const [file, name = ''] = options.contender.split('#')
const totals = { messages: 0, statements: 0 }
const peakMiB = (): number => process.resourceUsage().maxRSS / 1024
// No trial may run for ever.
setTimeout(() => process.exit(1), 600_000)

async function snapshot() {
  const requests = Number(await (await fetch(options.counterUrl)).text())
  const { user, system } = process.cpuUsage()
  return { ...totals, requests, cpu: user + system, at: performance.now(), idle: cpus().map(({ times }) => times.idle) }
}

async function timed(): Promise<Figures> {
  await snapshot()
  await pause(options.warmUpMs)
  const before = await snapshot()
  await pause(options.measureMs)
  const after = await snapshot()
  const messages = after.messages - before.messages
  const each = (key: 'cpu' | 'requests' | 'statements'): number => (after[key] - before[key]) / messages
  const busy = (core: number): number =>
    Math.round(100 - (100 * (Number(after.idle[core]) - Number(before.idle[core]))) / (after.at - before.at))
  return {
    rate: (messages * 1000) / (after.at - before.at),
    cpuMicros: each('cpu'),
    requests: each('requests'),
    statements: each('statements'),
    peakMiB: peakMiB(),
    serversBusy: busy(0),
    clientBusy: busy(1),
  }
}

async function memory(marks: number[]): Promise<number[]> {
  const peaks: number[] = []
  for (const mark of marks) {
    while (totals.messages < mark) await pause(50)
    peaks.push(peakMiB())
  }
  return peaks
}

await (await import(`./contenders/${file}.ts`))[name]({
  ...trialOf(options),
  handle: HANDLER[options.handler],
  count(messages = 1) {
    totals.messages += messages
  },
  countStatement: () => totals.statements++,
})
console.log(JSON.stringify(await (options.memoryAt ? memory(options.memoryAt) : timed())))
process.exit()
