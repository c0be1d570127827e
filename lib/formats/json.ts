/** Writes a line's fields as JSON. Most of the time goes into adding strings, so the text comes in as few pieces as it can. */

import { isPlainText, quote, stringify } from '../values/json.js'
import type { LineField, Run } from './field.js'
import { type Target, TOP_LEVEL } from './targets.js'

/** A field counts as lasting once it has been in this many lines. Making runs for a request's few lines would not pay. */
const LASTING = 8
/** The runs that may end in one field. Each level has its own. */
const MOST_RUNS = 6

/** A number for all that the next field's opening depends on: this one's group, and whether its quote is still open. */
function endingOf (field: LineField | undefined): number {
  return field === undefined ? 0 : 2 * field.target.group.index + (field.isInQuotes ? 2 : 1)
}

function makeOpening (before: LineField | undefined, { key, group: { path } }: Target, opensQuote: boolean): string {
  const pathBefore = (before?.target.group ?? TOP_LEVEL).path
  let shared = 0
  while (shared < pathBefore.length && pathBefore[shared] === path[shared]) shared++
  let opening = before === undefined ? '{' : (before.isInQuotes ? '"' : '') + '}'.repeat(pathBefore.length - shared) + ','
  for (let step = shared; step < path.length; step++) opening += quote(path[step]) + ':{'
  // Unlike `+`, `join` gives one flat string, which is quicker to copy into each line.
  return [opening, quote(key), opensQuote ? ':"' : ':'].join('')
}

/** The JSON between two values: it closes what the first one stands in, and opens the way to the second. */
function openingOf (before: LineField | undefined, { target, isInQuotes }: LineField): string {
  return target.openings[2 * endingOf(before) + (isInQuotes ? 1 : 0)] ??= makeOpening(before, target, isInQuotes)
}

function setText (field: LineField): void {
  const { value } = field
  field.isInQuotes = typeof value === 'string' && isPlainText(value)
  if (field.isInQuotes) field.text = value as string
  // otel() writes each header as such a list, and a call of `JSON.stringify` costs more than its brackets.
  else if (Array.isArray(value) && value.length === 1 && typeof value[0] === 'string') field.text = `[${quote(value[0])}]`
  else field.text = stringify(value ?? null)
}

function hasFields (run: Run, fields: readonly LineField[], start: number, end: number): boolean {
  if (run.fields.length !== end - start) return false
  for (let index = start; index < end; index++) if (fields[index] !== run.fields[index - start]) return false
  return true
}

/** The last field keeps the run. Bindings follow the head, so a run of theirs goes when they do. */
function jsonOfRun (fields: readonly LineField[], start: number, end: number): string {
  const last = fields[end - 1]
  const before = start === 0 ? undefined : fields[start - 1]
  const after = endingOf(before)
  for (const run of last.runs) if (run.after === after && hasFields(run, fields, start, end)) return run.json
  const inRun = fields.slice(start, end)
  const json = inRun.map((field, index) => openingOf(index === 0 ? before : inRun[index - 1], field) + field.text).join('')
  last.runs = [{ after, fields: inRun, json }, ...last.runs.slice(0, MOST_RUNS - 1)]
  return json
}

/** The JSON of a line, whose fields of one group follow one another. `end` starts with the closing brace. */
export function jsonOf (fields: readonly LineField[], end: string): string {
  let json = ''
  let runStart = 0
  let before: LineField | undefined
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index]
    if (field.lineCount < LASTING) {
      if (field.lineCount === 0) setText(field)
      field.lineCount++
      if (runStart < index) json += jsonOfRun(fields, runStart, index)
      runStart = index + 1
      json = json + openingOf(before, field) + field.text
    }
    before = field
  }
  if (before === undefined) return '{' + end
  if (runStart < fields.length) json += jsonOfRun(fields, runStart, fields.length)
  if (before.isInQuotes) json += '"'
  const { group } = before.target
  return group === TOP_LEVEL ? json + end : json + '}'.repeat(group.path.length) + end
}
