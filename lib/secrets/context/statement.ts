import { closingQuote } from '../search/extent.js'
import type { Guard, Judge } from '../search/judge.js'
import { endOf, type Span } from '../search/search.js'
import { SqlTokens, Token } from './sql-tokens.js'

/** Reads SQL just far enough to tell which column each literal and placeholder belongs to. */

export interface Statement {
  /** The literals of secret columns. */
  readonly literals: Span[]
  /** The guard of each placeholder of a secret column, by its index from 0 or its name. */
  readonly parameters: Map<number | string, Guard>
  /** The guards of the listed columns, for the rows that one placeholder stands for in `VALUES ?`. */
  rows: readonly Column[] | undefined
  /** How many placeholders go by position. */
  count: number
  namesSecret: boolean
  /** Whether there is a placeholder whose column is not known. */
  hasStray: boolean
  end: number
  /** How many tokens it has, by which it is paid for. */
  tokens: number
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
  /** The guard of the first secret one among them. */
  secret?: Guard
}

/** What a word does in a statement. Any other is taken for a column. */
const enum Role { Name, Values, Limit, Case, Branch, BeforeTable, Into, Password, Identified, Compares, WithinValue, And, Clause, Select, End, MayEnd }

const ROLES: ReadonlyMap<string, Role> = new Map(([
  [Role.Values, 'values'], [Role.Limit, 'limit offset top fetch'], [Role.Case, 'case'], [Role.Branch, 'then else'], [Role.End, 'end'],
  [Role.BeforeTable, 'update from'], [Role.Into, 'into'], [Role.Password, 'password'], [Role.Identified, 'identified'],
  [Role.Compares, 'like ilike in is between regexp'], [Role.WithinValue, 'not any all binary array interval as by with'],
  [Role.And, 'and'], [Role.Clause, 'or where set returning'], [Role.Select, 'select'], [Role.MayEnd, 'params parameters bindings bind binds args at']
] as const).flatMap(([role, words]) => words.split(' ').flatMap((word) => [[word, role], [word.toUpperCase(), role], [word[0].toUpperCase() + word.slice(1), role]] as const)))

const BEFORE_VALUE = /\s{0,4}(?:E?'|[$?])/y
const BEFORE_ROW = /\s{0,4}[(?]/y
const REVERSED = /\s{0,16}=\s{0,16}(?:[\w"`]{1,130}\.)?["`]?(\w{1,128})/y
/** Where the statement's text ends: at its parameters, or at the stack of the error that quotes it. */
const END = /\s{0,200}(?:(?:-- |with )?(?:params|parameters|bindings|binds?|args|values)(?:\s?:\s|\s?=\s?\[| \[)|at [^\n]{1,300}:\d+:\d+)/iy
/** Columns whose meaning their table gives: the `value` of `api_tokens`. */
const GENERAL: ReadonlySet<string> = new Set(['value', 'key', 'hash', 'code'])

class Reader {
  readonly statement: Statement = {
    literals: [], parameters: new Map(), rows: undefined, count: 0, namesSecret: false, hasStray: false, end: 0, tokens: 0
  }

  private level: Level = { column: undefined, outer: undefined, row: undefined, names: [], place: 0 }
  private readonly levels: Level[] = []
  private table = ''
  /** The last name, and the names in the last brackets. */
  private name: Column
  private list: readonly Column[] | undefined
  /** The columns of the rows that follow. */
  private columns: readonly Column[] | undefined
  private awaitsRows = false
  private apostrophesLeft = 4
  /** The columns that an INSERT has listed. */
  private inserted: readonly Column[] | undefined
  /** The last token: a sign, or a word's role. */
  private previous: string | Role = ''

  constructor (private readonly text: string, private readonly judge: Judge) {}

  read (start: number): Statement {
    const { text, statement } = this
    const tokens = new SqlTokens(text, start)
    statement.end = start
    for (let token = tokens.next(); token !== Token.End; token = tokens.next()) {
      const { written, end } = tokens
      statement.tokens++
      const role = token === Token.Word ? ROLES.get(written) ?? Role.Name : Role.Name
      if (written === ';' || ((role === Role.MayEnd || role === Role.Values || role === Role.WithinValue || written === '-') && endOf(END, text, statement.end) !== -1)) break
      if (token === Token.Skipped) continue
      if (token === Token.Word) this.word(written, role, end)
      else if (token === Token.Punctuation) this.sign(written)
      else if (token === Token.Placeholder) this.placeholder(written, end)
      else if (token === Token.Number) this.literal(tokens.start, end, Number(written))
      else if (token === Token.StringOpening) tokens.end = this.string(written, end)
      // MySQL and SQLite take double quotes round a string too.
      else if (token === Token.DoubleQuoted && this.level.row !== undefined && this.levels.length > 0) this.literal(tokens.start + 1, end - 1, written.slice(1, -1))
      else this.word(written.slice(1, -1), role, end)
      this.previous = token === Token.Punctuation ? written : role
      statement.end = tokens.end
    }
    return statement
  }

  private string (opening: string, start: number): number {
    const { text } = this
    const isDollar = opening[0] === '$'
    // The body of a function is SQL itself.
    if (isDollar && !this.level.column) return start
    const closing = isDollar ? text.indexOf(opening, start) : closingQuote(text, start - 1)
    // An apostrophe in a sentence opens nothing. Finding that out reads the rest of the text, so it is granted only a few times.
    if (!this.level.column && closing === text.length && /\w/.test(text[start - 2]) && this.apostrophesLeft-- > 0) return start
    const end = closing === -1 ? text.length : closing
    this.literal(start, end, text.slice(start, end))
    return Math.min(end + (isDollar ? opening.length : 1), text.length)
  }

  private literal (start: number, end: number, value: unknown): void {
    const isNumber = typeof value === 'number'
    // A number in a call is a cost or a length: `gen_salt('bf', 8)`.
    const isSetting = this.levels.length > 0 && this.level.row === undefined && (isNumber ? end - start < 3 : /^(?:bf|md5|sha\d+|hex|base64)$/.test(value as string))
    if (end > start && !isSetting && this.level.column?.(value)) this.statement.literals.push({ start, end, reason: 'SQL value of a secret column', isProven: true })
  }

  /** Its index from 0, or its name. SQL Server's `@p1` counts from 1 as the others do, and its `@0` from 0. */
  private keyOf (written: string): number | string {
    if (written[0] === '?' || written[0] === '%') return this.statement.count
    const number = Number(written.slice(written.startsWith('@p') ? 2 : 1) || NaN)
    return Number.isInteger(number) ? number - Number(written[0] !== '@' || written[1] === 'p') : written.slice(1)
  }

  private placeholder (written: string, end: number): void {
    const { statement, level } = this
    const key = this.keyOf(written)
    if (typeof key === 'number') statement.count = Math.max(statement.count, key + 1)
    REVERSED.lastIndex = end
    const reversed = level.column === undefined ? REVERSED.exec(this.text)?.[1] : undefined
    const column = reversed === undefined ? level.column : this.judge.guardOf(reversed) ?? null
    if (this.previous === Role.Values && this.columns !== undefined) statement.rows = this.columns
    else if (column === undefined) statement.hasStray = true
    else if (column !== null) statement.parameters.set(key, column)
  }

  private word (name: string, role: Role, end: number): void {
    const { level, previous, text } = this
    // The word after an INSERT's columns may be the misspelling that a syntax error is about.
    if (role === Role.Values || (previous === ')' && this.awaitsRows && role !== Role.Select && endOf(BEFORE_ROW, text, end) !== -1)) {
      this.awaitsRows = false
      if (!level.column) this.columns = this.inserted ?? this.list
      this.inserted = undefined
    } else if (role === Role.Select && this.inserted !== undefined && this.levels.length === 0) {
      this.level = { column: this.inserted[0], outer: undefined, row: this.inserted, names: [], place: 0 }
      this.inserted = undefined
    } else if (role === Role.Compares) {
      this.compare()
    } else if (role === Role.Limit) {
      level.column = null
    } else if (role === Role.Case) {
      level.outer = level.column
    } else if (role === Role.Branch) {
      level.column = level.outer
    } else if (role === Role.Name && (previous === Role.Into || previous === Role.BeforeTable || (previous === '.' && this.table !== '' && this.name === undefined)) && text[end + 1] !== '=') {
      this.table = name
      this.awaitsRows ||= previous === Role.Into
      this.name = undefined
    } else if (role === Role.Identified || (role === Role.Password && endOf(BEFORE_VALUE, text, end) !== -1)) {
      level.column = this.judge.guardOf('password')
    } else if (!(text[end] === '(' && level.column !== undefined && role === Role.Name) && role !== Role.WithinValue) {
      this.column(name, role)
    }
  }

  private guardOf (name: string): Guard | undefined {
    const { judge, table } = this
    if (name === 'id' && /^sessions?$/i.test(table)) return judge.guardOf('session_id')
    return judge.guardOf(name.length <= 5 && GENERAL.has(name.toLowerCase()) ? `${table}_${name}` : name)
  }

  private column (name: string, role: Role): void {
    const { level } = this
    const guard = role === Role.Name || role === Role.Password ? this.guardOf(name) : undefined
    const isOutermost = this.levels.length === 0
    this.statement.namesSecret ||= guard !== undefined && guard.isWeak !== true
    // After the `and` of a BETWEEN comes a value of the same column.
    if (role === Role.And ? level.column !== null : isOutermost || role === Role.Clause || role === Role.Select) level.column = undefined
    if (role === Role.End || role === Role.Clause) level.outer = undefined
    if (isOutermost && level.row !== undefined && role !== Role.Name) this.level = { ...level, row: undefined }
    if (isOutermost) {
      this.columns = undefined
      this.awaitsRows = false
    }
    level.names[level.place] = this.name = guard ?? null
    level.secret ??= guard
    this.list = undefined
  }

  private compare (): void {
    if (this.previous === ')' && this.list !== undefined && this.list.length > 1) this.columns = this.list
    this.level.column = this.name
  }

  private sign (sign: string): void {
    const { level } = this
    if (sign === '(' || sign === '[') {
      const row = this.levels.length === 0 && sign === '(' ? this.columns : undefined
      this.levels.push(level)
      this.level = { column: row === undefined ? level.column : row[0], outer: level.column, row, names: [], place: 0 }
    } else if (sign === ')' || sign === ']') {
      if (this.awaitsRows && this.levels.length === 1) this.inserted ??= level.names
      this.list = level.row === undefined ? level.names : this.list
      this.name = level.secret ?? this.name
      this.level = this.levels.pop() ?? level
    } else if (sign === ',') {
      level.place++
      level.column = level.row === undefined ? this.levels.length === 0 ? undefined : level.outer : level.row[level.place]
    } else if ('=<>!'.includes(sign[0])) {
      this.compare()
    }
  }
}

export function readStatement (text: string, start: number, judge: Judge): Statement {
  return new Reader(text, judge).read(start)
}
