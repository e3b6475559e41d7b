import { unavailable } from './servers/server.ts'
import { findBinary } from './servers/system.ts'

/** The path of a program that some tests need. Without it they are skipped, as for a missing server. */
export const findTool = (name: string, ...others: string[]): string | undefined =>
  [name, ...others].map((each) => findBinary(each)).find(Boolean) ??
  unavailable(name, 'it is not on PATH', 'Install it with your package manager.')
