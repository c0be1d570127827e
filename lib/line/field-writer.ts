import { isPlainText, quote, stringify } from '../values/json.js'
import type { Member } from '../values/members.js'

const MOST_KEYS = 2048
const LONGEST_KEY = 64

/** What stands on either side of a key. A short string is written without its quotes, which join the text round the key. */
const enum Sides { AfterString = 1, BeforeString = 2 }

/** The text between two values. Unlike `+`, `join` gives one flat string, which is quicker to copy into each line. */
function jointOf (key: string, sides: number): string {
  return [sides & Sides.AfterString ? '",' : ',', quote(key), sides & Sides.BeforeString ? ':"' : ':'].join('')
}

/**
 * Writes the top-level fields of a logger's lines. Each piece that is added to a string costs about as much as filtering
 * a field, so the text between two values is kept ready for the keys that were written lately.
 */
export class FieldWriter {
  private readonly joints = new Map<string, (string | undefined)[]>()

  /** `start`, each member after a comma, `last` if it is given, and `end`. */
  write (start: string, members: readonly Member[], last: Member | undefined, end: string, quoteText: (text: string) => string): string {
    let line = start
    let isInString = false
    for (let index = 0; index <= members.length; index++) {
      const member = index < members.length ? members[index] : last
      if (member === undefined) break
      const { key, value } = member
      const isBare = typeof value === 'string' && isPlainText(value)
      const sides: number = (isInString ? Sides.AfterString : 0) | (isBare ? Sides.BeforeString : 0)
      const joints = this.joints.get(key) ?? this.add(key)
      line += joints[sides] ??= jointOf(key, sides)
      line += isBare ? value : typeof value === 'string' ? quoteText(value) : stringify(value)
      isInString = isBare
    }
    return line + (isInString ? '"' + end : end)
  }

  private add (key: string): (string | undefined)[] {
    const joints = [undefined, undefined, undefined, undefined]
    if (this.joints.size === MOST_KEYS) this.joints.clear()
    if (key.length <= LONGEST_KEY) this.joints.set(key, joints)
    return joints
  }
}
