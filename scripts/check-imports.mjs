// Imports between packages run one way, from a higher layer to a lower one, and only through an index.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative, resolve, sep } from 'node:path'

const layers = [
  ['core'],
  ['publisher', 'subscriber', 'provisioner', 'store'],
  ['jobs', 'telemetry', 'admin', 'testing'],
  ['cli'],
]
const layerOf = (name) => layers.findIndex((layer) => layer.includes(name))
const root = resolve(process.argv[2] ?? 'packages')

function fault(owner, file, specifier) {
  if (specifier.startsWith('.')) {
    return resolve(dirname(file), specifier).startsWith(join(root, owner) + sep) ? undefined : 'leaves its package'
  }
  if (/^circuitry(\/|$)/.test(specifier)) return 'imports the built product'
  const [scope, target, ...rest] = specifier.split('/')
  if (scope !== '@circuitry') return undefined
  if (rest.length > 0) return 'bypasses the index'
  return layerOf(target) >= 0 && layerOf(target) < layerOf(owner) ? undefined : 'does not point to a lower layer'
}

for (const owner of readdirSync(root)) {
  for (const name of readdirSync(join(root, owner, 'src'), { recursive: true })) {
    if (!name.endsWith('.ts')) continue
    const file = join(root, owner, 'src', name)
    // Template literals hold code that we generate for users.
    const source = readFileSync(file, 'utf8').replace(/= `import [^`]*`/g, '')
    for (const [, specifier] of source.matchAll(/\b(?:from|import)\s*\(?\s*['"]([^'"]+)['"]/g)) {
      const reason = fault(owner, file, specifier)
      if (reason === undefined) continue
      console.error(`${relative('.', file)}: "${specifier}" ${reason}`)
      process.exitCode = 1
    }
  }
}
