// Each input here would cost many times its size if one of its parts were read again for each other part.
import t from 'tap'
import { fromOptions, LogFilter, Records } from '../../dist/node/internals.cjs'
import { command, filterLog } from '../support/command.js'
import { randomText } from '../support/logging.js'
import { cri, docker, quoted, TIME } from './wrapping.js'

const LONG = 'a'.repeat(200_000)

t.test('a long part is not read again for each short one', async (t) => {
  for (const [name, written] of Object.entries({
    'a source with many texts': [JSON.stringify({ source: LONG, values: Array(20_000).fill('{"') })],
    'a source with many cells': ['source,message', LONG + `,${quoted('{"')}`.repeat(20_000)],
    'many prefixes, and lines that go on with them': [`${'a'.repeat(120)} | `.repeat(96) + 'x', ...Array(20_000).fill('a')]
  })) t.ok(filterLog(written).join('\n') === written.join('\n'), name)
})

t.test('broken JSON costs few exceptions', async (t) => {
  const written = Array(1000).fill('{"level":30,"msg":"hi"}/"msg":"hi"}')
  const calls = t.capture(JSON, 'parse', JSON.parse)
  t.strictSame(filterLog(written), written)
  t.ok(calls().filter(({ threw }) => threw).length <= 20)
  t.strictSame(filterLog([...written, '{"password":"demo-pass-1"}']).at(-1), '{"password":"[Redacted]"}')
})

t.test('no value is sought for a secret name in the bar that ends a prefix', async (t) => {
  function stepsFor (line) {
    const records = new Records(fromOptions({}))
    const { scanner } = records.policy
    const calls = t.capture(scanner, 'start', scanner.start)
    new LogFilter(records, { onRefusal: t.fail }).write(line)
    return calls().reduce((sum, { returned }) => sum + returned.budget.spent, 0)
  }
  for (const name of ['Key', 'pwd', 'api-token']) t.ok(stepsFor(`${name} |`) <= stepsFor(name), name)
})

t.test('a block of many short lines is hidden to its end', async (t) => {
  const blockOf = (value) => [`${'a'.repeat(40)}_password: |`, ...Array(5000).fill(`  ${value}`), 'port: 1']
  t.strictSame(filterLog(blockOf('x')).slice(1), blockOf('[Redacted]').slice(1))
})

t.test('a document keeps its indentation only as far as it had any', async (t) => {
  const documentWith = (pin) => `{\n        "pin":${pin},"a":${'['.repeat(90)}${'1,\n'.repeat(5000)}1${']'.repeat(90)}}`
  const [filtered] = filterLog([docker(documentWith(1) + '\n')])
  t.strictSame(JSON.parse(JSON.parse(filtered).log), JSON.parse(documentWith('"[Redacted]"')))
  t.ok(filtered.length < 4 * documentWith(1).length)
})

t.test('repeated keys that are too many to examine do not pass an audit', async (t) => {
  const input = `${'{"a":'.repeat(90)}{${'"b":1,'.repeat(1000)}"b":2}${'}'.repeat(90)}`
  const { status, stdout } = await command(['--audit'], { input })
  t.strictSame([status, stdout.split('\n')[1]], [1, '(line)  past a limit      1  1'])
})

const secrets = Array.from({ length: 2000 }, () => `a1${randomText(14)}`)
const base64 = (text) => Buffer.from(text).toString('base64')

/** Each gives its lines, from a function that shows a secret. */
const DUMPS = {
  'an environment': (show) => secrets.map((secret, index) => `SERVICE_${index}_TOKEN=${show(secret)}`),
  'an access log': (show) => secrets.map((secret) => `10.0.0.1 - - "GET /a?api_key=${show(secret)}&page=2 HTTP/1.1" 200 12`),
  'a bulk INSERT': (show) =>
    [`INSERT INTO users (id, password) VALUES ${secrets.map((secret, id) => `(${id}, '${show(secret)}')`).join(', ')}`],
  'JSON in a string in JSON': (show) => [JSON.stringify({ msg: JSON.stringify(secrets.map((secret) => ({ password: show(secret) }))) })]
}
const eventOf = (message) => ({ timestamp: 1, message })
const WAYS = {
  'as lines': (dump) => dump,
  'wrapped line by line': (dump) => dump.map((line) => cri(docker(line + '\n'))),
  'as one event': (dump) => [JSON.stringify(eventOf(['dump:', ...dump].join('\n')))],
  'as one event with tags': (dump) =>
    [docker(JSON.stringify(eventOf(['dump:', ...dump].map((line) => `[api] ${line}`).join('\n'))) + '\n')],
  'as an export with prefixes': (dump) => [JSON.stringify({ events: dump.map((line) => eventOf(`${TIME} web-1 app: ${line}`)) })]
}

t.test('an honest dump of 2,000 secrets comes out whole', async (t) => {
  for (const [way, wrap] of Object.entries(WAYS)) {
    for (const [name, dumpOf] of Object.entries(DUMPS)) {
      t.ok(filterLog(wrap(dumpOf(String))).join('\n') === wrap(dumpOf(() => '[Redacted]')).join('\n'), `${name}, ${way}`)
    }
  }
  const secretWith = (data) => WAYS['as one event'](['kind: Secret', 'data:', ...data, 'type: Opaque'])
  t.strictSame(filterLog(secretWith(secrets.map((secret, index) => `  key${index}: ${base64(secret)}`))), secretWith(['  [Redacted]']))
})
