import t from 'tap'
import { keep, mask, only, redact, remove, sieve } from 'pino-sieve'
import { fields, info, randomText, SECRET as S, sieved } from '../support/logging.js'
import { gives, R } from '../support/secrets.js'

t.test('pairs', async (t) => {
  gives(t, ['Host', 'shop.example', 'Authorization', S, 'Cookie', 'a=1'], ['Host', 'shop.example', 'Authorization', R, 'Cookie', R])
  gives(t, ['Authorization', 'swordfish'], ['Authorization', R])
  gives(t, [['password', 'email'], ['user', 'ada'], ['pin', 1]], [['password', R], ['user', 'ada'], ['pin', R]])
  gives(t, ['backup', '--password', S, '--token', '--fast'], ['backup', '--password', R, '--token', '--fast'])
  gives(t, [{ value: S, name: 'DB_PASSWORD' }, { name: 'PORT', value: '80' }], [{ value: R, name: 'DB_PASSWORD' }, { name: 'PORT', value: '80' }])
  gives(t, [{ key: 'token', value: 1 }, { Name: 'API Key', Value: [S] }], [{ key: 'token', value: R }, { Name: 'API Key', Value: R }])
  gives(t, { path: 'password', value: 'abc', msg: 'too short' }, { path: 'password', value: R, msg: 'too short' })
  gives(t, [{ name: 'auth', args: [S] }, { name: 'hello', args: [3, 'AUTH', 'u', S] }], [{ name: 'auth', args: R }, { name: 'hello', args: R }])
  gives(t, [{ path: ['body', 'password'], value: 'abc' }, { header: 'Cookie', value: 'a' }], [{ path: ['body', 'password'], value: R }, { header: 'Cookie', value: R }])
  gives(t, ['AUTH', 'ada', S], ['AUTH', 'ada', R])
  gives(t, [Buffer.from('Cookie'), Buffer.from('a=1')], [Buffer.from('Cookie').toJSON(), R])
  gives(t, { name: 'iban', value: 'DE1' }, { name: 'iban', value: R }, { rules: [redact('iban')] })
  gives(t, ['iban', 'DE1'], ['iban', R], { rules: [redact('iban')] })
})

t.test('what only looks like a pair', async (t) => {
  for (const value of [
    ['username', 'password', 'email'], ['password', 'email'], ['username', 'email', 'password', 'confirmPassword'],
    ['Content-Type', 'Accept', 'Authorization', 'X-Requested-With'], ['invalid password', 'try again'],
    ['password', 'createdBy'], ['token', 'amount'], ['auth', 'billing'], ['token', 'interface', 'big number', 'es6'],
    ['users[0].password', 'users[1].password'], ['FindCookies', 'FindCurve', 'Graph', 'Grid', 'HankelH1', 'Item'],
    { name: 'get', args: ['a'] }, { name: 'password', value: null }, { name: 'maxTokens', value: 5 }
  ]) gives(t, value, value)
})

t.test('bytes are scanned as UTF-8 and censored whole', async (t) => {
  const bytes = Buffer.from(`{"é":1,"password":"${S}"}`)
  gives(t, [bytes, new Uint8Array(bytes), bytes.toJSON()], [R, R, R])
  gives(t, { data: [...bytes, '... 3 items not stringified'], type: 'Buffer' }, R)
  for (const start of ['got ghp_k7Qm2Xc9', 'redis://app:Vk4-wal']) {
    gives(t, { ...[...Buffer.from(start)], '...': '9 items not stringified' }, R)
  }
  const harmless = { data: [...Buffer.from('some wor'), '... 2 items not stringified'], type: 'Buffer' }
  gives(t, harmless, harmless)
  gives(t, Buffer.from('hi'), { type: 'Buffer', data: [104, 105] })
})

t.test('a secret in a key', async (t) => {
  const [one, two] = [36, 40].map((length) => 'gh' + 'p_' + randomText(length))
  gives(t, { [one]: 1, [two]: 2, [`https://u:${S}@h`]: 3 }, { [R]: 1, [`${R}_2`]: 2, [`https://u:${R}@h`]: 3 })
})

t.test('echoes', async (t) => {
  t.equal(sieved(info({ before: [`a ${S} b`], password: S, [S]: 1 }, 'bad %s', S)), `{"level":30,"before":["a ${R} b"],"password":"${R}","${R}":1,"msg":"bad ${R}"}`)
  t.equal(sieved((log) => { log.child({ url: `/${S}` }).info({ token: S }); log.info(S) }), `{"level":30,"url":"/${R}","token":"${R}"}\n{"level":30,"msg":"${S}"}`)
  gives(t, { pin: 'Short-1', pwd: 'lowercase', a: 'Short-1 lowercase' }, { pin: R, pwd: R, a: 'Short-1 lowercase' })
  gives(t, { pwd: 'a "b" & c!', a: JSON.stringify('a "b" & c!'), b: 'q=a%20%22b%22%20%26%20c!' }, { pwd: R, a: `"${R}"`, b: `q=${R}` })
  gives(t, { pwd: '\0', a: 'any text' }, { pwd: R, a: 'any text' })
  gives(t, { pwd: 'correct horse', a: 'q=correct+horse' }, { pwd: R, a: `q=${R}` })
  gives(t, { pwd: 'one two-3', a: 'pwd=one two-3' }, { pwd: R, a: `pwd=${R}` })
  gives(t, { authorization: `Bearer ${S}`, a: `${S} is revoked` }, { authorization: R, a: `${R} is revoked` })
  gives(t, { pwd: S, a: Buffer.from(S) }, { pwd: R, a: R })
  gives(t, { credentials: { user: 'ada.lovelace', password: S }, a: `ada.lovelace ${S}` }, { credentials: R, a: `ada.lovelace ${R}` })
  gives(t, { body: { password: S }, a: S }, { a: R }, { rules: [remove('body')] })
  gives(t, { iban: S, a: S }, { iban: '****-9Qe', a: R }, { rules: [redact('iban', { censor: mask() })] })
  gives(t, { pwd: S, a: S }, { pwd: R, a: S }, { secrets: { echoes: false } })
  t.equal(sieved(info({ password: S }, S), { rules: [only('id')] }), `{"level":30,"msg":"${R}"}`)
})

t.test('bindings and the objects of a message are sources of echoes', async (t) => {
  t.equal(sieved((log) => log.child({ apiKey: S }).child({ n: 1 }).info({ a: S }, `with ${S}`)), `{"level":30,"apiKey":"${R}","n":1,"a":"${R}","msg":"with ${R}"}`)
  t.equal(sieved((log) => sieve(log.child({ apiKey: S })).child({ a: S }).info(S)), `{"level":30,"apiKey":"${R}","a":"${R}","msg":"${R}"}`, 'through a further sieve')
  t.equal(sieved((log) => sieve(log.child({ apiKey: S })).info(S), { rules: [remove('apiKey')] }), `{"level":30,"msg":"${R}"}`)
  t.equal(sieved(info(S), {}, { base: { token: S } }), `{"level":30,"token":"${R}","msg":"${R}"}`)
  t.equal(sieved((log) => { log.info({ a: S }, '%o %s', { pin: S }, S); log.info(S) }),
    `{"level":30,"a":"${R}","msg":"{\\"pin\\":\\"${R}\\"} ${R}"}\n{"level":30,"msg":"${S}"}`)
})

t.test('bindings may repeat a secret escaped, or one of a child', async (t) => {
  t.equal(sieved((log) => log.child({ a: 'was "one"-2' }).info({ pin: 'was "one"-2' })), `{"level":30,"a":"${R}","pin":"${R}"}`)
  t.equal(sieved((log) => log.child({ a: S }).child({ pin: S }).child({ b: S }).info('x')), `{"level":30,"a":"${R}","pin":"${R}","b":"${R}","msg":"x"}`)
})

t.test('from a weak name, only what looks like a credential echoes', async (t) => {
  gives(t, { auth: 'ldap-primary', a: 'via ldap-primary' }, { auth: R, a: 'via ldap-primary' })
  gives(t, { auth: S, a: `via ${S}` }, { auth: R, a: `via ${R}` })
  gives(t, { PWD: '/srv/shop', a: 'in /srv/shop' }, { a: 'in /srv/shop' }, { rules: [remove('PWD')] })
})

t.test('a list or a Buffer as the whole record, under a mixin', async (t) => {
  const options = { mixin: () => ({ n: 1 }) }
  t.equal(fields(['Host', 'a', 'Cookie', S], {}, options), `{"0":"Host","1":"a","2":"Cookie","3":"${R}","n":1}`)
  t.equal(fields(Buffer.from(`token=${S}`), {}, options), `{"0":"${R}","n":1}`)
})

t.test('a pair whose name the logger\'s own redact hid', async (t) => {
  t.equal(fields({ env: [{ name: 'DB_PASSWORD', value: S }, { name: 'PORT', value: '80' }], raw: ['Cookie', S] }, {}, { redact: ['env[*].name', 'raw[0]'] }),
    `{"env":[{"name":"${R}","value":"${R}"},{"name":"${R}","value":"80"}],"raw":["${R}","${R}"]}`)
})

t.test('a card as a number, unless the name is of an id or a measure', async (t) => {
  const card = Number('4242'.repeat(4))
  gives(t, { n: card, list: [card], id: card, bytes: card, other: card + 1 }, { n: R, list: [R], id: card, bytes: card, other: card + 1 })
  gives(t, { n: `${card}`, span_id: `${card}`, orderIds: [`${card}`] }, { n: R, span_id: `${card}`, orderIds: [`${card}`] })
  gives(t, { n: card }, { n: card }, { secrets: { text: false } })
})

t.test('the first 32 redacted values are echoes', async (t) => {
  const users = Array.from({ length: 33 }, (_, index) => ({ token: `Value-${index + 100}` }))
  t.equal(JSON.parse(fields({ users, a: 'Value-131 Value-132' })).a, `${R} Value-132`)
})

t.test('known values and patterns', async (t) => {
  const options = { secrets: { values: ['p@ss word/1'], patterns: [/ACME-\d+/y, /x*/u] } }
  gives(t, ['a p@ss word/1', 'a=p%40ss%20word%2F1', 'p%40ss+word%2F1', 'ACME-1 😀 ACME-22'], [`a ${R}`, `a=${R}`, R, `${R} 😀 ${R}`], options)
  gives(t, '/p@ss%20word/1', `/${R}`, options)
  gives(t, 'ACME-1 token=a', `${R} token=a`, { secrets: { text: false, patterns: [/ACME-\d+/] } })
})

t.test('the user\'s name rules reach into text', async (t) => {
  gives(t, '/a?IBAN=DE1&user[iban]=DE2&b=1 {"tax_id":"3"}', `/a?IBAN=${R}&user[iban]=${R}&b=1 {"tax_id":"${R}"}`, { rules: [redact(['iban', /^tax/])] })
  gives(t, '/a?contrase%C3%B1a=x&b=%E5%90%8D%ED%A0%80', `/a?contrase%C3%B1a=${R}&b=%E5%90%8D%ED%A0%80`, { rules: [redact('contraseña')] })
  gives(t, '/a?pageToken=p1&token=t1', `/a?pageToken=p1&token=${R}`, { rules: [keep('pageToken')] })
  gives(t, 'pid=1 token=t1', `pid=1 token=${R}`, { rules: [remove(['pid', 'token'])] })
})

t.test('keep with scan: false spares strings, and no names', async (t) => {
  gives(t, { raw: ['token=a', { pin: 1 }], b: 'token=a' }, { raw: ['token=a', { pin: R }], b: `token=${R}` }, { rules: [keep('raw', { scan: false })] })
  gives(t, { token: 'pwd=a' }, { token: `pwd=${R}` }, { rules: [keep('token')] })
})

t.test('each part can be turned off', async (t) => {
  const value = { pin: 1, a: 'token=a', b: ['Cookie', 'a=1'] }
  gives(t, value, value, { secrets: false })
  gives(t, value, { pin: R, a: 'token=a', b: ['Cookie', R] }, { secrets: { text: false } })
  gives(t, value, { pin: 1, a: `token=${R}`, b: ['Cookie', R] }, { secrets: { names: false } })
  gives(t, value, { pin: '#', a: 'token=#', b: ['Cookie', '#'] }, { censor: '#' })
})
