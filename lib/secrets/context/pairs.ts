import type { Plain } from '../../values/plain.js'
import { secretNameGuard, singular, wordsOf } from '../names/names.js'
import { COMMON_FIELD, SECRET } from '../names/vocabulary.js'
import type { NameJudge } from '../search/judge.js'

/** Fields whose meaning a sibling gives. */
export const PAIR_VALUES: ReadonlySet<string> = new Set(['value', 'Value', 'values', 'Values', 'ParameterValue', 'args'])

// The last four are where validation libraries name the field that they refused.
const PAIR_LABELS = ['name', 'key', 'Name', 'Key', 'ParameterKey', 'OptionName', 'header', 'field', 'path', 'param', 'property']

const LABEL = /^(?=.{2,128}$)[^\s]+(?: [^\s]+)?$/
const NAME = /^:?[A-Za-z_][\w.[\]-]{1,127}$/
const WORDS = /^_?[a-z]+(?:[_.][a-z]+|[A-Z][a-z]+)*$/
const PATH = /^[a-z][A-Za-z_]*(?:\.[A-Za-z_]+|\.\*|\[[^\]]+\])+$/
const HEADER = /-|authorization|cookie/i
const FLAG = /^--?[A-Za-z][\w.-]{1,63}$/

function isLogin (command: unknown, args: unknown): boolean {
  if (typeof command !== 'string') return false
  if (/^auth$/i.test(command)) return true
  return /^(?:hello|migrate)$/i.test(command) && Array.isArray(args) && args.some((arg) => /^auth2?$/i.test(String(arg)))
}

/** Whether `holder[name]`, one of `PAIR_VALUES`, is the value in `{ name: 'password', value }`. */
export function isPairedField (holder: Plain, name: string, value: unknown, judge: NameJudge): boolean {
  if (name === 'args') return isLogin(holder.name, value) || isLogin(holder.command, value)
  return PAIR_LABELS.some((key) => {
    const given = holder[key]
    const label: unknown = key === 'path' && Array.isArray(given) ? given.at(-1) : given
    return typeof label === 'string' && judge(label)?.(value) === true && LABEL.test(label)
  })
}

function isFieldName (text: unknown): boolean {
  if (typeof text !== 'string' || !/^[A-Za-z_][A-Za-z_.-]{1,63}$/.test(text)) return false
  return wordsOf(text).map(singular).every((word) => COMMON_FIELD.has(word) || SECRET.has(word))
}

/** `['password', 'email']` and `['Accept', 'Origin', 'Cookie', 'X-Team']`, as against names with their values. */
function isListOfNames (list: readonly unknown[]): boolean {
  if (!list.every((item) => typeof item === 'string' && NAME.test(item))) return false
  if (list.length > 4 && list.every((item) => /^[A-Za-z_]+\d?$/.test(item as string)) && !list.includes('Host')) return true
  const values = list.filter((_, index) => index % 2 === 1) as string[]
  const known = values.filter((value) => isFieldName(value) || (list.length > 2 && /^\D+$/.test(value) && secretNameGuard(value)))
  return known.length * 2 >= values.length && values.every((value) => !/\d./.test(value))
}

/** Two keywords or two paths, rather than a header and its value. */
function areNeighbours (name: string, next: unknown): boolean {
  if (typeof next !== 'string') return false
  return name.includes('.') ? PATH.test(next) : !HEADER.test(name) && WORDS.test(next)
}

/** undici gives raw headers as Buffers. */
function asText (item: unknown): unknown {
  return item instanceof Uint8Array && item.length <= 128 ? String.fromCharCode(...item) : item
}

/**
 * The indices of the secrets in a raw header list, an entry or a command line, if there are any.
 * An element of another list is an entry whatever its value looks like.
 */
export function pairedIndices (list: readonly unknown[], isElement: boolean, judge: NameJudge): Set<number> | undefined {
  let flagged: Set<number> | undefined
  let named: Set<number> | undefined
  const isEntry = isElement && list.length === 2
  const isEven = list.length % 2 === 0
  if (list.length === 3 && list[0] === 'AUTH' && judge('auth') !== undefined && !/^[A-Z_]+$/.test(String(list[2]))) return new Set([2])
  for (let index = 0; index < list.length - 1; index++) {
    const name = asText(list[index])
    if (typeof name !== 'string') {
      if (index % 2 === 0 && index > 64) break
      continue
    }
    const value = list[index + 1]
    if (name.charCodeAt(0) === 45) {
      if (FLAG.test(name) && judge(name.replace(/^-+/, ''))?.(value) && !FLAG.test(String(value))) (flagged ??= new Set()).add(index + 1)
    } else if (isEven && index % 2 === 0 && judge(name)?.(value) && NAME.test(name)) {
      if (isEntry || !areNeighbours(name, value)) (named ??= new Set()).add(index + 1)
    }
  }
  if (named === undefined || (!isEntry && isListOfNames(list))) return flagged
  return new Set([...named, ...flagged ?? []])
}
