/** A value for each of our own short-lived objects. */
export interface Notes<Value> {
  get(owner: object): Value | undefined
  set(owner: object, value: Value | undefined): void
}

/** In a WeakMap they would outlive the quick collections, with all that they point to. So they are kept on the object. */
export function createNotes<Value>(): Notes<Value> {
  const key = Symbol('note')
  type Noted = { [key]?: Value }
  return {
    get: (owner) => (owner as Noted)[key],
    set(owner: Noted, value) {
      owner[key] = value
    },
  }
}
