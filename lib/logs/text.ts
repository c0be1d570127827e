import { joinSpans, nextOf, replaceSpans, type Span } from '../secrets/search/search.js'
import type { LineBudget } from './budget.js'
import { indentedLike } from './json/indent.js'
import { JsonReader } from './json/reader.js'
import type { PlainLines } from './plain-lines.js'
import type { Notes, Records } from './records.js'

/** Not `[INFO]`, `{name}` or `row["id"]`. */
export const JSON_START = /\{\s{0,200}"|(?<![\w\])])\[\s{0,200}["{[]/g
/** How pino-pretty opens a field that holds an object or a list. */
const FIELD_START = /^ {2,64}([^\s:"][^\n:"]{0,200}): (?=[{[])/
const NOT_BLANK = /[^ \t\r\n]/g

export interface TextNotes extends Notes {
  readonly budget: LineBudget
  /** Called if a part was not examined. */
  readonly onCut: () => void
  /** Otherwise a document comes out on one line. */
  readonly keepsLines?: boolean
}

type Range = Pick<Span, 'start' | 'end'>

/** The text with its spans replaced. What the budget has cut is no finding. */
export function replaceNoting (text: string, spans: readonly Span[], censor: string, notes: TextNotes): string {
  for (const { reason, isCut } of spans) {
    if (isCut) notes.onCut()
    else notes.findings?.push({ path: [], action: 'redact', reason })
  }
  return replaceSpans(text, spans, censor, text.length)
}

/** The filtered form of the JSON that `reader` found. It is spelled as before if nothing changes, and stays cut short if it was. */
function rewritten (written: string, reader: JsonReader, isWhole: boolean, records: Records, notes: TextNotes): string {
  if (reader.hasUnnoted) notes.onCut()
  const json = records.copy(reader, notes, isWhole)
  if (json === records.unchanged(reader)) return written
  const { closing } = reader
  let added = 0
  while (added < closing.length && json.at(-1 - added) === closing.at(-1 - added)) added++
  const shown = json.slice(0, json.length - added)
  return notes.keepsLines ? indentedLike(written, shown) : shown
}

/** The rules have spoken for the JSON. A span that starts before it, as in `credentials={…}`, still hides it. */
function outside (spans: readonly Span[], pieces: readonly Range[]): Span[] {
  let index = 0
  return spans.flatMap((span) => {
    while (index < pieces.length && pieces[index].end <= span.start) index++
    const piece = pieces[index]
    if (piece === undefined || span.start <= piece.start) return span
    return span.end > piece.end ? { ...span, start: piece.end } : []
  })
}

/** A text that is one object, array or string and nothing else. */
function filterJson (text: string, records: Records, notes: TextNotes): string | undefined {
  const start = nextOf(NOT_BLANK, text, 0)
  if (!/[{["]/.test(text.charAt(start))) return undefined
  const reader = new JsonReader()
  if (reader.read(text, start) !== 'whole' || nextOf(NOT_BLANK, text, reader.end) < text.length) return undefined
  if (notes.keepsLines || !text.includes('\n')) return rewritten(text, reader, true, records, notes)
  if (reader.hasUnnoted) notes.onCut()
  return records.copy(reader, notes, true)
}

/** In `user: {…}` under a pretty-printed line, a path starts at the name, as it does in the record. */
function withPathsFromName (text: string, records: Records, notes: TextNotes): string {
  const [label, name] = FIELD_START.exec(text) ?? []
  const paths = label === undefined ? undefined : records.paths
  if (label === undefined || paths === undefined) return text
  const lead = `{${JSON.stringify(name)}:`
  const record = lead + text.slice(label.length)
  const reader = new JsonReader()
  reader.read(record, 0)
  const written = record.slice(0, reader.end)
  const shown = rewritten(written, reader, false, paths, { ...notes, keepsLines: false })
  if (shown === written) return text
  const value = shown.startsWith(lead) ? shown.slice(lead.length) : JSON.stringify(records.policy.censor)
  return label + (notes.keepsLines ? indentedLike(written.slice(lead.length), value) : value) + record.slice(reader.end)
}

/** Filters any line or document: the rules apply to each piece of JSON in it, whole or not, and the rest is scanned. */
export function filterText (given: string, records: Records, lines: PlainLines, notes: TextNotes): string {
  const json = filterJson(given, records, notes)
  if (json !== undefined) return json

  const { echoes = [] } = notes
  const text = withPathsFromName(given, records, { ...notes, echoes })
  const pieces: Range[] = []
  let shown = ''
  let from = 0
  for (let start = nextOf(JSON_START, text, 0); start < text.length; start = nextOf(JSON_START, text, from)) {
    const reader = new JsonReader()
    const isWhole = reader.read(text, start) === 'whole'
    const piece = rewritten(text.slice(start, reader.end), reader, isWhole, records, { ...notes, echoes })
    shown += text.slice(from, start) + piece
    pieces.push({ start: shown.length - piece.length, end: shown.length })
    from = reader.end
  }
  shown += text.slice(from)

  const scan = notes.budget.start(echoes)
  const findAgain = (part: string): readonly Span[] => notes.budget.findAgain(part, scan)
  const spans = outside(joinSpans([...scan.find(shown), ...scan.findEchoes(shown), ...lines.find(shown, findAgain)]), pieces)
  return replaceNoting(shown, spans, records.policy.censor, notes)
}
