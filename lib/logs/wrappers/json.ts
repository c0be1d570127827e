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

/** A value that may be a program's text. */
interface Candidate {
  readonly value: string | unknown[]
  readonly start: number
  /** Where the outermost item of a list round it starts, or else the whole JSON. */
  readonly eventStart: number
  /** The nearest object round it, and its key there. */
  readonly owner: Plain
  readonly name: string
  readonly isTopLevel: boolean
  /** Set for the text of one of Loki's entries, which are pairs of a time and a line. */
  readonly entryTime: string | undefined
}

interface Found extends Placed {
  readonly candidate: Candidate
  /** Whether it stands in a logger's record. */
  readonly isQuoted: boolean
}

/** For all values that have no object round them, so that their source is named once. */
const NO_OWNER: Plain = {}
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

/** Whether a program's text can stand at a path. `last` is the place of the path's last name. */
function mayHoldText (value: string | unknown[], path: Shadowed['path'], last: number, root: Plain | undefined): boolean {
  const name = last === -1 ? '' : path[last] as string
  const isInList = last === -1 || (last < path.length - 1 && CONTAINERS.has(name))
  if (typeof value === 'string' && !isInList && !CARRIERS.has(name) && name !== 'value') return false
  // Deeper down, only an export counts, and a logger's record is none.
  if (last > 0 && !path.every((step, index) => index >= last || typeof step === 'number' || CONTAINERS.has(step))) return false
  return (last === 0 && !isInList) || root?.level === undefined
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
    const last = path.findLastIndex((step) => typeof step === 'string')
    if (!mayHoldText(value, path, last, holders[0] as Plain | undefined)) return
    const owner = last === -1 ? NO_OWNER : holders[last] as Plain
    const name = last === -1 ? '' : path[last] as string
    const first = name === 'values' && path.length === last + 3 && path.at(-1) === 1 ? (holders.at(-1) as unknown[])[0] : undefined
    const entryTime = typeof first === 'string' && /^\d{1,20}$/.test(first) ? first : undefined
    const eventStart = outermostList === -1 ? jsonStart : itemStart
    candidates.push({ value, start, eventStart, owner, name, isTopLevel: last === 0, entryTime })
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

/** A string as it is, and the text of one of journald's lists of bytes. */
function textOf ({ value, owner }: Candidate, name: string): string | undefined {
  if (typeof value === 'string') return value
  const isBytes = (name === 'MESSAGE' || hasAny(owner, JOURNAL_MARKS)) && value.length > 0 && value.every(isByte)
  return isBytes ? decodeBytes(Buffer.from(value as number[])) : undefined
}

/** In their written order. */
function parcelsIn (wrapper: string, rules: WrapperRules): Found[] {
  const parcels: Found[] = []
  const firstOfEvents = new Map<number, Found>()
  const sources = new Map<Plain, string>()
  let linesDown = 0
  let lineEnd = wrapper.indexOf('\n')
  for (const candidate of candidatesIn(wrapper)) {
    const { start, eventStart, owner } = candidate
    // CloudWatch Insights gives `{"field":"@message","value":…}`.
    const name = candidate.name === 'value' && CARRIERS.has(owner.field as string) ? owner.field as string : candidate.name
    const text = textOf(candidate, name)
    if (text === undefined) continue
    const isBytes = typeof candidate.value !== 'string'
    const role = isBytes || candidate.entryTime !== undefined ? 'wrapped' : roleOf(text, owner, name, rules)
    if (role === undefined || (candidate.isTopLevel && !rules.scans(name))) continue

    for (; lineEnd !== -1 && lineEnd < start; linesDown++) lineEnd = wrapper.indexOf('\n', lineEnd + 1)
    if (!sources.has(owner)) sources.set(owner, sourceOf(owner))
    const first = firstOfEvents.get(eventStart)
    const parcel: Found = {
      text,
      filtered: '',
      event: first?.event ?? new EventSecrets(),
      source: `${name.slice(0, 64)} ${sources.get(owner)}`,
      cut: cutOf(text, owner, name),
      field: name || undefined,
      linesDown,
      start,
      end: isBytes ? endOf(BYTES, wrapper, start) : endOfString(wrapper, start),
      eventStart,
      isBytes,
      candidate,
      isQuoted: role === 'quoted'
    }
    if (first === undefined) firstOfEvents.set(eventStart, parcel)
    else first.event.hasSeveralTexts ||= parcel.field !== first.field
    parcels.push(parcel)
  }
  return parcels
}

/** Loki and others export the newest first, and the pieces of a line with them. */
function fromOldest (parcels: readonly Found[]): readonly Found[] {
  if (parcels.length === 1) return parcels
  const times: string[] = []
  for (const { candidate } of parcels) {
    const time = timeOf(candidate)
    if (time === undefined) return parcels
    times.push(time)
  }
  const indices = [...parcels.keys()]
  const compare = (a: number, b: number): number => Number(times[a] > times[b]) - Number(times[a] < times[b])
  // Entries with the same time stand in the order that most of the others have.
  const trend = indices.slice(1).reduce((sum, index) => sum + compare(index, index - 1), 0)
  return (trend < 0 ? indices.reverse() : indices).sort(compare).map((index) => parcels[index])
}

/** JSON that holds a program's output in its strings, or as journald's lists of bytes. `record` is its value, if that is at hand. */
export function unwrapJson (text: string, record: Plain | undefined, rules: WrapperRules): Wrapper | undefined {
  if (!mayWrap(text, record, rules)) return undefined
  const parcels = parcelsIn(text, rules)
  if (parcels.length === 0) return undefined
  return {
    parcels: fromOldest(parcels),
    isRecord: parcels.some(({ isQuoted }) => isQuoted),
    filterOwn: (filter) => filterWithStandIns(text, parcels, filter)
  }
}
