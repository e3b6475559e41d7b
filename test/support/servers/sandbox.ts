import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, mkdtempSync } from 'node:fs'
import type { Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Account } from './system.ts'

// Exit hooks do not run when a worker is killed, but its pipes always close. This shell keeps the last pid it was
// sent and cleans up at end of input. The second rm is for a server that was still writing as it died.
const JANITOR = `
while read -r line; do pid=$line; done
[ -z "$pid" ] || kill -s "$1" "$pid"
rm -rf "$2" || { sleep 1; rm -rf "$2"; }
`

/** A temporary folder and the process that uses it, neither of which outlives this process. */
export function createSandbox(name: string, signal: NodeJS.Signals, { uid, gid }: Account) {
  const dir = mkdtempSync(join(tmpdir(), `circuitry-${name}-`))
  if (uid !== undefined && gid !== undefined) chownSync(dir, uid, gid)

  // Detached, or Ctrl-C would end the janitor along with the tests.
  const janitor = spawn('/bin/sh', ['-c', JANITOR, 'janitor', signal.replace('SIG', ''), dir], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  const finished = once(janitor, 'exit')
  const pipe = janitor.stdin as Socket
  janitor.unref()
  pipe.unref().on('error', () => {})

  return {
    dir,
    /** Pass undefined once the process has ended, because its pid may be reused. */
    watch(pid: number | undefined) {
      if (pipe.writable) pipe.write(`${pid ?? ''}\n`)
    },
    async remove() {
      janitor.ref()
      pipe.end()
      await finished
    },
  }
}
