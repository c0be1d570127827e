import { algoliasearch } from 'algoliasearch'
import { failure } from '../support/catching.js'

const APP = 'LQ7W2KD9XA'
const SEARCH = { indexName: 'products', searchParams: { query: 'kettle' } }

const connect = (secret, { address }) =>
  algoliasearch(APP, secret.hex(32), { hosts: [{ url: address, accept: 'readWrite', protocol: 'http' }] })

export default [
  {
    name: 'a key that is refused',
    keeps: ['Invalid Application-ID or API key', '/1/indexes/products/query', APP],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.reply(403, { message: 'Invalid Application-ID or API key', status: 403 }))
      log.error({ err: await failure(() => client.searchSingleIndex(SEARCH)) }, 'search failed')
    }
  },
  {
    name: 'the client',
    keeps: [APP, '127.0.0.1'],
    async run ({ log, secret, mock }) {
      log.debug({ client: connect(secret, await mock.reply(200, {})) }, 'search is ready')
    }
  },
  {
    name: 'a new API key',
    keeps: ['2026-03-09T14:21:07.412Z'],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.reply(200, { key: secret.hex(32), createdAt: '2026-03-09T14:21:07.412Z' }))
      log.info({ response: await client.addApiKey({ acl: ['search', 'addObject'], description: 'indexer' }) }, 'created')
    }
  },
  {
    name: 'the list of API keys',
    keeps: ['addObject', 'Nightly indexer', 'products_*'],
    async run ({ log, secret, mock }) {
      const keys = [{ value: secret.hex(32), acl: ['addObject'], description: 'Nightly indexer', indexes: ['products_*'], validity: 0 }]
      log.info(await connect(secret, await mock.reply(200, { keys })).listApiKeys(), 'audit')
    }
  }
]
