import t from 'tap'
import { inspect } from 'node:util'
import { createFilter } from 'pino-sieve'
import { randomText, SECRET as S } from '../support/logging.js'
import { hides } from '../support/secrets.js'

const { convert } = createFilter()

const M = `«${S}»`

hides('URL passwords', [
  `postgres://app:${M}@db.internal:5432/shop`,
  `redis://:${M}@cache:6379`,
  `mongodb+srv://u:${M}@a.example,b.example/db?retryWrites=true`,
  'amqp://app:«p@ss#w0rd»@mq/vhost',
  'mysql://root:«a/b?c»@localhost/db',
  'mysql://root:«p@ss/word»@db.example/x',
  'postgres://app:«123#abc»@db',
  `smtp://ada@mail.example:${M}@smtp.example:587`,
  `https://ada:${M}@host.example/users/bob@mail.example`,
  `https://ada:${M}@host.example/?to=bob@mail.example`,
  `redis://a:${M}@h1,redis://b:${M}@h2`,
  `cannot reach 'ftp://u:${M}@[::1]:21', giving up`,
  `https://«${randomText(24)}»:x-oauth-basic@git.example/a.git`,
  `postgres://app:«/${S}»@db/shop redis://app:«12/${S}=»@h amqp://app:«123?a<${S}»@mq`,
  `https://${M}:x-oauth-basic@git.example https://«${randomText(40)}»@git.example/a.git`,
  `dial app:${M}@tcp(db:3306)/shop failed`,
  `jdbc:oracle:thin:scott/${M}@db:1521:shop`,
  'postgres://app:«pa ss"x»@db/shop failed',
  `to //app:${M}@db.example/x, then app:${M}@db.example and app:«hunter»@db:5432`,
  `/go?next=postgres%3A%2F%2Fapp%3A${M}%40db&x=1`
])

hides('query strings and forms', [
  `/reset?user=ada&access_token=${M}&page=2`,
  `/cb?id_token=${M}#top`,
  `/cb#access_token=${M}&token_type=bearer`,
  `GET /a?apiKey=${M} HTTP/1.1`,
  `password=${M}&user=ada`,
  'user=ada&password=«a#b;c,d»&x=1',
  `user%5Bpassword%5D=${M}&user%5Bname%5D=ada`,
  `user[password]=${M}&user[name]=ada`,
  `/a?b=1&amp;token=${M}&amp;c=2`,
  `/login?next=%2Freset%3Ftoken%3D${M}%26a%3D1&b=2`,
  `/login?next=%252Freset%253Ftoken%253D${M}%2526a%253D1`,
  `state=%7B%22password%22%3A%22${M}%22%2C%22n%22%3A1%7D`,
  `[link](https://a.example/?token=${M})`,
  `(see https://a.example/?token=${M})`,
  `{"url":"/a?token=${M}","n":1}`,
  `/cart;jsessionid=${M}`,
  `/f?X-Amz-Credential=${M}&X-Amz-Expires=60&X-Amz-Signature=${M}&X-Amz-Security-Token=${M}`,
  `/f?AWSAccessKeyId=${M}&Expires=1&Signature=«ab%3D»`,
  `/blob?sv=2024-01-01&sig=«abc»&sp=r&X-Goog-Signature=${M}`
])

hides('JSON', [
  `{"user":"ada","password":"«a \\"b\\" ${S}»","n":1}`,
  `{ "api_key" : "${M}" }`,
  `{\n  "token":\n    "${M}",\n  "n": 1\n}`,
  `{"user":"ada","password":"${M}`,
  `Error: bad body {"password":"${M}\n    at parse (a.js:1:1)`,
  `{"body":"{\\"password\\":\\"${M}\\",\\"n\\":1}"}`,
  JSON.stringify(JSON.stringify(JSON.stringify({ n: 1, secret: M, m: 2 }))),
  `{"head":"GET / HTTP/1.1\\r\\nCookie: «a=1; b=${S}»\\r\\nHost: h","status":401}`,
  `{"pass\\u0077ord":"${M}"}`.replace(/"/g, '\\"'),
  `{&quot;password&quot;:&quot;${M}&quot;}`,
  `{'password': '${M}', 'user': 'ada'}`,
  `[{"name":"DB_PASSWORD","value":"${M}"},{"name":"PORT","value":"80"}]`
])

t.test('JSON stays valid where the secret is no string', async (t) => {
  t.equal(convert('{"cvv":737,"tokens":["a","b]"],"credentials":{"a":{"b":1}},"hasPin":true,"maxTokens":5}'),
    '{"cvv":"[Redacted]","tokens":"[Redacted]","credentials":"[Redacted]","hasPin":true,"maxTokens":5}')
})

hides('util.inspect', [
  `config { host: 'h1', apiKey: '${M}', port: 1 }`,
  `{ 'x-api-key': "«it's ${S}»", n: 1 }`,
  '{ user: \'ada\', pin: «1234» }',
  `{ credentials: «{ a: '${S}', b: [ 1 ] }», n: 1 }`,
  `{\n  cookies: «[Object: null prototype] { a: '${S}' }»,\n  n: 1\n}`,
  `Map(2) { 'password' => '${M}', 'user' => 'ada' }`,
  '{ secret: «<Buffer 61 62 63>» }',
  `{ privateKey: '«line one\\n' +\n    '${S}»', n: 1 }`,
  `{\n  _header: 'GET / HTTP/1.1\\r\\n' +\n    'X-Api-Key: ${M}\\r\\n' +\n    'Host: h\\r\\n'\n}`,
  `{ [password]: '${M}', token: «[Getter: '${S}']» }`,
  `{ user: ada, password: ${M} }`
])

t.test('what util.inspect really writes', async (t) => {
  const text = convert(inspect({ n: 'ada', a: { password: `'"${S}`, token: `${S}\n`.repeat(20), headers: new Headers({ cookie: S }) } }))
  t.notMatch(text, S)
  t.match(text, 'n: \'ada\'')
})

hides('pairs in text', [
  `[["authorization","${M}"],["accept","*/*"],["password","«swordfish»"]]`,
  `{ rawHeaders: [ 'Host', 'shop', 'Cookie', '${M}' ], spawnargs: [\n 'backup',\n '--password',\n '${M}' ] }`,
  'missing ["username","password","email"] and [\'token\', \'amount\']'
])

hides('headers and YAML', [
  `# password: ${M}`,
  `12:00:01 INFO password: ${M}`,
  `GET / HTTP/1.1\r\nAuthorization: «Token ${S}»\r\nCookie: «a=1; b=${S}»\r\nHost: shop.example\r\n\r\n`,
  `> Proxy-Authorization: «Digest username="a", response="${S}"»\n> Accept: */*`,
  `Authorization:«Custom ${S}»`,
  `curl -H 'X-Api-Key: ${M}' -H "Cookie: «a=${S}»" https://a.example`,
  `sent Authorization: Token ${M} to the server`,
  `sent Cookie: «a=1; b=${S}» to the server`,
  'db:\n  user: ada\n  password: «two words»\n  port: 1',
  `password: "${M}" # old`,
  `password: «[a]${S}»`,
  `privateKey: |\n  «one\n  ${S}»\nport: 1`,
  `tokens:\n«- a\n- ${S}»\nport: 1`,
  `env:\n  - name: API_TOKEN\n    value: ${M}\n  - name: PORT\n    value: 80`,
  `API Key: ${M}`,
  `password:${M}`,
  `Error: password: ${M}\n    at login (/app/auth/token.js:10:5)`,
  `login failed: password: ${M}`,
  `--b\r\nContent-Disposition: form-data; name="password"\r\n\r\n${M}\r\n--b--`
])

hides('connection strings and name=value', [
  `Server=db;User Id=sa;Password=${M};Encrypt=true`,
  'Server=db;Password=«two words»;Encrypt=true',
  'Pwd=«two words»;Server=db',
  'Driver={x};Pwd=«{a;b}»;Uid=sa',
  `AccountName=a;AccountKey=«${randomText(86)}==»;EndpointSuffix=core.example`,
  `host=db user=app password=${M} sslmode=require`,
  'host=db password=\'«a b»\' port=1',
  `PGPASSWORD=${M} psql -h db`,
  `export API_KEY="${M}"`,
  `[default]\naws_secret_access_key = ${M}\nregion = eu`,
  'db.password = «hunter»',
  `User(name=ada, password=${M}, age=3)`,
  `user=ada,token=${M},n=1`,
  `login failed, password = ${M}`,
  `authorization=«Bearer ${S}» path=/`,
  `password=«[a]${S}» n=1`,
  `//npm.example/:_authToken=${M}`,
  `java -Ddb.password=${M} -jar a.jar`
])

hides('XML', [
  `<property name="hibernate.connection.password">${M}</property>`,
  `&lt;password&gt;${M}&lt;/password&gt;`,
  `<login><user>ada</user><password>${M}</password></login>`,
  `<wsse:Password Type="text">${M}</wsse:Password>`,
  `<a><token><![CDATA[«<${S}>»]]></token></a>`,
  `<a><credentials>«<x>${S}</x>»</credentials><b>1</b></a>`,
  `<login><password>${M}`,
  `<db user="ada" password="${M}"/>`,
  `<add key="ApiKey" value="${M}" />`
])

hides('SQL and command lines', [
  `ALTER ROLE app WITH PASSWORD '${M}' VALID UNTIL 'infinity'`,
  'create user a password \'«it\'\'s»\';',
  `CREATE USER 'a'@'%' IDENTIFIED BY '${M}';`,
  `ALTER USER a IDENTIFIED WITH caching_sha2_password BY '${M}'`,
  `SET PASSWORD FOR 'a'@'%' = '${M}'`,
  `ALTER USER a IDENTIFIED BY ${M};`,
  `select * from users where \`password\` = '${M}'`,
  `backup --password \\\n  ${M} --fast`,
  `SET PASSWORD = PASSWORD('${M}')`,
  `SELECT * FROM users WHERE name = 'ada' AND password = '${M}'`,
  `backup --user ada --password ${M} --fast`,
  'backup --api-key "«a b»" --fast',
  `backup --token=${M} --fast`,
  `keytool -storepass ${M} -list`,
  `curl -u ada:${M} https://a.example`,
  `mysql -u root -p${M} shop`
])

const basic = Buffer.from(`ada:${S}`).toString('base64')

hides('Bearer and Basic', [
  `got Bearer «${randomText(32)}» today`,
  'sent bearer «abc123».',
  'sent Bearer "«abc123»"',
  'then token =Bearer «abc123»',
  `Bearer «${'q'.repeat(24)}»`,
  `with Basic «${basic}» again`,
  `Basic «${Buffer.from('a:b').toString('base64')}»`
])

const HEX = '0123456789abcdef'
const UPPER = 'ABCDEFGHJKLMNPQR234567'
const json64 = (value) => Buffer.from(JSON.stringify(value)).toString('base64url')
const jwtStart = `${json64({ alg: 'HS256', typ: 'JWT' })}.${json64({ sub: 'user-42' })}.`
const pem = (label, edge) => `-----${edge} ${label}-----`

hides('tokens', [
  ['', jwtStart + randomText(43)],
  ['', `${json64({ alg: 'dir', enc: 'A256GCM' })}..${randomText(16)}.${randomText(40)}.${randomText(22)}`],
  ...['AK', 'AS'].map((start) => [`${start}IA`, randomText(16, UPPER)]),
  ...[...'pousr'].map((kind) => [`gh${kind}_`, randomText(36)]),
  ['ghs' + '_', `123456_${jwtStart}${randomText(86)}`],
  ['github' + '_pat_', `${randomText(22)}_${randomText(59)}`],
  ...['pat', 'dt', 'rt', 'ft', 'ffct', 'soat', 'cbt', 'imt', 'ptt', 'agent', 'oas'].map((kind) => [`gl${kind}-`, randomText(20)]),
  ['glpat' + '-', `${randomText(40)}.${randomText(9)}`],
  ['npm' + '_', randomText(36)],
  ['pypi-' + 'AgEIcHlwaS5vcmc', randomText(60)],
  ...['xoxb', 'xoxp', 'xapp', 'xoxe.xoxp'].map((kind) => [`${kind}-`, `1234567890-${randomText(24)}`]),
  ...['sk_live', 'rk_test', 'sk_prod'].map((kind) => [`${kind}_`, randomText(24)]),
  ['whsec' + '_', randomText(32)],
  ['sk-' + 'proj-', `${randomText(58)}T3Blb${'kFJ'}${randomText(58)}`],
  ['sk-', `${randomText(20)}T3Blb${'kFJ'}${randomText(20)}`],
  ['sk-' + 'ant-api03-', `${randomText(93)}AA`],
  ['AI' + 'za', randomText(35)],
  ['ya29' + '.', `a0.${randomText(60)}`],
  ['GOCSPX' + '-', randomText(28)],
  ['SG' + '.', `${randomText(22)}.${randomText(43)}`],
  ['S' + 'K', randomText(32, HEX)],
  ['shpat' + '_', randomText(32, HEX)],
  ['hf' + '_', randomText(34)],
  ['hvs' + '.', randomText(90)],
  ['dop' + '_v1_', randomText(64, HEX)],
  ['da' + 'pi', `${randomText(32, HEX)}-2`],
  ['glsa' + '_', `${randomText(32)}_${randomText(8, HEX)}`],
  ['glc' + '_', `${randomText(60)}==`],
  ['eyJr' + 'Ijoi', randomText(80)],
  ['123456789' + ':A', randomText(34)],
  ['$2b' + '$12$', randomText(53)],
  ['$argon2' + 'id$', `v=19$m=65536,t=3,p=4$${randomText(22)}$${randomText(43)}`]
].flatMap(([prefix, rest]) => [`got «${prefix}${rest}» today`, `"«${prefix}${rest}»"`]))

hides('tokens in their surroundings', [
  `it was «${jwtStart}${randomText(43)}».`,
  `cut short: «${jwtStart.slice(0, -4)}»`,
  `«${'gh' + 'p_'}${randomText(200)}» leaves no tail`,
  `line\\n«${'gh' + 'p_'}${randomText(36)}»`,
  `a%20«${'gh' + 'p_'}${randomText(36)}»`,
  `https://api.telegram.example/bot«123456789:A${randomText(34)}»/getMe`,
  `https://hooks.slack.com/${'services'}/«T0000000000/B0000000000/${randomText(24)}» failed`,
  `https://discord.com/api/${'webhooks'}/123456789012345678/«${randomText(68)}»`,
  ...['PRIVATE KEY', 'RSA PRIVATE KEY', 'PGP PRIVATE KEY BLOCK'].map((label) => `a «${pem(label, 'BEGIN')}\n${randomText(64)}\n${pem(label, 'END')}» b`),
  `{"k":"«${pem('PRIVATE KEY', 'BEGIN')}\\n${randomText(64)}\\n${pem('PRIVATE KEY', 'END')}»\\n"}`,
  `cut «${pem('EC PRIVATE KEY', 'BEGIN')}\n${randomText(64)}\n${randomText(10)}»`
])

hides('payment cards', [
  'paid with «4242 4242 4242 4242» today',
  '«5555-5555-5555-4444», «2223003122003222»',
  'amex «3782 822463 10005» or «378282246310005».',
  '«6011111111111117» «30569309025904» «3566002020360505» «6200000000000005»',
  '«4242 4242 4242 4242» 123',
  '«4242 4242 4242 4242» 12/29',
  'order 1001 «4242 4242 4242 4242»',
  '«6205 5000 0000 0000 004»'
])

hides('encodings', [
  `\x1b[36mpassword\x1b[0m=${M}\x1b[0m \x1b[32m«${'gh' + 'p_'}${randomText(36)}»\x1b[39m done`,
  `7,"{""user"":""ada"",""password"":""${M}""}"`,
  `{\\x22password\\x22:\\x22${M}\\x22}`,
  `${Buffer.from('host:a\ntoken:').toString('hex').replace(/../g, '$& ')}«${Buffer.from(S).toString('hex').replace(/..(?!$)/g, '$& ')}»`
])

hides('faulty JSON, and a changed setting', [
  `{"user":"ada","password":${M}}`,
  '{"password": «hunter», "n": 1}',
  `password = "«old»" -> "${M}"`,
  `mysql --password='«a'b"c»' --fast`,
  ' 3 |   password: «hunter»\n 4 |  port: 1'
])

hides('no false alarm', [
  'see https://example.com: mail ada@mail.example, from:ada1@mail.example npm:pino9@9.14.0',
  'query ($password: String!) { logIn(password: $password) }',
  'auth: user ada logged in', 'CheckOtp: user not found', 'verifyToken: Unauthorized', 'ExpiredToken: The provided token has expired.',
  'Password: required', 'tests pass=12 fail=0 auth=0/1', 'Signature=CVE-2021-44228 sessionid: 0x14ed93111f20005',
  'token=android.os.BinderProxy@2bd79ce', 'block blk_-4539017265830147 span_id=4539017265830147',
  'arn:aws:secretsmanager:eu-west-1:123456789012:secret:shop/database-a1B2c3',
  'invalid password for user ada',
  'Bearer token is missing',
  'expected Bearer authentication, got Basic auth or a basic setup',
  'WWW-Authenticate: Bearer realm="api", error="invalid_token"',
  'TokenExpiredError: jwt expired',
  'JsonWebTokenError: invalid signature\n    at verify (/app/node_modules/jsonwebtoken/verify.js:171:19)',
  'cannot refresh token: ECONNRESET',
  'validation failed: password: too short',
  'SyntaxError: Unexpected token \'<\', "<html>" is not valid JSON',
  'Unexpected token: \'}\'',
  'Error: boom\n    at Object.token [as auth] (file:///app/auth/token.js:10:5)\n    at async password (node:internal/x:1:2)',
  '/app/secrets/token.js:10\n  const token = getToken(user)\n        ^',
  'open /etc/secret: permission denied',
  'secrets.json: no such file',
  'C:\\Users\\ada\\tokens\\readme.txt',
  'token:42 secrets:read auth:user:1234567',
  'the --password option is required; try --password-stdin or --token <token>',
  'usage: login <user> <password> [options]',
  'the password\'s length is wrong',
  'SELECT * FROM users WHERE password = $1 AND token = ?',
  'if (password === input) return',
  'promptTokens=12 max_tokens=256 hasPassword=true tokenType=Bearer',
  '{"token":null,"passwordSet":false,"secretName":"db","token_type":"Bearer"}',
  '{"url":"/a?token=","next":"b"}',
  'token= user=ada',
  'https://shop.example:8443/@ada/posts?page=2&author=bob#top',
  'http://localhost:3000?email=ada@mail.example',
  'git@host.example:a/b.git ssh://git@host.example:22/a mailto:ada@mail.example',
  'docker://node:20@sha256:' + randomText(64, HEX),
  'git+ssh://git@host.example:org/repo.git#pkg@1.0.0',
  'postgres://db:5432/shop?user=ada@mail.example mongodb://a:27017,b:27017/?appName=x@y',
  'auth=ok token=missing',
  '`true` if the token is a `=` sign',
  'docker run -u 1000:1000 app',
  '550e8400-e29b-41d4-a716-446655440000 42424242-4242-4242-4242-424242424242',
  `4bf92f3577b34da6a3ce929d0e0e4736 sha512-${randomText(86)}==`,
  '1700000000004 1700000000004000 1541815603606036480 424242424242424242 0.4242424242424242',
  '4242 4242 4242 4241',
  '2026-12-21T10:00:00.000Z Asia/Tokyo ASIAPACIFICSOUTHEASTERN',
  `task_test_${randomText(24)} disk-${randomText(48)} pk_live_${randomText(24)} MSG.${randomText(22)}.${randomText(43)}`,
  'npm_config_registry hf_hub_download github_pat_name xoxb-your-token',
  json64({ page: 2, cursor: 'abcdefghijklmnop' }),
  `${pem('CERTIFICATE', 'BEGIN')}\n${randomText(64)}\n${pem('CERTIFICATE', 'END')}`,
  `expected "${pem('PRIVATE KEY', 'BEGIN')}" first`,
  '100% done, 50%25 off'
])

t.test('where hiding one secret changes how the rest reads, the first scan hides both', async (t) => {
  t.equal(convert('apiKey=N Cookie:4eneyJ'), 'apiKey=[Redacted] Cookie:[Redacted]')
  t.equal(convert('pwd:%222'), 'pwd:[Redacted]')
})
