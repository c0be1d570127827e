import { bitOf } from '../filter/verdicts/verdict.js'

/** A few top-level keys. One look at the mask tells most other keys apart. */
export class Keys {
  constructor (readonly list: readonly string[], readonly mask = list.reduce((mask, key) => mask | bitOf(key), 0)) {}

  has (key: string, bit: number): boolean {
    return (this.mask & bit) !== 0 && this.list.includes(key)
  }

  overlaps (other: Keys): boolean {
    return (this.mask & other.mask) !== 0 && this.list.some((key) => other.list.includes(key))
  }
}
