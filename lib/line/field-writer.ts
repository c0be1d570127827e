import { isPlainText, quote, stringify } from '../values/json.js'
import type { Member } from '../values/members.js'

const MOST_KEYS = 2048
const LONGEST_KEY = 64

/** The text that stands between two values: `,"key":`, with the quotes of the strings on either side of it. */
class Joints {
  readonly bare: string
  readonly beforeString: string
  readonly afterString: string
  readonly betweenStrings: string

  constructor (key: string) {
    // Unlike `+`, `join` gives one flat string, which is quicker to copy into each line.
    const around = (before: string, after: string): string => [before, ',', quote(key), ':', after].join('')
    this.bare = around('', '')
    this.beforeString = around('', '"')
    this.afterString = around('"', '')
    this.betweenStrings = around('"', '"')
  }
}

/**
 * Writes the top-level fields of a logger's lines. Each piece that is added to a string costs about as much as filtering
 * a field, so the text between two values is kept ready for the keys that were written lately.
 */
export class FieldWriter {
  private readonly joints = new Map<string, Joints>()

  /** `start`, each member after a comma, `last` if it is given, and `end`. */
  write (start: string, members: readonly Member[], last: Member | undefined, end: string, quoteText: (text: string) => string): string {
    let line = start
    let isInString = false
    for (let index = 0; index <= members.length; index++) {
      const member = index < members.length ? members[index] : last
      if (member === undefined) break
      const { key, value } = member
      const joints = this.joints.get(key) ?? this.add(key)
      if (typeof value === 'string' && isPlainText(value)) {
        line = line + (isInString ? joints.betweenStrings : joints.beforeString) + value
        isInString = true
      } else {
        line = line + (isInString ? joints.afterString : joints.bare) + (typeof value === 'string' ? quoteText(value) : stringify(value))
        isInString = false
      }
    }
    return line + (isInString ? '"' + end : end)
  }

  private add (key: string): Joints {
    const joints = new Joints(key)
    if (this.joints.size === MOST_KEYS) this.joints.clear()
    if (key.length <= LONGEST_KEY) this.joints.set(key, joints)
    return joints
  }
}
