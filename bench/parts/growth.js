// Time against size for the texts and records that are hardest to scan, and the time of records past each limit.
import { mask, personal, redact, remove, sieve } from 'pino-sieve'
import { plainLogger } from '../contenders.js'
import { printTable } from '../measure.js'
import { times } from '../workloads.js'

/** These calls are too long for many samples. Other work only adds time, so the best of a few counts. */
function millisecondsOf (record, options) {
  const log = sieve(plainLogger(), { onError () {}, ...options })
  return Math.min(...Array.from({ length: 5 }, () => {
    const start = performance.now()
    log.info(record, 'timed')
    return performance.now() - start
  }))
}

// Each run starts with a word that makes every detector look at it.
const LURE = 'token: a=://@ Bearer > --x PASSWORD \\" %20 eyJ 00000000000000 ", [ into / reset | echo \x1b[ "": 3a 4 '
const RUNS = [
  'the order was sent ', 'a', ' ', '1', '1111 ', '"', '\\', '%', '%25', ':', '=', '[', '["a",', '<', 'a://b:', 'a:b@', 'password', 'password=', 'password: ', 'password=x&',
  '"password":"', '{"password":', '<password>', '--password ', 'PASSWORD \'', 'Bearer ', 'eyJaaaaaaaaaaaa', 'sk-', '-----BEGIN ' + 'PRIVATE KEY-----',
  'token for ', 'otp: 1 ', 'пароль ', '密码', 'token "', 'insert into t (pin) values (', 'select ', 'update t set pin = ?, ', 'update t set pin = ?; ', 'select pin from t where a = $a$',
  'password $a$', '{"value":', '{"sql":"update t set pin = ?","params":[', 'docker login -p ', 'mysql -p"', 'echo a | ', '/reset/', '?code=', 'a:b@c:1', '//a:b c',
  'Key (a)=(', 'Failing row contains (', 'Duplicate entry \'', 'to use near \'', 'Path `a` (', '"$a" got invalid value ', ': "is not valid JSON', 'Error: header value', '@a.bc / ',
  '\x1b[1m', '""a"":', '3a 41 ', 'pat', '000000000000000|', 'ZXlK'
]

const GROWING = {
  ...Object.fromEntries(RUNS.map((run) => [`a run of ${JSON.stringify(run)}`, (scale) => ({ text: LURE + run.repeat(scale * 1e5 / run.length) })])),
  '2,000 secret fields, each with an echo': (scale) => ({ users: times(scale * 2000, (id) => ({ password: `Pw-${id}-value`, note: `was Pw-${id}-value` })) }),
  '2,000 keys that hold a secret': (scale) => Object.fromEntries(times(scale * 2000, (id) => [`token=${id}a`, id]))
}

const runOf = (run) => (scale) => ({ text: run.repeat(scale * 1e5 / run.length) })
const PERSONAL_RUNS = ['@', 'a@a.', 'a@b.co ', '1.', '1.1.1.1 ', '2001:', 'f:', '+44 ', '01 ', 'DE89 ', '078-05-', 'email=a1&', '"dob":"']
const PERSONAL = { rules: [redact(personal(), { censor: mask() })] }
const model = (dataValues) => ({ dataValues, toJSON () { return this.dataValues } })

/** Each has the options that it needs. */
const GROWING_WITH_OPTIONS = [
  ...PERSONAL_RUNS.map((run) => [`personal(), a run of ${JSON.stringify(run)}`, runOf(run), PERSONAL]),
  ['a known value that overlaps itself', runOf('a'), { secrets: { values: ['a'.repeat(3000) + 'b'] } }],
  ['1,000 known values, and a run of their common start', runOf('order-service-'), { secrets: { values: times(1000, (id) => `order-service-${id}!`) } }],
  ['2,000 models, with a path before toJSON', (scale) => ({ users: times(scale * 2000, (id) => model({ id, email: 'a' })) }), { rules: [redact('users.dataValues.email')] }],
  ['a removed error message, repeated in a stack', (scale) => ({ err: { message: 'a', stack: runOf('a aa\ncaused by: ')(scale).text } }), { rules: [remove('err.message')] }]
]

printTable('Milliseconds for 100,000 characters or as named, and for ten times that', [
  ['', '1×', '10×', 'growth'],
  ...[...Object.entries(GROWING), ...GROWING_WITH_OPTIONS].map(([name, make, options]) => {
    const [small, large] = [1, 10].map((scale) => millisecondsOf(make(scale), options))
    return [name, small, large, (large / small).toFixed(1)]
  })
])

const nest = (depth, wrap) => times(depth, () => {}).reduce(wrap, {})
const people = times(1000, (id) => ({ id }))
for (const person of people) person.friends = people

const PAST_LIMITS = {
  'nested 1,000,000 deep': () => nest(1e6, (inner) => ({ inner })),
  'nested without end, by a getter': function endless () { return { get inner () { return endless() } } },
  '10,000,000 numbers': () => times(1e7, (index) => index),
  'an empty array of length 2³² − 1': () => Array(2 ** 32 - 1),
  '2⁴⁰ paths to shared objects': () => nest(40, (inner) => ({ left: inner, right: inner })),
  '1,000 objects that all refer to each other': () => people,
  'a string of 100,000,000 characters': () => 'some text '.repeat(1e7),
  'a Buffer of 100 MB': () => Buffer.alloc(1e8, 'some text ')
}

printTable('Records past the limits', [['', 'ms'], ...Object.entries(PAST_LIMITS).map(([name, make]) => [name, millisecondsOf({ value: make() }).toFixed(1)])])
