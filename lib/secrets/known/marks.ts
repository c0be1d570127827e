import { kindOf } from '../../values/check.js'
import { warnsOnce } from '../../values/warn.js'
import { addKnownValue } from './known-values.js'
import { Lookup } from './lookup.js'

const SHORTEST_MARK = 6
/** The keys that a process reads as it starts last for its life, and of those that it renews only the latest matter. */
const FIRST_MARKS = 500
const LAST_MARKS = 500

/** The values that `markSecret` was given. All sieves and filters of a thread read them. */
class Marks {
  readonly lookup = new Lookup()
  /** Counts the marks, so that what was filtered before one can tell. */
  version = 0
  /** All but the first marks, the oldest first. */
  private readonly recent = new Set<string>()
  private readonly warnOfDropped = warnsOnce('PINO_SIEVE_MARK')

  add (value: string): void {
    if (this.lookup.has(value)) {
      if (this.recent.delete(value)) this.recent.add(value)
      return
    }
    addKnownValue(this.lookup, { value, reason: 'markSecret' })
    if (++this.version > FIRST_MARKS) this.recent.add(value)
    if (this.recent.size <= LAST_MARKS) return
    const [oldest] = this.recent
    this.recent.delete(oldest)
    this.lookup.delete(oldest)
    this.warnOfDropped(`markSecret keeps the first ${FIRST_MARKS} values and the last ${LAST_MARKS}, ` +
      'and has begun to drop those between; ' +
      'mark the keys of the process, and hide those of each request by name or with secrets.patterns')
  }
}

export const marks = /* @__PURE__ */ new Marks()

const warnOfUnmarked = /* @__PURE__ */ warnsOnce('PINO_SIEVE_MARK')

/**
 * Has every sieve and filter of this thread hide a value from now on, wherever it stands, and returns it. The first
 * 500 values and the last 500 count. What is no string of 6 characters or more is not marked, with one warning.
 *
 * @example
 * const key = markSecret(await vault.read('mailer-key'))
 * log.warn(`the mailer refused ${key}`) // "the mailer refused [Redacted]"
 */
export function markSecret<Value> (value: Value): Value {
  if (typeof value === 'string' && value.length >= SHORTEST_MARK) {
    // A secret read from a file ends in a line break, and is used without it.
    marks.add(value.trim().length >= SHORTEST_MARK ? value.trim() : value)
  } else {
    const found = typeof value === 'string' ? 'a shorter one' : value instanceof Promise ? 'a promise; await it first' : kindOf(value)
    warnOfUnmarked(`markSecret marked nothing: it takes a string of ${SHORTEST_MARK} characters or more, but was given ${found}`)
  }
  return value
}
