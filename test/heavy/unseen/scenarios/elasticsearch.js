import { Client } from '@elastic/elasticsearch'
import { failure } from '../support/catching.js'

const PRODUCT = { 'x-elastic-product': 'Elasticsearch' }
const KEY_ID = 'VuaCfGcBCdbkQm-e5aOx'
const encode = (key) => Buffer.from(`${KEY_ID}:${key}`).toString('base64')

export default [
  {
    name: 'a login that is refused',
    keeps: ['security_exception', 'unable to authenticate user [indexer]'],
    async run ({ log, secret, mock }) {
      const error = { type: 'security_exception', reason: 'unable to authenticate user [indexer] for REST request [/products/_search]' }
      const { url } = await mock.reply(401, { error: { ...error, root_cause: [error] }, status: 401 }, PRODUCT)
      const client = new Client({ node: url, auth: { username: 'indexer', password: secret.password() } })
      log.error({ err: await failure(() => client.search({ index: 'products' })) }, 'search failed')
      await client.close()
    }
  },
  {
    name: 'its response event',
    keeps: ['/products/_search', '"statusCode":200', 'kettle'],
    async run ({ log, secret, mock }) {
      const { url } = await mock.reply(200, { took: 3, hits: { hits: [] } }, PRODUCT)
      const client = new Client({ node: url, auth: { apiKey: encode(secret.urlSafe(22)) } })
      client.diagnostic.on('response', (err, result) => log.debug({ err, result }, 'Elasticsearch answered'))
      await client.search({ index: 'products', query: { match: { name: 'kettle' } } })
      await client.close()
    }
  },
  {
    name: 'a new API key',
    keeps: [KEY_ID, 'ingest-worker'],
    async run ({ log, secret, mock }) {
      const key = secret.urlSafe(22)
      const { url } = await mock.reply(200, { id: KEY_ID, name: 'ingest-worker', api_key: key, encoded: encode(key) }, PRODUCT)
      const client = new Client({ node: url, auth: { username: 'elastic', password: secret.password() } })
      log.info({ result: await client.security.createApiKey({ name: 'ingest-worker' }) }, 'created')
      await client.close()
    }
  },
  {
    name: 'the options',
    keeps: ['127.0.0.1', '"maxRetries":5', 'indexer'],
    async run ({ log, secret, mock }) {
      const { address } = await mock.reply(200, { cluster_name: 'shop' }, PRODUCT)
      const options = { nodes: [`http://indexer:${secret.password()}@${address}`], maxRetries: 5, requestTimeout: 60000 }
      const client = new Client(options)
      log.info({ options, info: await client.info() }, 'connected')
      await client.close()
    }
  }
]
