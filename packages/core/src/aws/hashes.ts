import { createHmac, createSecretKey, getFips, hash, type KeyObject } from 'node:crypto'

type Bytes = string | ArrayBuffer | ArrayBufferView

function toBytes(data: Bytes): string | Uint8Array {
  if (typeof data === 'string' || data instanceof Uint8Array) return data
  return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data)
}

// The SDK signs with the same key all day, and Node is slow to take a key as bytes.
const keys = new WeakMap<object, KeyObject>()

function keyOf(secret: Bytes): KeyObject | string {
  if (typeof secret === 'string') return secret
  if (!keys.has(secret)) keys.set(secret, createSecretKey(toBytes(secret) as Uint8Array))
  return keys.get(secret) as KeyObject
}

/** The SDK's checksum interface on Node's one-shot hash. Its own makes two native objects for every message. */
function checksum(algorithm: string) {
  return class {
    #parts: (string | Uint8Array)[] = []
    readonly #secret: Bytes | undefined

    constructor(secret?: Bytes) {
      this.#secret = secret
    }

    update(data: Bytes): void {
      this.#parts.push(toBytes(data))
    }

    reset(): void {
      this.#parts = []
    }

    async digest(): Promise<Uint8Array> {
      const [only] = this.#parts
      const data =
        only !== undefined && this.#parts.length === 1
          ? only
          : Buffer.concat(this.#parts.map((part) => Buffer.from(part)))
      if (this.#secret !== undefined) return createHmac(algorithm, keyOf(this.#secret)).update(data).digest()
      // By way of text, because a Buffer straight from the hash gets memory of its own.
      return Buffer.from(hash(algorithm, data, 'binary'), 'binary')
    }
  }
}

/** In FIPS mode Node has no MD5, and the SDK falls back to its own. */
export function fastHashes() {
  return getFips() ? {} : { md5: checksum('md5'), sha256: checksum('sha256') }
}
