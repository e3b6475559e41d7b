export { type Admin, type AdminOptions, createAdmin } from './admin.ts'
export { createDashboard, type Dashboard, type DashboardOptions } from './dashboard/dashboard.ts'
export { createDeadLetters, type DeadLetterFilter, type DeadLetters, type DeadMessage } from './dead-letters.ts'
export { createPresence, type Presence } from './presence.ts'
