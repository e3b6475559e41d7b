export { createTestBus, lockSuite, type TestBus, transportSuite } from '@circuitry/testing'
