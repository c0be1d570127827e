import type { Finding } from '../../types/filter.js'

/** Keys may be data. Past this many rows, further paths share one row for each reason. */
const MOST_ROWS = 200
const LONGEST_PATH = 120

/** A line of a log. The file is named only if there are several. */
export interface Place {
  readonly line: number
  readonly file?: string
}

interface Row {
  readonly path: string
  readonly reason: string
  readonly first: Place
  count: number
}

/** As rules spell it. Indices, and keys that are numbers, fold together. */
function spell (path: readonly string[]): string {
  const steps = path.slice(0, LONGEST_PATH).map((step, index) => {
    const name = step.slice(0, LONGEST_PATH + 1)
    if (/^\d+$/.test(name)) return '[*]'
    if (/^[\p{L}\d_$@-]+$/u.test(name)) return index === 0 ? name : `.${name}`
    // Nothing from a log may reach the terminal as a control character.
    return `[${JSON.stringify(name).replace(/\p{C}/gu, '?')}]`
  })
  const text = steps.join('') || '(line)'
  return text.length > LONGEST_PATH ? text.slice(0, LONGEST_PATH) + '…' : text
}

/** Counts what would be hidden, by path and reason. It is never given a value. */
export class Audit {
  private readonly rows = new Map<string, Row>()

  get isClean (): boolean {
    return this.rows.size === 0
  }

  add ({ path: steps, reason }: Finding, place: Place): void {
    const spelled = spell(steps)
    const path = this.rows.size < MOST_ROWS || this.rows.has(`${spelled}\n${reason}`) ? spelled : '(other paths)'
    const id = `${path}\n${reason}`
    const row = this.rows.get(id) ?? { path, reason, first: place, count: 0 }
    this.rows.set(id, row)
    row.count++
  }

  /** The rows in the order in which they first came up. */
  table (): string {
    if (this.isClean) return 'No findings.\n'
    const rows = [...this.rows.values()].map(({ path, reason, count, first: { line, file } }) =>
      [path, reason, String(count), file === undefined ? String(line) : `${file}:${line}`])
    const cells = [['PATH', 'REASON', 'COUNT', 'FIRST LINE'], ...rows]
    const [pathWidth, reasonWidth, countWidth] = [0, 1, 2].map((column) => Math.max(...cells.map((row) => row[column].length)))
    return cells.map(([path, reason, count, first]) =>
      `${path.padEnd(pathWidth)}  ${reason.padEnd(reasonWidth)}  ${count.padStart(countWidth)}  ${first}\n`).join('')
  }

  /** The same rows, each as a line of JSON. */
  jsonLines (): string {
    const rows = [...this.rows.values()]
    return rows.map(({ path, reason, count, first }) => JSON.stringify({ path, reason, count, ...first }) + '\n').join('')
  }
}
