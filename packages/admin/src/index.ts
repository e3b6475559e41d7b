export { createDeadLetters, type DeadLetterFilter, type DeadLetters, type DeadMessage } from './dead-letters.ts'
