#!/usr/bin/env node
import { main } from '@circuitry/cli'

await main(process.argv.slice(2))
