import { before, endOf } from '../search/search.js'
import type { FindForm } from './piece.js'

const LONGEST_LOCAL_PART = 64
/** Chinese and Japanese set no space between an address and the words round it. */
const LETTER = '\\p{Script=Latin}\\p{Script=Cyrillic}\\p{Script=Greek}\\p{M}'

const FILE_ENDING = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|[cm]?[jt]sx?|css|json|html|map|vue|wasm|tgz|patch|pdf|txt|log|service|socket|timer|slice)$/i
const VERSION = /^v?\d+\.\d+\./
/** What is left of an escape or a colour code whose first sign is no part of an address. */
const REST_OF_ESCAPE: readonly (readonly [lead: RegExp, rest: RegExp])[] = [
  [/\\$/, /[nrt]|u[\da-f]{4}/iy],
  [/%$/, /[\da-f]{2}/iy],
  [/(?:\p{Cc}|\\u001b)\[(?:\d+;)*$/u, /\d*m/y]
]
const USER_IN_URL = /\/\/(?:[^\s/?#@:]*:[^\s/?#@]*)?$/
/** `host:a/b.git` and `host:~/backup`, as git and scp write them. */
const REMOTE_PATH = /:(?:[\w.~-]{0,100}\/|[\w.-]{1,100}\.git\b)/y

let patterns: { readonly local: RegExp, readonly domain: RegExp } | undefined

function startOfLocalPart (text: string, at: number, local: RegExp): number {
  let start = at
  while (start > 0 && start > at - LONGEST_LOCAL_PART && local.test(text[start - 1])) start--
  const lead = before(text, start, 24)
  for (const [opening, rest] of REST_OF_ESCAPE) if (opening.test(lead)) start = Math.max(start, endOf(rest, text, start))
  while (start < at && '.\'-+'.includes(text[start])) start++
  return start
}

export const findEmails: FindForm = (text, found) => {
  for (let at = text.indexOf('@'); at !== -1; at = text.indexOf('@', at + 1)) {
    patterns ??= {
      local: new RegExp(`[\\w.'+${LETTER}-]`, 'u'),
      domain: new RegExp(`(?:[\\d${LETTER}-]{1,63}\\.){1,8}(?:xn--[a-z\\d-]{2,59}|[${LETTER}]{2,24})(?![\\d${LETTER}])`, 'uy')
    }
    const end = endOf(patterns.domain, text, at + 1)
    if (end === -1) continue
    const domain = text.slice(at + 1, end)
    if (FILE_ENDING.test(domain) || VERSION.test(domain) || endOf(REMOTE_PATH, text, end) !== -1) continue
    const start = startOfLocalPart(text, at, patterns.local)
    if (start < at && text.slice(start, at) !== 'git' && !USER_IN_URL.test(before(text, start, 128))) found(start, end)
  }
}
