/** Warnings for rules that are valid, and do less than they seem to. They do not throw, as programs that hold them run. */

import { warn } from '../values/warn.js'
import { loosen, type PathPattern } from './paths.js'

/** The keys that a logger writes itself, and that rules on names spare. */
export interface OwnKeys {
  readonly messageKey: string
  readonly levelKey: string
  readonly timeKey: string
  readonly nestedKey?: string | undefined
}

/** Where a line shows what was logged at `from`. With no steps, that is the whole record. */
export interface Moved {
  readonly from: readonly string[]
  readonly to: readonly string[]
}

/** What a rule would miss in a logger's lines. `isMessageHidden` says whether any rule's path names the message. */
export type Advice = (keys: OwnKeys, isMessageHidden: boolean) => string[]

export function warnOfRule (message: string): void {
  warn('PINO_SIEVE_RULE', message)
}

const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`

/** What was meant by a string that is taken for one name or path, and is most likely none. */
function meaningOf (text: string): string | undefined {
  if (/^\/.+\/[dgimsuvy]*$/s.test(text)) return `write a regex without quotes, as ${text}`
  if (/["'`]/.test(text)) return undefined
  const members = text.replace(/^\{(.*)\}$/s, '$1').split(/[,;|]/).map((member) => member.trim()).filter(Boolean)
  if (/^\^|\w\$$|\\[bdw.]/.test(text)) return `write a regex as /${text}/`
  if (/[,;|]/.test(text) && members.length > 0) return `write several as [${members.map(quoted).join(', ')}]`
  if (/^\$\./.test(text)) return `a path has no $ for its root, so write ${quoted(text.slice(2))}`
  if (/\w\?\./.test(text)) return `a path needs no ?, so write ${quoted(text.replaceAll('?.', '.'))}`
  if (/^(?:\/\w+){2,}$/.test(text)) return `write a path with dots, as ${quoted(text.slice(1).replaceAll('/', '.'))}`
}

export function adviseOnText (option: string, text: string): void {
  const meaning = meaningOf(text)
  if (meaning === undefined) return
  warnOfRule(`${option} is ${JSON.stringify(text)}, which matches only a field that is called so; ${meaning}`)
}

/** `(field) => field.name === …` and `({ name }) => …`, which find no such member on a string. */
const READS_FIELD = /^[^(=]*\(\s*\{\s*(?:name|path|key)\b|^(?:[^(=]*\()?\s*(\w+)\b[^]{0,400}?(?<![\w.])\1\.(?:name|path|key)\b/

export function adviseOnPredicate (option: string, predicate: (name: string) => unknown): void {
  if (predicate.length > 1) {
    warnOfRule(`${option} takes ${predicate.length} arguments, but is given a field's name alone; ` +
      'to judge by the value, give redact a censor function')
  } else if (READS_FIELD.test(Function.prototype.toString.call(predicate))) {
    warnOfRule(`${option} reads its argument as a field, but is given the name as a string; write (name) => …`)
  }
}

const advised = new WeakSet<object>()

/** For a function in `rules` that returned `true`, a promise, a rule or a format, and did nothing to its field. */
export function adviseOnResult (rule: object, index: number, result: unknown): void {
  if (advised.has(rule)) return
  advised.add(rule)
  const returned = `rules[${index}] is a function that returned`
  if (result instanceof Promise) {
    warnOfRule(`rules[${index}] returned a promise, and what it does after an await comes too late; make it synchronous`)
  } else if (result === true) {
    warnOfRule(`${returned} true, which does nothing; call field.redact() or field.remove() in it, or write redact((name) => …)`)
  } else {
    warnOfRule(`${returned} a rule or a format, which does nothing; call field.redact() in it, ` +
      'or call the function yourself and put its rule into rules, or its format into format')
  }
}

/** Whether one of the names, or a path of one step, is the key. */
function mentions (key: string, names: readonly string[], patterns: readonly PathPattern[]): boolean {
  const isKey = ({ written, style }: PathPattern): boolean => written.length === 1 && written[0] === key && style.owner === undefined
  return names.some((name) => loosen(name) === loosen(key)) || patterns.some(isKey)
}

/** For `redact` and `remove`. `names` are the matcher's plain names. */
export function adviceOnHiding (verb: string, names: readonly string[], patterns: readonly PathPattern[]): Advice {
  return ({ messageKey, levelKey, timeKey }, isMessageHidden) => {
    const aimsAtMessage = mentions(messageKey, names, patterns) || (verb === 'redact' && mentions('*', [], patterns))
    const missesMessage = aimsAtMessage && !isMessageHidden
    return [
      ...missesMessage ? [`spares the line's message; to hide that too, add ${verb}(atPath(${quoted(messageKey)}))`] : [],
      ...mentions(timeKey, names, patterns) ? ['spares the line\'s time; to write none, give pino timestamp: false'] : [],
      ...mentions(levelKey, names, patterns) ? ['spares the line\'s level; to write none, give pino formatters: { level: () => ({}) }'] : []
    ]
  }
}

/** For `keep`. A path may undo an earlier rule on the message, but nothing turns off the search of its text. */
export function adviceOnKeeping (names: readonly string[], patterns: readonly PathPattern[]): Advice {
  return ({ messageKey }, isMessageHidden) => {
    const isAimed = mentions(messageKey, names, []) || (!isMessageHidden && patterns.some((pattern) => namesMessage(pattern, messageKey)))
    return isAimed ? ['does not apply to the line\'s message; to spare some text there, list it in secrets.allow'] : []
  }
}

export function namesMessage (pattern: PathPattern, messageKey: string): boolean {
  return pattern.isSpecific && pattern.style.owner === undefined && pattern.advance(pattern.start, messageKey).isOn
}

const stepsOf = (path: readonly string[]): string[] => path.flatMap((step) => step.split('.')).filter(Boolean)

/** The paths in a record that a line shows at `written`, if that is a path read off the finished line. */
export function sourcesOfPath (written: readonly string[], moves: readonly Moved[]): string[][] {
  const steps = stepsOf(written)
  // A single name is as likely to be a field's own.
  if (steps.length < 2) return []
  return moves
    .filter(({ to }) => stepsOf(to).every((step, index) => loosen(step) === loosen(steps[index] ?? '')))
    .map(({ from, to }) => [...from, ...steps.slice(stepsOf(to).length)])
    .filter((source) => source.length > 0)
}

const TIME_NAMES = /^@?(?:ts|t|time|timestamp|datetime|date|eventtime|logtime|asctime|timeunixnano)$/
const LEVEL_NAMES = /^@?(?:l|lvl|level|loglevel|levelname|severity|severitytext|severitynumber|status)$/

/**
 * The `defineFormat` call that a table of new names was meant as, if it names the line's own keys. A record may well have
 * a `time` or `level` of its own, so only an aggregator's name gives those away.
 */
export function meantDefinition (table: ReadonlyMap<string, readonly string[]>, keys: OwnKeys): string | undefined {
  const newPathOf = (key: string): readonly string[] | undefined => table.get(key)?.join('.') === key ? undefined : table.get(key)
  const [message, level, time] = [keys.messageKey, keys.levelKey, keys.timeKey].map(newPathOf)
  const spelled = (path: readonly string[]): string => path.length === 1 ? quoted(path[0]) : `[${path.map(quoted).join(', ')}]`
  const meant = [
    ...level !== undefined && LEVEL_NAMES.test(loosen(level.join('.'))) ? [`level: { key: ${spelled(level)} }`] : [],
    ...time !== undefined && TIME_NAMES.test(loosen(time.join('.'))) ? [`time: { key: ${spelled(time)} }`] : [],
    ...message === undefined ? [] : [`message: ${spelled(message)}`]
  ]
  return meant.length === 0 ? undefined : `defineFormat({ ${meant.join(', ')} })`
}

/** For the table of `rename`. */
export function adviceOnRenaming (table: ReadonlyMap<string, string>): Advice {
  return (keys) => {
    const meant = meantDefinition(new Map([...table].map(([name, key]) => [name, [key]])), keys)
    if (meant === undefined) return []
    return [`renames a record's fields, and spares the line's level, time and message; for those, write format: ${meant}`]
  }
}
