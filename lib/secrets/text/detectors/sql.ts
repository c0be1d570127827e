import { maskOfParameters, STRAY } from '../../context/parameters.js'
import { readStatement, type Statement } from '../../context/statement.js'
import { spansOf } from '../../context/written.js'
import { STEMS } from '../../names/words.js'
import { closingQuote } from '../../search/extent.js'
import { type Literal, readLiteral } from '../../search/literals.js'
import { type Detector, endOf, nextOf, type Search } from '../../search/search.js'
import { startOfName } from '../label.js'

const START = /\b(?:(?:insert|replace|merge)\s{1,8}(?:\w{1,16}\s){0,2}into|update\s{1,8}\S{1,128}\s{1,8}(?:\w{1,32}\s){0,2}set|select(?=\s[^;]{0,2000}?\bfrom\s)|delete\s{1,8}from|(?:alter|create)\s(?:user|role))\s/iy
/** What query loggers put between a statement and its parameters. */
const BEFORE_PARAMETERS = /;?\s{0,8}(?:(?:-- |with |DETAIL:\s{1,2})?(?:params|parameters|bindings|binds?|args|values)(?:\s?[:=]\s?| (?=\[))|(?<=;\s{1,8})(?=["[{\d]))/iy
const LIST_END = /\n\s+at |\ncaused by: |$/g

/** Values with commas between them: JSON's, PostgreSQL's `$1 = 'a'`, or bare ones. */
function readValues (text: string, from: number, end: number): Literal {
  const line = text.slice(from, end)
  const members = new Map<number, Literal>()
  for (let place = 0; place <= line.length; place++) {
    place = endOf(/ ?(?:\$\d+ = )?/y, line, place)
    const isQuoted = /["']/.test(line.charAt(place))
    const start = place + Number(isQuoted)
    const close = isQuoted ? closingQuote(line, place) : nextOf(/,/g, line, place)
    members.set(members.size, { value: line.slice(start, close), start: from + start, end: from + close, name: '' })
    place = isQuoted ? nextOf(/,/g, line, close) : close
  }
  return { value: [...members.values()].map(({ value }) => value), start: from, end, name: '', members }
}

/** Returns where the parameters end. */
function findParameters ({ text, spans }: Search, statement: Statement): number {
  const start = endOf(BEFORE_PARAMETERS, text, statement.end)
  if (start === -1 || (!statement.namesSecret && statement.parameters.size === 0)) return statement.end
  const isList = /^(?:\[(?!Redacted\])|\{)/.test(text.slice(start, start + 10))
  const literal = isList ? readLiteral(text, start) : readValues(text, start, nextOf(LIST_END, text, start))
  const isAmbiguous = !isList && (literal.value as unknown[]).length !== statement.count
  // A value with a comma in it shifts the rest.
  const mask = isAmbiguous ? STRAY : maskOfParameters(statement, literal.value)
  if (mask !== undefined) spansOf(literal, mask, isList, spans)
  return literal.end
}

const KEYWORDS = ['insert', 'replace', 'merge', 'update', 'select', 'delete', 'alter', 'create'].flatMap((word) => [`${word} `, `${word}\n`, `${word}\t`])
/** What a literal or a list of parameters starts with. A statement with nothing but placeholders has none. */
const VALUES = ['\'', '"', '$$', ...[...'abcdefghijklmnopqrstuvwxyz'].map((letter) => `${letter}$`), ';', ':', '=[', ' [', ' 0', '=0', '(0', ',0']

/** The literals of secret columns, and the parameters that follow a statement. */
export const sql: Detector = {
  needs: [KEYWORDS, STEMS, VALUES],
  isPlaced: true,
  find (search, places) {
    let done = 0
    for (const place of places) {
      const start = startOfName(search.text, place - 1)
      if (start < done || endOf(START, search.text, start) === -1) continue
      const statement = readStatement(search.text, start, search.judge)
      for (const literal of statement.literals) search.spans.push(literal)
      done = findParameters(search, statement)
    }
  }
}
