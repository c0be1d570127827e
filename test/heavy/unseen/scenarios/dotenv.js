import dotenv from 'dotenv'
import { withConsole } from '../support/catching.js'

function webEnvironment (secret) {
  return `NODE_ENV=production
PORT=3000
DATABASE_URL=postgresql://shop:${secret.password()}@db.internal:5432/shop?sslmode=require
NEXTAUTH_URL=https://shop.example.com
NEXTAUTH_SECRET=${secret.base64(32)}
RESEND_API_KEY=re_Hq4Tn8Wd_${secret.token(24)}
SMTP_HOST=smtp.example.com
SMTP_PASS=${secret.password()}
`
}

function workerEnvironment (secret) {
  return `APP_NAME=billing-worker
APP_KEY=base64:${secret.base64(32)}
DB_HOST=10.0.3.17
DB_PWD=${secret.password()}
ENCRYPTION_KEY=${secret.hex(64)}
MAPBOX_TOKEN=sk.${Buffer.from('{"u":"acme","a":"cm7x2k9qp04wz2js8r3vn5t8h"}').toString('base64url')}.${secret.urlSafe(22)}
S3_BUCKET=acme-invoices
`
}

export default [
  {
    name: 'the result of loading a file',
    keeps: ['production', 'db.internal:5432/shop', 'https://shop.example.com', 'smtp.example.com'],
    async run ({ log, secret, mock }) {
      log.info(dotenv.config({ path: mock.file('.env', webEnvironment(secret)), processEnv: {}, quiet: true }), 'environment loaded')
    }
  },
  {
    name: 'each variable in a message',
    keeps: ['billing-worker', '10.0.3.17', 'acme-invoices'],
    async run ({ log, secret }) {
      for (const [name, value] of Object.entries(dotenv.parse(workerEnvironment(secret)))) log.debug(`${name}=${value}`)
    }
  },
  {
    name: 'the environment as JSON in a message',
    keeps: ['billing-worker', '10.0.3.17', 'acme-invoices'],
    async run ({ log, secret }) {
      log.info(`Starting with ${JSON.stringify(dotenv.parse(workerEnvironment(secret)), null, 2)}`)
    }
  },
  {
    name: 'its debug messages',
    keeps: ['NEXTAUTH_SECRET', 'is already defined'],
    async run ({ log, secret }) {
      const parsed = dotenv.parse(webEnvironment(secret))
      await withConsole(log, () => dotenv.populate({ NEXTAUTH_SECRET: secret.base64(32) }, parsed, { debug: true }))
    }
  }
]
