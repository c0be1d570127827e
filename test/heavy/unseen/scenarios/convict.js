import convict from 'convict'
import { failure } from '../support/catching.js'

const text = (env, more) => ({ format: String, default: '', env, ...more })

function load (secret) {
  const schema = {
    port: { format: 'port', default: 8080, env: 'PORT' },
    db: { host: text('DB_HOST'), user: text('DB_USER'), password: text('DB_PASSWORD', { sensitive: true }) },
    session: { name: text('SESSION_NAME'), keys: { format: Array, default: [], env: 'SESSION_KEYS' } },
    github: { clientId: text('GITHUB_CLIENT_ID'), clientSecret: text('GITHUB_CLIENT_SECRET') }
  }
  const env = {
    DB_HOST: 'db.internal',
    DB_USER: 'shop_app',
    DB_PASSWORD: secret.password(),
    SESSION_NAME: 'shop.sid',
    SESSION_KEYS: `${secret.hex(48)},${secret.hex(48)}`,
    GITHUB_CLIENT_ID: 'Ov23liQm4TzK8wXb2NcD',
    GITHUB_CLIENT_SECRET: secret.hex(40)
  }
  return convict(schema, { env, args: [] })
}

export default [
  {
    name: 'all properties',
    keeps: ['db.internal', 'shop_app', 'shop.sid', 'Ov23liQm4TzK8wXb2NcD'],
    async run ({ log, secret }) {
      log.info({ config: load(secret).getProperties() }, 'starting')
    }
  },
  {
    name: 'one section',
    keeps: ['db.internal', 'shop_app'],
    async run ({ log, secret }) {
      log.info('Connecting with %j', load(secret).get('db'))
    }
  },
  {
    name: 'a value that fails its format',
    keeps: ['jwt.signingKey', 'must be at least 32 characters'],
    async run ({ log, secret }) {
      const format = (value) => {
        if (value.length < 32) throw new Error('must be at least 32 characters')
      }
      const config = convict({ jwt: { signingKey: text('JWT_KEY', { format }) } }, { env: { JWT_KEY: secret.token(24) }, args: [] })
      log.error({ err: await failure(() => config.validate()) }, 'bad configuration')
    }
  },
  {
    name: 'the configuration as text',
    keeps: ['smtp.example.com', 'mailer', '8080'],
    async run ({ log, secret, mock }) {
      const smtp = { host: 'smtp.example.com', auth: { user: 'mailer', pass: secret.password() } }
      const file = mock.file('production.json', JSON.stringify({ smtp, recaptcha: { secretKey: `6L${secret.urlSafe(38)}` } }))
      const config = convict({ port: { format: 'port', default: 8080 } }, { env: {}, args: [] }).loadFile(file)
      log.info(`Configuration: ${config.toString()}`)
    }
  }
]
