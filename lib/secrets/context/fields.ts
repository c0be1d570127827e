import { isObject, type Plain } from '../../values/plain.js'
import { isCredentialLike, isOpaque, isUuid, mayBeCredential } from '../looks/credentials.js'
import type { Judge } from '../search/judge.js'
import { joinSpans, type Span } from '../search/search.js'
import { isTool, REDIS_COMMAND, secretArguments, secretRedisArguments } from './commands.js'
import { PAIR } from './lists.js'
import { type Hiding, type Mask, type MemberMasks, withPart } from './mask.js'
import { maskOfParameters } from './parameters.js'
import type { Statements } from './statements.js'
import { addSpansOf, readWritten } from './written.js'

/** Fields whose own name says little, and whose neighbours may show that they hold a secret. */

/** What stands round a field. */
export interface Surroundings {
  /** The object that holds the field, with the values as they were logged. */
  readonly holder: Plain
  /** The nearest name above the field that is no index. */
  readonly parent: string
  /** The objects and lists on the way to the holder, the outermost first. The holder itself may be the last. */
  readonly above: readonly object[]
  /** The message of the field's line. */
  readonly message: unknown
}

export interface Around extends Surroundings {
  readonly judge: Judge
  readonly statements: Statements
}

export type Context = (value: unknown, around: Around) => Mask | undefined

const hiding = (reason: string, isProven = false): Hiding => ({ reason, isProven })

const REFUSED = hiding('refused value of a secret field', true)
const OAUTH_CODE = hiding('OAuth code')
const QUERY_KEY = hiding('key in a query')
const WEB_KEY = hiding('private member of a JSON Web Key')
const KUBERNETES = hiding('data of a Kubernetes Secret')
const SECURE_STRING = hiding('value of a secure parameter')
const SALTED = hiding('hash beside a salt')
const UNPARSED = hiding('input in a parser\'s error')
const SESSION = hiding('id of a session')

const LABEL = /^(?=.{2,128}$)[^\s]+(?: [^\s]+)?$/
const PAIR_LABELS = ['name', 'key', 'Name', 'Key', 'ParameterKey', 'OptionName', 'header']
/** Where validators name the field that they refused. */
const FIELD_LABELS = ['path', 'field', 'param', 'property', 'instancePath', 'dataPath', 'propertyPath', 'fieldName', 'label', 'loc', 'attribute', 'column']
const TYPE_NAME = /^(?:undefined|null|string|number|integer|float|boolean|bigint|symbol|function|object|array|date|nan)$/

/** The last name of a path, as a list or as text: `['user', 'password']`, `/user/password`, `tokens[0]`. */
function lastName (path: unknown): string | undefined {
  const steps: unknown[] = Array.isArray(path) ? path.slice(-4) : typeof path === 'string' && LABEL.test(path) ? /^(?:\.{0,2}\/|[A-Z]:\\).*\.\w+$/.test(path) ? [] : path.split('/') : []
  const last = steps.map((step) => isObject(step) ? step.key : step).findLast((step) => typeof step === 'string' && !/^\d*$/.test(step))
  return typeof last === 'string' && LABEL.test(last) ? last : undefined
}

const pairValue: Context = (value, { holder, judge }) => PAIR_LABELS.some((key) => {
  const label = holder[key]
  return typeof label === 'string' && judge.hides(label, value) && LABEL.test(label)
})
  ? PAIR
  : undefined

const refusedValue: Context = (value, { holder, parent, judge }) => {
  for (const key of FIELD_LABELS) {
    const name = holder[key] === undefined ? undefined : lastName(holder[key])
    // Yup gives the whole object, whose fields have names of their own.
    if (name !== undefined && judge.hides(name, value) && !(isObject(value) && Object.hasOwn(value, name))) return REFUSED
  }
  // Errors by field: `{ password: { message, value } }`.
  return (holder.message ?? holder.msg) !== undefined && judge.hides(parent, value) ? REFUSED : undefined
}

/** These names are common, so the object must show that it is a validator's. */
const refusedInput: Context = (value, around) => {
  const { holder } = around
  if ((holder.message ?? holder.msg ?? holder.code ?? holder.keyword ?? holder.kind ?? holder.constraints ?? holder.property) === undefined) return undefined
  // A route or a procedure has a path too, and Zod 3 says only which type it received.
  const isRoute = typeof holder.path === 'string' && (holder.path[0] === '/' || isObject(value))
  return isRoute || (holder.expected !== undefined && typeof value === 'string' && TYPE_NAME.test(value)) ? undefined : refusedValue(value, around)
}

/** An entry of an audit trail. */
const changedValue: Context = (value, around) => (around.holder.field ?? around.holder.column ?? around.holder.attribute) === undefined ? undefined : refusedValue(value, around)

const STATEMENT_NAMES = ['text', 'statement', 'queryString', 'sqlText', 'stmt', 'db.statement', 'db.query.text']

const sqlParameters: Context = (value, { holder, message, judge, statements }) => {
  if (typeof value !== 'object' && !(typeof value === 'string' && /^[[{]/.test(value))) return undefined
  const { query } = holder
  const other = STATEMENT_NAMES.find((name) => holder[name] !== undefined && holder[name] !== null)
  const statement = statements.firstIn(holder.sql, judge) ??
    statements.firstIn(isObject(query) ? query.text ?? query.sql : query, judge) ??
    statements.firstIn(other && holder[other], judge) ??
    statements.firstIn(message, judge)
  if (statement === undefined) return undefined
  if (typeof value !== 'string') return maskOfParameters(statement, value)
  const written = readWritten(value, 0)
  const mask = maskOfParameters(statement, written.value)
  const spans: Span[] = []
  if (mask !== undefined) addSpansOf(written, mask, true, spans)
  return mask && joinSpans(spans)
}

const commandArguments: Context = (value, { holder, judge }) => {
  const program = [holder.name, holder.command, holder.cmd, holder.path, holder.file, holder.spawnfile]
    .find((name) => typeof name === 'string' && (REDIS_COMMAND.test(name) || isTool(name))) as string | undefined
  if (program === undefined || !Array.isArray(value)) return program?.toLowerCase() === 'auth' && judge.hides('auth', value) ? PAIR : undefined
  if (/^(?:auth|hello|migrate)$/i.test(program)) return secretRedisArguments(program, value, judge) && PAIR
  return REDIS_COMMAND.test(program) ? secretRedisArguments(program, value, judge) : secretArguments(value, judge, program)
}

const isQuery = (name: string): boolean => /^(?:query|params|qs|searchParams|queryStringParameters|queryParams)$/.test(name)

/** An OAuth code, as against a coupon's or an error's. A long one needs no neighbour but the query that it stands in. */
export function isOauthCode (text: string, hasNeighbour: boolean): boolean {
  return isOpaque(text, hasNeighbour ? 10 : 20) && (/[a-z]/.test(text) || (hasNeighbour && text.length >= 24))
}

const oauthCode: Context = (value, { holder, parent }) => {
  if (typeof value !== 'string' || value.length < 10) return undefined
  // An order has a code and a state too, but that state is a word.
  const hasState = holder.state !== undefined && !(isUuid(value) && typeof holder.state === 'string' && /^[A-Za-z_]+$/.test(holder.state))
  const hasNeighbour = hasState || (holder.grant_type ?? holder.redirect_uri ?? holder.client_id ?? holder.code_verifier) !== undefined
  return (hasNeighbour || isQuery(parent)) && isOauthCode(value, hasNeighbour) ? OAUTH_CODE : undefined
}

const queryKey: Context = (value, { parent }) => typeof value === 'string' && value.length >= 16 && isQuery(parent) && isOpaque(value) ? QUERY_KEY : undefined

const webKey: Context = (value, { holder }) => typeof holder.kty === 'string' && value !== null ? WEB_KEY : undefined

const kubernetesData: Context = (value, { holder }) => {
  // The items of a list have no kind, but a Secret's type.
  const isSecret = holder.kind === 'Secret' || (isObject(holder.metadata) && typeof holder.type === 'string' && /^(?:Opaque$|kubernetes\.io\/|helm\.sh\/release)/.test(holder.type))
  if (!isSecret || !isObject(value)) return undefined
  return Object.keys(value).reduce<MemberMasks | undefined>((parts, key) => withPart(parts, key, KUBERNETES), undefined)
}

const secureString: Context = (_, { holder }) => holder.Type === 'SecureString' ? SECURE_STRING : undefined

const saltedHash: Context = (value, { holder }) => holder.salt && value !== null && typeof value !== 'boolean' ? SALTED : undefined

const sessionId: Context = (value, { holder, parent }) => {
  if (typeof value !== 'string' || value.length < 12) return undefined
  // A store's row has the session beside its id.
  const isSession = (parent.length >= 4 && parent.length <= 11 && /^(?:(?:user|auth)_?)?sess(?:ion)?$/i.test(parent)) ||
    (holder.expires !== undefined && (holder.session ?? holder.sess) !== undefined) || (isObject(holder.cookie) && 'originalMaxAge' in holder.cookie)
  return isSession && mayBeCredential(value) ? SESSION : undefined
}

/** A store in memory keeps the sessions under their ids. */
const sessionStore: Context = (value) => {
  const [id] = isObject(value) && !Array.isArray(value) ? Object.keys(value) : []
  const session = id === undefined ? undefined : (value as Plain)[id]
  return (typeof session === 'string' ? session.includes('"cookie"') : isObject(session) && 'cookie' in session) && mayBeCredential(id)
    ? new Map(Object.keys(value as Plain).map((key) => [key, { ...SESSION, isOfKey: true }]))
    : undefined
}

/** body-parser keeps the text that it could not parse. */
const unparsedBody: Context = (value, { holder }) =>
  typeof value === 'string' && typeof holder.message === 'string' && holder.message.includes('JSON') && /^[^\s"'=:{[<]+$/.test(value) && isCredentialLike(value) ? UNPARSED : undefined

const ROWS: readonly (readonly [names: string, context: Context])[] = [
  ['value Value values Values ParameterValue', pairValue],
  ['value originalValue stringValue rejectedValue invalidValue attemptedValue', refusedValue],
  ['oldValue newValue previousValue old_value new_value from to before after', changedValue],
  ['Value', secureString],
  ['input received actual data given instance', refusedInput],
  ['params parameters values bindings binds bind replacements args queryParams sqlParams', sqlParameters],
  ['args arguments argv spawnargs', commandArguments],
  ['body', unparsedBody],
  ['code', oauthCode],
  ['key', queryKey],
  ['d p q dp dq qi k oth', webKey],
  ['data stringData', kubernetesData],
  ['hash digest derivedKey', saltedHash],
  ['id _id', sessionId],
  ['sessions', sessionStore]
]

const BY_NAME = new Map<string, Context>()
for (const [names, context] of ROWS) {
  for (const name of names.split(' ')) {
    const earlier = BY_NAME.get(name)
    BY_NAME.set(name, earlier === undefined ? context : (value, around) => earlier(value, around) ?? context(value, around))
  }
}

/** What its neighbours can tell of a field of this name, if anything. */
export function contextOf (name: string): Context | undefined {
  return BY_NAME.get(name)
}

/** Words of which an object's text holds one if a context can hide something in it, beside a secret name. */
export const CONTEXT_WORDS: readonly string[] = ['kty"', 'kty:', 'opaque', 'setuser', 'securestring', 'kubernetes.io', ',"-', ' "-', ' \'-', '["-']
