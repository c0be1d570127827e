import { codeOrZero } from '../../values/strings.js'
import { Run } from '../search/text-set.js'

/** Base64 that decodes to text, in either alphabet. Four digits stand for three bytes. */

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const VALUES = new Int8Array(128).map((_, code) => DIGITS.indexOf(String.fromCharCode(code).replace('-', '+').replace('_', '/')))

function valueAt (text: string, place: number): number {
  const code = codeOrZero(text, place)
  return code < 128 ? VALUES[code] : -1
}

/** The places in three groups that a character can have if the bytes are ASCII, whose highest bit is 0, and no controls. */
export function placesInTextRun (code: number): number {
  const value = VALUES[code]
  const canOpen = (value >= 8 && value < 32) || value === 2 || value === 3
  const inGroup = Number(canOpen) | Number((value & 8) === 0) << 1 | Number((value & 2) === 0) << 2 | 8
  return value === -1 ? 0 : inGroup | inGroup << 4 | inGroup << 8
}

/** How many digits of the group at `place` there are, or 0 if they are no text. `highest` is the highest byte that counts. */
function textDigitsAt (text: string, place: number, highest: number): number {
  let bits = 0
  let count = 0
  for (let value = valueAt(text, place); count < 4 && value !== -1; value = valueAt(text, place + count)) {
    bits = bits << 6 | value
    if (++count === 1) continue
    const byte = bits >> 8 - 2 * count & 0xff
    const isSpaceOrColour = byte === 9 || byte === 10 || byte === 13 || byte === 27 || (byte === 0 && highest > 126)
    if ((byte < 32 && !isSpaceOrColour) || byte > highest) return 0
  }
  return count > 1 ? count : 0
}

/** Whether the digits before a place decode to plain ASCII. A word or a hex id may pass for that, but has one case only. */
export function endsTextRun (text: string, end: number): boolean {
  const start = end - Run.Length
  for (let place = start; place < end; place += 4) if (textDigitsAt(text, place, 126) !== 4) return false
  const run = text.slice(start, end)
  return run !== run.toLowerCase()
}

const SHORTEST_LINE = 60
const LONGEST_LINE = 76
const HIGHEST_IN_UTF8 = 0xf4

/** These are digits, but may as well part a run from the path or the name that it stands in. */
const isSeparator = (character: string): boolean => character === '/' || character === '-' || character === '_'

function startOfRun (text: string, place: number): number {
  let start = place
  let afterSeparator: number | undefined
  while (textDigitsAt(text, start - 4, HIGHEST_IN_UTF8) === 4) {
    if (isSeparator(text[start - 1])) afterSeparator = start
    start -= 4
  }
  return valueAt(text, start - 1) === -1 || isSeparator(text[start - 1]) ? start : afterSeparator ?? start
}

/** Where the digits stop being text. Mail and PEM files break a long run into lines. */
function endOfText (text: string, start: number, place: number): number {
  let end = place
  for (let count = 4, lineStart = start; count === 4; end += count) {
    const isFullLine = end - lineStart >= SHORTEST_LINE && end - lineStart <= LONGEST_LINE
    const lineBreak = !isFullLine ? 0 : text.startsWith('\r\n', end) ? 2 : Number(text[end] === '\n')
    if (lineBreak > 0 && textDigitsAt(text, end + lineBreak, 126) > 0) lineStart = end += lineBreak
    count = textDigitsAt(text, end, HIGHEST_IN_UTF8)
  }
  return end
}

/** The run round such digits. It is empty if the run goes on with bytes that are no text. */
export function runAround (text: string, place: number): [start: number, end: number] {
  const start = startOfRun(text, place - Run.Length)
  const end = endOfText(text, start, place)
  if (valueAt(text, end) === -1) return [start, end + (text.startsWith('==', end) ? 2 : Number(text[end] === '='))]
  for (let cut = end + 3; cut >= Math.max(place, end - 8); cut--) if (isSeparator(text[cut])) return [start, cut]
  // A few digits more may be a suffix, or a group that was cut short.
  return valueAt(text, end + 3) === -1 ? [start, end] : [end, end]
}

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf3][\x80-\xbf]{3}/g

/** A string of bytes as text. What is no UTF-8 stays as it is. */
export function fromUtf8 (bytes: string): string {
  return bytes.replace(UTF8_CHARACTER, (sequence) => {
    let point = sequence.charCodeAt(0) & 0x7f >> sequence.length
    for (let index = 1; index < sequence.length; index++) point = point << 6 | sequence.charCodeAt(index) & 0x3f
    return String.fromCodePoint(point)
  })
}

export function decodeRun (run: string): string {
  const digits = run.replaceAll('-', '+').replaceAll('_', '/').replace(/[^A-Za-z\d+/]/g, '')
  // A last digit alone holds no whole byte.
  return fromUtf8(atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits))
}
