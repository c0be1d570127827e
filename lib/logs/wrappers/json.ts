import { endOf, nextOf } from '../../secrets/search/search.js'
import { endOfString, isRecord, scalarText } from '../../values/json.js'
import { isObject, type Plain } from '../../values/plain.js'
import { EventSecrets } from '../echoes.js'
import { decodeBytes } from '../input/stray-bytes.js'
import { JsonReader, type Shadowed } from '../json/reader.js'
import { JSON_START } from '../text.js'
import {
  CARRIERS, CONTAINERS, CUT_MARKS, JOURNAL_MARKS, LABEL_SETS, LEVELS, LINE_LABELS, MARKS, SOURCE_LABELS, SOURCES, SURE_CARRIERS, TIMES
} from './names.js'
import { CRI_LINE } from './prefixes.js'
import type { WrapperRules } from './rules.js'
import { filterWithStandIns, type Placed } from './stand-ins.js'
import { type Cut, sourceNamed, type Wrapper } from './wrapper.js'

/** Where a value stands in its JSON. */
interface Place {
  /** The nearest object round it, and its key there. */
  readonly owner: Plain
  readonly name: string
  readonly isTopLevel: boolean
  /** Set for the text of one of Loki's entries, which are pairs of a time and a line. */
  readonly entryTime: string | undefined
}

/** A value that may be a program's text. */
interface Candidate extends Place {
  readonly value: string | unknown[]
  readonly start: number
  /** Where the outermost item of a list round it starts, or else the whole JSON. */
  readonly eventStart: number
}

/** What is known of a parcel before those of its wrapper are compared. */
interface Found extends Omit<Placed, 'event' | 'source' | 'linesDown'> {
  readonly owner: Plain
  readonly time: string | undefined
  /** Whether it stands in a logger's record. */
  readonly isQuoted: boolean
}

const DEEPEST = 8
/** Docker cuts at 16 KiB. A shorter text with no line feed may also be the last of its container. */
const FULL_PIECE = 16_000
const LONGEST_TIME = 40
/** How JSON starts inside a JSON string. */
const INNER_JSON = '{\\"'
const SIGN_OF_CARRIER = new RegExp(`"(?:${[...CARRIERS, 'values'].join('|')})"|\\{\\\\"| std(?:out|err) [FP]`)
const BYTES = /\[[\d,\s]*\]?/y

const hasAny = (owner: Plain, names: readonly string[]): boolean => names.some((name) => owner[name] !== undefined)
const isByte = (item: unknown): boolean => typeof item === 'number' && (item & 0xff) === item
const isWholeRecord = (text: string): boolean => text.startsWith('{"') && text.trimEnd().endsWith('}')
const looksWritten = (text: string): boolean => text.includes('{"') || CRI_LINE.test(text)

/** A logger may write no level. Its message tells too, unless a wrapper has the same key. */
function isLogged (owner: Plain, { levelKey, messageKey }: WrapperRules): boolean {
  return hasAny(owner, LEVELS) || owner[levelKey] !== undefined || (owner[messageKey] !== undefined && !CARRIERS.has(messageKey))
}

/** Whether a string is a program's output: as a wrapper's text, as a record that another record quotes, or not at all. */
function roleOf (text: string, owner: Plain, name: string, rules: WrapperRules): 'wrapped' | 'quoted' | undefined {
  if (!CARRIERS.has(name)) return name !== 'value' && looksWritten(text) ? 'wrapped' : undefined
  const isSure = SURE_CARRIERS.includes(name)
  if ((isSure && name !== 'log') || !isLogged(owner, rules)) {
    return isSure || hasAny(owner, MARKS) || looksWritten(text) ? 'wrapped' : undefined
  }
  // The logger's own message is text, as it is for the logger.
  return name !== rules.messageKey && isWholeRecord(text) ? 'quoted' : undefined
}

/** A quick look, which spares nearly all plain records a second reading. */
function mayWrap (text: string, record: Plain | undefined, rules: WrapperRules): boolean {
  if (text.startsWith('{"level":')) return text.includes(INNER_JSON)
  if (record === undefined) return SIGN_OF_CARRIER.test(text)
  let hasContainer = false
  for (const name in record) {
    const value = record[name]
    if (typeof value === 'string' && CARRIERS.has(name) && roleOf(value, record, name, rules) !== undefined) return true
    if (isObject(value) && name === 'MESSAGE') return true
    hasContainer ||= isObject(value) && CONTAINERS.has(name)
  }
  return hasContainer && SIGN_OF_CARRIER.test(text)
}

/** What its place tells of a value, if a program's text can stand there. */
function placeOf (value: unknown, path: Shadowed['path'], holders: readonly unknown[]): Place | undefined {
  const last = path.findLastIndex((step) => typeof step === 'string')
  const name = last === -1 ? '' : path[last] as string
  const isInList = last === -1 || (last < path.length - 1 && CONTAINERS.has(name))
  if (typeof value === 'string' && !isInList && !CARRIERS.has(name) && name !== 'value') return undefined
  // Deeper down, only an export counts, and a logger's record is none.
  if (last > 0 && !path.every((step, index) => index >= last || typeof step === 'number' || CONTAINERS.has(step))) return undefined
  if ((last > 0 || isInList) && (holders[0] as Plain | undefined)?.level !== undefined) return undefined
  const owner = (holders[last] ?? {}) as Plain
  const first = name === 'values' && path.length === last + 3 && path.at(-1) === 1 ? (holders.at(-1) as unknown[])[0] : undefined
  const isEntry = typeof first === 'string' && /^\d{1,20}$/.test(first)
  return { owner, name, isTopLevel: last === 0, entryTime: isEntry ? first : undefined }
}

function candidatesIn (text: string): Candidate[] {
  const candidates: Candidate[] = []
  let jsonStart = 0
  let itemStart = 0
  function onValue (value: unknown, start: number, path: Shadowed['path'], holders: readonly unknown[]): void {
    if (path.length > DEEPEST) return
    const outermostList = path.findIndex((step) => typeof step === 'number')
    if (outermostList === path.length - 1) itemStart = start
    if (typeof value !== 'string' && !Array.isArray(value)) return
    const place = placeOf(value, path, holders)
    if (place !== undefined) candidates.push({ value, start, eventStart: outermostList === -1 ? jsonStart : itemStart, ...place })
  }
  // `jq` prints an event's message as one string.
  for (jsonStart = text.startsWith(`"${INNER_JSON}`) ? 0 : nextOf(JSON_START, text, 0); jsonStart < text.length;) {
    const reader = new JsonReader({ onValue })
    reader.read(text, jsonStart)
    jsonStart = nextOf(JSON_START, text, Math.max(reader.end, jsonStart + 1))
  }
  return candidates
}

/** Loki adds labels that it has read from a line, and those may differ between the pieces of one. */
function sourceLabelsOf (labels: Plain): unknown[] {
  const names = hasAny(labels, ['filename', 'pod']) ? [...SOURCE_LABELS, ...SOURCES] : Object.keys(labels).sort()
  return names.filter((name) => !LINE_LABELS.includes(name)).map((name) => labels[name])
}

function sourceOf (owner: Plain): string {
  const { kubernetes, attrs, CONTAINER_ID, PRIORITY } = owner as Record<string, Plain | undefined>
  const marks = [...SOURCES.map((key) => owner[key]), kubernetes?.pod_name, kubernetes?.container_name, attrs?.tag]
  // Docker's journald driver tells standard error from standard output by the priority alone.
  if (CONTAINER_ID !== undefined) marks.push(PRIORITY)
  const labelSet = LABEL_SETS.find((key) => isRecord(owner[key]))
  return sourceNamed(labelSet === undefined ? marks : marks.concat(sourceLabelsOf(owner[labelSet] as Plain)))
}

function cutOf (text: string, owner: Plain, name: string): Cut | undefined {
  if (!CARRIERS.has(name)) return undefined
  if (CUT_MARKS.some(([key, value]) => owner[key] === value)) return 'sure'
  const isDocker = name === 'log' && owner.stream !== undefined && CUT_MARKS.every(([key]) => owner[key] === undefined)
  if (!isDocker || text.endsWith('\n')) return undefined
  return Buffer.byteLength(text) >= FULL_PIECE ? 'sure' : 'likely'
}

/** A text that sorts as its time does, among those of one export. */
function timeOf ({ entryTime, owner }: Candidate): string | undefined {
  const time = entryTime ?? scalarText(owner[TIMES.find((key) => owner[key] !== undefined) ?? TIMES[0]])
  if (time === undefined || time.length > LONGEST_TIME) return undefined
  return /^\d+$/.test(time) ? time.padStart(LONGEST_TIME, '0') : time.replace(/(?:Z|[+-]\d\d:\d\d)$/, '')
}

function parcelOf (wrapper: string, candidate: Candidate, rules: WrapperRules): Found | undefined {
  const { value, start, eventStart, owner, isTopLevel } = candidate
  // CloudWatch Insights gives `{"field":"@message","value":…}`.
  const name = candidate.name === 'value' && CARRIERS.has(owner.field as string) ? owner.field as string : candidate.name
  const isBytes = typeof value !== 'string'
  if (isBytes && !((name === 'MESSAGE' || hasAny(owner, JOURNAL_MARKS)) && value.length > 0 && value.every(isByte))) return undefined
  const text = isBytes ? decodeBytes(Buffer.from(value as number[])) : value
  const role = isBytes || candidate.entryTime !== undefined ? 'wrapped' : roleOf(text, owner, name, rules)
  if (role === undefined || (isTopLevel && !rules.scans(name))) return undefined
  const end = isBytes ? endOf(BYTES, wrapper, start) : endOfString(wrapper, start)
  const cut = cutOf(text, owner, name)
  const time = timeOf(candidate)
  return { text, start, end, eventStart, isBytes, owner, field: name || undefined, cut, time, isQuoted: role === 'quoted' }
}

/** Gives each parcel its event, its source and its line. */
function placed (text: string, found: readonly Found[]): Placed[] {
  const events = new Map<number, { event: EventSecrets, field: string | undefined }>()
  const sources = new Map<Plain, string>()
  let linesDown = 0
  let lineEnd = text.indexOf('\n')
  return found.map(({ text: parcelText, start, end, eventStart, isBytes, owner, field, cut }) => {
    for (; lineEnd !== -1 && lineEnd < start; linesDown++) lineEnd = text.indexOf('\n', lineEnd + 1)
    const first = events.get(eventStart) ?? { event: new EventSecrets(), field }
    events.set(eventStart, first)
    first.event.hasSeveralTexts ||= field !== first.field
    if (!sources.has(owner)) sources.set(owner, sourceOf(owner))
    const source = `${field?.slice(0, 64)} ${sources.get(owner)}`
    return { text: parcelText, start, end, eventStart, isBytes, field, cut, event: first.event, source, linesDown }
  })
}

/** The indices of the parcels from the oldest on. Loki and others export the newest first, and the pieces of a line with them. */
function fromOldest (found: readonly Found[]): number[] {
  const indices = [...found.keys()]
  if (found.length === 1 || found.some(({ time }) => time === undefined)) return indices
  const times = found.map(({ time }) => time as string)
  const compare = (a: number, b: number): number => Number(times[a] > times[b]) - Number(times[a] < times[b])
  // Entries with the same time stand in the order that most of the others have.
  const trend = indices.slice(1).reduce((sum, index) => sum + compare(index, index - 1), 0)
  return (trend < 0 ? indices.reverse() : indices).sort(compare)
}

/** JSON that holds a program's output in its strings, or as journald's lists of bytes. `record` is its value, if that is at hand. */
export function unwrapJson (text: string, record: Plain | undefined, rules: WrapperRules): Wrapper | undefined {
  if (!mayWrap(text, record, rules)) return undefined
  const found = candidatesIn(text).map((candidate) => parcelOf(text, candidate, rules)).filter((parcel) => parcel !== undefined)
  if (found.length === 0) return undefined
  const parcels = placed(text, found)
  const order = fromOldest(found)
  return {
    parcels: order.map((index) => parcels[index]),
    isRecord: found.some(({ isQuoted }) => isQuoted),
    filterOwn (filter) {
      const wrap = filterWithStandIns(text, parcels, filter)
      return (texts) => {
        const asWritten = [...texts]
        order.forEach((index, place) => { asWritten[index] = texts[place] })
        return wrap(asWritten)
      }
    }
  }
}
