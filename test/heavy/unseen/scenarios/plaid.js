import { Configuration, PlaidApi } from 'plaid'
import { failure } from '../support/catching.js'
import { hex } from '../support/values.js'

const REQUEST = 'm8MDnv9okwxFNBV'
const ITEM = 'M5eVJqLnv3tbzdngLDp9FL5OlDNxlNhlE55op'
const LOGIN_REQUIRED = { error_type: 'ITEM_ERROR', error_code: 'ITEM_LOGIN_REQUIRED', request_id: REQUEST }

const accessToken = (secret) => `access-production-${secret.uuid()}`
function configure (secret, { url }) {
  const headers = { 'PLAID-CLIENT-ID': hex('plaid client', 24), 'PLAID-SECRET': secret.hex(30), 'Plaid-Version': '2020-09-14' }
  return new Configuration({ basePath: url, baseOptions: { headers } })
}

export default [
  {
    name: 'an item that needs a new login',
    keeps: ['Request failed with status code 400', '/accounts/balance/get'],
    async run ({ log, secret, mock }) {
      const client = new PlaidApi(configure(secret, await mock.reply(400, LOGIN_REQUIRED)))
      log.error({ err: await failure(() => client.accountsBalanceGet({ access_token: accessToken(secret) })) }, 'no balance')
    }
  },
  {
    name: 'the configuration',
    keeps: ['2020-09-14', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      log.info({ configuration: configure(secret, await mock.reply(200, {})) }, 'Plaid is ready')
    }
  },
  {
    name: 'the whole response of an exchange',
    keeps: [ITEM, REQUEST, '/item/public_token/exchange'],
    async run ({ log, secret, mock }) {
      const body = { access_token: accessToken(secret), item_id: ITEM, request_id: REQUEST }
      const client = new PlaidApi(configure(secret, await mock.reply(200, body)))
      log.debug({ response: await client.itemPublicTokenExchange({ public_token: `public-production-${secret.uuid()}` }) }, 'linked')
    }
  },
  {
    name: 'a message that names the item by its token',
    keeps: ['ITEM_LOGIN_REQUIRED', REQUEST],
    async run ({ log, secret, mock }) {
      const client = new PlaidApi(configure(secret, await mock.reply(400, LOGIN_REQUIRED)))
      const token = accessToken(secret)
      const { response } = await failure(() => client.transactionsSync({ access_token: token }))
      log.warn(response.data, `Sync failed for ${token}`)
    }
  }
]
