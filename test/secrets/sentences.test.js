import { readFileSync } from 'node:fs'
import { createFilter, keep, redact } from 'pino-sieve'
import t from 'tap'
import { SECRET as S } from '../support/logging.js'
import { hides, opaque, uuid } from '../support/secrets.js'

const KEY = opaque(40)
const ID = uuid()

hides('a value that looks right for its label', [
  `calling billing with api key: «${KEY}»`,
  `refreshing with token «${KEY}» for user 7`,
  `Token issued: «${opaque(32, 'hex')}»`,
  `recovery token for ada@shop.example: «${KEY}»`,
  `[sync] bad token -> «${ID}».`,
  `Keep this API key safe:\n  «${KEY}»`,
  `login failed for ada, password: «${S}»`,
  'password of ada changed to «Welcome2022»',
  'trying password "«hunter»" on 192.0.2.1',
  'sign-up OTP for ada is «482913»', 'to sign in, enter the code «816460».', '2FA code: «22785725»',
  `Token verification failed: «${KEY}»`, `Reset token created: «${ID}»`, `session id «${KEY}»`, `token rotated from «${KEY}» to «${opaque(32, 'hex')}»`,
  'OTP mismatch: expected «482913», got «111111»', 'OTP email sent to ada: «482913»', '«482913» is your verification code', 'Your code is «482913»',
  'with password «ADMIN123»', 'with password «12345678»', `A temporary password is generated for root@localhost: «${S}»`,
  'Login attempt - email: a@b.example, password: «sunshine»', '验证码«482913»，5分钟内有效', `パスワードは«${S}»です`, `Das Passwort lautet «${S}»`,
  'demo login ada@shop.example / «monkey36»',
  'Neues Passwort: «blue-horse-staple»', 'Mot de passe généré : «Winter2025!»', 'Временный пароль: «monkey34»', '用户的密码是 «abc12345»，请保存', '验证码：«123456»'
])

hides('words, codes, dates, counts, addresses, paths and ids stay', [
  'Failed password for invalid user test123 from 192.0.2.1 port 38926 ssh2',
  'we could not store the password: E11000 duplicate key error', `token renewal failed: ${ID}`,
  `Token refreshed userId: ${ID}`, 'OTP sent requestId: 12345678', 'OTP delivered status: 2000', 'Password reset requested: user123', 'Invalid password for user: JohnDoe42',
  'failure (password mismatch?)', 'Login failed code 401001', 'Fetching secret prod/db/password-AbC123', 'GPIO pin 1024 set high', 'if (password === user.password2) {', `created API key ${ID}`,
  'OTP expires in 3000 ms', 'OTP accepted for member: 43989', 'upstream answered with code 500', 'sent mail, exit code 100001',
  'secret of billing was rotated at 2026-01-27T22:55:00.000Z', 'token usage 123456', 'Password must be 8-64 characters',
  'password mail went to: ada1@shop.example', 'token written to /home/ada/.cache/auth2.json', 'password hashed with: sha256',
  `deleted API key ${ID}`, `token revoked: ${ID}`, `no token on file for customer ${KEY}`, `token id: ${ID}`, `next page token: ${KEY}`,
  `nothing cached under key: ${KEY}`, `session ${KEY} opened`, 'signed by API key: QCqrvicD8W...', 'this pod cannot see secret: ci-deploy-2'
])

hides('the user\'s names count as the built-in ones do', [
  'paid from iban: «DE89370400440532013000» today', `sent with gameToken: ${KEY}`, 'the iban is missing'
], { rules: [redact('iban'), keep('gameToken')] })

/** The messages whose secret shows. A change that mends one takes it off the list, and none may join it. */
const MISSED = JSON.parse(readFileSync(new URL('missed-sentences.json', import.meta.url), 'utf8'))

t.test('of a set of messages, only the known ones leak, and no harmless one is changed', async (t) => {
  const { convert } = createFilter()
  const { secret, harmless } = JSON.parse(readFileSync(new URL('fixtures/sentences.json', import.meta.url), 'utf8'))
  const missed = secret.filter((marked, seed) => {
    const [, before, kind, length, after] = /^([^«]*)«(.*?)(?::(\d+))?»([^]*)$/.exec(marked)
    const value = kind === 'uuid' ? uuid(seed) : length === undefined ? kind : opaque(Number(length), kind, seed)
    return convert(before + value + after).includes(value)
  })
  t.same(missed, MISSED, `${secret.length - missed.length} of ${secret.length} secrets are hidden`)
  t.same(harmless.filter((message) => convert(message) !== message), [], `none of ${harmless.length} harmless messages is changed`)
})
