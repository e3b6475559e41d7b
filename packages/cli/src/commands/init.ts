import { existsSync, writeFileSync } from 'node:fs'
import { StateError } from '@circuitry/core'
import type { Command } from 'commander'
import { findApp } from '../app.ts'
import { say } from '../output.ts'

const APP = `import { type App, ClientError, createPublisher, createSubscriber, defineEvent } from 'circuitry'
import { createStore, storeMessages } from 'circuitry/store'

// Add a schema (zod, valibot or arktype) to have the payload checked at both ends.
const UserCreated = defineEvent<{ name: string }>({ publisher: 'app', type: 'user_created' })

// "circuitry dev" sets DATABASE_URL and the AWS variables.
const url = process.env.DATABASE_URL
const store = url ? createStore({ url }) : undefined

const publisher = createPublisher({ publisher: 'app', publishes: [UserCreated], outbox: store?.outbox })

const subscriber = createSubscriber({ queue: 'prod-app', middleware: store ? [storeMessages(store)] : [] })

subscriber.on(UserCreated, (message, ctx) => {
  if (!message.data.name) throw new ClientError('A user needs a name.')
  ctx.logger.info({}, \`Welcome, \${message.data.name}!\`)
})

export default { subscribers: [subscriber], publishers: [publisher], store } satisfies App
`

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a small working app into this folder')
    .action(() => {
      const existing = findApp()
      if (existing) throw new StateError('CONFLICT', `${existing} exists already, and was left as it is.`)
      writeFileSync('circuitry.app.ts', APP, { flag: 'wx' })
      const installed = ['fauxqs', '@electric-sql/pglite'].every((name) => existsSync(`node_modules/${name}`))
      say(
        'Wrote circuitry.app.ts. Next:',
        '',
        ...(installed ? [] : ['  npm install --save-dev fauxqs @electric-sql/pglite']),
        '  npx circuitry dev',
        '',
        'Then, in a second terminal with the variables that it prints:',
        '',
        `  npx circuitry publish user_created '{"name":"Ada"}'`,
      )
    })
}
