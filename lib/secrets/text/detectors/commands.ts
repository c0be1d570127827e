import { secretArguments } from '../../context/commands.js'
import { READS_PASSWORD } from '../../context/tools.js'
import { addSpansOf, type Written } from '../../context/written.js'
import { Cost } from '../../search/budget.js'
import { closingQuote, isQuote, trimEnclosure } from '../../search/extent.js'
import { endOf, matchAt, matchesAt, nextOf } from '../../search/search.js'
import type { Detector } from '../detector.js'

const GAP = /(?:[ \t]|\\\r?\n){1,200}/y
const WORD_END = /\s|\\[rn"]|["'`][,:}\]]/g
const LINE_END = /$|[\r\n]/y
/** A quote opens an argument only after these. Elsewhere it holds a command of its own: `sh -c "…"`. */
const TAKES_VALUE = /^-(?!c$|lc$)|^auth$|pass|secret|token/i

interface Word extends Written {
  /** Where the text goes on after it. */
  readonly next: number
}

/** One word of a command line: quoted, or up to the next space. An attached value may be quoted too: `-p'a b'`. */
function wordAt (text: string, place: number, previous: Word | undefined): Word {
  if (isQuote(text[place]) && typeof previous?.value === 'string' && TAKES_VALUE.test(previous.value.slice(0, 64))) {
    const end = closingQuote(text, place, true)
    return { value: text.slice(place + 1, end), start: place + 1, end, name: '', next: Math.min(end + 1, text.length) }
  }
  if (text[place] === '-' && isQuote(text[place + 2]) && matchesAt(/\S/y, text, place + 3)) {
    const end = Math.min(closingQuote(text, place + 2, true) + 1, text.length)
    return { value: text.slice(place, end), start: place, end, name: '', next: end }
  }
  const next = Math.max(place + 1, nextOf(WORD_END, text, place))
  const start = isQuote(text[place]) ? place + 1 : place
  const end = trimEnclosure(text, start, next)
  return { value: text.slice(start, end), start, end, name: '', next }
}

const FLAG_OR_REDIS = /(?<=(?<![\w-])--?)[A-Za-z]|(?<=redis-cli )/y

/** Each line that has a flag is read as a list of arguments. */
export const commands: Detector = {
  trigger: {
    texts: ['--', ' -', '\t-', '\n-', '"-', '\'-', 'redis-cli '],
    counts: (text, end) => matchesAt(FLAG_OR_REDIS, text, end)
  },
  read (search, flag) {
    const { text } = search
    // The program's name stands a little before its first flag.
    const textBefore = search.before(flag, 200)
    const words: Word[] = []
    let place = flag - textBefore.length + textBefore.lastIndexOf('\n') + 1
    while (place < text.length && text[place] !== '\n') {
      search.budget.spend(4 * Cost.Token)
      const word = wordAt(text, place, words.at(-1))
      words.push(word)
      const afterGap = endOf(GAP, text, word.next)
      place = Math.max(afterGap, word.next)
      if (afterGap !== -1) continue
      if (matchesAt(LINE_END, text, place)) break
      // A string has ended here, and what follows is no argument of the flag before.
      words.push({ ...word, value: undefined })
    }
    const values = words.map(({ value }) => value)
    const mask = secretArguments(values, search.judge)
    if (mask !== undefined) addSpansOf({ value: values, start: 0, end: 0, name: '', members: new Map(words.entries()) }, mask, false, search.spans)
    return place
  }
}

const OPTIONS_OF_ECHO = /(?<=\becho )(?:-[ne]{1,2} )?|(?<=\bprintf )(?:(?:'[^'\n]{0,8}'|"[^"\n]{0,8}"|%s) (?=[^|]))?/y
const PIPED = /(?:'([^'\n]{1,512})'|"([^"\n]{1,512})"|([^\s|]{1,512})) ?\| ?([^\n|]{1,200})/y

/** A password that `echo` hands to a program which reads one. */
export const pipes: Detector = {
  trigger: { texts: ['echo ', 'printf '] },
  read (search, place) {
    const from = endOf(OPTIONS_OF_ECHO, search.text, place)
    if (from === -1 || search.next('|', from) > from + 515) return
    search.budget.spend(2 * Cost.Judgement)
    const match = matchAt(PIPED, search.text, from)
    if (match === undefined || !READS_PASSWORD.test(match[4])) return
    const password = match[1] ?? match[2] ?? match[3]
    const start = match[3] === undefined ? from + 1 : from
    const isVariable = /^\$[A-Z_{(]/.test(password)
    if (!isVariable && search.judge.guardOf('password') !== undefined) search.hide(start, start + password.length, 'command line', true)
  }
}
