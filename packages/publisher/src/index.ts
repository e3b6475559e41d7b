export type { PublisherOptions } from './options.ts'
export { createPublisher, type Publisher, type PublisherEvents } from './publisher.ts'
