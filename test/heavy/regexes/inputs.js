// What the library is run on, so that each of its regexes is built and used.
import { readCorpus } from '../../../bench/slow-inputs/corpus.js'
import { KNOWN } from '../../../bench/slow-inputs/known.js'
import { build, isObject } from '../../../bench/slow-inputs/recipes.js'
import { SETUPS } from '../../../bench/slow-inputs/setups.js'

/** The JSON forms that build regexes of their own. */
export const CONFIGURATION = {
  rules: [{ remove: '/^internal/i' }, { redact: 'card', mask: { first: 1, last: 2 } }],
  secrets: { patterns: ['/ACME-\\d{4}/'] }
}

/** These change how text is read. The other set-ups only look at names, and at the values of certain fields. */
const TEXT_SETUPS = ['strict', 'personal', 'known values', 'rules', 'own names']

/** Each text and record of the tests, and each word of the library as a name, as `{ way, setup, value }`. */
export function ordinaryInputs (root) {
  const { texts, records, words } = readCorpus(root)
  const fields = words.map((word) => ({ [word]: 'Vk4-walrus-9Qe', outer: { [word]: ['12 Quay Road'] } }))
  const under = (setups, ways, values) => setups.flatMap((setup) => ways.flatMap((way) => values.map((value) => ({ way, setup, value }))))
  return [
    ...under(TEXT_SETUPS, ['record'], [...texts, ...fields]),
    ...under(['rules'], ['error', 'command'], texts),
    ...under(['personal'], ['record'], texts.map((text) => ({ [text]: 'Vk4-walrus-9Qe' }))),
    ...under(Object.keys(SETUPS), ['record'], records),
    ...under(['defaults', 'ecs'], ['command'], records),
    ...Object.values(KNOWN).map((input) => ({ ...input, value: build(input.recipe, 200) }))
  ]
}

export const hostileInputs = (length) => Object.values(KNOWN).map((input) => ({ ...input, value: build(input.recipe, length * 4) }))

/** Makes a text longer by `length` in each way: by repeating the whole, one word with what follows it, or one character. */
function* stretchedTexts (text, length) {
  const stretch = (start, piece) => text.slice(0, start) + piece.repeat(Math.ceil(length / piece.length)) + text.slice(start)
  if (text !== '') yield stretch(0, text)
  for (const { 0: word, index } of text.matchAll(/\w+\W*/g)) yield stretch(index, word)
  for (const { 0: run, index } of text.matchAll(/[a-z]+|\d+|[^]/gi)) {
    yield stretch(index, run[0])
    // The middle of a word, as its start may be what a detector knows it by.
    if (run.length > 1) yield stretch(index + run.length - 1, run.at(-1))
  }
}

/** Each copy of a value in which one string or one key is stretched. */
export function* stretched (value, length) {
  if (typeof value === 'string') yield* stretchedTexts(value, length)
  if (!isObject(value)) return
  const entries = Object.entries(value)
  for (const [index, [key, member]] of entries.entries()) {
    const withEntry = (entry) => Array.isArray(value) ? value.with(index, entry[1]) : Object.fromEntries(entries.with(index, entry))
    for (const longer of stretched(member, length)) yield withEntry([key, longer])
    if (!Array.isArray(value)) for (const longer of stretchedTexts(key, length)) yield withEntry([longer, member])
  }
}
