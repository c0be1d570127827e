import { joinSpans, nextOf, type Span } from '../secrets/search/search.js'
import { underColours } from './colours.js'
import { indentedLike } from './json/indent.js'
import { JsonReader } from './json/reader.js'
import type { Notes } from './notes.js'
import type { PlainLines } from './plain-lines.js'
import type { Records } from './records.js'

/** Not `[INFO]`, `{name}` or `row["id"]`. */
export const JSON_START = /\{\s{0,200}"|(?<![\w\])])\[\s{0,200}["{[]/g
/** How pino-pretty opens a field that holds an object or a list. */
const FIELD_START = /^ {2,64}([^\s:"][^\n:"]{0,200}): (?=[{[])/
const NOT_BLANK = /[^ \t\r\n]/g
const SIGN_OF_JSON = /[{["]/
const ENDS_OF_JSON = ['{}', '[]', '""']

type Range = Pick<Span, 'start' | 'end'>

/** The filtered form of the JSON that `reader` has read, or `undefined` if nothing changes. It stays cut short if it was. */
function rewritten (reader: JsonReader, isWhole: boolean, records: Records, notes: Notes): string | undefined {
  const json = records.copy(reader, notes, isWhole)
  if (json === records.unchanged(reader)) return undefined
  const { closing } = reader
  let added = 0
  while (added < closing.length && json.at(-1 - added) === closing.at(-1 - added)) added++
  return json.slice(0, json.length - added)
}

/** What stands in the place of some written JSON. It keeps its spelling if nothing has changed. */
function spelled (written: string, json: string | undefined, keepsLines: boolean): string {
  if (json === undefined) return written
  return keepsLines ? indentedLike(written, json) : json
}

/** The rules have spoken for the JSON. A span that starts before it, as in `credentials={…}`, still hides it. */
function outside (spans: readonly Span[], pieces: readonly Range[]): Span[] {
  let index = 0
  const kept: Span[] = []
  for (const span of spans) {
    while (index < pieces.length && pieces[index].end <= span.start) index++
    const piece = pieces[index]
    if (piece === undefined || span.start <= piece.start) kept.push(span)
    else if (span.end > piece.end) kept.push({ ...span, start: piece.end })
  }
  return kept
}

/** In `user: {…}` under a pretty-printed line, a path starts at the name, as it does in the record. */
function withPathsFromName (text: string, records: Records, notes: Notes, keepsLines: boolean): string {
  const field = records.paths === undefined ? null : FIELD_START.exec(text)
  if (field === null) return text
  const [label, name] = field
  const start = `{${JSON.stringify(name)}:`
  const record = start + text.slice(label.length)
  const reader = new JsonReader()
  reader.read(record, 0)
  const json = rewritten(reader, false, records.paths as Records, notes)
  if (json === undefined) return text
  const value = json.startsWith(start) ? json.slice(start.length) : JSON.stringify(records.policy.censor)
  return label + spelled(record.slice(start.length, reader.end), value, keepsLines) + record.slice(reader.end)
}

/** Applies the rules to each piece of JSON in a text, whole or not. `pieces` gets their places in the new text. */
function withJsonFiltered (written: string, pieces: Range[], records: Records, notes: Notes, keepsLines: boolean): string {
  const text = withPathsFromName(written, records, notes, keepsLines)
  let shown = ''
  let from = 0
  for (let start = nextOf(JSON_START, text, 0); start < text.length; start = nextOf(JSON_START, text, from)) {
    const reader = new JsonReader()
    const outcome = reader.read(text, start)
    // A line that stops at a comma between its fields or records has each of those whole.
    const isWhole = outcome === 'whole' || (outcome === 'open' && reader.depth === 1 && text.trimEnd().endsWith(','))
    // Opening brackets alone have nothing to filter, and a line may be made of them.
    const json = reader.isBare ? undefined : rewritten(reader, isWhole, records, notes)
    const piece = spelled(text.slice(start, reader.end), json, keepsLines)
    shown += text.slice(from, start) + piece
    pieces.push({ start: shown.length - piece.length, end: shown.length })
    from = reader.end
  }
  return shown + text.slice(from)
}

/** A reader that has read the text, if that is one object, array or string and nothing else. */
function readWhole (text: string): JsonReader | undefined {
  const trimmed = text.trim()
  if (!ENDS_OF_JSON.includes(trimmed[0] + trimmed.at(-1))) return undefined
  const reader = new JsonReader()
  return reader.read(text, 0) === 'whole' && nextOf(NOT_BLANK, text, reader.end) === text.length ? reader : undefined
}

function filterShown (text: string, records: Records, lines: PlainLines, notes: Notes, keepsLines: boolean): string {
  const mayHoldJson = SIGN_OF_JSON.test(text)
  const reader = mayHoldJson ? readWhole(text) : undefined
  if (reader !== undefined) {
    if (!keepsLines && text.includes('\n')) return records.copy(reader, notes, true)
    return spelled(text, rewritten(reader, true, records, notes), keepsLines)
  }
  const pieces: Range[] = []
  const shown = mayHoldJson ? withJsonFiltered(text, pieces, records, notes, keepsLines) : text
  const scan = notes.budget.start(notes.secrets)
  // A secret may start before a piece of JSON, or where that is broken, so the pieces are read again with the rest.
  const alone = scan.find(shown)
  const inSetting = lines.find(shown, notes.budget, scan)
  const echoes = scan.findEchoes(shown)
  notes.addSecrets(scan)
  if (alone.length + inSetting.length + echoes.length === 0) return shown
  return notes.replace(shown, outside(joinSpans([...alone, ...inSetting, ...echoes]), pieces), records.policy.censor)
}

/**
 * Filters any line or document: the rules apply to the JSON in it, and the rest is scanned.
 * Without `keepsLines`, a document comes out on one line.
 */
export function filterText (text: string, records: Records, lines: PlainLines, notes: Notes, keepsLines: boolean): string {
  return underColours(text, (plain) => filterShown(plain, records, lines, notes, keepsLines))
}
