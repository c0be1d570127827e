import t from 'tap'
import { fromJson } from '../../dist/node/internals.cjs'
import { command, filterLog, lines } from '../support/command.js'
import { randomText, SECRET } from '../support/logging.js'
import { bytes, cri, docker, journal, quoted, TIME } from './wrapping.js'

const HIDDEN = '[Redacted]'
const filter = (written, configuration = {}) => filterLog(written.split('\n'), fromJson(configuration)).join('\n')

/** Each wraps a line, and has a field of its own. */
const WRAPPERS = {
  Docker: (line, name, value) => JSON.stringify({ log: line + '\n', stream: 'stdout', attrs: { [name]: value } }),
  journald: (line, name, value) => journal(line, { [name]: value }),
  'journald with bytes': (line, name, value) => journal(bytes(line), { [name]: value }),
  'a pretty-printed export': (message, name, value) => JSON.stringify({ events: [{ timestamp: 1, message, [name]: value }] }, null, 2),
  Loki: (line, name, value) => JSON.stringify({ data: { result: [{ stream: { [name]: value }, values: [['1', 'up'], ['2', line]] }] } }),
  CSV: (line, name, value) => `message,${name}\n${quoted(line)},${value}`,
  'RFC 5424': (line, name, value) => `<14>1 ${TIME} web-1 app 812 - [meta ${name}="${value}"] ${line}`,
  'CRI in Docker': (line, name, value) => JSON.stringify({ log: cri(line) + '\n', stream: 'stdout', [name]: value }),
  'Docker in journald': (line, name, value) => journal(docker(line + '\n'), { [name]: value }),
  'a record that quotes one': (message, name, value) => JSON.stringify({ level: 'INFO', message, [name]: value })
}

for (const [wrapper, wrap] of Object.entries(WRAPPERS)) {
  t.test(wrapper, async (t) => {
    for (const [name, logOf] of Object.entries({
      'the wrapper repeats a secret of the record': (value) => wrap(`{"level":30,"password":"${value}"}`, 'note', `sent ${value}`),
      'the record repeats a secret of the wrapper': (value) => wrap(`{"level":30,"msg":"sent ${value}"}`, 'token', value)
    })) {
      t.equal(filter(logOf(SECRET)), logOf(HIDDEN), name)
    }
    const harmless = wrap(`{"level":30,"order":"${SECRET}"}`, 'note', SECRET)
    t.equal(filter(harmless), harmless, 'no secret')
  })
}

t.test('each event of a long export has its own echoes', async (t) => {
  const secrets = Array.from({ length: 200 }, () => `a1${randomText(14)}`)
  const exportOf = (show) => JSON.stringify({
    events: secrets.map(show).map((value, index) => index % 2 === 0
      ? { before: value, message: `{"password":"${value}"}`, after: value }
      : { timestamp: 1, message: `sent ${value}`, token: value })
  })
  t.equal(filter(exportOf((secret) => secret)), exportOf(() => HIDDEN))
})

t.test('two texts of one wrapper', async (t) => {
  const logOf = (value) => JSON.stringify({ message: `sent ${value}`, log: `{"password":"${value}"}`, stream: 'stdout', logtag: 'F' })
  t.equal(filter(logOf(SECRET)), logOf(HIDDEN))
})

t.test('a record that is split, or spread over lines', async (t) => {
  const piece = (log, name, value) => JSON.stringify({ log, stream: 'stdout', [name]: value })
  const [head, tail] = [SECRET.slice(0, 5), SECRET.slice(5)]
  t.equal(
    filter([piece(`{"msg":"${head}`, 'token', SECRET), piece(`${tail}"}\n`, 'token', SECRET)].join('\n')),
    [piece(`{"msg":"${HIDDEN}`, 'token', HIDDEN), piece('"}\n', 'token', HIDDEN)].join('\n')
  )
  const documentOf = (value) => ['{\n', `  "password": "${value}"\n`, '}\n'].map((log) => piece(log, 'note', value)).join('\n')
  t.equal(filter(documentOf(SECRET)), documentOf(HIDDEN))
})

t.test('a short secret, where it is quoted', async (t) => {
  const rejected = (value) => ({ path: 'password', value, msg: 'too short' })
  const event = (message, more) => JSON.stringify({ timestamp: 1, message, ...more })
  for (const [name, logOf] of Object.entries({
    'in the text': (value) => event(`'${value}' is too short, unlike abcdef`, { errors: [rejected(value)] }),
    'in a record': (value) => event(JSON.stringify({ msg: `"${value}" is too short` }), { errors: [rejected(value)] }),
    'in the wrapper': (value) => event(JSON.stringify({ errors: [rejected(value)] }), { note: `got "${value}"` }),
    'beside the record': (value) => event(`got '${value}' ${JSON.stringify({ errors: [rejected(value)] })}`)
  })) t.equal(filter(logOf('abc')), logOf(HIDDEN), name)
})

t.test('the JSON stays valid', async (t) => {
  const logOf = (pin, echo) => JSON.stringify({ timestamp: 1, message: JSON.stringify({ password: pin }), n: echo, note: `is ${pin}` })
  t.equal(filter(logOf('48151623', 48151623), { censor: '"' }), logOf('"', '"'))
})

t.test('echoes can be turned off, and an audit counts them', async (t) => {
  const logOf = (value) => WRAPPERS.Docker(`{"password":"${value}"}`, 'note', SECRET)
  t.equal(filter(logOf(SECRET), { secrets: { echoes: false } }), logOf(HIDDEN))
  t.equal((await command(['--audit'], { input: logOf(SECRET) })).stdout, lines(
    'PATH      REASON                    COUNT  FIRST LINE',
    'password  secret name                   1  1',
    '(line)    echo of a redacted field      1  1'
  ))
})
