// A label and its value are judged alike, wherever the two stand.
import { createFilter, keep } from 'pino-sieve'
import t from 'tap'
import { info, SECRET as S, sieved } from '../support/logging.js'
import { gives, hides, hidesInObjects, opaque, R, uuid } from '../support/secrets.js'

const M = `«${S}»`
const KEY = opaque(40)
const HEX = opaque(64, 'hex')
const [K, H] = [KEY, HEX].map((key) => `«${key}»`)

const PLACES = {
  'a field': (name, value) => ({ [name]: value }),
  'an assignment': (name, value) => `${name}=${value}`,
  JSON: (name, value) => JSON.stringify({ [name]: value }),
  YAML: (name, value) => `a: 1\n${name}: ${value}`,
  'an element': (name, value) => `<${name}>${value}</${name}>`,
  'a step of a path': (name, value) => `/v1/${name}/${value}`,
  'a sentence': (name, value) => `could not start, invalid ${name}: ${value}. Giving up`,
  'a flag': (name, value) => `run --${name} ${value} --fast`,
  'a pair': (name, value) => ({ name, value }),
  'a column': (name, value) => ({ columns: ['id', name], rows: [[1, value]] }),
  CSV: (name, value) => `id,${name}\n1,${value}`
}

t.test('in each place, a name hides the same values', async (t) => {
  const { convert } = createFilter()
  const shownIn = (name, value) => Object.keys(PLACES).filter((place) => JSON.stringify(convert(PLACES[place](name, value))).includes(value))
  for (const name of ['token', 'apiKey', 'password', 'seed', 'key', 'transactionKey', 'signature']) {
    for (const value of [KEY, HEX]) t.same(shownIn(name, value), [], name)
  }
  for (const [name, value] of [['cacheKey', KEY], ['pageToken', KEY], ['token', `0x${opaque(40, 'hex')}`], ['token', '${API_TOKEN}'], ['seed', uuid()]]) {
    t.same(shownIn(name, value), Object.keys(PLACES), `${name} shows ${value}`)
  }
})

hidesInObjects('a name is read with its parent', [
  { encryption: { key: H, rounds: 12 } }, { signing: { Key: M } }, { api: { key: '«hunter22»' } }, { security: { answer: '«Fluffy»' } }, { verification: { code: '«482913»' } },
  { card: { number: `«${'4242'.repeat(4)}»` } }, { seed: { phrase: '«walk in the rain»' } }, { workspaceKey: { value: K } }, { key: { hex: H } },
  { cache: { key: KEY } }, { storage: { key: 'avatars/7.png' } }, { reset: { code: 'auth/invalid-email' } }, { login: { code: 'INVALID' } },
  { device: { code: 'A12' } }, { card: { number: 'last-4242' } }, { order: { number: '482913' } }, { client: { key: '/etc/tls/client.key' } }
])

hides('and so it is in text', [
  `encryption:\n  algorithm: aes\n  key: ${M}\nport: 1`, `{ signing: { kid: 'a', key: '${M}' } }`, `<Encryption><Mode>a</Mode><Key>${M}</Key></Encryption>`,
  `<UserDelegationKey><SignedOid>a</SignedOid><Value>${K}</Value></UserDelegationKey>`,
  `cache:\n  key: ${KEY}`, `cache miss key=${HEX} took=3`, 'order:\n  code: 482913'
])

t.test('a plural is read as its singular', async (t) => {
  gives(t, { keys: ['a', HEX], keys_base64: [KEY], seeds: [KEY] }, { keys: R, keys_base64: R, seeds: R })
  gives(t, { keys: { current: KEY, keyId: opaque(40, 'mixed', 1) } }, { keys: { current: R, keyId: opaque(40, 'mixed', 1) } })
  const harmless = { keys: ['user:7', 'user:8'], cacheKeys: [HEX], seeds: ['db1.example:9042'], sessions: [] }
  gives(t, harmless, harmless)
})

hidesInObjects('an unknown kind of key is weak, and one that finds things is not', [
  { transactionKey: `«${opaque(16)}»` }, { signerKey: `«0x${HEX}»` }, { key: H }, { keyHex: H }, { user: 'ci', key: `«${opaque(20)}»` },
  { username: 'api', key: `«${opaque(32, 'hex')}-${opaque(8, 'hex')}»` }, { user: 'ada', key: 'cart:7f3a9c2e1b4d5a6f' },
  { sortKey: KEY, partitionKey: HEX, redisKey: HEX, publicKey: KEY }, { key: HEX, ttl: 60 }, { Bucket: 'b', Key: HEX }, { tenantKey: uuid() }, { key: `img/${HEX}` }
])

hidesInObjects('a sibling that is a secret name labels the values beside and below it', [
  { type: 'userPassword', value: M }, { setting: 'smtp.password', currentValue: M }, { target: 'api_key', new_value: '«a»' },
  { propertyName: 'password', details: [{ operatorName: 'minLength', consideredValue: M, expectedValue: 8 }] },
  { name: 'db-secret', env: [{ name: 'PORT', value: 'eighty' }] }, { action: 'resetPassword', value: 'ada' }, { type: 'token_type', value: 'bearer' },
  { unit: 'tokens', value: 1200 }, { kind: 'cookie', value: 3 }, { type: 'key', value: 'Enter' }
])

hidesInObjects('columns label their cells', [
  { fields: [{ name: 'id' }, { name: 'api_key' }], rows: [[1, M], [2, null]] }, { columns: ['pin', 'age'], values: [['«1234»', 1]] },
  { keys: ['name', 'password'], _fields: ['ada', M] }, [['id', 'email', 'password'], [1, 'a@b.example', M]], [['id', 'password'], [1, M]],
  { columns: ['id', 'token_type'], rows: [[1, 'bearer']] }, [['type', 'password'], ['user', 'ada']]
])

hides('and so do the headings of a table in text', [
  `id,email,password\r\n1,a@b.example,${M}\r\n2,"b,c","«a,b»"\r\n3,c,\r\n`, `user\ttoken\tage\nada\t«abc»\t7\ndone`,
  ` id | api_key | name\n----+---------+-----\n  1 | ${M} | ada\n(1 row)`, `| user | password |\n|---|---|\n| ada | «hunter» |`,
  'import { user, password,\n  email, token }', 'select id,password\nfrom users', 'user, password\nand more, too'
])

hidesInObjects('a selector labels the text typed into it', [
  { selector: '#password', text: '«hunter»' }, { selector: 'input[name="otp"]', value: '«1234»' }, { method: 'type', args: ['#login input[type=password]', '«a b»'] },
  { selector: '#password-form input[name=email]', text: 'ada' }, { selector: '#forgot-password-link', text: 'Forgot it?' }, ['#password', '#email']
])

hides('calls', [
  `page.fill('#password', '«hunter»') timed out`, `await page.getByLabel('Password').fill('«hunter»')`, `setHeader("X-Api-Key", "${M}")`,
  `waiting for locator('input[type=password]')\n  - locator resolved to <input/>\n  - fill("«hunter»")`,
  `page.fill('#email', 'ada')`, `locator('#password').click(); locator('#name').fill('ada')`, `pick('password', 'email')`, `where kind in ('token','api')`
])

hides('a name in a path', [
  `/-/user/token/«${uuid()}»`, `DELETE /api/keys/${K}?a=1`, `/v1/apiKey/${K}/usage`,
  `/tokens/${uuid()} /api-keys/${opaque(24, 'hex')} /sessions/${KEY} /token-info/${KEY} /secrets/production-database-url /auth/callback`
])

hides('a weak name in a sentence needs the look, right after it', [
  `invalid key ${K}`, `wallet seed: ${H}`, `lock key: ${KEY}`, `key ${KEY} was evicted`, 'seed: 1234567890123456789012345', `signature of the file: ${KEY}`
])

t.test('a credential in text echoes, and an echo is found through each encoding', async (t) => {
  gives(t, { url: `/reset/${KEY}`, params: { id: KEY } }, { url: `/reset/${R}`, params: { id: R } })
  t.equal(sieved((log) => log.child({ url: `/a?token=${S}` }).info(`bad ${S}`)), `{"level":30,"url":"/a?token=${R}","msg":"bad ${R}"}`)
  gives(t, { a: 'token=primary', b: 'the primary' }, { a: `token=${R}`, b: 'the primary' })
  const password = 'ab/c+É&😀12'
  const percents = [...Buffer.from(password)].map((byte) => `%${byte.toString(16)}`).join('')
  const escapes = password.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
  gives(t, { password, a: [`x=${percents}`, `"${escapes}"`, `x=${encodeURIComponent(encodeURIComponent(password))}`, 'ab/\x1b[1mc+É&😀12'] },
    { password: R, a: [`x=${R}`, `"${R}"`, `x=${R}`, R] })
})

const base64 = (text, encoding = 'base64') => Buffer.from(text).toString(encoding)

hides('a run of base64 that holds a secret is hidden whole', [
  `body «${base64(`user=ada&password=${S}`)}» sent`, `«${base64(`{"né":"ü?>","token":"${S}"}`, 'base64url')}»`, `/files/«${base64(`redis://a:${S}@h`, 'base64url')}»?a=1`,
  `«${base64(`${'a line of text\n'.repeat(9)}password: ${S}\n`).replace(/.{76}/g, '$&\r\n')}»`, `«${base64(base64(`pin=${S}`))}»`,
  `state=«${encodeURIComponent(base64(`api_key=${S}?`))}»&a=1`,
  base64('createdAt=2030-01-01&id=7'), base64(Buffer.from(opaque(600, 'hex'), 'hex')), 'InternationalizationConfiguration'
])

t.test('and so is one that holds an echo', async (t) => {
  for (const before of ['', 'a', 'id:']) gives(t, { apiKey: KEY, encoded: base64(before + KEY) }, { apiKey: R, encoded: R })
})

t.test('these are no secrets, under any name', async (t) => {
  const record = {
    password: '${DB_PASSWORD}', apiKey: '{{ secrets.api_key }}', token: '${{ secrets.DEPLOY }}', secret: '$CLIENT_SECRET', authorization: 'Bearer ${TOKEN}',
    jsonwebtoken: '^9.0.2', 'generate-password': '>=1.2.0 <2', cookie: '[FILTERED]', pin: '***', fromToken: `0x${opaque(40, 'hex')}`, progressToken: 'p1',
    checkoutSessionId: `cs_live_${opaque(58)}`,
    imagePullSecrets: [{ name: 'registry-login' }], request: { apiKey: 18 }, keyPattern: { apiKey: -1 }, token_endpoint_auth_signing_alg_values_supported: ['RS256'],
    text: [
      'postgres://app:${DB_PASSWORD}@db', 'max_tokens: 4096 is too large', '* CAPABILITY IMAP4rev1 AUTH=PLAIN AUTH=XOAUTH2', 'imagePullSecrets:\n- name: registry-login',
      'authorization: bearer [REDACTED]', 'password=<Classified>', 'mysql --password "{{ db_password }}"'
    ]
  }
  gives(t, record, record)
  t.same(createFilter().explain({ ...record, empty: { password: '' }, headers: { cookie: 'sid=[REDACTED]; b=***' } }), [])
})

t.test('but these only look so', async (t) => {
  const values = ['${NAME:-hunter2}', `\${${opaque(24)}}`, '$uper_Secret1', '1.2', '[hunter]', '[secret: hunter]', `{{ "${S}" }}`, [{ name: 'a', value: 'b' }]]
  gives(t, values.map((secrets) => ({ secrets })), values.map(() => ({ secrets: R })))
  gives(t, { apiKey: 482913, secret: `0x${opaque(40, 'hex')}`, text: 'password: 4096 red doors' }, { apiKey: R, secret: R, text: `password: ${R}` })
})

t.test('keep spares a field from each of these', async (t) => {
  const value = { encryption: { key: KEY }, change: { type: 'password', value: S }, text: `encryption:\n  key: ${KEY}` }
  gives(t, value, value, { rules: [keep(['key', 'value'])] })
})

hidesInObjects('a Redis command hides the value of a secret key, by its place', [
  { name: 'setex', args: ['api_token:7', '-5', M] }, { name: 'psetex', args: ['otp:7', 'soon', '«1»'] }, { name: 'set', args: ['token:7', M, 'EX', '60'] },
  { name: 'mset', args: ['a', 'token', 'pin:1', '«1»'] }, { name: 'lpush', args: ['refresh_tokens:7', '«a»', '«b»'] }, { name: 'lset', args: ['tokens', '0', '«a»'] },
  { name: 'zadd', args: ['api_keys:7', 'NX', '1', '«a»'] }, { name: 'xadd', args: ['s', 'MAXLEN', '~', '9', '*', 'password', '«a»', 'n', 'b'] },
  { name: 'hset', args: ['session:1', 'userId', 'user-12345'] }, { name: 'set', args: ['cart:7', 'token', 'EX', '60'] }, { name: 'sadd', args: ['fields', 'token', 'name'] }
])

hides('SQL strings end as their dialect says', [
  `INSERT INTO t (note, password) VALUES ($$it's$$, '${M}')`, `INSERT INTO t (note, password) VALUES ($a$it's, $$ or$a$, '${M}')`,
  `INSERT INTO t (path, password) VALUES ('C:\\', '${M}')`, `INSERT INTO t (note, password, n) VALUES ('it\\'s', '${M}', 'b')`,
  `INSERT INTO t (note, password) VALUES (E'a\\'b\\'c', '${M}')`, `DO $$ BEGIN UPDATE t SET pin = '«1»'; END $$`,
  `near: WITH sha256_password BY '${M}'`
])

t.test('where the dialect is unclear, both readings count', async (t) => {
  const text = createFilter().convert(`INSERT INTO t (a, password, b, token) VALUES ('C:\\', '${S}', 'D:\\', '${KEY}')`)
  t.same([text.includes(S), text.includes(KEY), text.startsWith('INSERT INTO t (a, password, b, token) VALUES (\'C:')], [false, false, true])
})

hides('shell words', [
  `mysql \\\n  -u app \\\r\n  -p${M} shop`, `curl -u bob:«'a ${S}'» https://a.example`, 'docker login -p «a\\ b» registry.example', 'sshpass -p «ab\\\ncd» ssh host',
  'PGPASSWORD=«a\\ b» psql', 'backup --password \'«a\nb»\' --fast', `args:\n  - --password\n  - "«a b»"\n  - --verbose\nimage: a`, `command:\n- mysql\n- -p${M}\n- shop`,
  'args:\n  - --password-file\n  - /run/a\n  - -p\n  - "80:80"', 'mysql -u it\'s -P 3306 shop\'s'
])

hides('forms and places that take a row each', [
  `«${'xp' + 'rv'}${opaque(107).replace(/[0OIl]/g, 'x')}»`, `https://eth-mainnet.g.alchemy.com/v2/${K}`, `wss://mainnet.infura.io/ws/v3/«${opaque(32, 'hex')}»`,
  `https://a-b.quiknode.pro/«${opaque(40, 'hex')}»/`, `https://rpc.ankr.com/eth/${H}`, `/api/v10/interactions/123456789012345678/«${opaque(80)}»/callback`,
  `for «${'access-' + 'production-'}${uuid()}»`, `got «${base64('interaction:')}${opaque(80)}»`, `s3('«${'AK' + 'IA'}${opaque(16, 'upper')}»', '${K}')`,
  `${'xp' + 'ub'}${opaque(107)} https://eth-mainnet.g.alchemy.com/v2/demo https://rpc.ankr.com/eth /interactions/7/replies`
])

t.test('a getter below a field is not run by its context, and its value is hidden all the same', async (t) => {
  let runs = 0
  const replacements = { n: 'ada', get p () { return runs++, S } }
  t.equal(sieved(info({ sql: 'update u set password = :p, name = :n', replacements })).split('"replacements":')[1], `{"n":"ada","p":"${R}"}}`)
  t.ok(runs <= 1)
})

t.test('a list is read with its parent too', async (t) => {
  gives(t, { backup: { codes: ['48291377', '99120034'] } }, { backup: { codes: R } })
  gives(t, { order: { codes: ['48291377'] } }, { order: { codes: ['48291377'] } })
})

hidesInObjects('the old and the new value of a secret field', [
  ...['old', 'new', 'previous', 'current', 'actual', 'received', 'input'].map((name) => ({ field: 'password', [name]: M })),
  { field: 'title', old: S, new: S }, { current: 3, previous: 2, label: 'password' }
])

hidesInObjects('Redis commands that take a value at another place', [
  { name: 'lrem', args: ['api_tokens', '0', K] }, { name: 'linsert', args: ['user:7:tokens', 'BEFORE', M, K] },
  { name: 'smove', args: ['tokens', 'revoked', K] }, { name: 'sismember', args: ['tokens', K] },
  { name: 'hsetex', args: ['user:1', 'EX', '60', 'FIELDS', '2', 'name', 'ada', 'password', M] }, { name: 'lrem', args: ['jobs', '0', S] }
])

hides('a Redis command as text', [
  `SETEX api_token:7 60 ${K}`, `1700000000.1 [0 127.0.0.1:5] "SET" "otp:ada" "«48 29»" "EX" "60"`, `redis> hset user:7 name ada password ${M}`,
  `{"db.statement":"SETEX api_token:7 60 ${K}","ms":1}`, `cmd="hset user:7 password ${M}" ms=1`,
  'SET api_token:7 [1 other arguments]', 'SET api_token:7 ?', `SET cart:7 ${S}`, 'set password to something long', 'SET session timeout 30',
  'update users\nset password_hash = $1'
])

hides('a shell word in several pieces', [
  `tool --password «'ab'"${S}"» db`, `tool --password=$'«a ${S}»' db`, `tool --password «$'a ${S}'» db`, `sh -c "tool --password '«a b»'" x`
])

hides('a table that is an error\'s message', [
  'Error: id,password\n1,«hunter2»\n2,«abc123»\n    at run (/srv/app.js:1:1)'
])

hides('a reference with spaces or hyphens is none', [
  'postgres://app:{{ db_password }}@db/x', 'tool --password {{ db_password }}', 'password: ${db-password}',
  `{{ user }} password=${M}`, '{ imagePullSecrets: [ { name: \'ghcr-pull\' } ] }'
])

hides('a sentence ends with its string of JSON', [
  '["OTP is «100001»","OTP is «100002»"]', `{"error":"token expired","id":"${KEY}"}`
])

hides('a command or a pair that fills a string', [
  `{"cmd":"mysql -u root -p${M} shop"}`, `cmd="mysql -p${M}" took=3`, `{ cmd: 'curl -u ada:${M} host' }`, '{"cmd":"mkdir -pv out"}',
  JSON.stringify({ log: `${JSON.stringify({ cmd: `mysql -u root -p${M} shop` })}\n` }), '{"msg":"User: admin, Password: «hunter»"}'
])

t.test('a deep object is no proof that a value under a secret name is harmless', async (t) => {
  const nested = (depth) => depth === 0 ? { required: true } : { password: nested(depth - 1) }
  gives(t, nested(8), nested(8))
  gives(t, nested(9), { password: R })
})

hides('a passphrase after a joining word with no spaces', ['密码是«correct-horse-battery»', 'パスワードは«correct-horse-battery»'])

hides('the words before a key spare a digest, and no key of mixed case', [
  `{"sort":"asc","key":"${K}"}`, `cacheKey=a key=${K}`, `object not found, key=${K}`, `object not found, key=${HEX}`
])

hides('a Redis value that is JSON, and a command in single quotes', [
  `SET api_token:7 «{"access":"${S}", "refresh":"${KEY}"}» EX 60`, `cmd='SETEX api_token:7 60 ${M}' ms=1`
])

hides('a key of JSON whose letters are escaped', [
  `{"contrase\\u00f1a": "${M}", "a\\u00f1o": "2020"}`, `{"\\u5bc6\\u7801":"${M}"}`
])

hides('a name apart from its value, in markup', [
  `<name>db.password</name>\n<value>${M}</value>`, `<key>password</key><string>${M}</string>`, `<name>db.user</name><value>${S}</value>`,
  `<input type="password" value="${M}">`, `<input value="${K}" type="hidden" name="csrf_token" />`, `<meta name="csrf-token" content="${K}">`,
  '<input type="submit" id="password" value="Change">', '<input type="password" name="pw"><input name="user" value="ada">'
])

hidesInObjects('a condition of a query', [
  { where: [['password', '=', M], ['name', '=', 'ada']] }, { columns: ['password', 'name', 'id'] }
])

hidesInObjects('keys that find things, and words beside a type', [
  { primaryKey: `«${opaque(43)}=»` }, { primaryKey: KEY }, { orderingKey: HEX }, { singletonKey: HEX }, { job: { key: HEX } }, { job: { key: K } },
  { type: 'token', value: 'USDC' }, { type: 'token', value: K }, { type: 'password', value: '«hunter»' }
])

t.test('only the words near a token tell whether it is an account\'s', async (t) => {
  gives(t, { password_change_token: KEY }, { password_change_token: R })
  const far = `email_${'x_'.repeat(9)}change_token`
  gives(t, { email_change_token: KEY, [far]: opaque(40, 'mixed', 1) }, { email_change_token: R, [far]: opaque(40, 'mixed', 1) })
})
