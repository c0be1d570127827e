import { CELL, guardsOfColumns } from '../../context/tables.js'
import { Cost } from '../../search/budget.js'
import { closingQuote } from '../../search/extent.js'
import { endOf, endWithout, matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

/** CSV, and tables as database shells print them. The line of headings labels the cells below it. */

/** The rest of a heading and the separator after it, or the separator before the last heading. */
const SEPARATOR = /\w{0,32}"? {0,40}([,;\t|])|(?<=([,;\t|]) {0,40}"?\w{1,64})\w{0,32}"? {0,40}\r?\n/y
const LONGEST_REST = 32
const HEADING = /^(?:[A-Za-z_][\w.]{0,63}(?: [A-Za-z]{1,24})?)?$/
const LONGEST_HEADINGS = 512
/** What a stack has before its error's message. */
const STACK_HEADING = /(?:caused by: )?\w{0,64}(?:Error|Exception): /y
/** The line under the headings of a printed table. */
const RULE = /[-+|=: ]{3,2048}\r?\n/y

interface Cell {
  readonly start: number
  readonly end: number
}

/** The cells of the line at `start`, without their quotes and padding, and where the next line starts. */
function readRow (search: Search, start: number, separator: string): { cells: Cell[], next: number } {
  const { text } = search
  const lineEnd = Math.min(search.next('\n', start), text.length)
  const cells: Cell[] = []
  for (let place = start; place <= lineEnd;) {
    search.budget.spend(2 * Cost.Token)
    const first = endOf(/ {0,200}/y, text, place)
    const closing = text[first] === '"' ? closingQuote(text, first, true) : undefined
    const end = Math.min(search.next(separator, closing ?? first), lineEnd)
    cells.push(closing === undefined ? { start: first, end: endWithout(' \r', text, first, end) } : { start: first + 1, end: closing })
    place = end + 1
  }
  return { cells, next: lineEnd + 1 }
}

export const tables: Detector = {
  trigger: SECRET_NAME,
  read (search, place) {
    const { text } = search
    const wordEnd = endOf(/\w*/y, text, place)
    // A long word is passed in one step, up to where a separator comes within reach.
    if (wordEnd > place + LONGEST_REST) return wordEnd - LONGEST_REST - 1
    const match = matchAt(SEPARATOR, text, place)
    if (match === undefined || search.next('\n', place) > place + LONGEST_HEADINGS) return wordEnd
    const textBefore = search.before(place, LONGEST_HEADINGS)
    const afterBreak = place - textBefore.length + textBefore.lastIndexOf('\n') + 1
    const lineStart = Math.max(afterBreak, endOf(STACK_HEADING, text, afterBreak))
    const separator = match[1] ?? match[2]
    // Most such lines are sentences or code, which the start of the line shows.
    if (!matchesAt(/[| ]{0,8}"?[\w. ]{0,64}"? {0,40}[,;\t|]/y, text, lineStart)) return search.next('\n', place)
    let { cells, next } = readRow(search, lineStart, separator)
    const headings = cells.map(({ start, end }) => text.slice(start, end))
    // In a sentence or a list in code, a space follows each comma, and a comma may end the line.
    const isList = separator !== '|' && (headings.at(-1) === '' || text.slice(lineStart, next).includes(`${separator} `))
    const guards = !isList && headings.every((heading) => HEADING.test(heading)) ? guardsOfColumns(headings, search.judge) : undefined
    if (guards === undefined) return next - 1

    for (let start = Math.max(next, endOf(RULE, text, next)); start < text.length; start = next) {
      ({ cells, next } = readRow(search, start, separator))
      if (cells.length !== guards.length) return start
      cells.forEach(({ start, end }, index) => {
        const cell = guards[index] === undefined ? '' : search.judged(start, end)
        if (!/^(?:null|true|false|)$/i.test(cell) && guards[index]?.(cell)) search.hide(start, end, CELL.reason)
      })
    }
    return text.length
  }
}
