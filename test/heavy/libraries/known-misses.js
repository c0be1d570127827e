/** Cases that leak or lose text today, by reason. Any other miss fails the run. */
export const KNOWN_MISSES = [
  {
    reason: 'A name alone decides, so a harmless value under a secret word is hidden.',
    names: [
      'fetch: harmless options',
      'js-yaml: a pod that refers to a Secret',
      'S3: a page of a listing',
      'OpenAI: a completion',
      'Zod: messages by field'
    ]
  },
  {
    reason: 'The password flags of most tools are not known.',
    names: [
      'exec: docker login',
      'exec: a password piped to docker',
      'exec: a password piped to sudo',
      'exec: mysqldump',
      'exec: redis-cli',
      'exec: sshpass',
      'exec: openssl pkcs12',
      'exec: openssl enc',
      'execSync: a long flag',
      'execFileSync: redis-cli AUTH',
      'spawn: docker login',
      'spawn: mysqldump',
      'spawn: curl',
      'spawnSync: the result',
      'execa: redis-cli'
    ]
  },
  {
    reason: 'The arguments of Redis commands are not read.',
    names: [
      'ioredis: CONFIG SET',
      'ioredis: ACL SETUSER',
      'ioredis: a hash with a password',
      'ioredis: a token under its key',
      'ioredis: an aborted transaction',
      'node-redis: an unknown command that repeats its arguments'
    ]
  },
  {
    reason: 'Values are not matched to the columns of a statement.',
    names: [
      'Sequelize on postgres: a bulk insert',
      'Sequelize on postgres: named bind parameters',
      'Sequelize on postgres: the logger on an update',
      'Sequelize on mysql: a bulk insert',
      'Sequelize on mysql: named bind parameters',
      'Sequelize on mysql: the logger on an update',
      'TypeORM on postgres: an insert',
      'TypeORM on postgres: a bulk insert',
      'TypeORM on postgres: the simple logger',
      'TypeORM on postgres: the default logger',
      'TypeORM on mariadb: an insert',
      'TypeORM on mariadb: a bulk insert',
      'TypeORM on mariadb: the simple logger',
      'TypeORM on mariadb: the default logger',
      'knex on pg: the query event',
      'knex on pg: a query as text',
      'knex on mysql2: an insert',
      'knex on mysql2: a bulk insert',
      'knex on mysql2: the query event',
      'knex on mysql2: a query as text',
      'Drizzle: an insert',
      'Drizzle: a bulk insert',
      'Drizzle: a comma in an earlier parameter',
      'Drizzle: the logger on an update',
      'Drizzle: the logger on a look-up',
      'Drizzle: toSQL()',
      'Kysely on PostgreSQL: the log event, with its tree',
      'Kysely on PostgreSQL: a statement and its parameters',
      'Kysely on PostgreSQL: a compiled look-up',
      'Kysely on MariaDB: the log event, with its tree',
      'Kysely on MariaDB: a statement and its parameters',
      'Kysely on MariaDB: a compiled look-up',
      'pg: a duplicate token',
      'pg: a duplicate key of two columns',
      'pg: a row with a null',
      'pg: a row that fails a check',
      'pg: a syntax error at a password',
      'pg: a query object',
      'pg: a query object with parameters out of order',
      'pg: a password passed to crypt()',
      'postgres: an insert',
      'postgres: a bulk insert',
      'postgres: a password between dollars',
      'postgres: a password between tagged dollars',
      'postgres: the debug hook',
      'mysql2: an insert',
      'mysql2: a bulk insert',
      'mysql2: an upsert',
      'mysql2: a duplicate token',
      'mysql2: a syntax error that quotes values',
      'mysql2: a comparison with a function',
      'mysql2: a list of tokens'
    ]
  },
  {
    reason: 'A refused value is not matched to its field.',
    names: [
      'Mongoose: a password too short (short)',
      'Mongoose: a password too short (lower)',
      'Mongoose: a password too short (quotes)',
      'Mongoose: a custom validator',
      'Mongoose: a failed cast',
      'Mongoose: a list for a password',
      'Mongoose: two fields, one secret',
      'Joi: a pattern (short)',
      'Joi: a pattern (lower)',
      'Joi: a pattern (quotes)',
      'Yup: a password too short (short)',
      'Yup: a password too short (lower)',
      'Yup: every error',
      'Yup: a failed cast',
      'Zod: a password too short (short)',
      'Zod: a password too short (lower)',
      'Zod: a password too short (quotes)',
      'Zod: the issues alone',
      'Zod: an environment',
      'Ajv: verbose errors (short)',
      'Ajv: verbose errors (lower)',
      'Ajv: an asynchronous schema',
      'GraphQL: a number for a password',
      'GraphQL: a list for a nested password',
      'Valibot: a pattern'
    ]
  },
  {
    reason: 'The input that a parser quotes is not judged.',
    names: [
      'fetch: a refused bearer token',
      'fetch: a refused key',
      'fetch: a reply that is not JSON',
      'body-parser: a password with no quotes',
      'body-parser: single quotes',
      'body-parser: a bare token',
      'js-yaml: a fault near a password',
      'JSON.parse: a key for a document'
    ]
  },
  {
    reason: 'The members of a typed object are judged by their names alone.',
    names: [
      'Express: the whole req with a session',
      'Passport: a user',
      'express-session: a session and its id',
      'express-session: the store',
      'express-session: all sessions',
      'jose: a private key for RS256',
      'jose: a private key for ES256',
      'jose: a private key for Ed25519',
      'jose: a symmetric key',
      'jose: a key set as text',
      'js-yaml: a Kubernetes Secret'
    ]
  },
  {
    reason: 'A password is found only in a well-formed URL.',
    names: [
      'fetch: credentials in the URL',
      'fetch: a quote in the password of a URL',
      'fetch: a URL with no scheme'
    ]
  },
  {
    reason: 'An OAuth code, a key in a query and a token in a path have no secret name.',
    names: [
      'axios: a token request',
      'axios: a token request as JSON',
      'axios: a key in the URL',
      'axios: a key among params',
      'axios: a multipart body that was never sent',
      'axios: a redirect with a code',
      'axios: the headers of a redirect',
      'got: a key in the query',
      'Express: the whole req of a callback',
      'Express: the query of a callback',
      'Express: a link in the referer',
      'Express: a link under /password/reset',
      'Express: a link under /invite',
      'Express: a link under /verify-email',
      'Express: a link under /auth/magic'
    ]
  },
  {
    reason: 'What a server repeats in a sentence or an encoding is not read.',
    names: [
      'S3: a signature that does not match',
      'OpenAI: a gateway that repeats the key',
      'Nodemailer: a server that repeats AUTH PLAIN'
    ]
  }
]
