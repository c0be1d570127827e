import { nextOf } from '../../secrets/search/search.js'
import { stringify } from '../../values/json.js'
import { type Plain, put } from '../../values/plain.js'
import { EventSecrets } from '../echoes.js'
import { LONGEST_LINE } from '../line.js'
import { CARRIERS, SOURCES } from './names.js'
import type { Filtered, OwnFilter } from './own-filter.js'
import { type Parcel, sourceNamed, type Wrapper } from './wrapper.js'

interface Cell {
  readonly text: string
  /** The blanks before its opening quote. */
  readonly margin: string
  /** `open` where the text ends before the closing quote. */
  readonly quotes: 'none' | 'both' | 'open'
}

interface Table {
  readonly delimiter: string
  readonly names: readonly string[]
  /** For each column, whether it holds a program's text. */
  readonly carriesText: readonly boolean[]
  readonly sourceColumns: readonly number[]
}

interface CellParcel extends Parcel {
  readonly column: number
}

/** Gets a row with its wrapper, and any other line without. */
type Pass = (text: string, number: number, wrapper?: Wrapper) => void

const SHORTEST_HEADER = 'log,'.length
const LONGEST_HEADER = 4096
/** No header has room for more. */
const MOST_CELLS = LONGEST_HEADER / 2
/** A harmless word in the place of a text shows whether a rule is meant for the whole text. */
const STAND_IN = 'x'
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
    if (cells.length === MOST_CELLS) return undefined
    let end = nextOf(ENDS_OF_CELL[delimiter], row, start)
    const before = row.slice(start, end)
    if (row[end] !== '"') {
      cells.push({ text: before, margin: '', quotes: 'none' })
    } else {
      if (before !== '' && (start === 0 || !/^ +$/.test(before))) return undefined
      const close = endOfQuoted(row, end)
      const text = row.slice(end + 1, close === -1 ? row.length : close).replaceAll('""', '"')
      cells.push({ text, margin: before, quotes: close === -1 ? 'open' : 'both' })
      end = close === -1 ? row.length : close + 1
      if (end < row.length && row[end] !== delimiter) return undefined
    }
    start = end + 1
  }
  return cells
}

function tableWith (delimiter: string, names: readonly string[]): Table {
  const sourceColumns = [...names.keys()].filter((column) => SOURCES.includes(names[column])).slice(0, SOURCES.length)
  return { delimiter, names, carriesText: names.map(namesCarrier), sourceColumns }
}

function tableOf (header: string): Table | undefined {
  if (header.length < SHORTEST_HEADER || header.length > LONGEST_HEADER) return undefined
  // Most other lines show by their first few characters that they hold more than names.
  if (/[:=[{]/.test(header) || !/message|log|timestamp|textPayload|_raw/i.test(header)) return undefined
  const delimiter = /[,;\t]/.exec(header)?.[0] ?? ','
  const names = cellsOf(header, delimiter)?.map(({ text }) => text.trim()) ?? []
  const isExport = names.some((name) => /^@?timestamp$/i.test(name) || namesCarrier(name))
  const isHeader = (names.length > 1 || /message/.test(header)) && names.every((name) => name === '' || NAME.test(name))
  return isExport && isHeader ? tableWith(delimiter, names) : undefined
}

function guessTable (row: string): Table | undefined {
  const match = row.includes('{""') ? QUOTED_JSON.exec(row) : null
  return match === null ? undefined : tableWith(match[1] ?? ',', [])
}

function spell ({ quotes, margin }: Cell, text: string, delimiter: string): string {
  if (quotes === 'none' && !/["\n]/.test(text) && !text.includes(delimiter)) return text
  return `${margin}"${text.replaceAll('"', '""')}${quotes === 'open' ? '' : '"'}`
}

/** Filters a row as a record, whose fields its columns name. A cell that is removed stays, empty. */
function filterRow (names: readonly string[], texts: readonly string[], filter: OwnFilter, isQuiet: boolean): Filtered<string[]> {
  const row = { filtered: [] as string[], secrets: [] as string[] }
  // A name that comes again starts another record.
  for (let from = 0, to = 0; from < texts.length; from = to) {
    const record: Plain = {}
    for (; to < texts.length && !Object.hasOwn(record, names[to]); to++) if (texts[to] !== '') put(record, names[to], texts[to])
    const { filtered, secrets } = filter.fields(record, isQuiet)
    for (let column = from; column < to; column++) {
      const value = texts[column] === '' ? '' : filtered.get(names[column]) ?? ''
      row.filtered.push(typeof value === 'string' ? value : stringify(value))
    }
    for (const secret of secrets) row.secrets.push(secret)
  }
  return row
}

function wrapperOf (cells: readonly Cell[], table: Table): Wrapper {
  const { delimiter, carriesText, sourceColumns } = table
  const names = cells.map((_, column) => table.names[column] || `column_${column + 1}`)
  const source = sourceNamed(sourceColumns.map((column) => cells[column]?.text))
  const event = new EventSecrets()
  const parcels: CellParcel[] = []
  const written = cells.map(({ text }, column) => {
    if (text === '' || !(carriesText[column] || text.includes('{"'))) return text
    parcels.push({ text, filtered: '', event, source: `${column} ${source}`, field: names[column], column })
    return STAND_IN
  })
  event.hasSeveralTexts = parcels.length > 1
  return {
    parcels,
    filterOwn (filter) {
      const own = filterRow(names, written, filter, false)
      event.own = own.secrets
      return () => {
        const shown = own.filtered.map((text, column) => filter.withoutEchoes(text, event.inner, names[column]))
        for (const { column, filtered } of parcels) shown[column] = filtered
        const ruled = parcels.filter(({ column }) => own.filtered[column] !== STAND_IN)
        if (ruled.length > 0) {
          for (const { column, filtered } of ruled) written[column] = filtered
          const again = filterRow(names, written, filter, true)
          for (const { column } of ruled) shown[column] = again.filtered[column]
        }
        return shown.reduce((row, text, column) => row + (column > 0 ? delimiter : '') + spell(cells[column], text, delimiter), '')
      }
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
    if (line[0] === '{' || line === '') return this.pass(line, number)
    const firstReturn = line.indexOf('\r')
    if (firstReturn !== -1 && tableOf(line.slice(0, firstReturn)) !== undefined) {
      // Excel on a Mac can end each row with a carriage return alone.
      return line.split('\r').forEach((row) => this.write(row, row, number))
    }
    const header = tableOf(line)
    this.table = header ?? this.table
    const table = header === undefined ? this.table ?? guessTable(line) : undefined
    const cells = table && cellsOf(line, table.delimiter)
    if (table === undefined || cells === undefined) return this.pass(line, number)
    if (cells[cells.length - 1].quotes === 'open') {
      this.held = { table, number, lines: [written], length: written.length }
    } else {
      const isRow = cells.length === table.names.length || cells.some(({ quotes }) => quotes !== 'none')
      this.pass(line, number, isRow ? wrapperOf(cells, table) : undefined)
    }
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

  private extend (held: NonNullable<CsvRows['held']>, written: string): void {
    held.length += written.length + 1
    if (held.length > LONGEST_LINE) held.lines = []
    else held.lines.push(written)
    if (cellsOf(`"${written.replace(/\r$/, '')}`, held.table.delimiter)?.at(-1)?.quotes !== 'open') this.end()
  }
}
