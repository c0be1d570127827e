import sendgrid from '@sendgrid/mail'
import { characters } from '../../libraries/support/secrets.js'
import { failure } from '../support/catching.js'
import { BASE64URL } from '../support/values.js'

const TEMPLATE = 'd-f43daeeaef504760851f727007e0b5d0'
const MAIL = { to: 'dana@example.com', from: 'shop@example.com', subject: 'Your order', text: 'It has shipped.' }
const UNVERIFIED = { errors: [{ message: 'The from address does not match a verified Sender Identity.', field: 'from' }] }

function connect (secret, { url }) {
  const service = new sendgrid.MailService()
  service.setApiKey(['SG', characters('key id', 22, BASE64URL), secret.urlSafe(43)].join('.'))
  service.client.setDefaultRequest('baseUrl', url)
  return service
}

export default [
  {
    name: 'a sender that is refused',
    keeps: ['Forbidden', 'verified Sender Identity', '403'],
    async run ({ log, secret, mock }) {
      const service = connect(secret, await mock.reply(403, UNVERIFIED))
      log.error({ err: await failure(() => service.send(MAIL)) }, 'could not send')
    }
  },
  {
    name: 'a dropped connection',
    keeps: ['socket hang up', '/v3/mail/send', 'Your order'],
    async run ({ log, secret, mock }) {
      const service = connect(secret, await mock.hangUp())
      log.error(await failure(() => service.send(MAIL)))
    }
  },
  {
    name: 'the service',
    keeps: ['127.0.0.1', 'application/json'],
    async run ({ log, secret, mock }) {
      log.debug({ mailer: connect(secret, await mock.reply(202, '')) }, 'mailer is ready')
    }
  },
  {
    name: 'a mail that resets a password',
    keeps: [TEMPLATE, 'W5nJ0cQpTxKd8sVb2mHf1g', 'https://shop.example.com/reset'],
    async run ({ log, secret, mock }) {
      const service = connect(secret, await mock.reply(202, '', { 'x-message-id': 'W5nJ0cQpTxKd8sVb2mHf1g' }))
      const dynamicTemplateData = { name: 'Dana', resetUrl: `https://shop.example.com/reset?token=${secret.hex(40)}` }
      const mail = { to: MAIL.to, from: MAIL.from, templateId: TEMPLATE, dynamicTemplateData }
      const [response] = await service.send(mail)
      log.info({ mail, response }, 'sent')
    }
  }
]
