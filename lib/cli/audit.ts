import type { Finding } from '../../types/filter.js'

/** Keys may be data. Past this many rows, further paths share one row for each reason. */
const MOST_ROWS = 200
const LONGEST_PATH = 120

interface Row {
  readonly path: string
  readonly reason: string
  readonly first: string
  count: number
}

/** As rules spell it. Indices, and keys that are numbers, fold together. */
function spell (path: readonly string[]): string {
  const steps = path.slice(0, LONGEST_PATH).map((name, index) => {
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

  /** `place` is the line's number, after its file's name if there are several. */
  add ({ path: steps, reason }: Finding, place: string): void {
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
    const cells = [['PATH', 'REASON', 'COUNT', 'FIRST LINE'], ...[...this.rows.values()].map(({ path, reason, count, first }) => [path, reason, String(count), first])]
    const widths = [0, 1, 2].map((column) => Math.max(...cells.map((row) => row[column].length)))
    return cells.map(([path, reason, count, first]) => `${path.padEnd(widths[0])}  ${reason.padEnd(widths[1])}  ${count.padStart(widths[2])}  ${first}\n`).join('')
  }
}
