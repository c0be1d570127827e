import { isUtf8 } from 'node:buffer'
import { gunzipSync } from 'node:zlib'
import { encodingOf } from '../logs/input/encodings.js'
import { Problem } from '../logs/input/problem.js'
import { DAMAGED_UTF_16 } from '../logs/input/utf16.js'
import { JsonReader } from '../logs/json/reader.js'
import { nextOf } from '../secrets/search/search.js'

function refuseAt (text: string, place: number, problem: string): never {
  const lines = text.slice(0, place).split(/\r\n?|\n/)
  throw new Problem(`line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${problem}`)
}

function mistakeAt (text: string, place: number): string {
  const sign = text[place]
  if (sign === '/' || sign === '#') return 'JSON has no comments'
  if (/['\u2018-\u201e]/.test(sign)) return 'JSON takes straight double quotes'
  if (/[}\]]/.test(sign) && text.slice(0, place).trimEnd().endsWith(',')) return 'JSON takes no comma before a closing bracket'
  if (sign !== '"') return 'this is not valid JSON'
  return 'a comma or colon is missing before this string, or it is not closed, or a backslash in it is not doubled'
}

function textOf (bytes: Buffer): string {
  const encoding = encodingOf(bytes)
  if (encoding === 'gzip') return textOf(gunzipSync(bytes))
  const text = new TextDecoder(encoding).decode(bytes).replace(/^\ufeff+/, '')
  if (encoding !== 'utf-8' && text.includes('\ufffd')) throw new Problem(DAMAGED_UTF_16)
  if (encoding === 'utf-8' && !isUtf8(bytes)) refuseAt(text, text.indexOf('\ufffd'), 'this is not UTF-8; save the file as UTF-8')
  return text
}

/**
 * The value of a JSON file, or an error that names the place of its first mistake. The messages of `JSON.parse`
 * quote the text, which may hold a secret, and on some versions give no place.
 */
export function parseJsonFile (bytes: Buffer): unknown {
  const text = textOf(bytes)
  if (text.trim() === '') throw new Problem('the file is empty; write {} for the defaults')
  const reader = new JsonReader({ isStrict: true })
  const outcome = reader.read(text, 0)
  if (outcome === 'open' || outcome === 'cut') refuseAt(text, text.trimEnd().length, 'the file ends before the JSON does')
  const stop = nextOf(/[^ \t\r\n]/g, text, reader.place)
  if (stop < text.length) refuseAt(text, stop, mistakeAt(text, stop))
  // A second "rules" would silently switch the first off.
  if (reader.shadowed.length > 0) refuseAt(text, reader.shadowed[0].place, 'this key comes twice')
  return JSON.parse(text)
}
