import { COMMON_FIELD, SECRET } from '../names/vocabulary.js'
import { singular, wordsOf } from '../names/words.js'
import type { Judge } from '../search/judge.js'
import { REDIS_COMMAND, secretArguments, secretRedisArguments } from './commands.js'
import { type Hiding, type MemberMasks, withPart } from './mask.js'

export const PAIR: Hiding = { reason: 'value of a pair with a secret name', isProven: false }

const NAME = /^:?[A-Za-z_][\w.[\]-]{1,127}$/
const HEADER = /-|^authorization$/i
/** The ways to spell a name: as a path, as words in lower or camel case, and in capitalised words. */
const STYLES = [/^[a-z][A-Za-z_]*(?:\.[A-Za-z_]+|\.\*|\[[^\]]+\])+$/, /^_?[a-z]+(?:[_.][a-z]+|[A-Z][a-z]+)*$/, /^(?:[A-Z][a-z]+){2,}$/, /^[A-Z]+(?:_[A-Z]+)+$/]
/** The head of a form's part, which form-data keeps in a list with the part's body after it. */
const PART_HEAD = /; name="([^"\r\n]{1,128})"[^]{0,200}\r\n\r\n$/

/** Whether what follows a secret name is one more name, as in `['password', 'email']`, and so no value. */
function readsAsName (next: unknown, name: string): boolean {
  if (typeof next !== 'string' || !NAME.test(next)) return false
  if (!HEADER.test(name) && STYLES.some((style) => style.test(name) && style.test(next))) return true
  return !/\d./.test(next) && (/^x-/i.test(next) || wordsOf(next).map(singular).every((word) => COMMON_FIELD.has(word) || SECRET.has(word)))
}

/** undici gives raw headers as Buffers. */
function asText (item: unknown): unknown {
  return item instanceof Uint8Array && item.length <= 128 ? String.fromCharCode(...item) : item
}

/** Whether a list with this string may hold a secret, though no string of it has a secret word. */
export function opensArgument (text: string): boolean {
  return text.charCodeAt(0) === 45 || (text.length === 3 && text.toLowerCase() === 'acl')
}

/**
 * The secrets in a raw header list, an entry, a form or a command line, if there are any.
 * An element of another list is an entry whatever its value looks like.
 */
export function maskOfList (list: readonly unknown[], isElement: boolean, judge: Judge): MemberMasks | undefined {
  const [first] = list
  if (typeof first === 'string' && REDIS_COMMAND.test(first) && (list.length > 2 || first === 'AUTH') && !list.every((item) => readsAsName(item, first) || (typeof item === 'string' && /^[A-Z_]+$/.test(item)))) {
    return secretRedisArguments(first, list, judge, 1)
  }
  let parts: MemberMasks | undefined
  let hasFlags = false
  const isEntry = isElement && list.length === 2
  for (let index = 0; index < list.length; index++) {
    const name = asText(list[index])
    if (typeof name !== 'string') {
      if (index % 2 === 0 && index > 64 && typeof name !== 'function' && name !== null) break
      continue
    }
    if (index === list.length - 1 && name.charCodeAt(0) !== 45) break
    const value = list[index + 1]
    if (name.endsWith('\n')) {
      if (judge.hides(PART_HEAD.exec(name.slice(-400))?.[1] ?? '', value)) parts = withPart(parts, index + 1, PAIR)
    } else if (name.charCodeAt(0) === 45) {
      hasFlags = true
    } else if (list.length % 2 === 0 && index % 2 === 0 && judge.hides(name, value) && NAME.test(name) && (isEntry || !readsAsName(value, name))) {
      parts = withPart(parts, index + 1, PAIR)
    }
  }
  const flagged = hasFlags ? secretArguments(list, judge) : undefined
  return flagged === undefined ? parts : new Map([...parts ?? [], ...flagged])
}
