import type { Owner } from '../../rules/paths.js'
import { isObject } from '../../values/plain.js'

/** Tells which classes of `fieldOf` an object belongs to, as one bit a class. */
export class Owners {
  readonly isEmpty: boolean
  private readonly inherited = new WeakMap<object, bigint>()

  constructor (private readonly classes: readonly Owner[]) {
    this.isEmpty = classes.length === 0
  }

  maskOf (value: object): bigint {
    let mask = this.inherited.get(value) ?? 0n
    for (const [index, owner] of this.classes.entries()) {
      if (value instanceof owner) mask |= 1n << BigInt(index)
    }
    return mask
  }

  classesOf (mask: bigint): Owner[] {
    return this.classes.filter((_, index) => (mask >> BigInt(index) & 1n) === 1n)
  }

  /** Lets what `toJSON`, a serializer or a merge made of an instance count as that instance. */
  inherit<Result> (result: Result, original: unknown): Result {
    if (this.isEmpty || !isObject(result) || !isObject(original)) return result
    const mask = this.maskOf(original)
    if (mask !== 0n) this.inherited.set(result, mask | (this.inherited.get(result) ?? 0n))
    return result
  }
}
