// Generated values are recipes: JSON that `build` turns into the real thing. So a failure can be printed,
// and a value can be made twice.
import fc from 'fast-check'
import { randomText, refuse, SECRET } from './logging.js'

const of = (kind, ...parts) => fc.tuple(fc.constant(kind), ...parts)
export const textOf = (units, maxLength) => fc.array(fc.constantFrom(...units), { maxLength, size: 'max' }).map((parts) => parts.join(''))

/** Names that mean something to JavaScript, to pino or to a format. */
const LOADED_NAMES = [
  '__proto__', 'constructor', 'toJSON', 'length', '0', '7', '', 'level', 'time', 'msg', 'err', 'name', 'pid', 'hostname',
  'req', 'res', 'reqId',
  'responseTime', 'statusCode', 'method', 'url', 'headers', 'message', 'status', 'host', 'user', 'service', 'trace_id',
  'log.level', 'user.id', 'level_2'
]
const PLAIN_NAMES = [
  'id', 'userId', 'user_id', 'UserID', 'items', 'note', 'value', 'data', 'type', 'email', 'mobile', 'stack', 'a b', 'größe', '名前',
  'say "hi"', 'line\nbreak', 'a.b'
]

export const plainName = fc.oneof(fc.constantFrom(...PLAIN_NAMES), textOf([...'bdfgXZ_-.9'], 6).map((rest) => 'q' + rest))
export const anyName = fc.oneof(plainName, fc.constantFrom(...LOADED_NAMES))

/** No run of these spells a secret, but for a URL's login. */
const INNOCENT = [
  ...'bdfgXZ é名😀\n\t"\\/%=:&@{}[],<>-+\u0000\u007f\u2028', '\ud800', '12', 'and then ', 'a long stretch of ordinary words, '
]
export const innocentText = fc.oneof(textOf(INNOCENT, 4), textOf(INNOCENT, 30), textOf(['word ', 'a rather longer piece\n'], 40))
  .filter((text) => !/\/\/.*:.*@/s.test(text))

/** Pieces of every syntax that the scan knows, to be put together at random. */
export const wildText = textOf([
  ...'"\'\\=:&;,{}[]<>/@#?% \n-', 'password', 'token', 'apiKey', 'Cookie', 'user', 'Bearer ', 'Basic ', 'redis://', '\\"',
  '": "', '=', ': ', ' --', '</', '%3D', '%22',
  'update t set pin = ?', 'insert into t (pin) values (', ')', ' with token ', 'OTP is ', '482913', 'docker login -p ',
  '/reset/', '?code=', '\x1b[1m', '""', '密码',
  'IDENTIFIED BY ', 'PASSWORD ', '[Redacted]', 'Zq7-lantern', 'ada@example.com', 'abc', '42', '4111 ', '1111 ', 'eyJ',
  'ghp_', randomText(36), '.', 'é', '-----BEGIN ', 'PRIVATE KEY-----'
], 14)

// In text, some runs of 14 to 16 digits cannot be told from a card's number.
const number = fc.oneof(
  fc.integer(), fc.maxSafeInteger(), fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.integer({ min: -1e7, max: 1e10 }).map((count) => count / 1000)
).filter((value) => !/^-?[2-68]\d{13,15}$/.test(value))

const scalar = (text) => fc.oneof(text, number, fc.boolean(), fc.constant(null))

/** Recipes of one value and of the fields of a record. `leaves` and `boxes` are the kinds beyond JSON. */
function recipes ({ name, text, leaves = [], boxes = [] }) {
  return fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'recipe' },
      { weight: 12, arbitrary: scalar(text) },
      { weight: 4, arbitrary: of('object', tie('fields')) },
      { weight: 2, arbitrary: of('array', fc.array(tie('value'), { maxLength: 4, depthIdentifier: 'recipe' })) },
      ...leaves.length > 0 ? [fc.constantFrom(...leaves).map((kind) => [kind])] : [],
      ...boxes.length > 0 ? [fc.tuple(fc.constantFrom(...boxes), tie('fields'))] : []
    ),
    fields: fc.array(fc.tuple(name, tie('value')), { maxLength: 4, depthIdentifier: 'recipe' })
  }))
}

const LEAVES = ['undefined', 'function', 'symbol', 'NaN', 'negative zero', 'date', 'boxed', 'buffer', 'bytes', 'regexp', 'sparse']
const BOXES = ['instance', 'bare', 'frozen', 'toJSON', 'map', 'error', 'shared']
const secretOrAnyName = fc.oneof({ weight: 5, arbitrary: anyName }, fc.constantFrom('password', 'apiKey', 'Authorization', 'session'),
  fc.constantFrom('sql', 'params', 'args', 'code', 'state', 'key', 'kty', 'd', 'hash', 'salt', 'path', 'input'))
const anyText = fc.oneof(innocentText, wildText,
  fc.constantFrom('Zq7-lantern', 'password', 'GET', '/a?b=1', 'update t set pin = ?', 'abc', 'hset', '-p', randomText(24)))

/** Holds nothing to hide, and no name that the line has already. */
export const innocent = recipes({ name: plainName, text: innocentText, leaves: LEAVES, boxes: BOXES })
/** What survives being written and read again. */
export const json = recipes({ name: secretOrAnyName, text: anyText })
export const hostile = recipes({
  name: secretOrAnyName, text: anyText, leaves: [...LEAVES, 'bigint', 'cycle', 'revoked', 'bad getter', 'bad toJSON'], boxes: BOXES
})

const TOKEN = `ghp_${SECRET.replaceAll('-', '')}${randomText(24)}`
const SECRET_TEXTS = [
  `postgres://app:${SECRET}@db/shop`, `/cb?a=1&access_token=${SECRET}&b=2`, `{"user":"ada","password":"${SECRET}"}`,
  JSON.stringify(`{"apiKey":"${SECRET}"}`), `{ secret: '${SECRET}' }`, `\nAuthorization: Bearer ${SECRET}\n`,
  `<password>${SECRET}</password>`,
  `Server=db;Pwd=${SECRET};`, `mysql --password ${SECRET}`, `IDENTIFIED BY '${SECRET}'`, encodeURIComponent(`/a?token=${SECRET}`), TOKEN
]
/** Every spelling of the planted secret has this in it. */
export const CORE = 'walrus'

const padding = fc.oneof(fc.constant(''), textOf(['some words ', 'é ', '😀 ', 'a line\n', 'a rather longer stretch of words '], 8))
export const secretText = fc.tuple(padding, fc.constantFrom(...SECRET_TEXTS),
  padding).map(([before, text, after]) => `${before}${text} ${after}`)

const secretName = fc.constantFrom('password', 'DB_PASSWORD', 'x-api-key', 'refreshToken', 'set-cookie', 'clientSecret')
const secretField = fc.oneof(
  fc.tuple(secretName, fc.constantFrom(SECRET, ['array', [SECRET]], ['object', [['value', SECRET]]])),
  fc.tuple(anyName, secretText),
  fc.tuple(secretText, fc.constant(1)),
  fc.tuple(anyName, of('buffer', secretText)),
  fc.tuple(anyName, of('error', fc.constant([]), secretText)),
  fc.tuple(anyName, secretName.map((name) => ['array', ['Host', 'shop', name, SECRET]])),
  fc.tuple(anyName, secretName.map((name) => ['object', [['name', name], ['value', SECRET]]]))
)

const among = (field) => fc.tuple(hostile.fields, field, hostile.fields).map(([before, planted, after]) => [...before, planted, ...after])

/** The fields of a hostile record, with the secret somewhere in them. */
export const { planted } = fc.letrec((tie) => ({
  planted: among(fc.oneof(
    { maxDepth: 3 },
    secretField,
    fc.tuple(anyName, fc.tuple(fc.constantFrom('object', 'object', 'in array', ...BOXES), tie('planted')))
  ))
}))

export class Account {}

function fill (target, fields, root = target) {
  for (const [name, recipe] of fields) {
    const descriptor = recipe?.[0] === 'bad getter' ? { get: refuse } : { value: build(recipe, root), writable: true }
    Object.defineProperty(target, name, { ...descriptor, enumerable: true, configurable: true })
  }
  return target
}

function revoked () {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  return proxy
}

const MAKERS = {
  undefined: () => undefined,
  function: () => refuse,
  symbol: () => Symbol('s'),
  NaN: () => NaN,
  'negative zero': () => -0,
  bigint: () => 12345678901234567890n,
  date: () => new Date(17e11),
  boxed: () => Object('boxed'),
  buffer: (text = 'bytes') => Buffer.from(text),
  bytes: () => Uint8Array.of(1, 2),
  regexp: () => /a/,
  sparse: () => Array(2),
  cycle: (_, root) => root,
  revoked,
  'bad getter': () => fill({}, [['note', ['bad getter']]]),
  'bad toJSON': () => ({ toJSON: refuse }),
  array: (items, root) => items.map((item) => build(item, root)),
  object: (fields, root) => fill({}, fields, root),
  'in array': (fields, root) => [1, fill({}, fields, root)],
  instance: (fields, root) => fill(new Account(), fields, root),
  bare: (fields, root) => fill(Object.create(null), fields, root),
  frozen: (fields, root) => Object.freeze(fill({}, fields, root)),
  shared: (fields, root) => Array(2).fill(fill({}, fields, root)),
  toJSON (fields, root) {
    const result = fill({}, fields, root)
    return { toJSON: () => result }
  },
  map: (fields, root) => new Map(fields.map(([name, recipe]) => [name, build(recipe, root)])),
  error: (fields, root, message = 'it failed') => fill(Object.assign(new Error(message),
    { stack: `Error: ${message}\n    at f (a.js:1:2)` }), fields, root)
}

export function build (recipe, root) {
  return Array.isArray(recipe) ? MAKERS[recipe[0]](recipe[1], root, recipe[2]) : recipe
}

export const record = (fields) => fill({}, fields)
