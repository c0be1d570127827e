import { and, eq } from 'drizzle-orm'
import { DefaultLogger } from 'drizzle-orm/logger'
import { drizzle } from 'drizzle-orm/node-postgres'
import { pgTable, text } from 'drizzle-orm/pg-core'
import knex from 'knex'
import { Kysely, MysqlDialect, PostgresDialect } from 'kysely'
import mysql from 'mysql2'
import pg from 'pg'
import { mariadbOptions, postgresOptions } from '../support/servers.js'
import { FRESH, TAKEN, resetTables } from '../support/tables.js'

const twoUsers = (secret) => [FRESH, TAKEN].map((email) => ({ email, password: secret.password() }))

async function knexCases (cases, client, connection) {
  const database = knex({ client, connection })
  let query
  database.on('query', (event) => { query = event })
  await cases.error(`knex on ${client}: an insert`, ['insert into', TAKEN], (secret) =>
    database('users').insert({ email: TAKEN, name: 'Lovelace', password: secret.password() }))
  await cases.error(`knex on ${client}: a bulk insert`, ['insert into', TAKEN], (secret) => database('users').insert(twoUsers(secret)))
  await cases.object(`knex on ${client}: the query event`, ['Lovelace', TAKEN], async (secret) => {
    await database('users').update({ name: 'Lovelace', password: secret.password() }).where({ email: TAKEN })
    return { query }
  })
  await cases.message(`knex on ${client}: a query as text`, [FRESH, TAKEN], (secret) => database('users').insert(twoUsers(secret)).toString())
  await cases.object(`knex on ${client}: a harmless query`, ['ORD-2041'], () =>
    ({ query: database('orders').where({ reference: 'ORD-2041' }).limit(5).toSQL().toNative() }))
  await database.destroy()
}

async function drizzleCases (cases) {
  const users = pgTable('users', { email: text(), name: text(), password: text(), resetToken: text('reset_token') })
  const orders = pgTable('orders', { reference: text(), status: text() })
  const pool = new pg.Pool(postgresOptions())
  let message
  const database = drizzle(pool, { logger: new DefaultLogger({ writer: { write: (line) => { message = line } } }) })
  await cases.error('Drizzle: an insert', ['Failed query: insert into "users"', TAKEN], (secret) =>
    database.insert(users).values({ email: TAKEN, password: secret.password() }))
  await cases.error('Drizzle: a bulk insert', ['Failed query', TAKEN], (secret) => database.insert(users).values(twoUsers(secret)))
  await cases.error('Drizzle: a comma in an earlier parameter', ['Failed query'], (secret) =>
    database.insert(users).values({ email: TAKEN, name: 'Lovelace, Ada', password: secret.password() }))
  await cases.message('Drizzle: the logger on an update', ['update "users" set "password" = $1', TAKEN], async (secret) => {
    await database.update(users).set({ password: secret.password() }).where(eq(users.email, TAKEN))
    return message
  })
  await cases.message('Drizzle: the logger on a look-up', ['"users"."reset_token" = $2', TAKEN], async (secret) => {
    await database.select().from(users).where(and(eq(users.email, TAKEN), eq(users.resetToken, secret.hex())))
    return message
  })
  await cases.object('Drizzle: toSQL()', [FRESH], (secret) =>
    ({ query: database.insert(users).values({ email: FRESH, password: secret.password() }).toSQL() }))
  await cases.error('Drizzle: a duplicate order', ['params: ORD-2041,refunded'], () =>
    database.insert(orders).values({ reference: 'ORD-2041', status: 'refunded' }))
  await pool.end()
}

async function kyselyCases (cases, server, dialect) {
  let event
  const database = new Kysely({ dialect, log: (logged) => { event = logged } })
  await cases.object(`Kysely on ${server}: the log event, with its tree`, ['InsertQueryNode', TAKEN], async (secret) => {
    await database.insertInto('users').values({ email: TAKEN, password: secret.password() }).execute().catch(() => {})
    return { event }
  })
  await cases.object(`Kysely on ${server}: a statement and its parameters`, [TAKEN], async (secret) => {
    await database.updateTable('users').set({ password: secret.password() }).where('email', '=', TAKEN).execute()
    return { sql: event.query.sql, params: event.query.parameters, durationMs: 3 }
  })
  await cases.object(`Kysely on ${server}: a compiled look-up`, ['SelectQueryNode'], (secret) =>
    ({ query: database.selectFrom('users').selectAll().where('reset_token', '=', secret.hex()).compile() }))
  await cases.object(`Kysely on ${server}: a harmless query`, ['ORD-2041'], () =>
    ({ query: database.selectFrom('orders').selectAll().where('reference', '=', 'ORD-2041').compile() }))
  await database.destroy()
}

export default async function (cases) {
  await resetTables()
  await knexCases(cases, 'pg', postgresOptions())
  await knexCases(cases, 'mysql2', mariadbOptions())
  await drizzleCases(cases)
  await kyselyCases(cases, 'PostgreSQL', new PostgresDialect({ pool: new pg.Pool(postgresOptions()) }))
  await kyselyCases(cases, 'MariaDB', new MysqlDialect({ pool: mysql.createPool(mariadbOptions()) }))
}
