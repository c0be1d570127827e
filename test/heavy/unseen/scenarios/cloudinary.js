import { failure } from '../support/catching.js'
import { hex } from '../support/values.js'

// The library chooses between HTTP and HTTPS as it loads.
process.env.CLOUDINARY_URL = 'cloudinary://demo?upload_prefix=http://127.0.0.1'
const { v2: cloudinary } = await import('cloudinary')

const KEY = '874837483274837'
const configure = (secret, { url }) =>
  cloudinary.config({ cloud_name: 'acme-shop', api_key: KEY, api_secret: secret.urlSafe(27), upload_prefix: url, secure: true })

export default [
  {
    name: 'an asset that is not found',
    keeps: ['Resource not found - products/kettle', '404'],
    async run ({ log, secret, mock }) {
      configure(secret, await mock.reply(404, { error: { message: 'Resource not found - products/kettle' } }))
      log.error({ err: await failure(() => cloudinary.api.resource('products/kettle')) }, 'lookup failed')
    }
  },
  {
    name: 'the configuration',
    keeps: ['acme-shop'],
    async run ({ log, secret, mock }) {
      log.info(configure(secret, await mock.reply(200, {})), 'Cloudinary is configured')
    }
  },
  {
    name: 'the URL that it is configured from',
    keeps: ['acme-shop', 'cloudinary://'],
    async run ({ log, secret }) {
      process.env.CLOUDINARY_URL = `cloudinary://${KEY}:${secret.urlSafe(27)}@acme-shop`
      log.info('Using cloud %s from %s', cloudinary.config(true).cloud_name, process.env.CLOUDINARY_URL)
    }
  },
  {
    name: 'the result of an upload',
    keeps: [hex('asset', 32), hex('etag', 32), 'v1773066067/products/kettle.png'],
    async run ({ log, secret, mock }) {
      configure(secret, await mock.reply(200, {
        asset_id: hex('asset', 32),
        public_id: 'products/kettle',
        version_id: hex('version', 32),
        etag: hex('etag', 32),
        secure_url: 'https://res.cloudinary.com/acme-shop/image/upload/v1773066067/products/kettle.png',
        api_key: KEY
      }))
      log.info({ result: await cloudinary.uploader.upload('data:image/png;base64,iVBORw0KGgo=') }, 'uploaded')
    }
  }
]
