export type { App, Service } from './app.ts'
export { main } from './main.ts'
