import t from 'tap'
import { camelCase, createFilter, kebabCase, lowerCase, pascalCase, redact, rename, snakeCase } from 'pino-sieve'
import { fields, SECRET as S, sieved } from '../support/logging.js'

const snake = { rules: [rename(snakeCase)] }

t.test('the cases', async (t) => {
  for (const [name, ...expected] of [
    ['userID', 'user_id', 'user-id', 'userId', 'UserId'],
    ['HTTPStatus', 'http_status', 'http-status', 'httpStatus', 'HttpStatus'],
    ['userIDs', 'user_ids', 'user-ids', 'userIds', 'UserIds'],
    ['sha256Sum', 'sha256_sum', 'sha256-sum', 'sha256Sum', 'Sha256Sum'],
    ['address_line_1', 'address_line_1', 'address-line-1', 'addressLine1', 'AddressLine1'],
    ['X-Request-ID', 'x_request_id', 'x-request-id', 'xRequestId', 'XRequestId'],
    ['_rowId', '_row_id', '_row-id', '_rowId', '_RowId'],
    ['@timeStamp', '@time_stamp', '@time-stamp', '@timeStamp', '@TimeStamp'],
    ['$ref', '$ref', '$ref', '$ref', '$Ref'],
    ['http.statusCode', 'http.status_code', 'http.status-code', 'http.statusCode', 'Http.StatusCode'],
    ['größeÄnderung', 'größe_änderung', 'größe-änderung', 'größeÄnderung', 'GrößeÄnderung'],
    ['имяПользователя', 'имя_пользователя', 'имя-пользователя', 'имяПользователя', 'ИмяПользователя'],
    ...['名前', 'उपयोगकर्ता', '', '_', '42'].map((name) => Array(5).fill(name))
  ]) t.same([snakeCase, kebabCase, camelCase, pascalCase].map((renamer) => renamer(name)), expected, name)
  t.equal(lowerCase('Login_Time'), 'login_time')
})

t.test('explicit names outrank renamers in either order', async (t) => {
  const record = { Id: 1, Name: 'a', CardNumber: 'c', SupportNote: 'n' }
  for (const rules of [[rename({ Id: '_id' }), rename(snakeCase)], [rename(snakeCase), rename({ Id: '_id' })]]) {
    t.same(Object.keys(createFilter({ rules }).convert(record)), ['_id', 'name', 'card_number', 'support_note'])
  }
  t.equal(
    fields({ mail: 1, user: { mail: 2, Mail: 3 } }, { rules: [rename({ 'user.mail': 'email', mail: 'post' })] }),
    '{"post":1,"user":{"email":2,"Mail":3}}'
  )
})

t.test('renamers compose, and take a matcher', async (t) => {
  t.equal(fields({ aB: [{ cD: 1 }] }, { rules: [rename(snakeCase), rename((name) => `x_${name}`, 'cD')] }), '{"a_b":[{"x_c_d":1}]}')
})

t.test('bindings and serializer output are renamed too', async (t) => {
  t.equal(sieved((log) => log.child({ reqId: 1 }).info({ theUser: 2 }, 'x'), snake, {
    base: { appName: 'a' },
    messageKey: 'theText',
    serializers: { theUser: (userId) => ({ userId }) }
  }),
  '{"level":30,"app_name":"a","req_id":1,"the_user":{"user_id":2},"theText":"x"}')
})

t.test('colliding names lose nothing', async (t) => {
  t.equal(
    fields({ a: { userId: 1, UserId: 2, user_id: 3, user_id_2: 4 } }, snake),
    '{"a":{"user_id_3":1,"user_id_4":2,"user_id":3,"user_id_2":4}}'
  )
  t.equal(sieved((log) => { log.info({ userId: 1 }); log.info({ user_id: 2 }); log.info({ user_id: 2, userId: 1 }) }, snake),
    '{"level":30,"user_id":1}\n{"level":30,"user_id":2}\n{"level":30,"user_id":2,"user_id_2":1}')
  t.equal(sieved((log) => log.child({ userId: 1, reqId: 1 }).info({ user_id: 2, reqId: 2, Level: 3, Msg: 4 }, 'x'), snake),
    '{"level":30,"user_id_2":1,"user_id":2,"req_id":2,"level_2":3,"msg_2":4,"msg":"x"}')
})

t.test('renaming uncovers nothing', async (t) => {
  t.equal(
    fields({ password: S, iban: 'a' }, { rules: [rename({ password: 'p', iban: 'i' }), redact('iban')] }),
    '{"p":"[Redacted]","i":"[Redacted]"}'
  )
})

t.test('a renamer is asked once for a name', async (t) => {
  const asked = []
  sieved(
    (log) => { for (let line = 0; line < 5; line++) log.child({ c: 1 }).info({ a: { b: line } }) },
    { rules: [rename((name) => asked.push(name) && name)] }
  )
  t.same(asked, ['c', 'a', 'b'])
})

// In quadratic time, these would take many minutes.
t.test('a key of half a million words is renamed whole', async (t) => {
  const count = 500_000
  t.ok(camelCase('1_'.repeat(count) + '1') === '1_'.repeat(count) + '1')
  t.ok(pascalCase('a1_'.repeat(count) + 'b') === 'A1'.repeat(count) + 'B')
  t.ok(snakeCase('Ab'.repeat(count)) === 'ab_'.repeat(count).slice(0, -1))
  t.ok(kebabCase('a' + '_'.repeat(count)) === 'a' + '_'.repeat(count))
})
