import braintree from 'braintree'
import { failure } from '../support/catching.js'

const MERCHANT = 'x7k2m9qp4wz8r3vn'
const XML = { 'content-type': 'application/xml' }

function connect (secret, { host, port, url }, credentials) {
  const environment = new braintree.Environment(host, String(port), url, false, host, port)
  if (credentials === undefined) {
    return new braintree.BraintreeGateway({ environment, merchantId: MERCHANT, publicKey: 'b5t8hq2d6yjc4n9s', privateKey: secret.hex(32) })
  }
  const gateway = new braintree.BraintreeGateway(credentials)
  gateway.config.environment = environment
  return gateway
}

export default [
  {
    name: 'a key that is refused',
    keeps: ['authenticationError', 'Authentication Error'],
    async run ({ log, secret, mock }) {
      const gateway = connect(secret, await mock.reply(401, '', XML))
      log.error({ err: await failure(() => gateway.transaction.find('8f3kq2vd')) }, 'lookup failed')
    }
  },
  {
    name: 'the configuration',
    keeps: [MERCHANT, '"timeout":60000'],
    async run ({ log, secret, mock }) {
      log.info({ config: connect(secret, await mock.reply(200, '', XML)).config }, 'gateway is ready')
    }
  },
  {
    name: 'the tokens of a connected merchant',
    keeps: ['2026-03-10T14:21:07Z', 'read_write'],
    async run ({ log, secret, mock }) {
      const body = `<credentials>
        <access-token>access_token$sandbox$${MERCHANT}$${secret.hex(32)}</access-token>
        <refresh-token>refresh_token$sandbox$${MERCHANT}$${secret.hex(32)}</refresh-token>
        <token-type>bearer</token-type><scope>read_write</scope><expires-at>2026-03-10T14:21:07Z</expires-at>
      </credentials>`
      const credentials = { clientId: 'client_id$sandbox$q8w2n5xk7d3mz6ht', clientSecret: `client_secret$sandbox$${secret.hex(32)}` }
      const gateway = connect(secret, await mock.reply(201, body, XML), credentials)
      log.info({ response: await gateway.oauth.createTokenFromCode({ code: secret.hex(16) }) }, 'merchant connected')
    }
  },
  {
    name: 'a client token',
    keeps: ['"success":true', 'customer-5821'],
    async run ({ log, secret, mock }) {
      const authorizationFingerprint = secret.jwt({ sub: MERCHANT, rights: ['manage_vault'] }, { typ: 'JWT', alg: 'ES256' })
      const token = Buffer.from(JSON.stringify({ version: 2, authorizationFingerprint, merchantId: MERCHANT })).toString('base64')
      const gateway = connect(secret, await mock.reply(201, `<client-token><value>${token}</value></client-token>`, XML))
      const customerId = 'customer-5821'
      log.debug({ customerId, response: await gateway.clientToken.generate({ customerId }) }, 'checkout started')
    }
  }
]
