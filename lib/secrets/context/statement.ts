import { codeOrZero } from '../../values/strings.js'
import { closingQuote, isWordCharacter } from '../search/extent.js'
import type { Guard, Judge } from '../search/judge.js'
import { matchAt, matchesAt, type Span } from '../search/search.js'
import { SqlTokens, Token } from './sql-tokens.js'
import { Role, ROLES } from './sql-words.js'

/** Reads SQL just far enough to tell which column each literal and placeholder belongs to. */

export interface Statement {
  /** The literals of secret columns. */
  readonly literals: Span[]
  /** The guard of each placeholder of a secret column, by its index from 0 or its name. */
  readonly parameters: Map<number | string, Guard>
  /** The listed columns, for the rows that one placeholder stands for in `VALUES ?`. */
  rows: readonly Column[] | undefined
  /** How many placeholders go by position. */
  count: number
  namesSecret: boolean
  /** Whether there is a placeholder whose column is not known. */
  hasUnplaced: boolean
  end: number
  /** How many tokens were read, by which it is paid for. */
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
  row: readonly Column[] | undefined
  /** The names read at this level, which may prove to be such a list, and the guard of the first secret one. */
  readonly names: Column[]
  secret: Guard | undefined
  /** How many commas there were. */
  place: number
}

function levelOf (column: Column, outer: Column, row: Level['row']): Level {
  return { column, outer, row, names: [], secret: undefined, place: 0 }
}

const BEFORE_VALUE = /\s{0,4}(?:E?'|[$?])/y
const BEFORE_ROW = /\s{0,4}[(?]/y
/** `$1 = token`. */
const COLUMN_AFTER_PLACEHOLDER = /\s{0,16}=\s{0,16}(?:[\w"`]{1,130}\.)?["`]?(\w{1,128})/y
const PARAMETERS_FOLLOW = /\s{0,200}(?:-- |with )?(?:params|parameters|bindings|binds?|args|values)(?:\s?:\s|\s?=\s?\[| \[)/iy
const STACK_FOLLOWS = /\s{0,200}at [^\n]{1,300}:\d{1,9}:\d/y
/** Columns whose meaning their table gives: the `value` of `api_tokens`. */
const GENERAL: ReadonlySet<string> = new Set(['value', 'key', 'hash', 'code'])
const ALGORITHM = /^(?:bf|md5|sha\d+|hex|base64)$/

/** The end of a string as the SQL standard has it: a quote inside is doubled, and a backslash is a character like any other. */
function closingStandardQuote (text: string, start: number): number {
  let quote = text.indexOf('\'', start)
  while (quote !== -1 && text[quote + 1] === '\'') quote = text.indexOf('\'', quote + 2)
  return quote === -1 ? text.length : quote
}

class Reader {
  readonly statement: Statement = {
    literals: [], parameters: new Map(), rows: undefined, count: 0, namesSecret: false, hasUnplaced: false, end: 0, tokens: 0
  }

  /** Whether a string had a backslash before a quote, which the dialects read differently. */
  metEscapedQuote = false
  leftStringOpen = false
  private level = levelOf(undefined, undefined, undefined)
  private readonly outerLevels: Level[] = []
  private table = ''
  private lastName: Column
  /** The names in the last brackets. */
  private lastList: readonly Column[] | undefined
  /** The columns that an INSERT has listed, until its rows start. */
  private inserted: readonly Column[] | undefined
  private awaitsRows = false
  /** The columns of the rows that follow. */
  private columns: readonly Column[] | undefined
  /** The last token: its text if it is punctuation, or else its role. */
  private previous: string | Role = ''
  /** Finding that a quote is never closed reads the rest of the text, so reading on after it is granted only a few times. */
  private rereadsLeft = 4

  constructor (private readonly text: string, private readonly judge: Judge, private readonly backslashEscapes: boolean) {}

  private get isInRow (): boolean {
    return Boolean(this.level.row) && !this.isOutermost
  }

  private get isOutermost (): boolean {
    return this.outerLevels.length === 0
  }

  read (start: number): Statement {
    const { statement } = this
    const tokens = new SqlTokens(this.text, start)
    statement.end = start
    for (let token = tokens.next(); token !== Token.End; token = tokens.next()) {
      const { written, end } = tokens
      const role = token === Token.Word ? ROLES.get(written) ?? Role.Name : Role.Name
      statement.tokens++
      if (this.endsAt(written, role)) break
      if (token === Token.Skipped) continue
      if (token === Token.Word) this.word(written, role, end)
      else if (token === Token.Punctuation) this.punctuation(written)
      else if (token === Token.Placeholder) this.placeholder(written, end)
      else if (token === Token.Number) this.literal(tokens.start, end, Number(written))
      else if (token === Token.StringOpening) tokens.end = written[0] === '$' ? this.dollarString(written, end) : this.string(written, end)
      // MySQL and SQLite take double quotes round a string too.
      else if (token === Token.DoubleQuoted && this.isInRow) this.literal(tokens.start + 1, end - 1, written.slice(1, -1))
      else this.word(written.slice(1, -1), role, end)
      this.previous = token === Token.Punctuation ? written : role
      statement.end = tokens.end
    }
    return statement
  }

  private endsAt (written: string, role: Role): boolean {
    const { text, statement } = this
    if (written === 'at') statement.tokens += 8
    if (written === ';' || (written === 'at' && matchesAt(STACK_FOLLOWS, text, statement.end))) return true
    const mayOpenList = role === Role.MayEnd || role === Role.Values || role === Role.WithinValue || written === '-'
    return mayOpenList && matchesAt(PARAMETERS_FOLLOW, text, statement.end)
  }

  /** Reads a string whose content starts at `start`, and gives the place to go on from. */
  private string (opening: string, start: number): number {
    const { text } = this
    const hasEscapes = this.backslashEscapes || /^e/i.test(opening)
    const end = hasEscapes ? closingQuote(text, start - 1) : closingStandardQuote(text, start)
    const isApostrophe = end === text.length && !this.level.column && isWordCharacter(codeOrZero(text, start - 2))
    // A sentence may follow a statement, but not stand in its brackets.
    this.leftStringOpen ||= end === text.length && !(isApostrophe && this.isOutermost)
    if (isApostrophe && this.rereadsLeft-- > 0) return start
    const value = text.slice(start, end)
    this.metEscapedQuote ||= value.includes('\\\'')
    this.literal(start, end, value)
    return Math.min(end + 1, text.length)
  }

  private dollarString (opening: string, start: number): number {
    // The body of a function is SQL itself.
    const isBody = !this.level.column && (this.previous === Role.WithinValue || this.rereadsLeft <= 0)
    const closing = isBody ? -1 : this.text.indexOf(opening, start)
    if (closing === -1 && !this.level.column) {
      if (!isBody) this.rereadsLeft--
      return start
    }
    const end = closing === -1 ? this.text.length : closing
    this.literal(start, end, this.text.slice(start, end))
    return Math.min(end + opening.length, this.text.length)
  }

  private literal (start: number, end: number, value: string | number): void {
    if (end === start || !this.level.column?.(value)) return
    // In a call, a small number is a cost or a length: `gen_salt('bf', 8)`.
    const isInCall = !this.isOutermost && this.level.row === undefined
    const isSetting = isInCall && (typeof value === 'number' ? end - start < 3 : ALGORITHM.test(value))
    if (!isSetting) this.statement.literals.push({ start, end, reason: 'SQL value of a secret column', isProven: true })
  }

  /** Its index from 0, or its name. SQL Server's `@p1` counts from 1 as the others do, and its `@0` from 0. */
  private keyOf (written: string): number | string {
    if (written[0] === '?' || written[0] === '%') return this.statement.count
    const isOfSqlServer = written.startsWith('@p')
    const number = Number(written.slice(isOfSqlServer ? 2 : 1) || NaN)
    if (!Number.isInteger(number)) return written.slice(1)
    return written[0] === '@' && !isOfSqlServer ? number : number - 1
  }

  private placeholder (written: string, end: number): void {
    const { statement, level } = this
    const key = this.keyOf(written)
    if (typeof key === 'number') statement.count = Math.max(statement.count, key + 1)
    const nameAfter = level.column === undefined ? matchAt(COLUMN_AFTER_PLACEHOLDER, this.text, end)?.[1] : undefined
    const column = nameAfter === undefined ? level.column : this.judge.guardOf(nameAfter) ?? null
    if (this.previous === Role.Values && this.columns !== undefined) statement.rows = this.columns
    else if (column === undefined) statement.hasUnplaced = true
    else if (column !== null) statement.parameters.set(key, column)
  }

  /** The word after an INSERT's columns may be the misspelling that a syntax error is about. */
  private opensRows (role: Role, end: number): boolean {
    if (role === Role.Values) return true
    return this.previous === ')' && this.awaitsRows && role !== Role.Select && matchesAt(BEFORE_ROW, this.text, end)
  }

  private isTable (role: Role, end: number): boolean {
    const { previous } = this
    const followsSchema = previous === '.' && this.table !== '' && this.lastName === undefined
    return role === Role.Name && (previous === Role.Into || previous === Role.BeforeTable || followsSchema) && this.text[end + 1] !== '='
  }

  private word (name: string, role: Role, end: number): void {
    const { level, text } = this
    const isCallInValue = role === Role.Name && text[end] === '(' && level.column !== undefined
    if (this.opensRows(role, end)) {
      this.awaitsRows = false
      if (!level.column) this.columns = this.inserted ?? this.lastList
      this.inserted = undefined
    } else if (role === Role.Select && this.inserted !== undefined && this.isOutermost) {
      this.level = levelOf(this.inserted[0], undefined, this.inserted)
      this.inserted = undefined
    } else if (role === Role.Compares) {
      this.compare()
    } else if (role === Role.Limit) {
      level.column = null
    } else if (role === Role.Case) {
      level.outer = level.column
    } else if (role === Role.Branch) {
      level.column = level.outer
    } else if (this.isTable(role, end)) {
      this.table = name
      this.awaitsRows ||= this.previous === Role.Into
      this.lastName = undefined
    } else if (role === Role.Identified || (role === Role.Password && matchesAt(BEFORE_VALUE, text, end))) {
      level.column = this.judge.guardOf('password')
    } else if (!isCallInValue && role !== Role.WithinValue) {
      this.column(name, role)
    }
  }

  private guardOf (name: string): Guard | undefined {
    const { judge, table } = this
    if (name === 'id' && /^sessions?$/i.test(table)) return judge.guardOf('session_id')
    return judge.guardOf(name.length <= 5 && GENERAL.has(name.toLowerCase()) ? `${table.slice(-64)}_${name}` : name)
  }

  /** A column's name, or a keyword that ends the value before it. */
  private column (name: string, role: Role): void {
    const { level, isOutermost } = this
    const guard = role === Role.Name || role === Role.Password ? this.guardOf(name) : undefined
    this.statement.namesSecret ||= guard !== undefined && guard.isWeak !== true
    // After the `and` of a BETWEEN comes a value of the same column.
    const endsValue = role === Role.And ? level.column !== null : isOutermost || role === Role.Clause || role === Role.Select
    if (endsValue) level.column = undefined
    if (role === Role.End || role === Role.Clause) level.outer = undefined
    if (isOutermost) {
      if (role !== Role.Name) level.row = undefined
      this.columns = undefined
      this.awaitsRows = false
    }
    level.names[level.place] = this.lastName = guard ?? null
    level.secret ??= guard
    this.lastList = undefined
  }

  private compare (): void {
    if (this.previous === ')' && this.lastList !== undefined && this.lastList.length > 1) this.columns = this.lastList
    this.level.column = this.lastName
  }

  private punctuation (written: string): void {
    const { level } = this
    if (written === '(' || written === '[') {
      const row = this.isOutermost && written === '(' ? this.columns : undefined
      this.outerLevels.push(level)
      this.level = levelOf(row === undefined ? level.column : row[0], level.column, row)
    } else if (written === ')' || written === ']') {
      if (this.awaitsRows && this.outerLevels.length === 1) this.inserted ??= level.names
      if (level.row === undefined) this.lastList = level.names
      this.lastName = level.secret ?? this.lastName
      this.level = this.outerLevels.pop() ?? level
    } else if (written === ',') {
      level.place++
      const ofBrackets = this.isOutermost ? undefined : level.outer
      level.column = level.row === undefined ? ofBrackets : level.row[level.place]
    } else if ('=<>!'.includes(written[0])) {
      this.compare()
    }
  }
}

/** What either reading finds. */
function joinReadings (first: Statement, second: Statement): Statement {
  return {
    literals: [...first.literals, ...second.literals],
    parameters: new Map([...first.parameters, ...second.parameters]),
    rows: first.rows ?? second.rows,
    count: Math.max(first.count, second.count),
    namesSecret: first.namesSecret || second.namesSecret,
    hasUnplaced: first.hasUnplaced || second.hasUnplaced,
    end: Math.min(first.end, second.end),
    tokens: first.tokens + second.tokens
  }
}

/**
 * In MySQL a backslash escapes a quote, and elsewhere it does not. The dialect is clear from MySQL's backticks, or if only
 * one reading closes all strings.
 */
export function readStatement (text: string, start: number, judge: Judge): Statement {
  const mysql = new Reader(text, judge, true)
  const statement = mysql.read(start)
  if (!mysql.metEscapedQuote || /^[^'`]{0,512}`\w{1,64}`/.test(text.slice(start, start + 600))) return statement
  const standard = new Reader(text, judge, false)
  const other = standard.read(start)
  if (mysql.leftStringOpen === standard.leftStringOpen) return joinReadings(statement, other)
  return { ...mysql.leftStringOpen ? other : statement, tokens: statement.tokens + other.tokens }
}
