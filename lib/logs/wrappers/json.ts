import { randomBytes } from 'node:crypto'
import { endOf, nextOf } from '../../secrets/search/search.js'
import { endOfString } from '../../values/json.js'
import { isObject, type Plain } from '../../values/plain.js'
import { decodeBytes, encodeText } from '../input/stray-bytes.js'
import { JsonReader, type Shadowed } from '../json/reader.js'
import { JSON_START } from '../text.js'
import { CARRIERS, CONTAINERS, CUT_MARKS, JOURNAL_MARKS, LEVELS, MARKS, SOURCES, SURE_CARRIERS } from './names.js'
import type { WrapperRules } from './rules.js'
import { type Cut, type FilterOwn, type Parcel, sourceNamed, type Wrapper } from './wrapper.js'

/** A value that may be a program's text. */
interface Candidate {
  readonly value: string | unknown[]
  readonly start: number
  /** The nearest object round it, and its key there. */
  readonly owner: Plain
  readonly name: string
  readonly isTopLevel: boolean
}

/** A parcel, and where it stands in the wrapper's text. */
interface Placed extends Parcel {
  readonly start: number
  readonly end: number
  readonly isBytes: boolean
  readonly isInRecord: boolean
}

const DEEPEST = 8
/** Docker cuts at 16 KiB. A shorter text with no line feed may also be the last of its container. */
const FULL_PIECE = 16_000
/** How JSON starts inside a JSON string. */
const INNER_JSON = '{\\"'

const BYTES = /\[[\d,\s]*\]?/y

let carrierName: RegExp | undefined
let standIn: string | undefined

const hasAny = (owner: Plain, names: readonly string[]): boolean => names.some((name) => owner[name] !== undefined)
const isByte = (item: unknown): boolean => typeof item === 'number' && (item & 0xff) === item
const isWholeRecord = (text: string): boolean => text.startsWith('{"') && text.trimEnd().endsWith('}')
const mentionsCarrier = (text: string): boolean => text.includes(INNER_JSON) || (carrierName ??= new RegExp(`"(?:${[...CARRIERS].join('|')})"`)).test(text)

/** A logger may write no level. Its message tells too, unless a wrapper has the same key. */
function isLogged (owner: Plain, { levelKey, messageKey }: WrapperRules): boolean {
  return hasAny(owner, LEVELS) || owner[levelKey] !== undefined || (owner[messageKey] !== undefined && !CARRIERS.has(messageKey))
}

/** Whether a string is a program's output: as a wrapper's text, as a record that another record quotes, or not at all. */
function roleOf (text: string, owner: Plain, name: string, rules: WrapperRules): 'wrapped' | 'quoted' | undefined {
  if (!CARRIERS.has(name)) return name !== 'value' && text.includes('{"') ? 'wrapped' : undefined
  const isSure = SURE_CARRIERS.includes(name)
  if ((isSure && name !== 'log') || !isLogged(owner, rules)) {
    return isSure || hasAny(owner, MARKS) || text.includes('{"') ? 'wrapped' : undefined
  }
  // The logger's own message is text, as it is for the logger.
  return name !== rules.messageKey && isWholeRecord(text) ? 'quoted' : undefined
}

/** A quick look, which spares nearly all plain records a second reading. */
function mayWrap (text: string, record: Plain | undefined, rules: WrapperRules): boolean {
  if (text.startsWith('{"level":')) return text.includes(INNER_JSON)
  if (record === undefined) return mentionsCarrier(text)
  for (const name in record) {
    const value = record[name]
    if (typeof value === 'string' ? CARRIERS.has(name) && roleOf(value, record, name, rules) : isObject(value) && (name === 'MESSAGE' || (CONTAINERS.has(name) && mentionsCarrier(text)))) return true
  }
  return false
}

function candidateAt (value: unknown, start: number, path: Shadowed['path'], holders: readonly unknown[]): Candidate | undefined {
  if ((typeof value !== 'string' && !Array.isArray(value)) || path.length > DEEPEST) return undefined
  const last = path.findLastIndex((step) => typeof step === 'string')
  const name = last === -1 ? '' : path[last] as string
  const isInList = last === -1 || (last < path.length - 1 && CONTAINERS.has(name))
  if (typeof value === 'string' && !isInList && !CARRIERS.has(name) && name !== 'value') return undefined
  // Deeper down, only an export counts, and a logger's record is none.
  if (last > 0 && !path.every((step, index) => index >= last || typeof step === 'number' || CONTAINERS.has(step))) return undefined
  if ((last > 0 || isInList) && (holders[0] as Plain | undefined)?.level !== undefined) return undefined
  return { value, start, owner: (holders[last] ?? {}) as Plain, name, isTopLevel: last === 0 }
}

function candidatesIn (text: string): Candidate[] {
  const candidates: Candidate[] = []
  const onValue = (...seen: Parameters<typeof candidateAt>): void => {
    const candidate = candidateAt(...seen)
    if (candidate !== undefined) candidates.push(candidate)
  }
  // `jq` prints an event's message as one string.
  for (let start = text.startsWith(`"${INNER_JSON}`) ? 0 : nextOf(JSON_START, text, 0); start < text.length;) {
    const reader = new JsonReader({ onValue })
    reader.read(text, start)
    start = nextOf(JSON_START, text, Math.max(reader.end, start + 1))
  }
  return candidates
}

function sourceOf (owner: Plain, name: string): string {
  const { kubernetes, attrs, CONTAINER_ID, PRIORITY } = owner as Record<string, Plain | undefined>
  // Docker's journald driver tells standard error from standard output by the priority alone.
  const marks = [name, ...SOURCES.map((key) => owner[key]), kubernetes?.pod_name, kubernetes?.container_name, attrs?.tag, CONTAINER_ID && PRIORITY]
  return sourceNamed(marks.filter((mark) => typeof mark === 'string' || typeof mark === 'number').map(String))
}

function cutOf (text: string, owner: Plain, name: string): Cut | undefined {
  if (!CARRIERS.has(name)) return undefined
  if (CUT_MARKS.some(([key, value]) => owner[key] === value)) return 'sure'
  const isDocker = name === 'log' && owner.stream !== undefined && CUT_MARKS.every(([key]) => owner[key] === undefined)
  if (!isDocker || text.endsWith('\n')) return undefined
  return Buffer.byteLength(text) >= FULL_PIECE ? 'sure' : 'likely'
}

function parcelOf (wrapper: string, { value, start, owner, name: key, isTopLevel }: Candidate, rules: WrapperRules): Placed | undefined {
  // CloudWatch Insights gives `{"field":"@message","value":…}`.
  const name = key === 'value' && CARRIERS.has(owner.field as string) ? owner.field as string : key
  const isBytes = typeof value !== 'string'
  if (isBytes && !((name === 'MESSAGE' || hasAny(owner, JOURNAL_MARKS)) && value.length > 0 && value.every(isByte))) return undefined
  const text = isBytes ? decodeBytes(Buffer.from(value as number[])) : value
  const role = isBytes ? 'wrapped' : roleOf(text, owner, name, rules)
  if (role === undefined || (isTopLevel && !rules.scans(name))) return undefined
  const end = isBytes ? endOf(BYTES, wrapper, start) : endOfString(wrapper, start)
  return { text, start, end, isBytes, isInRecord: role === 'quoted', field: name || undefined, source: sourceOf(owner, name), cut: cutOf(text, owner, name) }
}

/** As it was written if nothing changed, and still cut short if it was. */
function spell (wrapper: string, { text: original, start, end, isBytes }: Placed, text: string): string {
  if (text === original) return wrapper.slice(start, end)
  const json = isBytes ? `[${Buffer.from(encodeText(text)).join()}]` : JSON.stringify(text)
  const isClosed = isBytes ? wrapper[end - 1] === ']' : end < wrapper.length || endOfString(wrapper.slice(start) + ' ', 0) === end - start
  return isClosed ? json : json.slice(0, -1)
}

/**
 * The wrapper is filtered with a stand-in for each parcel, so that no text is judged a second time and out of its
 * context. Where a rule changes the stand-in, it is meant for the text, and gets that in a second run.
 */
function wrap (wrapper: string, parcels: readonly Placed[], texts: readonly string[], filterOwn: FilterOwn, hide: Parameters<Wrapper['wrap']>[2]): string {
  // Signs alone, which no pattern for a token takes for one.
  standIn ??= [...randomBytes(24)].map((byte) => '~^!|'[byte % 4]).join('')
  const withValues = (valueOf: (index: number) => string): string =>
    parcels.map(({ start }, index) => wrapper.slice(parcels[index - 1]?.end ?? 0, start) + valueOf(index)).join('') + wrapper.slice(parcels[parcels.length - 1].end)
  const standInOf = (index: number): string => `"${standIn}${index}"`
  const echoes: string[] = []
  let parts = filterOwn(withValues(standInOf), { echoes }).split(`"${standIn}`)
  const kept = new Set(parts.slice(1).filter((part) => /^\d+"/.test(part)).map((part) => parseInt(part)))
  if (kept.size < parcels.length) {
    parts = filterOwn(withValues((index) => kept.has(index) ? standInOf(index) : spell(wrapper, parcels[index], texts[index])), { isQuiet: true }).split(`"${standIn}`)
  }
  const ownEchoes = echoes.filter((echo) => !echo.includes(standIn as string))
  return parts.reduce((result, part) => {
    const index = parseInt(part)
    return result + spell(wrapper, parcels[index], hide(texts[index], ownEchoes)) + part.slice(part.indexOf('"') + 1)
  })
}

/** JSON that holds a program's output in its strings, or as journald's lists of bytes. `record` is its value, if that is at hand. */
export function unwrapJson (text: string, record: Plain | undefined, rules: WrapperRules): Wrapper | undefined {
  if (!mayWrap(text, record, rules)) return undefined
  let linesDown = 0
  let lineEnd = text.indexOf('\n')
  const parcels = candidatesIn(text).flatMap((candidate) => {
    const parcel = parcelOf(text, candidate, rules)
    for (; lineEnd !== -1 && lineEnd < candidate.start; linesDown++) lineEnd = text.indexOf('\n', lineEnd + 1)
    return parcel === undefined ? [] : linesDown === 0 ? parcel : { ...parcel, linesDown }
  })
  if (parcels.length === 0) return undefined
  return { parcels, isRecord: parcels.some(({ isInRecord }) => isInRecord), wrap: (texts, filterOwn, hide) => wrap(text, parcels, texts, filterOwn, hide) }
}
