import { isUtf8 } from 'node:buffer'
import { createReadStream } from 'node:fs'
import { access } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { pathToFileURL } from 'node:url'
import { toUtf8 } from '../logs/input/encodings.js'
import { causeOf, Problem } from '../logs/input/problem.js'
import { JsonReader } from '../logs/json/reader.js'
import type { Configuration } from '../logs/setup.js'
import { nextOf } from '../secrets/search/search.js'
import { fromJson, fromOptions } from './configuration.js'

function refuseAt (text: string, place: number, problem: string): never {
  const lines = text.slice(0, place).split(/\r\n?|\n/)
  throw new Problem(`line ${lines.length}, column ${lines[lines.length - 1].length + 1}: ${problem}`)
}

function mistakeAt (text: string, place: number): string {
  const sign = text[place]
  if (sign === '/' || sign === '#') return 'JSON has no comments'
  if (/['\u2018-\u201e]/.test(sign)) return 'JSON takes straight double quotes'
  if (/[}\]]/.test(sign) && text.slice(0, place).trimEnd().endsWith(',')) return 'JSON takes no comma before a closing bracket'
  return sign === '"' ? 'a comma or colon is missing before this string, or it is not closed, or a backslash in it is not doubled' : 'this is not valid JSON'
}

/** The messages of `JSON.parse` quote the text, which may hold a secret, and on some versions give no place. */
function parse (bytes: Buffer): unknown {
  const text = bytes.toString().replace(/^\ufeff+/, '')
  if (!isUtf8(bytes)) refuseAt(text, text.indexOf('\ufffd'), 'this is not UTF-8; save the file as UTF-8')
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

async function importOptions (path: string): Promise<unknown> {
  await access(path)
  const exported = await import(pathToFileURL(path).href).catch((error: NodeJS.ErrnoException | undefined) => {
    if (error?.message?.startsWith('pino-sieve: ')) throw error
    // Any other message may quote the module's source.
    throw new Problem(`the module failed to load (${error?.code ?? error?.name}); run it with node to see why`)
  })
  if (Object.keys(exported).length === 0) throw new Problem('the module exports nothing; export the options as its default')
  return 'default' in exported ? exported.default ?? null : exported
}

function refuseDamage (damage: string): never {
  throw new Problem(damage)
}

/** Reads a JSON file, or a module that exports options. */
export async function loadConfiguration (path: string): Promise<Configuration> {
  try {
    if (/\.[cm]?[jt]s$/i.test(path)) return fromOptions(await importOptions(path))
    return fromJson(parse(await buffer(toUtf8(createReadStream(path), refuseDamage))))
  } catch (error) {
    throw new Problem(`${path}: ${causeOf(error)}`)
  }
}
