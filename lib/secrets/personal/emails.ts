import { endOf, matchAt, matchesAt } from '../search/search.js'
import type { Form } from './form.js'

const FILE_ENDING = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|[cm]?[jt]sx?|css|json|html|map|vue|wasm|tgz|patch|pdf|txt|log)$/i
const SYSTEMD_UNIT = /\.(?:service|socket|timer|slice)$/i
const VERSION = /^v?\d+\.\d+\./
/** What is left of an escape or a colour code whose first character is no part of an address. */
const REST_OF_ESCAPE = /(?<=\\)(?:[nrt]|u[\da-f]{4})|(?<=%)[\da-f]{2}|(?<=(?:[^ -\uffff]|\\u001b)\[(?:\d{1,3};){0,6})\d{0,3}m/iy
const AFTER_START_OF_URL = /(?<=\/\/(?:[^\s/?#@:]{0,64}:[^\s/?#@]{0,64})?)/y
/** `host:a/b.git` and `host:~/backup`, as git and scp write them. */
const REMOTE_PATH = /:(?:[\w.~-]{0,100}\/|[\w.-]{1,100}\.git\b)/y

/** Latin, Greek and Cyrillic letters, and accents. Chinese and Japanese set no space between an address and the words round it. */
const LETTER = 'A-Za-z\\xaa\\xba\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02b8\\u0300-\\u052f\\u1e00-\\u1fff'
/* eslint-disable no-misleading-character-class -- an accent counts as a letter of its own */
const AFTER_LOCAL_PART = new RegExp(`(?<=([\\w.'+${LETTER}-]{1,64}))`, 'y')
const DOMAIN = new RegExp(`(?:[\\d${LETTER}-]{1,63}\\.){1,8}(?:xn--[a-z\\d-]{2,59}|[${LETTER}]{2,24})(?![\\d${LETTER}])`, 'y')
/* eslint-enable no-misleading-character-class */

function startOfLocalPart (text: string, at: number): number {
  const first = at - (matchAt(AFTER_LOCAL_PART, text, at)?.[1].length ?? 0)
  let start = Math.max(first, endOf(REST_OF_ESCAPE, text, first))
  while (start < at && '.\'-+'.includes(text[start])) start++
  return start
}

export const EMAIL: Form = {
  pattern: /@(?=[^\s@.]{1,63}\.)/g,
  confirm (text, at) {
    const end = endOf(DOMAIN, text, at + 1)
    if (end === -1) return undefined
    const domain = text.slice(at + 1, end)
    if (FILE_ENDING.test(domain) || SYSTEMD_UNIT.test(domain) || VERSION.test(domain) || matchesAt(REMOTE_PATH, text, end)) return undefined
    const start = startOfLocalPart(text, at)
    return start < at && text.slice(start, at) !== 'git' && !matchesAt(AFTER_START_OF_URL, text, start) ? [start, end] : undefined
  }
}
