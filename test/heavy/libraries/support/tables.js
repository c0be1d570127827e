import mysql from 'mysql2/promise'
import pg from 'pg'
import { mariadbOptions, postgresOptions } from './servers.js'

/** An address that is in the table already, so that inserting it fails. */
export const TAKEN = 'taken@example.com'
export const FRESH = 'fresh@example.com'

const STATEMENTS = [
  'DROP TABLE IF EXISTS users, api_keys, orders',
  `CREATE TABLE users (id SERIAL PRIMARY KEY, email VARCHAR(80) NOT NULL UNIQUE, name VARCHAR(80), password VARCHAR(80),
    password_hash VARCHAR(80), reset_token VARCHAR(80) UNIQUE, age INT CHECK (age >= 0))`,
  'CREATE TABLE api_keys (id SERIAL PRIMARY KEY, owner VARCHAR(80), api_key VARCHAR(80), UNIQUE (owner, api_key))',
  'CREATE TABLE orders (id SERIAL PRIMARY KEY, reference VARCHAR(80) UNIQUE, status VARCHAR(80))',
  `INSERT INTO users (email) VALUES ('${TAKEN}')`,
  'INSERT INTO orders (reference, status) VALUES (\'ORD-2041\', \'paid\')'
]

/** Makes the same tables afresh in PostgreSQL and MariaDB. */
export async function resetTables () {
  for (const database of [new pg.Pool(postgresOptions()), mysql.createPool(mariadbOptions())]) {
    for (const statement of STATEMENTS) await database.query(statement)
    await database.end()
  }
}
