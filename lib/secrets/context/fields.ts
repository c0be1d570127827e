import { isObject } from '../../values/plain.js'
import { NAMES_READ_WITH_PARENT } from '../names/setting.js'
import { joinSpans, type Span } from '../search/search.js'
import type { Context } from './around.js'
import { isTool, secretArguments } from './commands.js'
import {
  kubernetesData, oauthCode, queryKey, saltedHash, secureString, sessionId, sessionStore, setOfKeys, unparsedBody, webKey
} from './known-objects.js'
import { PAIR } from './mask.js'
import { changedValue, namedValue, refusedInput, typedText, withParent } from './named-values.js'
import { maskOfParameters } from './parameters.js'
import { isRedisCommand, LOGIN_COMMANDS, secretRedisArguments } from './redis.js'
import { isValueName } from './siblings.js'
import { itemsOf, memberOf } from './stored.js'
import { rowsBesideColumns } from './tables.js'
import { addSpansOf, readWritten } from './written.js'

export type { Context, Surroundings } from './around.js'

/** Fields whose own name says little, and whose neighbours may show that they hold a secret. */

const sqlParameters: Context = (value, { holder, message }, { judge, statements }) => {
  const isJson = typeof value === 'string' && (value[0] === '[' || value[0] === '{')
  if (!isObject(value) && !isJson) return undefined
  const { query } = holder
  const other = holder.text ?? holder.statement ?? holder.queryString ?? holder.sqlText ?? holder.stmt ??
    holder['db.statement'] ?? holder['db.query.text']
  const statement = statements.firstIn(holder.sql, judge) ??
    statements.firstIn(isObject(query) ? memberOf(query, 'text') ?? memberOf(query, 'sql') : query, judge) ??
    statements.firstIn(other, judge) ??
    statements.firstIn(message, judge)
  if (statement === undefined) return undefined
  if (!isJson) return maskOfParameters(statement, value)
  const written = readWritten(value, 0)
  const mask = maskOfParameters(statement, written.value)
  const spans: Span[] = []
  if (mask !== undefined) addSpansOf(written, mask, true, spans)
  return mask && joinSpans(spans)
}

const isProgram = (name: unknown): name is string => typeof name === 'string' && (isRedisCommand(name) || isTool(name))

const commandArguments: Context = (value, { holder }, { judge }) => {
  const program = [holder.name, holder.command, holder.cmd, holder.path, holder.file, holder.spawnfile].find(isProgram)
  if (program === undefined) return undefined
  const list = itemsOf(value)
  if (list === undefined) return program.toLowerCase() === 'auth' && judge.hides('auth', value) ? PAIR : undefined
  if (!isRedisCommand(program)) return secretArguments(list, judge, program)
  const masks = secretRedisArguments(program, list, judge)
  return masks !== undefined && LOGIN_COMMANDS.includes(program.toLowerCase()) ? PAIR : masks
}

/** The names of fields, and their context. Of several contexts, the first that hides anything counts. */
const ROWS: readonly (readonly [names: string, context: Context])[] = [
  ['value Value values Values val', namedValue],
  ['Value', secureString],
  ['input received actual data given instance', refusedInput],
  ['from to before after old new previous current input received actual given', changedValue],
  ['text input keys content', typedText],
  ['params parameters values bindings binds bind replacements args queryParams sqlParams', sqlParameters],
  ['args arguments argv spawnargs', commandArguments],
  ['rows row data values records results result _fields', rowsBesideColumns],
  ['body', unparsedBody],
  ['code', oauthCode],
  ['key', queryKey],
  ['keys', setOfKeys],
  ['d p q dp dq qi k oth', webKey],
  ['data stringData', kubernetesData],
  ['hash digest derivedKey', saltedHash],
  ['id _id', sessionId],
  ['sessions', sessionStore],
  ...NAMES_READ_WITH_PARENT.map((name) => [name, withParent(name)] as const)
]

const BY_NAME = new Map<string, Context>()
for (const [names, context] of ROWS) {
  for (const name of names.split(' ')) {
    const earlier = BY_NAME.get(name)
    BY_NAME.set(name, earlier === undefined ? context : (...given) => earlier(...given) ?? context(...given))
  }
}

/** What its neighbours can tell of a field of this name, if anything. */
export function contextOf (name: string): Context | undefined {
  return BY_NAME.get(name) ?? (isValueName(name) ? namedValue : undefined)
}

/** Words of which an object's text holds one if a context can hide something in it, beside a secret name. */
export const CONTEXT_WORDS: readonly string[] = [
  'kty"', 'kty:', 'opaque', 'setuser', 'securestring', 'kubernetes.io', ',"-', ' "-', ' \'-', '["-', 'card"', 'card:', 'answer'
]
