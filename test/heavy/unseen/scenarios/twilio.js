import twilio from 'twilio'
import { failure } from '../support/catching.js'
import { hex } from '../support/values.js'

const ACCOUNT = 'AC' + hex('twilio account', 32)
const MESSAGE = { to: '+15005550006', from: '+15005550001', body: 'Your order has shipped' }

function connect (secret, { url }) {
  const client = twilio(ACCOUNT, secret.hex(32))
  client.api.baseUrl = url
  return client
}

export default [
  {
    name: 'a message that is refused',
    keeps: ['21211', 'https://www.twilio.com/docs/errors/21211'],
    async run ({ log, secret, mock }) {
      const body = { code: 21211, message: 'Invalid \'To\' Phone Number', more_info: 'https://www.twilio.com/docs/errors/21211' }
      const client = connect(secret, await mock.reply(400, body))
      log.error({ err: await failure(() => client.messages.create(MESSAGE)) }, 'could not send the SMS')
    }
  },
  {
    name: 'a dropped connection',
    keeps: ['socket hang up', 'ECONNRESET', `/Accounts/${ACCOUNT}/Messages.json`],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.hangUp())
      log.error({ error: await failure(() => client.messages.create(MESSAGE)) }, 'could not send the SMS')
    }
  },
  {
    name: 'the last request',
    keeps: ['Your order has shipped', `/Accounts/${ACCOUNT}/Messages.json`],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.reply(201, { sid: 'SM' + hex('sms', 32), status: 'queued' }))
      await client.messages.create(MESSAGE)
      log.debug({ request: client.httpClient.lastRequest }, 'called Twilio')
    }
  },
  {
    name: 'a new API key',
    keeps: ['voice-worker', 'SK' + hex('twilio key', 32)],
    async run ({ log, secret, mock }) {
      const body = { sid: 'SK' + hex('twilio key', 32), friendly_name: 'voice-worker', secret: secret.token(32) }
      const client = connect(secret, await mock.reply(201, body))
      log.info({ result: await client.newKeys.create({ friendlyName: 'voice-worker' }) }, 'created')
    }
  }
]
