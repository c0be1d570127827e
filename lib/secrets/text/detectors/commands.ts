import { secretArguments } from '../../context/commands.js'
import { READS_PASSWORD, TOOLS } from '../../context/tools.js'
import { spansOf } from '../../context/written.js'
import { closingQuote, isQuote, trimEnclosure } from '../../search/extent.js'
import type { Literal } from '../../search/literals.js'
import { type Detector, eachMatch, endOf, nextOf, type Search } from '../../search/search.js'

const GAP = /(?:[ \t]|\\\r?\n){1,200}/y
const WORD_END = /\s|\\[rn"]|["'`][,:}\]]/g
const REDIS_CLIENT = 'redis-cli '

/** One word of a command line: quoted, or up to the next space. An attached value may be quoted too: `-p'a b'`. */
function wordAt (text: string, place: number, opensQuote: boolean): Literal & { readonly next: number } {
  if (isQuote(text[place]) && opensQuote) {
    const end = closingQuote(text, place, true)
    return { value: text.slice(place + 1, end), start: place + 1, end, name: '', next: Math.min(end + 1, text.length) }
  }
  const isAttached = text[place] === '-' && isQuote(text[place + 2]) && /\S/.test(text[place + 3] ?? '')
  const next = isAttached ? Math.min(closingQuote(text, place + 2, true) + 1, text.length) : Math.max(place + 1, nextOf(WORD_END, text, place))
  const start = isQuote(text[place]) ? place + 1 : place
  const end = isAttached ? next : trimEnclosure(text, start, next)
  return { value: text.slice(start, end), start, end, name: '', next }
}

/** Each line that has a flag is read as a list of arguments. */
function findArguments ({ text, spans, judge }: Search): void {
  let done = 0
  eachMatch(/(?<![\w-])--?[A-Za-z]|redis-cli /g, text, ({ index }) => {
    const words: Literal[] = []
    // The program's name stands a little before its first flag.
    const lead = text.slice(Math.max(done, index - 200), index)
    let place = index - lead.length + lead.lastIndexOf('\n') + 1
    while (place !== -1 && place < text.length && text[place] !== '\n') {
      // A quote opens an argument only after a flag. Elsewhere it holds a command of its own: `sh -c "…"`.
      const word = wordAt(text, place, /^-(?!c$|lc$)|^(?:auth|.*(?:pass|secret|token).*)$/i.test(String(words.at(-1)?.value).slice(0, 64)))
      words.push(word)
      done = word.next
      place = endOf(GAP, text, done)
      if (place !== -1 || /^[\r\n]?$/.test(text.charAt(done))) continue
      // A string has ended here, and what follows is no argument of the flag before.
      words.push({ ...word, value: undefined })
      place = done
    }
    const values = words.map(({ value }) => value)
    const mask = secretArguments(values, judge)
    if (mask !== undefined) spansOf({ value: values, start: 0, end: 0, name: '', members: new Map(words.entries()) }, mask, false, spans)
    return done
  })
}

const flagsOfTools = TOOLS.flatMap(({ flags, attached, logins }) => [flags, attached, logins].flatMap((list) => list?.split(' ') ?? []))

// Any flag may be a secret name. A dash before a space is a sentence's.
export const commands: Detector = {
  needs: [['--', REDIS_CLIENT, ...flagsOfTools.map((flag) => ` ${flag}`), ...[...'abcdefghijklmnopqrstuvwxyz'].map((letter) => ` -${letter}`)]],
  find: findArguments
}

const ECHO = /\b(?:echo(?: -[ne]{1,2})?|printf(?: (?:'[^'\n]{0,8}'|"[^"\n]{0,8}"|%s)(?= [^|]))?) (?:'([^'\n]{1,512})'|"([^"\n]{1,512})"|([^\s|]{1,512})) ?\| ?(?=([^\n|]{1,200}))/dg

/** A password that `echo` hands to a program which reads one. */
export const pipes: Detector = {
  needs: [['echo ', 'printf ']],
  find ({ text, spans, judge }) {
    eachMatch(ECHO, text, ({ 4: reader, indices }) => {
      const [start, end] = indices?.[1] ?? indices?.[2] ?? indices?.[3] as [number, number]
      if (READS_PASSWORD.test(reader) && !/^\$[A-Z_{(]/.test(text.slice(start, end)) && judge('password') !== undefined) spans.push({ start, end, reason: 'command line', isProven: true })
    })
  }
}
