import Mailgun from 'mailgun.js'
import { failure } from '../support/catching.js'
import { hex } from '../support/values.js'

const DOMAIN = 'mg.example.com'
const MAIL = { to: 'dana@example.com', from: 'shop@example.com', subject: 'Welcome' }

function options (secret, { url }) {
  return { username: 'api', key: [secret.hex(32), hex('key id', 8), hex('key id end', 8)].join('-'), url }
}
const connect = (settings) => new Mailgun(FormData).client(settings)

export default [
  {
    name: 'a key that is refused, with the options',
    keeps: ['Unauthorized', 'Forbidden', DOMAIN],
    async run ({ log, secret, mock }) {
      const settings = options(secret, await mock.reply(401, 'Forbidden', { 'content-type': 'text/plain' }))
      const err = await failure(() => connect(settings).messages.create(DOMAIN, { ...MAIL, text: 'Hello' }))
      log.error({ err, domain: DOMAIN, options: settings }, 'could not send')
    }
  },
  {
    name: 'the client of messages',
    keeps: ['127.0.0.1'],
    async run ({ log, secret, mock }) {
      log.debug({ client: connect(options(secret, await mock.reply(200, {}))).messages }, 'mailer is ready')
    }
  },
  {
    name: 'a new domain',
    keeps: [DOMAIN, 'postmaster@mg.example.com', 'v=spf1 include:mailgun.org ~all', 'unverified'],
    async run ({ log, secret, mock }) {
      const password = secret.password()
      const login = { smtp_login: `postmaster@${DOMAIN}`, smtp_password: password }
      const client = connect(options(secret, await mock.reply(200, {
        domain: { name: DOMAIN, state: 'unverified', ...login, created_at: '2026-03-09' },
        sending_dns_records: [{ record_type: 'TXT', name: DOMAIN, value: 'v=spf1 include:mailgun.org ~all' }]
      })))
      log.info({ domain: await client.domains.create({ name: DOMAIN, smtp_password: password }) }, 'domain added')
    }
  },
  {
    name: 'an invitation with a temporary password',
    keeps: ['<20260309142107.5f2c81d0a7b3e946@mg.example.com>', 'Queued. Thank you.', 'Welcome'],
    async run ({ log, secret, mock }) {
      const body = { id: '<20260309142107.5f2c81d0a7b3e946@mg.example.com>', message: 'Queued. Thank you.' }
      const variables = JSON.stringify({ name: 'Dana', tempPassword: secret.password() })
      const mail = { ...MAIL, template: 'invitation', 'h:X-Mailgun-Variables': variables }
      log.info({ mail, result: await connect(options(secret, await mock.reply(200, body))).messages.create(DOMAIN, mail) }, 'sent')
    }
  }
]
