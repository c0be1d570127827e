import { keep, redact } from 'pino-sieve'
import t from 'tap'
import { info, SECRET as S, sieved } from '../support/logging.js'
import { gives, hides, hidesInObjects, R } from '../support/secrets.js'

const M = `«${S}»`

hides('literals of secret columns', [
  `insert into "public"."users" ("a","password") values ('x', crypt('«pw»', gen_salt('bf', 8))), ('y','«it''s»') returning id`,
  `INSERT INTO \`users\` (\`pin\`, \`name\`) VALUES («1234», "ada"), (NULL, 'b')`,
  `INSERT INTO users (email, password) VALUS ('a', '${M}')`,
  `insert into api_tokens (user_id, value) values (1, '${M}')`,
  `insert into users (name, password) values ($$a b$$, $t$«c d»$t$)`,
  `update t set (a, token) = ('x','«y»') where id = 1`,
  `update t set pin = case id when 1 then '«1234»' else '«5678»' end, n = 'k' where id in (1,2)`,
  `select * from u where lower(api_key) = '«abc»' or name = 'it''s' and token in ('«a»','«b»') limit 10`,
  `insert into u (tags, password) values (ARRAY['a','b'], '«c»')`,
  `INSERT INTO u (name, password) OUTPUT INSERTED.id VALUES ('a', '«b»')`,
  `INSERT INTO u (name, password) SELECT 'a', '«b»' FROM t WHERE c = 'd'`,
  `insert into u (name, -- user's name\n password) values ('a', '«b»')`,
  'ALTER ROLE app PASSWORD $$«a b»$$'
])

hides('parameters after a statement', [
  `Failed query: update "users" set "email" = $1, "password" = $2 where "id" = $3\nparams: ada@shop.example,${M},2\n    at run (a.js:1:1)`,
  'update users set name = $1, password = $2\nparams: «Lovelace, Ada,hunter»',
  'update u set name = ?, pin = ? with params ["a","«b»"]',
  'update u set name = ?, pin = ? values: ["a","«b»"]',
  `select id from t where password = ? and x between ? and ? -- PARAMETERS: ["${M}",1,"b"]`,
  `Executing (default): INSERT INTO "users" ("name","password") VALUES ($1,$2); "ada", "${M}"`,
  `update users set password = $2 where name = $1\nDETAIL:  parameters: $1 = 'ada', $2 = '${M}'`
])

hides('statements with no secret value', [
  'update users set password=EXCLUDED.password, api_key=NULL, secret=VALUES(secret) where token=:token and pin=@pin',
  'insert into users (password) values ($1) on conflict do update set "password" = "excluded"."password"',
  'select password from users where email = \'ada@shop.example\' -- params: []',
  'select a new password from the list, it\'s easy'
])

hidesInObjects('parameters beside a statement', [
  { text: 'update users set password = $2 where email = $1', values: ['ada', M] },
  { sql: 'select 1 from users where $1 = token limit $2', params: [M, '10'] },
  { sql: 'insert into users (name, password) values ?', values: [[['ada', M], ['bob', '«b»']]] },
  { sql: 'insert into users (name, password) values (?, ?)', bindings: [['ada', M], ['bob', '«b»']] },
  { sql: 'update users set password = :p where name = :n', replacements: { n: 'ada', p: M } },
  { sql: 'select password, f($1, $2) from users', parameters: ['«ada»', 2] },
  { sql: 'select password from users where email = $1 limit $2', params: ['ada', 1] },
  { sqlText: 'update u set pin = @p1, name = @p2', parameters: { p1: '«a»', p2: 'b' } },
  { stmt: 'update u set pin = @p', parameters: [{ name: '@p', value: '«a»' }] },
  { sql: 'select f($1)', params: ['ada'] },
  { query: 'shoes', params: ['password'] }
])

t.test('parameters as JSON text, beside the message, and by the user\'s names', async (t) => {
  const query = 'update users set iban = $1, password = $2'
  gives(t, { query, params: `["DE1","${S}"]` }, { query, params: `["DE1","${R}"]` })
  gives(t, { query, params: ['DE1', S] }, { query, params: [R, S] }, { rules: [redact('iban'), keep('password')] })
  gives(t, { query, params: ['DE1', S] }, { query, params: ['DE1', S] }, { rules: [keep('params')] })
  t.equal(sieved(info({ params: ['DE1', S] }, query)), `{"level":30,"params":["DE1","${R}"],"msg":"${query}"}`)
})

t.test('a secret column\'s value is hidden where an error quotes it, however short', async (t) => {
  gives(t, { sql: 'insert into t (pin) values (\'abc\')', a: 'Duplicate entry \'abc\' for key \'uq_1\'', b: 'abc of it' },
    { sql: `insert into t (pin) values ('${R}')`, a: `Duplicate entry '${R}' for key 'uq_1'`, b: 'abc of it' })
})

hides('errors of databases', [
  `Key (tenant, api_key)=(«7, ${S}») already exists.`, 'Key (email)=(ada@shop.example) already exists.',
  `Failing row contains («5, null, ${S}»).`,
  `Duplicate entry '${M}' for key 'users.users_api_key_unique'`, 'Duplicate entry \'ada\' for key \'users.email\'',
  'Incorrect integer value: \'«abc»\' for column `shop`.`users`.`pin` at row 1',
  `syntax error at or near "«'${S}'»"`, 'syntax error at or near "table2"',
  `right syntax to use near '«'${S}')»' at line 1`, 'right syntax to use near \'FORM users where a = \'b\'\' at line 1'
])
