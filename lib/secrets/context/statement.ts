import { closingQuote } from '../search/extent.js'
import type { Guard, NameJudge } from '../search/judge.js'
import { endOf, type Span } from '../search/search.js'

/** Reads SQL just far enough to tell which column each literal and placeholder belongs to. */

export interface Statement {
  /** The literals of secret columns. */
  readonly literals: Span[]
  /** The guard of each placeholder of a secret column, by its index from 0 or its name. */
  readonly parameters: Map<number | string, Guard>
  /** The guards of the listed columns, for the rows that one placeholder stands for in `VALUES ?`. */
  rows: readonly (Guard | undefined)[] | undefined
  /** How many placeholders go by position. */
  count: number
  namesSecret: boolean
  /** Whether there is a placeholder whose column is not known. */
  hasStray: boolean
  end: number
}

/** The column that values belong to: a secret one's guard, `null` for a harmless one, or `undefined` if none is known. */
type Column = Guard | null | undefined

/** One level of brackets. */
interface Level {
  column: Column
  /** What `column` goes back to after a comma, or in the next branch of a CASE. */
  outer: Column
  /** In a row of values, the columns that were listed for it. */
  readonly row: readonly Column[] | undefined
  /** The names read at this level, which may prove to be such a list. */
  readonly names: Column[]
  place: number
}

// A word, a quoted name, the opening of a string, a number, a placeholder, or a sign.
const TOKEN = /\s*(?:([ENXenx]?'|\$(?:[A-Za-z_]\w{0,15})?\$)|([A-Za-z_][\w$]*)|"([^"\n]{1,128})"|`([^`\n]{1,128})`|\[([A-Za-z_][\w ]{0,127})\]|(\d[\w.]*)|(::\s?\w+)|(\?\??|%s|[$:@]\w+)|(<=>|<>|!=|[^]))/y
const COMPARES = /^(?:=|<=>|<>|!=|<|>|like|ilike|in|is|between|regexp)$/
/** Words between a column and its value that leave the two together. */
const WITHIN_VALUE = /^(?:not|any|all|binary|array|interval|as|by|with)$/
const REVERSED = /\s*=\s*(?:[\w"`]+\.)?["`]?(\w{1,128})/y
/** Where the statement's text ends: at its parameters, or at the stack of the error that quotes it. */
const END = /\s*(?:(?:-- )?(?:params|parameters|bindings|binds?|args)\s?(?::\s|=\s?\[)|at [^\n]{1,300}:\d+:\d+)/iy
const MAY_END = /^(?:params|parameters|bindings|binds?|args|at|-)$/
/** Columns whose meaning their table gives: the `value` of `api_tokens`. */
const GENERAL = /^(?:value|key|hash|code)$/i

class Reader {
  readonly statement: Statement = { literals: [], parameters: new Map(), rows: undefined, count: 0, namesSecret: false, hasStray: false, end: 0 }
  private level: Level = { column: undefined, outer: undefined, row: undefined, names: [], place: 0 }
  private readonly levels: Level[] = []
  private table = ''
  /** The last name, and the names in the last brackets. */
  private name: Column
  private list: readonly Column[] | undefined
  /** The columns of the rows that follow. */
  private columns: readonly Column[] | undefined
  private awaitsRows = false
  private previous = ''

  constructor (private readonly text: string, private readonly judge: NameJudge) {}

  read (start: number): Statement {
    const { text, statement } = this
    let index = start
    while (index < text.length) {
      TOKEN.lastIndex = index
      const match = TOKEN.exec(text)
      if (match === null) break
      const [, opening, word, doubled, ticked, bracketed, number, , placeholder, sign] = match
      const token = (word ?? sign)?.toLowerCase() ?? ''
      if (token === ';' || (MAY_END.test(token) && index > start && endOf(END, text, index) !== -1)) break
      index += match[0].length
      if (opening !== undefined) index = this.string(opening, index)
      else if (number !== undefined) this.literal(index - number.length, index, Number(number))
      else if (placeholder !== undefined) this.placeholder(placeholder, index)
      else if (sign !== undefined || COMPARES.test(token)) this.sign(token)
      // MySQL and SQLite take double quotes round a string too.
      else if (doubled !== undefined && this.level.row !== undefined) this.literal(index - doubled.length - 1, index - 1, doubled)
      else if (match[7] === undefined) this.word(word ?? doubled ?? ticked ?? bracketed, token, text[index] === '(')
      this.previous = token
    }
    statement.end = index
    return statement
  }

  private string (opening: string, start: number): number {
    const { text } = this
    const isDollar = opening[0] === '$'
    const closing = isDollar ? text.indexOf(opening, start) : closingQuote(text, start - 1)
    // The body of a function is SQL itself, and an apostrophe in a sentence opens nothing.
    if (!this.level.column && (isDollar || (closing === text.length && /\w/.test(text[start - 2])))) return start
    const end = closing === -1 ? text.length : closing
    this.literal(start, end, text.slice(start, end))
    return Math.min(end + (isDollar ? opening.length : 1), text.length)
  }

  private literal (start: number, end: number, value: unknown): void {
    const isNumber = typeof value === 'number'
    // A number in a call is a cost or a length: `gen_salt('bf', 8)`.
    const isSetting = this.levels.length > 0 && this.level.row === undefined && (isNumber ? end - start < 3 : /^(?:bf|md5|sha\d+|hex|base64)$/.test(value as string))
    if (end > start && !isSetting && this.level.column?.(value)) this.statement.literals.push({ start, end, reason: 'SQL value of a secret column', isSure: true })
  }

  private placeholder (written: string, end: number): void {
    const { statement, level } = this
    const number = /^(?:\$|:|@p?)(\d+)$/.exec(written)?.[1]
    const key = /^[?%]/.test(written) ? statement.count++ : number === undefined ? written.slice(1) : Number(number) - Number(written[0] !== '@' || written[1] === 'p')
    if (typeof key === 'number') statement.count = Math.max(statement.count, key + 1)
    REVERSED.lastIndex = end
    const reversed = level.column === undefined ? REVERSED.exec(this.text)?.[1] : undefined
    const column = reversed === undefined ? level.column : this.judge(reversed) ?? null
    if (this.previous === 'values' && this.columns !== undefined) statement.rows = this.columns.map((guard) => guard ?? undefined)
    else if (column === undefined) statement.hasStray = true
    else if (column !== null) statement.parameters.set(key, column)
  }

  private word (name: string, keyword: string, isCall: boolean): void {
    const { level, previous } = this
    // The word after an INSERT's columns may be the misspelling that a syntax error is about.
    if (keyword === 'values' || (previous === ')' && this.awaitsRows && keyword !== 'select')) {
      this.awaitsRows = false
      if (!level.column) this.columns = this.list
    } else if (keyword === 'limit' || keyword === 'offset' || keyword === 'top' || keyword === 'fetch') {
      level.column = null
    } else if (keyword === 'case') {
      level.outer = level.column
    } else if (keyword === 'then' || keyword === 'else') {
      level.column = level.outer
    } else if (/^(?:into|update|from)$/.test(previous) || (previous === '.' && this.table !== '' && this.name === undefined)) {
      this.table = name
      this.awaitsRows ||= previous === 'into'
      this.name = undefined
    } else if (keyword === 'identified' || (keyword === 'password' && /^\s*(?:E?'|[$?])/.test(this.text.slice(TOKEN.lastIndex, TOKEN.lastIndex + 8)))) {
      level.column = this.judge('password')
    } else if (!(isCall && level.column !== undefined) && !WITHIN_VALUE.test(keyword)) {
      this.column(name, keyword)
    }
  }

  private column (name: string, keyword: string): void {
    const { level, judge } = this
    const guard = judge(GENERAL.test(name) ? `${this.table}_${name}` : name) ?? (name === 'id' && /^sessions?$/i.test(this.table) ? judge('session_id') : undefined)
    this.statement.namesSecret ||= guard !== undefined && guard.isWeak !== true
    if (keyword !== 'and' || level.column !== null) level.column = level.row === undefined && this.levels.length === 0 ? undefined : level.column
    if (keyword === 'and' || keyword === 'or' || keyword === 'where' || keyword === 'select') level.column = level.column === null && keyword === 'and' ? null : undefined
    if (keyword === 'end' || keyword === 'where') level.outer = undefined
    if (this.levels.length === 0) {
      this.columns = undefined
      this.awaitsRows = false
    }
    level.names[level.place] = this.name = guard ?? null
    this.list = undefined
  }

  private sign (sign: string): void {
    const { level } = this
    if (sign === '(') {
      const row = this.levels.length === 0 ? this.columns : undefined
      this.levels.push(level)
      this.level = { column: row === undefined ? level.column : row[0], outer: level.column, row, names: [], place: 0 }
    } else if (sign === ')') {
      this.list = level.row === undefined ? level.names : this.list
      this.name = level.names.find((name) => name) ?? this.name
      this.level = this.levels.pop() ?? level
    } else if (sign === ',') {
      level.place++
      level.column = level.row === undefined ? this.levels.length === 0 ? undefined : level.outer : level.row[level.place]
    } else if (COMPARES.test(sign)) {
      if (this.previous === ')' && this.list !== undefined && this.list.length > 1) this.columns = this.list
      level.column = this.name
    }
  }
}

export function readStatement (text: string, start: number, judge: NameJudge): Statement {
  return new Reader(text, judge).read(start)
}
