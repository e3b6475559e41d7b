import type { Admin } from '../admin.ts'

export type Params = Record<string, string | undefined>

export interface Action {
  label: string
  /** What cannot be undone is asked first. */
  question?(params: Params): string
  /** False if there was nothing to do it to, and `partly` if something may be left. */
  run(admin: Admin, need: (name: string) => string, params: Params): Promise<unknown>
  done: string
}

const some = async (scan: Promise<{ matched: number }>): Promise<boolean> => (await scan).matched > 0

export const ACTIONS = {
  pause: {
    label: 'Pause',
    done: 'Paused. Workers follow within five seconds.',
    run: (admin, need) => admin.queues.pause(need('queue')),
  },
  resume: {
    label: 'Resume',
    done: 'Resumed. Workers follow within five seconds.',
    run: (admin, need) => admin.queues.resume(need('queue')),
  },
  purge: {
    label: 'Purge',
    question: ({ queue }) => `Delete every message in ${queue}? Their unique keys and statuses stay until they expire.`,
    done: 'Purged. SQS may take a minute.',
    run: (admin, need) => admin.queues.purge(need('queue')),
  },
  replay: {
    label: 'Replay',
    done: 'Sent back to its queue.',
    run: (admin, need, { queue }) => admin.messages.replay({ uuid: need('uuid'), queue }),
  },
  'retry-now': {
    label: 'Retry now',
    done: 'Sent back to its queue.',
    run: (admin, need, { queue }) => admin.retrying.retry({ uuid: need('uuid'), queue }),
  },
  'give-up': {
    label: 'Delete',
    question: ({ uuid }) => `Stop retrying ${uuid}?`,
    done: 'It will not run again.',
    run: (admin, need, { queue }) => admin.retrying.delete({ uuid: need('uuid'), queue }),
  },
  'send-now': { label: 'Send now', done: 'It is due now.', run: (admin, need) => admin.outbox.retry(need('uuid')) },
  discard: {
    label: 'Delete',
    question: ({ uuid }) => `Delete ${uuid} without sending it?`,
    done: 'Deleted.',
    run: (admin, need) => admin.outbox.delete(need('uuid')),
  },
  redrive: {
    label: 'Redrive',
    done: 'Sent back to its queue.',
    run: (admin, need) => some(admin.dead.redrive(need('queue'), { uuid: need('uuid'), limit: 1 })),
  },
  'redrive-all': {
    label: 'Redrive all',
    question: ({ queue, type }) => `Send all ${type ? `${type} ` : ''}dead letters back to ${queue}?`,
    done: 'Sent back to their queue.',
    async run(admin, need, { type }) {
      const { matched, unreached } = await admin.dead.redrive(need('queue'), { type })
      return unreached > 0 ? 'partly' : matched > 0
    },
  },
  'delete-dead': {
    label: 'Delete',
    question: ({ uuid }) => `Delete the dead letter ${uuid} for good?`,
    done: 'Deleted.',
    run: (admin, need) => some(admin.dead.delete(need('queue'), { uuid: need('uuid'), limit: 1 })),
  },
  kill: {
    label: 'Kill',
    question: ({ uuid }) => `Kill the job ${uuid}?`,
    done: 'Killed. A running job stops within about a second.',
    run: (admin, need) => admin.jobs().kill(need('uuid')),
  },
  forget: {
    label: 'Forget',
    question: ({ uuid }) => `Delete the status of ${uuid}?`,
    done: 'Deleted.',
    run: (admin, need) => admin.jobs().deleteStatus(need('uuid')),
  },
  unlock: {
    label: 'Release',
    question: ({ key }) => `Release ${key}, and let a twin of its message through?`,
    done: 'Released.',
    run: (admin, need) => admin.jobs().releaseKey({ key: need('key'), owner: need('owner') }),
  },
  enable: { label: 'Enable', done: 'Enabled.', run: (admin, need) => admin.schedules().enable(need('name')) },
  disable: { label: 'Disable', done: 'Disabled.', run: (admin, need) => admin.schedules().disable(need('name')) },
  'run-now': {
    label: 'Run now',
    done: 'Published.',
    run: async (admin, need) => (await admin.schedules().runNow(need('name')))?.status === 'stored',
  },
  'delete-schedule': {
    label: 'Delete',
    question: ({ name }) => `Delete the schedule ${name}?`,
    done: 'Deleted.',
    run: (admin, need) => admin.schedules().delete(need('name')),
  },
  quiet: {
    label: 'Quiet',
    question: () => 'Make this process take no more work until it is restarted?',
    done: 'It goes quiet within five seconds.',
    run: (admin, need) => admin.processes.quiet(need('id')),
  },
  stop: {
    label: 'Stop',
    question: () => 'Stop this process?',
    done: 'It stops within five seconds.',
    run: (admin, need) => admin.processes.stop(need('id')),
  },
} satisfies Record<string, Action>

export type ActionName = keyof typeof ACTIONS

export const actionOf = (name: string | undefined): Action | undefined =>
  name && Object.hasOwn(ACTIONS, name) ? ACTIONS[name as ActionName] : undefined

const NOTICES = new Map([
  ['nothing', 'Nothing was changed: it is gone, held by another reader, or in no state for that.'],
  ['partly', 'Some could not be reached, perhaps because another reader holds them. Look again in a minute.'],
])

export const noticeOf = (did: string | undefined): string | undefined => NOTICES.get(did ?? '') ?? actionOf(did)?.done
