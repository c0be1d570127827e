import vault from 'node-vault'
import { failure } from '../support/catching.js'
import { uuid } from '../support/values.js'

const REQUEST = uuid('vault request')
const serviceToken = (secret) => `hvs.CAESI${secret.urlSafe(86)}`
const connect = (secret, { url }, options) => vault({ endpoint: url, token: serviceToken(secret), ...options })

export default [
  {
    name: 'a dropped connection',
    keeps: ['socket hang up', '/v1/secret/data/shop'],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.hangUp())
      log.error({ err: await failure(() => client.read('secret/data/shop')) }, 'Vault is down')
    }
  },
  {
    name: 'the result of a login',
    keeps: [REQUEST, 'shop-read', '"lease_duration":2764800'],
    async run ({ log, secret, mock }) {
      const policies = ['default', 'shop-read']
      const auth = { client_token: serviceToken(secret), policies, token_policies: policies, lease_duration: 2764800, renewable: true }
      const client = connect(secret, await mock.reply(200, { request_id: REQUEST, auth }))
      log.info({ result: await client.approleLogin({ role_id: uuid('role'), secret_id: secret.uuid() }) }, 'logged in')
    }
  },
  {
    name: 'credentials for a database',
    keeps: [REQUEST, 'database/creds/shop/', 'v-approle-shop-1773066067'],
    async run ({ log, secret, mock }) {
      const data = { username: 'v-approle-shop-1773066067', password: secret.urlSafe(20) }
      const body = { request_id: REQUEST, lease_id: 'database/creds/shop/Xq2mB7vLk0PzR4tN8sYc1WdE', lease_duration: 3600, data }
      log.debug(await connect(secret, await mock.reply(200, body)).read('database/creds/shop'), 'leased')
    }
  },
  {
    name: 'its debug messages about a login',
    keeps: ['POST', uuid('role')],
    async run ({ log, secret, mock }) {
      const server = await mock.reply(400, { errors: ['invalid role or secret ID'] })
      const client = connect(secret, server, { debug: log.debug })
      await failure(() => client.approleLogin({ role_id: uuid('role'), secret_id: secret.uuid() }))
    }
  }
]
