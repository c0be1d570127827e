import { nextOf } from '../../secrets/search/search.js'
import { LONGEST_LINE } from '../line.js'
import { CARRIERS, SOURCES } from './names.js'
import { type FilterOwn, sourceNamed, type Wrapper } from './wrapper.js'

interface Cell {
  readonly text: string
  /** `open` where the text ends before the closing quote. */
  readonly quotes: 'none' | 'both' | 'open'
}

interface Table {
  readonly delimiter: string
  readonly names: readonly string[]
}

/** Gets a row with its wrapper, and any other line without. */
type Pass = (text: string, number: number, wrapper?: Wrapper) => void

const LONGEST_HEADER = 4096
const NAME = /^[@\p{L}_][\p{L}\d_.@$ ()-]{0,127}$/u
/** JSON in a quoted cell gives a row away where the header is missing. */
const QUOTED_JSON = /(?:^|([,;\t]))"[^"]*\{""[^"]/
const ENDS_OF_CELL: Readonly<Record<string, RegExp>> = { ',': /[",]/g, ';': /[";]/g, '\t': /["\t]/g }

const namesCarrier = (name: string): boolean => CARRIERS.has(name) || CARRIERS.has(name.toLowerCase())

function endOfQuoted (row: string, open: number): number {
  let quote = row.indexOf('"', open + 1)
  while (quote !== -1 && row[quote + 1] === '"') quote = row.indexOf('"', quote + 2)
  return quote
}

/** By RFC 4180, or `undefined`. Parsers do not tell which cells had quotes, and a row is to come back as it was. */
function cellsOf (row: string, delimiter: string): Cell[] | undefined {
  const cells: Cell[] = []
  for (let start = 0; start <= row.length;) {
    const close = row[start] === '"' ? endOfQuoted(row, start) : undefined
    const end = close === undefined ? nextOf(ENDS_OF_CELL[delimiter], row, start) : close === -1 ? row.length : close + 1
    if (end < row.length && row[end] !== delimiter) return undefined
    if (close === undefined) cells.push({ text: row.slice(start, end), quotes: 'none' })
    else cells.push({ text: row.slice(start + 1, close === -1 ? end : close).replaceAll('""', '"'), quotes: close === -1 ? 'open' : 'both' })
    start = end + 1
  }
  return cells
}

function tableOf (header: string): Table | undefined {
  if (header.length > LONGEST_HEADER || !/message|log|@timestamp|textPayload|_raw/i.test(header)) return undefined
  const delimiter = /[,;\t]/.exec(header)?.[0] ?? ','
  const names = cellsOf(header, delimiter)?.map(({ text }) => text.trim()) ?? []
  const isExport = names.some((name) => name === '@timestamp' || namesCarrier(name))
  return isExport && (names.length > 1 || /message/.test(header)) && names.every((name) => name === '' || NAME.test(name)) ? { delimiter, names } : undefined
}

function spell ({ quotes }: Cell, text: string, delimiter: string): string {
  if (quotes === 'none' && !/["\n]/.test(text) && !text.includes(delimiter)) return text
  return `"${text.replaceAll('"', '""')}${quotes === 'open' ? '' : '"'}`
}

/** A cell is filtered as the field that its column names. One that is removed stays, empty. */
function filterCell (name: string, text: string, filterOwn: FilterOwn, options?: Parameters<FilterOwn>[1]): string {
  const json = JSON.stringify({ [name]: text })
  const filtered = filterOwn(json, options)
  if (filtered === json) return text
  const [value = ''] = Object.values(JSON.parse(filtered) as object)
  return typeof value === 'string' ? value : JSON.stringify(value)
}

function wrapperOf (cells: readonly Cell[], { delimiter, names }: Table): Wrapper {
  const nameOf = (column: number): string => names[column] || `column_${column + 1}`
  const source = sourceNamed(SOURCES.flatMap((name) => cells[names.indexOf(name)]?.text ?? []))
  const isCarrier = ({ text }: Cell, column: number): boolean => namesCarrier(nameOf(column)) || text.includes('{"')
  const carriers = new Map(cells.flatMap((cell, column) => isCarrier(cell, column) ? column : []).map((column, index) => [column, index]))
  return {
    parcels: [...carriers.keys()].map((column) => ({ text: cells[column].text, field: nameOf(column), source: `${column} ${source}` })),
    wrap (texts, filterOwn, hide) {
      const echoes: string[] = []
      const own = cells.map(({ text }, column) => carriers.has(column) || text === '' ? text : filterCell(nameOf(column), text, filterOwn, { echoes }))
      for (const [column, index] of carriers) {
        // A harmless word shows whether a rule is meant for the whole text.
        const isRuled = filterCell(nameOf(column), 'x', filterOwn) !== 'x'
        own[column] = isRuled ? filterCell(nameOf(column), texts[index], filterOwn, { isQuiet: true }) : hide(texts[index], echoes)
      }
      return own.map((text, column) => spell(cells[column], text, delimiter)).join(delimiter)
    }
  }
}

/** Finds the rows of a CSV export among the lines of a file, and joins a row whose cell runs over several. */
export class CsvRows {
  private table: Table | undefined
  private held: { readonly table: Table, readonly number: number, lines: string[], length: number } | undefined

  constructor (private readonly pass: Pass, private readonly onTooLong: (number: number) => void) {}

  /** `written` is the line with any carriage return, which inside a cell is part of the text. */
  write (line: string, written: string, number: number): void {
    if (this.held !== undefined) return this.extend(this.held, written)
    if (line.charCodeAt(0) === 0x7b || line === '') return this.pass(line, number)
    const header = tableOf(line)
    this.table = header ?? this.table
    const table = header === undefined ? this.table ?? this.guessTable(line) : undefined
    const cells = table && cellsOf(line, table.delimiter)
    if (table === undefined || cells === undefined) this.pass(line, number)
    else if (cells[cells.length - 1].quotes === 'open') this.held = { table, number, lines: [written], length: written.length }
    else this.pass(line, number, cells.length === table.names.length || cells.some(({ quotes }) => quotes !== 'none') ? wrapperOf(cells, table) : undefined)
  }

  end (): void {
    const { held } = this
    if (held === undefined) return
    this.held = undefined
    const { table, lines, number, length } = held
    if (length > LONGEST_LINE) return this.onTooLong(number)
    const row = lines.join('\n').replace(/\r$/, '')
    const cells = cellsOf(row, table.delimiter)
    if (cells !== undefined) this.pass(row, number, wrapperOf(cells, table))
    else lines.forEach((line, index) => this.pass(line.replace(/\r$/, ''), number + index))
  }

  private guessTable (line: string): Table | undefined {
    const match = line.includes('{""') ? QUOTED_JSON.exec(line) : null
    return match === null ? undefined : { delimiter: match[1] ?? ',', names: [] }
  }

  private extend (held: NonNullable<CsvRows['held']>, written: string): void {
    held.length += written.length + 1
    if (held.length > LONGEST_LINE) held.lines = []
    else held.lines.push(written)
    if (cellsOf(`"${written.replace(/\r$/, '')}`, held.table.delimiter)?.at(-1)?.quotes !== 'open') this.end()
  }
}
