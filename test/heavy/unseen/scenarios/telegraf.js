import { Telegraf } from 'telegraf'
import { failure, withDebug } from '../support/catching.js'

const connect = (secret, { url }) => new Telegraf(`7204918365:AA${secret.urlSafe(33)}`, { telegram: { apiRoot: url } })

const UPDATE = {
  update_id: 815203377,
  message: { message_id: 4412, chat: { id: 530118274, type: 'private' }, from: { id: 530118274, is_bot: false }, text: '/start' }
}

export default [
  {
    name: 'a webhook that is refused',
    keeps: ['bad webhook', 'setWebhook', 'https://bot.example.com/telegram'],
    async run ({ log, secret, mock }) {
      const description = 'Bad Request: bad webhook: Failed to resolve host'
      const { telegram } = connect(secret, await mock.reply(400, { ok: false, error_code: 400, description }))
      const err = await failure(() => telegram.setWebhook('https://bot.example.com/telegram', { secret_token: secret.hex(64) }))
      log.error({ err }, 'could not start')
    }
  },
  {
    name: 'the context of an update',
    keeps: ['815203377', '/start', 'acme_shop_bot'],
    async run ({ log, secret, mock }) {
      const bot = connect(secret, await mock.reply(200, { ok: true, result: { id: 7204918365, username: 'acme_shop_bot' } }))
      bot.use((ctx) => log.debug({ ctx }, 'update'))
      await bot.handleUpdate(UPDATE)
    }
  },
  {
    name: 'the link to a file',
    keeps: ['photos/file_12.jpg'],
    async run ({ log, secret, mock }) {
      const { telegram } = connect(secret, await mock.reply(200, { ok: true, result: { file_path: 'photos/file_12.jpg' } }))
      log.info(`Downloading ${await telegram.getFileLink('AgACAgQAAxkBAAIBY2X')}`)
    }
  },
  {
    name: 'its debug messages about an invoice',
    keeps: ['HTTP call', 'sendInvoice'],
    async run ({ log, secret, mock }) {
      const { telegram } = connect(secret, await mock.reply(200, { ok: true, result: { message_id: 4413 } }))
      const invoice = { title: 'Kettle', payload: 'order-2041', provider_token: `350862534:LIVE:${secret.token(16)}`, currency: 'EUR' }
      await withDebug('telegraf:*', log, () => telegram.sendInvoice(530118274, invoice))
    }
  }
]
