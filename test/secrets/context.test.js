import { createFilter, keep } from 'pino-sieve'
import t from 'tap'
import { SECRET as S } from '../support/logging.js'
import { gives, hides, hidesInObjects, opaque, R, uuid } from '../support/secrets.js'

const M = `«${S}»`
const KEY = opaque(40)
const K = `«${KEY}»`

hidesInObjects('what a validator refused', [
  { code: 'too_small', path: ['user', 'password'], input: '«abc»' },
  { code: 'too_small', path: ['user', 'name'], input: 'abc' },
  { instancePath: '/user/password', keyword: 'minLength', data: '«abc»' },
  { message: 'too short', context: { label: 'password', value: '«abc»' } },
  { errors: { password: { message: 'too short', kind: 'minlength', value: '«abc»' } } },
  { path: 'password', message: 'bad', value: { name: 'ada', password: M } },
  { path: ['password'], code: 'invalid_type', expected: 'string', received: 'undefined' },
  { path: '/auth/token', code: 200, data: 'abc' }, { path: 'auth.changePassword', code: 'BAD_REQUEST', data: { a: 1 } },
  { field: 'password', oldValue: '«a»', to: '«b»' }, { field: 'name', oldValue: 'a', to: 'b' },
  { path: '/srv/auth/token.js', code: 'ENOENT', data: 'abc' }
])

hides('messages of validators', [
  '"password" with value "«abc»" fails to match the required pattern', '"name" with value "abc" fails to match the required pattern',
  'Path `password` (`«abc»`, length 3) is shorter than the minimum', 'Path `name` (`abc`) is shorter than the minimum',
  'Validator failed for path `pin` with value `«abc»`', 'Cast to Number failed for value "«abc»" (type string) at path "pin"',
  'Value \'«abc»\' at \'password\' failed to satisfy constraint',
  'password must be a `string` type, but the final value was: `«12»`.',
  'Variable "$input" got invalid value «12» at "input.password"; String cannot represent a non string value: «12»'
])

hides('errors of parsers', [
  'Unexpected token \'V\', ..."«word":Vk4-walrus»"... is not valid JSON',
  'Unexpected token \'<\', "<!DOCTYPE "... is not valid JSON', 'Unexpected token \'N\', "Not Found" is not valid JSON',
  'Unexpected token \'p\', "404 page not found" is not valid JSON',
  `Headers.append: "«a\n${S}»" is an invalid header value.`
])

hides('OAuth and links', [
  `/cb?code=${K}&state=af0`, `grant_type=authorization_code&code=«${opaque(12)}»`, `/geocode?q=Oslo&key=${K}`,
  `/account/reset-password/${K}?a=1`, `/invite/accept/«${uuid()}».`,
  `/reset/${opaque(24, 'hex')}/${K} /password-reset/${uuid()}/${K} /passwordReset/${K} /verify/ada@shop.example/${K}`,
  `/orders/confirm/${opaque(24, 'hex')} /users/verified/${uuid()} /activation/jobs/${uuid()}`,
  `/coupons?code=WINTER24&key=sort_order&state=open /orders/${KEY}/items /invites/${uuid()} /verify/email-address-of-user`
])

hidesInObjects('typed objects', [
  { code: K, state: 'af0' }, { query: { key: `«${opaque(32, 'hex')}»` } }, { code: 'ECONNRESET', state: 'open' }, { code: KEY },
  { code: 'ORD-7F3K9X2M4Q', state: 'shipped' }, { code: uuid(), state: 'PAID' }, { Type: 'SecureString', Value: '«a»' }, { hash: KEY, salt: null },
  { kty: 'RSA', kid: 'k1', n: 'pub', d: '«a»', p: '«b»', qi: '«c»' }, { d: 'a', p: 'b' },
  { kind: 'Secret', metadata: { name: 'db' }, data: { conn: '«a»' }, stringData: { url: '«b»' } }, { kind: 'ConfigMap', data: { conn: 'a' } },
  { hash: K, salt: `«${opaque(16, 'hex')}»` }, { hash: KEY },
  { session: { id: K, userId: 7 } }, { order: { id: KEY } }
])

t.test('a store keeps sessions under their ids', async (t) => {
  gives(t, { sessions: { [KEY]: { cookie: null, user: 7 }, [opaque(32)]: { user: 8 } } }, { sessions: { [R]: { cookie: null, user: 7 }, [`${R}_2`]: { user: 8 } } })
})

hides('command lines', [
  `sudo docker login -u ada -p ${M} registry.example`, `sh -c "redis-cli -a ${M} hset u password «abc» name ada"`,
  'sshpass -p \'«a b»\' ssh -p 2222 host', `openssl enc -k ${M} -key a.pem -passin pass:«abc»`, `curl -u:${M} -p host`,
  'echo "«a b»" | docker login --password-stdin', 'unknown command, with args: \'password\' \'«abc»\'', 'AUTH PLAIN «AGFkYQBodW50ZXI=»',
  `curl -sSu ada:«pw» host; curl -u ${K}: host; openssl rsa -passin=pass:«pw»`, 'htpasswd -b users.txt ada «pw»', `vault login ${K}`,
  'kind: Secret\nmetadata:\n  name: db\ndata:\n  «db: YQ==»\ntype: Opaque',
  'mkdir -p a/b && docker run -p 80:80 nginx && mysql -P 3306 -p shop', 'echo hello | tee a.txt', 'lost connection after AUTH from unknown[192.0.2.1]'
])

hidesInObjects('lists of arguments', [
  ['docker', 'login', '-p', M], ['docker', 'run', '-p', '80:80'],
  { path: '/usr/bin/mysqldump', spawnargs: ['-u', 'app', `-p${M}`, 'shop'] },
  { name: 'hset', args: ['user:1', 'name', 'ada', 'password', '«abc»'] }, { name: 'setex', args: ['otp:ada', 60, '«1234»'] }, { name: 'set', args: ['cart:7', 'a'] },
  ['ACL', 'SETUSER', 'ada', 'on', `>${M}`]
])

t.test('a part of a form, as form-data keeps it', async (t) => {
  const head = (name) => `--b\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`
  gives(t, [head('user'), 'ada', null, head('password'), 'abc', null], [head('user'), 'ada', null, head('password'), R, null])
})

t.test('keep spares a field from its context', async (t) => {
  const value = { code: KEY, state: 'a', url: `/cb?code=${KEY}&state=a` }
  gives(t, value, value, { rules: [keep('code')] })
})

t.test('each finding names its reason', async (t) => {
  const reasonOf = (value) => createFilter().explain(value).map(({ path, reason }) => `${path.join('.')}: ${reason}`).join()
  t.strictSame([
    { code: KEY, state: 'a' }, { kty: 'oct', k: 'a' }, { sql: 'update t set pin = ?', params: [1] }, { list: ['sshpass', '-p', 'a'] }, { a: `with token ${KEY}` }
  ].map(reasonOf), [
    'code: OAuth code', 'k: private member of a JSON Web Key', 'params: SQL parameter of a secret column', 'list.2: command line', 'a: value after a label in a sentence'
  ])
})

t.test('an object that cannot be made a string is no argument', async (t) => {
  gives(t, '["-x",{"toString":1}]', '["-x",{"toString":1}]')
  gives(t, { args: ['-v', Object.create(null)] }, { args: ['-v', {}] })
})
