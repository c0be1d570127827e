import type { Scanner } from '../../secrets/scanner.js'
import { endWithout, matchAt } from '../../secrets/search/search.js'
import type { LineBudget } from '../budget.js'
import { endOfShown, withoutColours, withPlainSpaces } from '../colours.js'
import { EventSecrets } from '../echoes.js'
import type { Line } from '../line.js'
import type { Filtered, OwnFilter } from './own-filter.js'
import type { Parcel, Wrapper } from './wrapper.js'

interface Part {
  /** What it captures tells one program from another. */
  readonly pattern: RegExp
  /** For a part that counts only after a time. */
  readonly needsTime?: boolean
  readonly isTime?: boolean
  /** For a part that may as well be the name of a secret, as in `password: `. */
  readonly mayBeLabel?: boolean
}

const BEFORE_DATE = /(?:<\d{1,3}>|[A-Z][a-z]{2} |\[[A-Z]{4,8}\]\t)?/
const DATE_AND_TIME = /\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:[.,]\d{1,9})?)?/
const ZONE = /(?:Z| ?[+-]\d\d:?\d\d| UTC| [A-Z]{1,2}[SDE]T)?/

/** Each takes one blank after it, so that the line keeps its indentation. */
const PARTS: readonly Part[] = [
  // Compose and pm2: `web-1  | `, `0|api  | `
  { pattern: /((?:\d{1,5}\|)?[\w.@-]{1,128}) {1,64}\|(?: |$)/y },
  // kubectl: `[pod/api-7d9/app] `
  { pattern: /\[([\w.-]{1,64}\/[\w.-]{1,253}\/[\w.-]{1,64})\] /y },
  // syslog by RFC 5424
  { pattern: /<\d{1,3}>1 \S+ (\S+ \S+ \S+) \S+ (?:-|(?:\[[^\]]*\])+) \ufeff?/y },
  // syslog and journalctl: `Jan  2 03:04:05 `
  { pattern: /(?:<\d{1,3}>)?[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d{1,9})? /y, isTime: true },
  // `--timestamps`, Lambda, pm2 and journalctl; Python's runtime on Lambda puts the level first
  { pattern: new RegExp(`${BEFORE_DATE.source}${DATE_AND_TIME.source}${ZONE.source}:?(?:[ \t]|$)`, 'y'), isTime: true },
  // pm2, pino-pretty and the monotonic clock: `03:04:05 `, `[03:04:05.678] `, `[  12.345678] `
  { pattern: /(?:\d\d:\d\d:\d\d(?:\.\d{1,9})?|\[\d\d:\d\d:\d\d(?:\.\d{1,9})?\]|\[ {0,8}\d{1,9}\.\d{6}\]):? /y, isTime: true },
  // logcli's labels: `{app="api"} `
  { pattern: /(\{(?:\w{1,128}="[^"]{0,512}"(?:, )?){0,64}\}) {1,256}(?=\d{4}-)/y, needsTime: true },
  // `aws logs --output text`, and journald's export format
  { pattern: /EVENTS\t(?:\d+\t)+|MESSAGE=/y },
  // syslog's tag: `host app[123]: `
  { pattern: /((?:[\w.-]{1,255} )?[\w./@()-]{1,64}\[[\w.]{1,32}\]):(?: |$)/y, needsTime: true },
  // Lambda's request id, whose tab is a space in a copy from the console, and the name of a stream in `aws logs tail`
  { pattern: /[\da-f-]{36}[\t ]|undefined(?:\t| (?=[A-Z]{4,5} ))|[\w.-]{1,128}\/[\w$[\]./-]{1,256} /y, needsTime: true },
  { pattern: /\[?(?:TRACE|DEBUG|INFO|WARN(?:ING)?|ERROR|FATAL)\]?(?: \([^()]{1,64}\))?:?[ \t]/y, needsTime: true },
  // syslog's tag with no process: `host app: `. With no host it is more likely a name, unless another follows.
  { pattern: /[\w.-]{1,255} [\w./@-]{1,64}: |[\w./@-]{1,64}: (?=[\w.-]{1,128}: )/y, needsTime: true, mayBeLabel: true }
]
/** A container runtime's mark after the time. `P` is a piece of a line, and `F` a whole one or its last piece. */
const CRI = /(std(?:out|err)) ([FP])(?::\S*)?(?: |$)/y
/** The start of a line as a container runtime writes it. */
export const CRI_LINE = new RegExp(`^${DATE_AND_TIME.source}${ZONE.source} ${CRI.source}`)
/** Spares a line with no prefix a try at each part. */
const ANY_FIRST_PART = new RegExp(`^(?:${PARTS.filter(({ needsTime }) => !needsTime).map(({ pattern }) => pattern.source).join('|')})`)
const MOST_PARTS = 8
const SHORTEST_PART = 3
const LONGEST_PREFIX = 2048
/** How much of a line shows whether it starts with a secret's value. */
const GLANCE = 200
/** Inside more wrappers than this, a possible label stays in the text, as each glance would read the same text again. */
const DEEPEST_GLANCE = 3

/** `docker logs --timestamps` repeats the time inside a line, wherever it had split it. */
const DOCKER_TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{9}(?:Z|[+-]\d\d:\d\d) /g
const DOCKER_PIECE = 16 * 1024
/** A character that the cut went through comes back as up to six U+FFFD. */
const SLACK = 12

interface Prefix extends Pick<Parcel, 'source' | 'cut'> {
  readonly length: number
}

/** `password: …` is one, and so is `missing token: …`, where only a value that looks like a secret counts. */
function isLabel (budget: LineBudget, text: string, start: number, end: number): boolean {
  const [span] = budget.findAgain(text.slice(start, end + GLANCE), budget.start())
  return span !== undefined && start + span.start <= end + 1
}

function partAt (text: string, place: number, hasTime: boolean): { part: Part, written: string, name?: string } | undefined {
  for (const part of PARTS) {
    const match = hasTime || !part.needsTime ? matchAt(part.pattern, text, place) : undefined
    if (match !== undefined) return { part, written: match[0], name: match[1] }
  }
}

function prefixOf (text: string, { budget, depth }: Line): Prefix {
  let length = 0
  let source: string | undefined
  let hasTime = false
  for (let count = 0; count < MOST_PARTS && text.length - length >= SHORTEST_PART; count++) {
    const mark = hasTime ? matchAt(CRI, text, length) : undefined
    // A piece may start with anything, so what follows is looked at once the line is whole.
    if (mark !== undefined) {
      const [written, output, tag] = mark
      return { length: length + written.length, source: `${source ?? ''} ${output}`, cut: tag === 'P' ? 'sure' : undefined }
    }
    const found = partAt(text, length, hasTime)
    if (found === undefined) break
    const { part, written, name } = found
    if (part.mayBeLabel && (depth > DEEPEST_GLANCE || isLabel(budget, text, length, length + written.length))) break
    length += written.length
    hasTime ||= part.isTime === true
    if (name !== undefined) source = `${source ?? ''} ${name}`
    if (part.mayBeLabel) break
  }
  return { length, source, cut: undefined }
}

/** The text's pieces, and the times between them. */
function splitAtTimes (text: string): { pieces: string[], times: string[] } {
  const pieces: string[] = []
  const times: string[] = []
  let from = 0
  let counted = 0
  let size = 0
  for (const { 0: time, index } of text.length < DOCKER_PIECE / 3 ? [] : text.matchAll(DOCKER_TIME)) {
    size += Buffer.byteLength(text.slice(counted, index))
    counted = index
    if (Math.abs(size - DOCKER_PIECE) > SLACK) continue
    pieces.push(text.slice(from, index))
    times.push(time)
    from = counted = index + time.length
    size = 0
  }
  pieces.push(text.slice(from))
  return { pieces, times }
}

/** The bar that ends a prefix is no value for the name before it, though the search for one would cost many times a short line. */
function filterPrefix (prefix: string, filter: OwnFilter): Filtered<string> {
  const end = endWithout(' |', prefix, 0, prefix.length)
  const { filtered, secrets } = filter.text(prefix.slice(0, end))
  return { filtered: filtered + prefix.slice(end), secrets }
}

/** What Compose, kubectl, a container runtime, syslog, Lambda or pm2 put before a program's line. */
export function unwrapPrefix (line: Line, scanner: Scanner): Wrapper | undefined {
  const { text } = line
  if (text[0] === '{' || text.length < SHORTEST_PART) return undefined
  const start = text.slice(0, LONGEST_PREFIX)
  const shown = withPlainSpaces(withoutColours(start))
  if (!ANY_FIRST_PART.test(shown)) return undefined
  const { length, source, cut } = prefixOf(shown, line)
  const prefix = text.slice(0, shown.length === start.length ? length : endOfShown(start, length))
  const { pieces, times } = splitAtTimes(text.slice(prefix.length))
  const event = new EventSecrets()
  const parcels = pieces.map((text, index): Parcel => ({ text, filtered: '', event, source, cut: index < times.length ? 'sure' : cut }))
  return {
    parcels,
    filterOwn (filter) {
      const own = scanner.passes(withoutColours(prefix)) ? { filtered: prefix, secrets: [] } : filterPrefix(prefix, filter)
      event.own = own.secrets
      return () => {
        let result = filter.withoutEchoes(own.filtered, event.inner)
        for (let index = 0; index < parcels.length; index++) result += parcels[index].filtered + (times[index] ?? '')
        return result
      }
    }
  }
}
