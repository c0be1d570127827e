// The bound on cost, held by the counted work and not by a clock.
import { createFilter, personal, redact } from 'pino-sieve'
import t from 'tap'
import { checkSecrets } from '../../dist/lib/secrets/options.js'
import { Scanner } from '../../dist/lib/secrets/scanner.js'
import { STEPS_PER_BYTE } from '../../dist/lib/secrets/search/budget.js'
import { fields, info, SECRET as S, sieved } from '../support/logging.js'
import { opaque, R } from '../support/secrets.js'

const secrets = checkSecrets({ env: false })

/** A call's scan, and the names that it has had judged. */
function start () {
  const judged = []
  const judge = (name) => {
    judged.push(name)
    return secrets.guardOfName(name)
  }
  const settings = { secrets: [secrets], textJudge: judge, contextJudge: judge, personal: [], censor: R, applyCensor: () => R }
  return { scan: new Scanner(settings).start(), judged }
}

function workOf (text) {
  const { scan } = start()
  const isCut = scan.find(text).some((span) => span.isCut)
  return { isCut, perByte: scan.budget.spent / Buffer.byteLength(text) }
}

const repeat = (unit, size) => unit.repeat(size / Buffer.byteLength(unit))
const list = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const NESTED = `${'\\'.repeat(16)}%2525252541''''a'''':\x1b[\x1b[mm`

t.test('the work for each byte does not grow with the text, and these need no cut', async (t) => {
  const texts = {
    'a Secret with no kind after it': (size) => `kind: Secret\ndata:\n${repeat('  key: dmFsdWU=\n', size)}`,
    'brackets that close nothing': (size) => `token; update t set ${repeat(',', size / 2)}a${repeat(')', size / 2)}`,
    'comments that never end': (size) => `update t set pin = 1 ${repeat('--', size)}`,
    'logins with no host': (size) => `@ ${repeat(',//a:', size)}`,
    'elements that nothing closes': (size) => repeat('usage: login <password> now. ', size),
    'queries that nothing ends': (size) => `token ${repeat('select one ', size)}`,
    'quotations that nothing ends': (size) => repeat('Duplicate entry \'a', size),
    'codes with no neighbour': (size) => repeat(`/a?code=${opaque(24, 'upper')} `, size),
    'a run of prefixes': (size) => repeat('sk-', size)
  }
  for (const [name, make] of Object.entries(texts)) {
    const [small, large] = [workOf(make(10_000)), workOf(make(200_000))]
    t.same([large.isCut, large.perByte < 1.2 * small.perByte], [false, true], name)
  }
})

t.test('hostile text spends no more than its share, and is then cut', async (t) => {
  for (const unit of ['token "', '密码', 'key=[', 'pin: a1 ', 'code 123456 token a1 ']) {
    for (const size of [10_000, 100_000]) {
      const { isCut, perByte } = workOf(NESTED + repeat(unit, size))
      t.same([isCut, perByte < STEPS_PER_BYTE + 1], [true, true], `${size} bytes of ${unit}`)
    }
  }
})

t.test('a cut costs only its own text, and shows nothing of it', async (t) => {
  const hostile = `${repeat('key=[', 20_000)} password=${S}`
  t.equal(fields({ a: 'before', hostile, url: `/orders/7/items?page=2&sort=created&access_token=${S}` }),
    `{"a":"before","hostile":"[Truncated]","url":"/orders/7/items?page=2&sort=created&access_token=${R}"}`)
})

t.test('a key that the budget does not suffice for takes its value with it', async (t) => {
  const hostile = repeat('key=[', 20_000)
  t.equal(fields({ [hostile]: 1, 'a pin': S, password: S, count: 7 }),
    `{"[Truncated]":"[Truncated]","[Truncated]_2":"[Truncated]","password":"${R}","count":7}`)
  t.equal(fields({ hostile, 'a pin': S }), `{"hostile":"[Truncated]","a pin":"${R}"}`, 'a value does not use up the budget of the keys')
  const model = { [hostile]: 1, 'a pin': S, toJSON () { return { shown: this['a pin'] } } }
  t.same(createFilter({ rules: [redact('model["a pin"]')] }).convert({ model }).model, { shown: '[Truncated]' })
})

t.test('keys that hold a secret pay for their rules, and honest ones can', async (t) => {
  const cutKeys = (makeKey, options) => {
    const record = Object.fromEntries(list(2000, (index) => [makeKey(index), 1]))
    return Object.keys(createFilter(options).convert(record)).filter((key) => key.startsWith('[Truncated]')).length
  }
  t.ok(cutKeys((index) => `pin=${index}`) > 0)
  t.equal(cutKeys((index) => `/a?token=${secretOf(index)}`), 0)
  t.equal(cutKeys((index) => `10.1.${index >> 8}.${index & 255}`, { rules: [redact(personal())] }), 0)
  t.equal(cutKeys((index) => `u${index}@ab.co`, { rules: [redact(personal())] }), 0)
})

t.test('what is cut does not depend on which keys were met before', async (t) => {
  const record = { ...Object.fromEntries(list(200, (index) => [`an_ordinary_field_${index}`, index])), text: repeat('key=[', 2000) }
  const [first, second] = sieved((log) => [record, record].forEach((each) => log.info(each))).split('\n')
  t.equal(first, second)
  t.match(first, '[Truncated]')
})

t.test('many small texts share one budget', async (t) => {
  const { scan } = start()
  const texts = list(2000, () => NESTED + 'pin:'.repeat(8))
  const cuts = texts.filter((text) => scan.find(text).some((span) => span.isCut))
  t.ok(cuts.length > 0)
  t.ok(scan.budget.spent < (STEPS_PER_BYTE + 1) * JSON.stringify(texts).length)
})

t.test('a name is judged once', async (t) => {
  const { scan, judged } = start()
  scan.find(repeat('user_token=a1 ', 5000))
  t.same(judged, ['user_token'])
})

t.test('a statement is parsed once, however many lists of parameters stand beside it', async (t) => {
  const { scan } = start()
  const statements = new Set()
  const context = (_, { message }, { judge, statements: all }) => void statements.add(all.firstIn(message, judge))
  for (let count = 0; count < 3; count++) scan.maskByContext(context, ['a'], { holder: {}, parent: '', outer: undefined, message: 'update t set pin = $1' })
  t.same([...statements].map(({ count }) => count), [1])
})

const secretOf = (index) => `Vk4-${opaque(8, 'mixed', index)}`
const lines = (make, separator = '\n') => list(2000, (index) => make(`«${secretOf(index)}»`, index)).join(separator)
const users = list(2000, (id) => ({ id, user: `u${id}`, password: `«${secretOf(id)}»` }))

const DUMPS = {
  'an environment': lines((secret, index) => `SERVICE_${index}_PASSWORD=${secret}`),
  'an access log': lines((secret, index) => `203.0.113.7 - - [01/Jan/2030:10:00:00 +0000] "GET /cb?token=${secret}&n=${index} HTTP/1.1" 200 5`),
  'a bulk INSERT': `INSERT INTO users (id, password) VALUES ${lines((secret, index) => `(${index},'${secret}')`, ',')}`,
  'a Secret': `kind: Secret\ndata:\n  «${list(2000, (index) => `key${index}: ${btoa(secretOf(index))}`).join('\n  ')}»\n`,
  'JSON in a string in JSON': JSON.stringify({ body: JSON.stringify(users) }),
  YAML: lines((secret, index) => `  password${index}: ${secret}`),
  XML: lines((secret) => `<password>${secret}</password>`, ''),
  sentences: lines((secret, index) => `login failed for u${index}, password: ${secret}`),
  'Chinese sentences': lines((secret, index) => `用户${index}的密码是 ${secret}，请保存`),
  commands: lines((secret) => `mysql -u app -p${secret} shop`),
  URLs: lines((secret, index) => `redis://app:${secret}@cache${index}`)
}

t.test('an honest dump of 2,000 secrets comes out whole', async (t) => {
  const { convert } = createFilter()
  for (const [name, marked] of Object.entries(DUMPS)) {
    const text = marked.replace(/[«»]/g, '')
    t.ok(convert(text) === marked.replace(/«[^»]*»/g, R), name)
    t.ok(workOf(text).perByte < 0.7 * STEPS_PER_BYTE, 'with budget to spare')
  }
  const flags = list(2000, (index) => `--token=${secretOf(index)}`)
  t.same(new Set(convert(flags)), new Set([`--token=${R}`]))
})

const random = (index) => opaque(20, 'mixed', index)
const DENSE = {
  'a Secret as JSON': { kind: 'Secret', data: Object.fromEntries(list(300, (index) => [`key${index}`, btoa(random(index))])) },
  'an environment with weak names': list(300, (index) => `KEY_${index}=${random(index)}`).join('\n'),
  'rows with a key and a token': list(300, (index) => ({ key: random(index), token: random(-index) })),
  'an INSERT with escaped quotes': `INSERT INTO t (id,name,password) VALUES ${list(300, (index) => `(${index},'O\\'Neil','${random(index)}')`)}`,
  'one-time codes': list(300, (index) => `OTP is ${100_000 + index}`),
  'lines of errors': list(300, (index) => `token expired for user ${index}`).join('\n'),
  'errors in Chinese': list(300, () => '密码错误'),
  'keys of a cache': list(300, (index) => `session:${1000 + index}`),
  scopes: list(300, () => 'secrets:read')
}

t.test('honest text that is dense with labels is not cut, however it is logged', async (t) => {
  const ways = {
    'as a field': (value) => info({ value }),
    'as JSON in a string': (value) => info({ body: JSON.stringify({ value }) }),
    'as JSON in JSON': (value) => info({ body: JSON.stringify({ log: JSON.stringify({ value }) }) }),
    'under %o': (value) => info('got %o', { value })
  }
  for (const options of [{}, { rules: [redact(personal())] }, { secrets: { strict: true } }]) {
    for (const [name, value] of Object.entries(DENSE)) {
      t.same(Object.keys(ways).filter((way) => sieved(ways[way](value), options).includes('[Truncated]')), [], name)
    }
  }
})

t.test('nor is a list of Windows paths, whose backslashes are no escapes', async (t) => {
  const { convert } = createFilter()
  const paths = list(2000, (index) => JSON.stringify(`C:\\Users\\u${index}\\keys\\token.txt`)).join('\n')
  t.ok(convert(paths) === paths)
  t.equal(convert(`Q:\\nghp_${opaque(36, 'mixed', 1)}`), `Q:\\n${R}`, 'a line break after a letter and a colon is still one')
})

t.test('the dumps also come out whole beside personal data, known values and echoes', async (t) => {
  const { convert } = createFilter({ rules: [redact(personal())], secrets: { values: list(100, (index) => secretOf(-index)) } })
  const accounts = list(40, (index) => ({ password: secretOf(index) }))
  for (const [name, marked] of Object.entries(DUMPS)) {
    const { text } = convert({ accounts, text: marked.replace(/[«»]/g, '') })
    t.ok(text === marked.replace(/«[^»]*»|203\.0\.113\.7/g, R), name)
  }
})
