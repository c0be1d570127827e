import mysql from 'mysql2/promise'
import pg from 'pg'
import postgres from 'postgres'
import { mariadbOptions, postgresOptions } from '../support/servers.js'
import { FRESH, TAKEN, resetTables } from '../support/tables.js'

async function twice (action) {
  await action()
  await action()
}

async function pgCases (cases) {
  const pool = new pg.Pool(postgresOptions())
  await cases.error('pg: a duplicate token', ['23505', 'users_reset_token_key', 'Key (reset_token)'], (secret) => {
    const token = secret.hex()
    return pool.query('INSERT INTO users (email, reset_token) VALUES ($1, $3), ($2, $3)', ['a@example.com', 'b@example.com', token])
  })
  await cases.error('pg: a duplicate key of two columns', ['23505', 'Key (owner, api_key)'], (secret) => {
    const values = ['billing', secret.token()]
    return twice(() => pool.query('INSERT INTO api_keys (owner, api_key) VALUES ($1, $2)', values))
  })
  await cases.error('pg: a row with a null', ['23502', 'violates not-null constraint', '"column":"email"'], (secret) =>
    pool.query('INSERT INTO users (name, password) VALUES ($1, $2)', ['Ada', secret.password()]))
  await cases.error('pg: a row that fails a check', ['23514', 'users_age_check'], (secret) =>
    pool.query('INSERT INTO users (email, password_hash, reset_token, age) VALUES ($1, $2, $3, -1)', [FRESH, secret.bcrypt(), secret.hex()]))
  await cases.error('pg: JSON that does not parse', ['22P02', 'invalid input syntax for type json'], (secret) =>
    pool.query('SELECT $1::jsonb', [`{"user":"ada","password":"${secret.word()}",}`]))
  await cases.error('pg: a syntax error at a password', ['42601', 'syntax error at or near'], (secret) =>
    pool.query(`UPDATE users SET password '${secret.password('mixed')}'`))
  await cases.error('pg: a refused login', ['28P01', 'password authentication failed for user "shop"'], (secret) =>
    new pg.Client({ ...postgresOptions(), password: secret.password() }).connect())
  await cases.object('pg: a query object', ['INSERT INTO users (email, password) VALUES ($1, $2)', FRESH], (secret) =>
    ({ query: new pg.Query('INSERT INTO users (email, password) VALUES ($1, $2)', [FRESH, secret.password()]) }))
  await cases.object('pg: a query object with parameters out of order', ['password = $2 WHERE email = $1', TAKEN], (secret) =>
    ({ query: new pg.Query('UPDATE users SET password = $2 WHERE email = $1', [TAKEN, secret.password()]) }))
  await cases.object('pg: a password passed to crypt()', ['gen_salt'], (secret) =>
    ({ query: new pg.Query('UPDATE users SET password_hash = crypt($1, gen_salt($2)) WHERE id = $3', [secret.password(), 'bf', 7]) }))
  await cases.object('pg: a pool', ['db.example.com'], (secret) =>
    ({ pool: new pg.Pool({ connectionString: `postgres://shop:${encodeURIComponent(secret.password())}@db.example.com/shop` }) }))
  await cases.object('pg: a result', [TAKEN], async (secret) =>
    ({ result: await pool.query('UPDATE users SET password = $1 WHERE email = $2 RETURNING *', [secret.password(), TAKEN]) }))
  await cases.message('pg: an escaped literal', ['ALTER ROLE reporter'], (secret) =>
    `ALTER ROLE reporter WITH PASSWORD ${pg.escapeLiteral(secret.password('quotes'))}`)
  await cases.error('pg: a duplicate address', [`Key (email)=(${TAKEN}) already exists`], () =>
    pool.query('INSERT INTO users (email) VALUES ($1)', [TAKEN]))
  await cases.error('pg: a misspelt keyword', ['syntax error at or near "SELEC"'], () => pool.query('SELEC 1'))
  await cases.error('pg: a missing secret column', ['column "access_token" does not exist'], () => pool.query('SELECT access_token FROM users'))
  await cases.error('pg: a word for a number', ['type integer: "twelve"'], () => pool.query('SELECT $1::int', ['twelve']))
  await cases.object('pg: a query that only reads a secret column', [TAKEN], () =>
    ({ query: new pg.Query('SELECT id, password_hash FROM users WHERE email = $1', [TAKEN]) }))
  await pool.end()
}

async function postgresCases (cases) {
  let last
  const debug = (connection, query, parameters) => { last = { query, parameters } }
  const sql = postgres({ ...postgresOptions(), max: 1, debug })
  await cases.error('postgres: an insert', ['23505', TAKEN], (secret) =>
    sql`INSERT INTO users (email, password) VALUES (${TAKEN}, ${secret.password()})`)
  await cases.error('postgres: a bulk insert', ['users_email_key', TAKEN], (secret) =>
    sql`INSERT INTO users ${sql([FRESH, TAKEN].map((email) => ({ email, password: secret.password() })))}`)
  await cases.error('postgres: a password between dollars', ['42704', 'ALTER ROLE nobody'], (secret) =>
    sql.unsafe(`ALTER ROLE nobody PASSWORD $$${secret.password()}$$`))
  await cases.error('postgres: a password between tagged dollars', ['42P01', 'UPDATE accounts'], (secret) =>
    sql.unsafe(`UPDATE accounts SET password = $pw$${secret.password()}$pw$ WHERE id = 3`))
  await cases.object('postgres: the debug hook', ['reset_token = $1', TAKEN], async (secret) => {
    await sql`SELECT id FROM users WHERE reset_token = ${secret.hex()} AND email = ${TAKEN}`
    return last
  })
  await cases.error('postgres: a duplicate order', ['ORD-2041', 'refunded'], () =>
    sql`INSERT INTO orders (reference, status) VALUES (${'ORD-2041'}, ${'refunded'})`)
  await sql.end()
}

async function mysqlCases (cases) {
  const connection = await mysql.createConnection(mariadbOptions())
  await cases.error('mysql2: an insert', ['ER_DUP_ENTRY', TAKEN, 'Lovelace'], (secret) =>
    connection.query('INSERT INTO users (email, password, name) VALUES (?, ?, ?)', [TAKEN, secret.password('quotes'), 'Lovelace']))
  await cases.error('mysql2: an insert with SET', ['ER_DUP_ENTRY', 'Lovelace'], (secret) =>
    connection.query('INSERT INTO users SET ?', { email: TAKEN, password: secret.password(), name: 'Lovelace' }))
  await cases.error('mysql2: a bulk insert', ['ER_DUP_ENTRY', FRESH], (secret) =>
    connection.query('INSERT INTO users (email, password) VALUES ?', [[[FRESH, secret.password()], [TAKEN, secret.password()]]]))
  await cases.error('mysql2: an upsert', ['ER_BAD_FIELD_ERROR', 'Countess'], (secret) =>
    connection.query('INSERT INTO users (title, password) VALUES (?, ?) ON DUPLICATE KEY UPDATE password = ?', ['Countess', secret.password(), secret.password()]))
  await cases.error('mysql2: a duplicate token', ['ER_DUP_ENTRY', 'for key \'reset_token\''], (secret) =>
    connection.execute('INSERT INTO users (email, reset_token) VALUES (?, ?), (?, ?)', ['a@example.com', secret.hex(), 'b@example.com', secret.all[0]]))
  await cases.error('mysql2: a syntax error that quotes values', ['ER_PARSE_ERROR', 'You have an error in your SQL syntax'], (secret) =>
    connection.query('INSERT INTO users (email, password) VALUS (?, ?)', [FRESH, secret.password()]))
  await cases.error('mysql2: a syntax error that cuts a token', ['ER_PARSE_ERROR', 'at line 1'], (secret) =>
    connection.query('UPDATE users SET name = , reset_token = ? WHERE id = 1', [secret.hex(96)]))
  await cases.error('mysql2: a comparison with a function', ['ER_NO_SUCH_TABLE', TAKEN], (secret) =>
    connection.query('SELECT * FROM accounts WHERE email = ? AND password = SHA2(?, 256)', [TAKEN, secret.password()]))
  await cases.error('mysql2: a list of tokens', ['ER_NO_SUCH_TABLE', 'DELETE FROM grants'], (secret) =>
    connection.query('DELETE FROM grants WHERE refresh_token IN (?)', [[secret.token(), secret.token()]]))
  await cases.error('mysql2: a Buffer', ['ER_BAD_FIELD_ERROR', 'totp_secret'], (secret) =>
    connection.query('UPDATE users SET totp_secret = ? WHERE id = 1', [Buffer.from(secret.token(20))]))
  await cases.error('mysql2: a new user', ['ER_CANNOT_USER', 'IDENTIFIED BY'], (secret) =>
    connection.query('CREATE USER shop@\'127.0.0.1\' IDENTIFIED BY ?', [secret.password()]))
  await cases.error('mysql2: a refused login', ['ER_ACCESS_DENIED_ERROR', '(using password: YES)'], (secret) =>
    mysql.createConnection({ ...mariadbOptions(), password: secret.password() }))
  await cases.error('mysql2: a duplicate order', ['Duplicate entry \'ORD-2041\''], () =>
    connection.query('INSERT INTO orders (reference, status) VALUES (?, ?)', ['ORD-2041', 'refunded']))
  await cases.error('mysql2: a harmless syntax error', ['near \'FORM orders'], () => connection.query('SELECT * FORM orders WHERE status = ?', ['paid']))
  await cases.error('mysql2: a token set to NULL', ['reset_token = NULL'], () =>
    connection.query('UPDATE accounts SET reset_token = NULL WHERE email = ?', [TAKEN]))
  await connection.end()
}

export default async function (cases) {
  await resetTables()
  await pgCases(cases)
  await postgresCases(cases)
  await mysqlCases(cases)
}
