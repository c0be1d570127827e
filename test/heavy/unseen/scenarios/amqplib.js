import amqp from 'amqplib'
import { amqpBroker } from '../support/amqp-broker.js'
import { failure } from '../support/catching.js'
import { uuid } from '../support/values.js'

const CORRELATION = uuid('correlation')

async function receive ({ secret, mock }, body, headers) {
  const properties = { contentType: 'application/json', correlationId: CORRELATION, headers }
  const { address } = await mock.tcp(amqpBroker({ body, properties }))
  const connection = await amqp.connect(`amqp://orders:${secret.password()}@${address}/shop`)
  const message = await (await connection.createChannel()).get('emails')
  await connection.close()
  return message
}

export default [
  {
    name: 'a login that is refused',
    keeps: ['ACCESS_REFUSED', '127.0.0.1', '/shop'],
    async run ({ log, secret, mock }) {
      const url = `amqp://orders:${secret.password()}@${(await mock.tcp(amqpBroker())).address}/shop?heartbeat=30`
      log.error({ err: await failure(() => amqp.connect(url)) }, `Could not connect to ${url}`)
    }
  },
  {
    name: 'a URL whose password is not escaped',
    keeps: ['Expected amqp: or amqps:', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      const url = `amqp://orders:${secret.passwordWithSigns()}@${(await mock.tcp(amqpBroker())).address}/shop`
      log.error({ err: await failure(() => amqp.connect(url)), url }, 'could not connect')
    }
  },
  {
    name: 'a message with the token of its sender',
    keeps: [CORRELATION, '"routingKey":"user.created"', 'acme'],
    async run ({ log, secret, mock }) {
      const headers = { 'x-tenant': 'acme', 'x-user-token': secret.jwt({ sub: 'user-5821' }) }
      log.debug({ message: await receive({ secret, mock }, { userId: 5821 }, headers) }, 'received')
    }
  },
  {
    name: 'the content of a message',
    keeps: ['user.created', 'welcome', 'https://shop.example.com/'],
    async run ({ log, secret, mock }) {
      const body = { template: 'welcome', userId: 5821, link: `https://shop.example.com/verify-email/${secret.hex(64)}` }
      const { fields, content } = await receive({ secret, mock }, body, {})
      log.info(' [x] %s: %s', fields.routingKey, content.toString())
    }
  }
]
