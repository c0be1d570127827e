import { maskOfParameters, UNPLACED } from '../../context/parameters.js'
import type { Statement } from '../../context/statement.js'
import { addSpansOf, listOf, readWritten, type Written } from '../../context/written.js'
import { Cost } from '../../search/budget.js'
import { closingQuote } from '../../search/extent.js'
import { endOf, matchesAt, nextOf } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME, startOfName } from '../name-trigger.js'

const KEYWORDS = ['insert', 'replace', 'merge', 'update', 'select', 'delete', 'alter', 'create']
const OPENINGS: readonly RegExp[] = [
  /(?:insert|replace|merge)\s{1,8}(?:\w{1,16}\s){0,2}into\s/iy,
  /update\s{1,8}\S{1,128}\s{1,8}(?:\w{1,32}\s){0,2}set\s/iy,
  /(?:delete\s{1,8}from|(?:alter|create)\s(?:user|role))\s/iy
]
const FROM_OR_END = /;|\bfrom\s/gi
/** What query loggers put between a statement and its parameters. */
const BEFORE_NAMED_LIST = /;?\s{0,8}(?:-- |with |DETAIL:\s{1,2})?(?:params|parameters|bindings|binds?|args|values)(?:\s?[:=]\s?| (?=\[))/iy
const BEFORE_BARE_LIST = /;\s{1,8}(?=["[{\d])/y
const LIST_END = /\n\s{1,64}at |\ncaused by: /g

function opensStatement (search: Search, start: number): boolean {
  if (!matchesAt(/select\s/iy, search.text, start)) return OPENINGS.some((opening) => matchesAt(opening, search.text, start))
  const from = search.next(FROM_OR_END, start)
  return from < start + 2000 && search.text[from] !== ';'
}

/** Values with commas between them: JSON's, PostgreSQL's `$1 = 'a'`, or bare ones. */
function readValues (search: Search, from: number, end: number): Written {
  const line = search.text.slice(from, end)
  const items: Written[] = []
  for (let place = 0; place <= line.length; place++) {
    search.budget.spend(2 * Cost.Token)
    place = endOf(/ ?(?:\$\d{1,9} = )?/y, line, place)
    const isQuoted = line[place] === '"' || line[place] === '\''
    const start = place + Number(isQuoted)
    const close = isQuoted ? closingQuote(line, place) : nextOf(/,/g, line, place)
    items.push({ value: line.slice(start, close), start: from + start, end: from + close, name: '' })
    place = isQuoted ? nextOf(/,/g, line, close) : close
  }
  return { ...listOf(items), start: from, end }
}

/** Returns where the parameters end. */
function readParameters (search: Search, statement: Statement): number {
  const { text } = search
  if (!statement.namesSecret && statement.parameters.size === 0) return statement.end
  const start = Math.max(endOf(BEFORE_NAMED_LIST, text, statement.end), endOf(BEFORE_BARE_LIST, text, statement.end))
  if (start === -1) return statement.end
  const isList = matchesAt(/\[(?!Redacted\])|\{/y, text, start)
  const written = isList ? readWritten(text, start, search.budget) : readValues(search, start, nextOf(LIST_END, text, start))
  // A value with a comma in it shifts the rest.
  const isAmbiguous = !isList && (written.value as unknown[]).length !== statement.count
  const mask = isAmbiguous ? UNPLACED : maskOfParameters(statement, written.value)
  if (mask !== undefined) addSpansOf(written, mask, isList, search.spans)
  return written.end
}

/** The literals of secret columns, and the parameters that follow a statement. */
export const sql: Detector = {
  trigger: { texts: KEYWORDS.flatMap((word) => [`${word} `, `${word}\n`, `${word}\t`]) },
  needs: [SECRET_NAME],
  read (search, place) {
    const start = startOfName(search.text, place - 1)
    if (!opensStatement(search, start)) return
    const statement = search.statements.at(search.text, start, search.judge)
    search.budget.spend(statement.tokens * Cost.SqlToken)
    for (const literal of statement.literals) search.spans.push(literal)
    return readParameters(search, statement)
  }
}
