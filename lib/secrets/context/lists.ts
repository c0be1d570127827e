import { codeAt, lengthOf } from '../../values/strings.js'
import { COMMON_FIELD, SECRET } from '../names/vocabulary.js'
import { singular, wordsOf } from '../names/words.js'
import type { Judge } from '../search/judge.js'
import { secretArguments } from './commands.js'
import { type MemberMasks, PAIR, TYPED, withPart } from './mask.js'
import { isRedisCommand, secretRedisArguments } from './redis.js'
import { guardOfSelector } from './selectors.js'
import { itemsOf, memberOf } from './stored.js'
import { guardsOfColumns, maskOfRows } from './tables.js'

const NAME = /^:?[A-Za-z_][\w.[\]-]{1,127}$/
const HEADER = /-|^authorization$/i
/** The ways to spell a name: as a path, as words in lower or camel case, and in capitalised words. */
const STYLES = [
  /^[a-z][A-Za-z_]*(?:\.[A-Za-z_]+|\.\*|\[[^\]]+\])+$/,
  /^_?[a-z]+(?:[_.][a-z]+|[A-Z][a-z]+)*$/,
  /^(?:[A-Z][a-z]+){2,}$/,
  /^[A-Z]+(?:_[A-Z]+)+$/
]
/** The head of a form's part, which form-data keeps in a list with the part's body after it. */
const PART_HEAD = /; name="([^"\r\n]{1,128})"[^]{0,200}\r\n\r\n$/
/** A list that has no string for so long is no list of names and values. */
const MOST_WITHOUT_NAME = 64
/** Query builders write a condition as `['password', '=', value]`. */
const OPERATORS: ReadonlySet<unknown> = new Set(['=', '==', '!=', '<>', 'eq', 'like', 'in'])
const HYPHEN = 45
const LINE_FEED = 10

/** Whether what follows a secret name is one more name, as in `['password', 'email']`, and so no value. */
function readsAsName (next: unknown, name: string): boolean {
  if (typeof next !== 'string' || !NAME.test(next)) return false
  if (!HEADER.test(name) && STYLES.some((style) => style.test(name) && style.test(next))) return true
  if (/\d./.test(next)) return false
  return /^x-/i.test(next) || wordsOf(next).map(singular).every((word) => COMMON_FIELD.has(word) || SECRET.has(word))
}

/** undici gives raw headers as Buffers. */
function asText (item: unknown): unknown {
  return item instanceof Uint8Array && item.length <= 128 ? String.fromCharCode(...item) : item
}

/** A list of the names of commands starts with one too. */
function isRedisCall (list: readonly unknown[], first: string): boolean {
  if ((list.length === 2 && first !== 'AUTH') || !isRedisCommand(first)) return false
  return !list.every((item) => readsAsName(item, first) || (typeof item === 'string' && /^[A-Z_]+$/.test(item)))
}

/** Rows under a row of headings, as in a sheet. With two columns, entries such as `['type', 'password']` look alike. */
function maskOfTable (rows: readonly unknown[], judge: Judge): MemberMasks | undefined {
  const headings = itemsOf(rows[0], 1024) ?? []
  const guards = guardsOfColumns(headings, judge)
  const isName = (cell: unknown): boolean => typeof cell === 'string' && /^[A-Za-z_][A-Za-z_ .-]{0,63}\d?$/.test(cell)
  if (guards === undefined || !headings.every(isName) || (headings.length < 3 && isName(memberOf(rows[1], 0)))) return undefined
  return maskOfRows(rows, guards, 1)
}

function maskOfNamesAndValues (list: readonly unknown[], isEntry: boolean, judge: Judge): MemberMasks | undefined {
  let masks: MemberMasks | undefined
  let hasFlags = false
  for (let index = 0; index < list.length; index++) {
    const name = asText(list[index])
    const mayBeName = index % 2 === 0
    if (typeof name !== 'string') {
      if (mayBeName && index > MOST_WITHOUT_NAME && typeof name !== 'function' && name !== null) break
      continue
    }
    const length = lengthOf(name)
    if (length === 0) continue
    hasFlags ||= codeAt(name, 0) === HYPHEN
    if (index === list.length - 1) break
    const value = list[index + 1]
    if (codeAt(name, length - 1) === LINE_FEED) {
      if (judge.hides(PART_HEAD.exec(name.slice(-400))?.[1] ?? '', value)) masks = withPart(masks, index + 1, PAIR)
    } else if (index === 0 && typeof value === 'string' && guardOfSelector(name, judge)?.(value) && !/^[#.[]/.test(value)) {
      masks = withPart(masks, 1, TYPED)
    } else if (mayBeName && list.length % 2 === 0 && NAME.test(name) && judge.hides(name, value)) {
      if (isEntry || !readsAsName(value, name)) masks = withPart(masks, index + 1, PAIR)
    }
  }
  const flagged = hasFlags ? secretArguments(list, judge) : undefined
  return flagged === undefined ? masks : new Map([...masks ?? [], ...flagged])
}

/**
 * The secrets in a raw header list, an entry, a form, a table or a command line, if there are any.
 * An element of another list is an entry whatever its value looks like.
 */
export function maskOfList (list: readonly unknown[], isElement: boolean, judge: Judge): MemberMasks | undefined {
  const [first] = list
  if (typeof first === 'string' && isRedisCall(list, first)) return secretRedisArguments(first, list, judge, 1)
  const isCondition = list.length === 3 && OPERATORS.has(list[1]) && typeof first === 'string' && NAME.test(first)
  if (isCondition && judge.hides(first, list[2])) return withPart(undefined, 2, PAIR)
  const ofTable = Array.isArray(first) ? maskOfTable(list, judge) : undefined
  return ofTable ?? maskOfNamesAndValues(list, isElement && list.length === 2, judge)
}
