import { createHash } from 'node:crypto'
import { createFilter } from 'pino-sieve'
import t from 'tap'
import { fields } from './logging.js'

export const R = '[Redacted]'

const LOWER = 'abcdefghijklmnopqrstuvwxyz0123456789'
const ALPHABETS = {
  digits: '0123456789', hex: '0123456789abcdef', lower: LOWER, upper: LOWER.toUpperCase(),
  mixed: LOWER + 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'
}

/** Characters as random as a real key's, and the same for the same seed. */
export function opaque (length, kind = 'mixed', seed = '') {
  const bytes = createHash('shake256', { outputLength: length }).update(`${seed}`).digest()
  return Array.from(bytes, (byte) => ALPHABETS[kind][byte % ALPHABETS[kind].length]).join('')
}

export const uuid = (seed = '') => opaque(32, 'hex', seed).replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')

/** Each secret is written as «secret», and must become the censor while all else stays. */
export function hides (kind, texts, options) {
  const { convert } = createFilter(options)
  t.test(kind, async (t) => {
    for (const marked of texts) {
      const expected = marked.replace(/«[^»]*»/g, R)
      t.equal(convert(marked.replace(/[«»]/g, '')), expected, marked.slice(0, 70))
      t.equal(convert(expected), expected, 'and a second scan changes nothing')
    }
  })
}

/** The logger and `convert` must both give `expected`. */
export function gives (t, value, expected, options) {
  t.strictSame(createFilter(options).convert({ value }), { value: expected })
  t.equal(fields({ it: value }, options), JSON.stringify({ it: expected }))
}

/** As `hides`, for the strings of values. Each must give the same as a field, and as JSON in a string. */
export function hidesInObjects (kind, values) {
  t.test(kind, async (t) => {
    for (const marked of values.map((value) => JSON.stringify(value))) {
      const [json, expected] = [marked.replace(/[«»]/g, ''), marked.replace(/«[^»]*»/g, R)]
      gives(t, JSON.parse(json), JSON.parse(expected))
      gives(t, json, expected)
    }
  })
}
