import { createFilter, hash, keep, mask, redact, sieve } from 'pino-sieve'
import t from 'tap'
import { info, SECRET as S, sieved } from '../support/logging.js'
import { gives, hides, opaque, R, uuid } from '../support/secrets.js'

const KEY = opaque(40)
const strict = { secrets: { strict: true } }
const hex = (length) => opaque(length, 'hex', length)

hides('strict hides each random-looking token', [
  `«${KEY}»`, `env check «${opaque(32)}».`, `listing devices «${hex(64)}»`, `/orders/«${opaque(20)}»/items?x=«${opaque(24, 'lower')}»`, `«acme_${opaque(24)}»`,
  `got «${opaque(13)}/${opaque(12, 'mixed', 1)}+${opaque(13, 'mixed', 2)}==»`, `{\\"a\\":\\"«${KEY}»\\"}`, `a=%22«${opaque(12)}%2F${opaque(12, 'mixed', 1)}»%22`
], strict)

hides('but no plain id, word or identifier', [
  `${uuid()} job_${uuid()} 01ARZ3NDEKTSV4RRFFQ69G5FAV cus_${opaque(14)} chatcmpl-${opaque(29)} ${hex(24)}`,
  `commit ${hex(40)} trace_id=${hex(32)} "requestId":"${opaque(20)}" /commit/${hex(40)} sha256:${hex(64)} sha512-${opaque(86)}== cursor=${KEY}`,
  `00-${hex(32)}-${hex(16)}-01 Root=1-${hex(8)}-${hex(24)} a=%22trace_id%22%3A%22${hex(32)}%22 main.${hex(20)}.js api-7d9f8b6c5d-x2k9p`,
  `HEAD is now at ${hex(40)}`, `/acme/shop/compare/${hex(40)}...${hex(40)}`, `cache hit, replaying logs ${hex(16)}`,
  'AbstractSingletonProxyFactoryBean useCallbackWithDependencies2 ERR_HTTP2_STREAM_CANCEL /usr/local/lib/node_modules/typescript/lib 17000000000000000'
], strict)

t.test('under strict, the name of a field says whether its value is an id', async (t) => {
  const ids = { traceId: hex(32), 'x-request-id': opaque(22), commit: hex(40), head_sha: hex(40), before: hex(40), etag: `W/"${opaque(27)}"`, ids: [KEY], nextCursor: KEY }
  gives(t, ids, ids, strict)
  gives(t, { note: KEY, list: [hex(32)], id: `see ${opaque(32)}` }, { note: R, list: [R], id: `see ${R}` }, strict)
  gives(t, { traceId: hex(32), note: hex(32) }, { traceId: hex(32), note: R }, strict)
  gives(t, { note: KEY }, { note: KEY })
  t.same(createFilter(strict).explain({ note: KEY }), [{ path: ['note'], action: 'redact', reason: 'secrets.strict' }])
})

t.test('keep and allow undo strict', async (t) => {
  const value = { nonce: KEY, text: `nonce=${KEY}` }
  gives(t, value, value, { ...strict, rules: [keep('nonce')] })
  gives(t, value, value, { secrets: { strict: true, allow: [KEY] } })
})

const CARD = '4242'.repeat(4)
const allow = [S, /^demo-/g, CARD]

t.test('allow spares a value or a piece from the built-in detection', async (t) => {
  const value = {
    password: S, authorization: 'Bearer demo-token-1', a: `token=demo-1 redis://a:${S}@h paid ${CARD}`, n: Number(CARD), raw: ['Cookie', 'demo-1'],
    env: { name: 'API_KEY', value: S }, line: ['mysql', `-p${S}`], query: { sql: 'update t set pin = ?', params: ['demo-1'] }
  }
  gives(t, value, value, { secrets: { allow } })
  gives(t, { password: `${S}2`, a: 'token=no-demo-1', b: ['Cookie', 'a', 'Cookie', S] }, { password: R, a: `token=${R}`, b: ['Cookie', R, 'Cookie', S] }, { secrets: { allow } })
  t.equal(sieved(info(`password: ${S}`), { secrets: { allow } }), `{"level":30,"msg":"password: ${S}"}`)
})

t.test('the user\'s rules, patterns and known values still hide it', async (t) => {
  gives(t, { iban: 'demo-1', a: 'iban=demo-1', b: ['iban', 'demo-1'], c: 'token=demo-1' }, { iban: R, a: `iban=${R}`, b: ['iban', R], c: 'token=demo-1' },
    { secrets: { allow }, rules: [redact('iban')] })
  gives(t, { password: 'demo-1', a: S }, { password: R, a: R }, { secrets: { allow, patterns: [/demo-1/], values: [S] } })
})

t.test('of two sieves, both must allow it', async (t) => {
  const record = { password: S, a: 'token=demo-1' }
  const hidden = `{"level":30,"password":"${R}","a":"token=${R}"}`
  t.equal(sieved((log) => sieve(log, { secrets: { allow } }).info(record)), hidden)
  t.equal(sieved((log) => sieve(log).info(record), { secrets: { allow } }), hidden)
})

t.test('a pattern may have a censor of its own', async (t) => {
  const by = (censor) => ({ secrets: { patterns: [{ pattern: /ACME-\d+/, censor }] } })
  const hashed = hash({ key: 'k' })
  gives(t, 'a ACME-12345678 b', 'a ****5678 b', by(mask()))
  gives(t, 'a ACME-1 b=ACME%2D1', `a ${hashed('ACME-1')} b=${hashed('ACME-1')}`, by(hashed))
  gives(t, ['ACME-1'], ['<id>'], by('<id>'))
  gives(t, 'ACME-1', R, by(undefined))
  gives(t, 'token=ACME-12345678', `token=${R}`, by(mask()))
  gives(t, 'ACME-1', R, { ...by(() => JSON.parse('{')), onError () {} })
})

t.test('a bad option names its place', async (t) => {
  const refusal = (secrets) => t.throws(() => createFilter({ secrets })).message
  t.same([{ strict: 'yes' }, { allow: 'a' }, { allow: ['a', ''] }, { patterns: ['a'] }, { patterns: [{ pattern: 'a' }] }, { patterns: [{ pattern: /a/, censor: 1 }] }]
    .map((secrets) => /secrets\S*/.exec(refusal(secrets))[0]),
  ['secrets.strict', 'secrets.allow', 'secrets.allow[1]', 'secrets.patterns[0]', 'secrets.patterns[0].pattern', 'secrets.patterns[0].censor'])
})

hides('strict reads a short path as a path', [
  `/«${KEY}»`, `/s/«${KEY}»`, `https://t.me/«${KEY}»`
], strict)

t.test('strict spares an id whose label stands beside it', async (t) => {
  const [id, other] = [hex(32), hex(30)]
  const spared = [
    ['X-Request-Id', id], { key: 'trace_id', value: id }, { key: 'trace_id', value: { stringValue: id } }, `<RequestId>${KEY}</RequestId>`,
    JSON.stringify({ requestIds: [id, other, KEY] }), JSON.stringify(['X-Request-Id', id]), JSON.stringify({ key: 'trace_id', value: id })
  ]
  for (const value of spared) gives(t, value, value, strict)
  gives(t, ['X-Partner', id], ['X-Partner', R], strict)
  gives(t, { key: 'partner', value: id }, { key: 'partner', value: R }, strict)
  gives(t, `{"ids":["${id}"],"others":["${other}","${KEY}"]}`, `{"ids":["${id}"],"others":["${R}","${R}"]}`, strict)
})

t.test('allow spares a list of allowed values, and one that is encoded in a URL', async (t) => {
  const options = { secrets: { allow: ['demo-1234', 'pk/demo+1='] } }
  for (const value of [{ 'x-api-key': ['demo-1234'] }, `/x?token=${encodeURIComponent('pk/demo+1=')}`]) gives(t, value, value, options)
  gives(t, { 'x-api-key': ['demo-1234', S] }, { 'x-api-key': R }, options)
})

t.test('a pattern\'s censor does not run again on its result in the message', async (t) => {
  const seen = []
  function censor (piece) {
    seen.push(piece)
    return `#${piece.slice(-4)}`
  }
  const line = sieved(info('%o and 55550000', { n: 'id 20481977' }), { secrets: { patterns: [{ pattern: /\d{4,}/, censor }] } })
  t.equal(JSON.parse(line).msg, '{"n":"id #1977"} and #0000')
  t.same(seen, ['20481977', '55550000'])
})

hides('an allowed value does not spare a secret later in its line', [
  `password: demo-1 token=«${KEY}»`, `Cookie: demo-a=1; token=«${KEY}»`, 'password: demo-1 or so'
], { secrets: { allow: [/^demo-/] } })

t.test('the marks of other tools are no findings', async (t) => {
  const { explain } = createFilter()
  const marked = {
    'set-cookie': ['sid=[FILTERED]; Path=/; HttpOnly'], password: '***SensitiveInformation***', token: 'DATA+OMITTED'
  }
  t.same(explain(marked), [])
  t.equal(explain({ 'set-cookie': [`sid=[FILTERED]; other=${S}`] }).length, 1)
})
