import { DataTypes, Sequelize } from 'sequelize'
import { AdvancedConsoleLogger, DataSource, EntitySchema, SimpleConsoleLogger } from 'typeorm'
import { mariadbOptions, postgresOptions } from '../support/servers.js'
import { FRESH, TAKEN, resetTables } from '../support/tables.js'

async function sequelizeCases (cases, dialect, { user, ...options }) {
  let message
  const logging = (line) => { message = line }
  const sequelize = new Sequelize({ ...options, username: user, dialect, logging, logQueryParameters: true, define: { timestamps: false, underscored: true } })
  const User = sequelize.define('user', {
    email: { type: DataTypes.STRING, validate: { isEmail: true } },
    password: { type: DataTypes.STRING, validate: { len: [0, 30] } },
    resetToken: DataTypes.STRING
  })
  const Order = sequelize.define('order', { reference: DataTypes.STRING })
  const name = `Sequelize on ${dialect}`
  await cases.error(`${name}: a duplicate address`, ['SequelizeUniqueConstraintError', TAKEN, 'email must be unique'], (secret) =>
    User.create({ email: TAKEN, password: secret.password() }))
  await cases.error(`${name}: a duplicate token`, ['reset_token must be unique'], async (secret) => {
    const resetToken = secret.hex()
    for (const email of ['a@example.com', 'b@example.com']) await User.create({ email, resetToken })
  })
  await cases.error(`${name}: a bulk insert`, ['INSERT INTO', FRESH], (secret) =>
    User.bulkCreate([FRESH, TAKEN].map((email) => ({ email, password: secret.password() }))))
  await cases.error(`${name}: a refused password`, ['Validation len on password failed'], (secret) =>
    User.create({ email: FRESH, password: secret.password().repeat(7) }))
  await cases.error(`${name}: named bind parameters`, ['UPDATE accounts', TAKEN], (secret) =>
    sequelize.query('UPDATE accounts SET password = $fresh WHERE email = $email', { bind: { fresh: secret.password(), email: TAKEN } }))
  await cases.message(`${name}: the logger on an update`, ['Executing (default): UPDATE', TAKEN], async (secret) => {
    await User.update({ password: secret.password() }, { where: { email: TAKEN } })
    return message
  })
  await cases.message(`${name}: the logger on a look-up`, [TAKEN, 'LIMIT 1'], async (secret) => {
    await User.findOne({ where: { password: secret.password(), email: TAKEN } })
    return message
  })
  await cases.error(`${name}: a duplicate order`, ['ORD-2041'], () => Order.create({ reference: 'ORD-2041' }))
  await sequelize.close()
}

/** What an action prints to the console, where TypeORM's loggers write. */
async function printed (action) {
  const { log, info } = console
  const lines = []
  console.log = console.info = (...parts) => lines.push(parts.join(' '))
  try {
    await action()
  } finally {
    Object.assign(console, { log, info })
  }
  return lines.join('\n')
}

async function typeormCases (cases, type, { user, ...options }) {
  const id = { type: 'int', primary: true, generated: true }
  const text = { type: 'varchar', nullable: true }
  const entities = [
    new EntitySchema({ name: 'User', tableName: 'users', columns: { id, email: text, password: text, resetToken: { ...text, name: 'reset_token' } } }),
    new EntitySchema({ name: 'Order', tableName: 'orders', columns: { id, reference: text } })
  ]
  const source = await new DataSource({ ...options, username: user, type, entities }).initialize()
  const users = source.getRepository('User')
  const name = `TypeORM on ${type}`
  await cases.error(`${name}: an insert`, ['QueryFailedError', TAKEN], (secret) => users.save({ email: TAKEN, password: secret.password() }))
  await cases.error(`${name}: a bulk insert`, ['INSERT INTO', FRESH], (secret) =>
    users.insert([FRESH, TAKEN].map((email) => ({ email, password: secret.password() }))))
  await cases.error(`${name}: no such entity`, ['Could not find any entity of type "User"', FRESH], (secret) =>
    users.findOneByOrFail({ email: FRESH, resetToken: secret.hex() }))
  await cases.error(`${name}: a duplicate order`, ['ORD-2041'], () => source.getRepository('Order').insert({ reference: 'ORD-2041' }))
  source.logger = new SimpleConsoleLogger(['query'])
  await cases.message(`${name}: the simple logger`, ['-- PARAMETERS:', TAKEN], (secret) =>
    printed(() => users.update({ email: TAKEN }, { password: secret.password() })))
  source.logger = new AdvancedConsoleLogger(['query'])
  await cases.message(`${name}: the default logger`, ['PARAMETERS:', TAKEN], (secret) =>
    printed(() => users.findOneBy({ email: TAKEN, resetToken: secret.hex() })))
  await source.destroy()
}

export default async function (cases) {
  await resetTables()
  await sequelizeCases(cases, 'postgres', postgresOptions())
  await sequelizeCases(cases, 'mysql', mariadbOptions())
  await typeormCases(cases, 'postgres', postgresOptions())
  await typeormCases(cases, 'mariadb', mariadbOptions())
}
