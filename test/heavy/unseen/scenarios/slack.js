import { WebClient } from '@slack/web-api'
import { failure } from '../support/catching.js'

const botToken = (secret) => ['xoxb', '2417093358211', '5830172946403', secret.token(24)].join('-')
const POST = { channel: 'C04QXB7LM2N', text: 'Deploy finished' }

function installation (secret) {
  return {
    ok: true,
    app_id: 'A05TK3R8WQE',
    authed_user: { id: 'U02HF6ZP9JD', scope: 'search:read', access_token: `xoxp-2417093358211-24170-58301-${secret.hex(32)}` },
    scope: 'chat:write,incoming-webhook',
    token_type: 'bot',
    access_token: botToken(secret),
    team: { id: 'T02C92RAJ67', name: 'Acme' },
    incoming_webhook: { channel: '#deploys', url: `https://hooks.slack.com/services/T02C92RAJ67/B06D1VN4K8S/${secret.token(24)}` }
  }
}

const exchange = (client, secret) =>
  client.oauth.v2.access({ client_id: '2417093358211.5811204', client_secret: secret.hex(32), code: `2417093358211.99.${secret.hex(64)}` })

export default [
  {
    name: 'a call that lacks a scope',
    keeps: ['missing_scope', 'chat:write', 'slack_webapi_platform_error'],
    async run ({ log, secret, mock }) {
      const { url } = await mock.reply(200, { ok: false, error: 'missing_scope', needed: 'chat:write', provided: 'channels:read' })
      const client = new WebClient(botToken(secret), { slackApiUrl: url })
      log.error({ err: await failure(() => client.chat.postMessage(POST)) }, 'could not post')
    }
  },
  {
    name: 'the client',
    keeps: ['/api/', 'T02C92RAJ67'],
    async run ({ log, secret, mock }) {
      const { url } = await mock.reply(200, { ok: true })
      log.debug({ client: new WebClient(botToken(secret), { slackApiUrl: `${url}/api/`, teamId: 'T02C92RAJ67' }) }, 'Slack is ready')
    }
  },
  {
    name: 'the result of an installation',
    keeps: ['A05TK3R8WQE', 'U02HF6ZP9JD', '#deploys', 'chat:write,incoming-webhook'],
    async run ({ log, secret, mock }) {
      const { url } = await mock.reply(200, installation(secret))
      log.info({ result: await exchange(new WebClient(undefined, { slackApiUrl: url }), secret) }, 'installed')
    }
  },
  {
    name: 'its debug messages',
    keeps: ['oauth.v2.access', 'http response received', 'A05TK3R8WQE'],
    async run ({ log, secret, mock }) {
      const { url } = await mock.reply(200, installation(secret))
      const logger = { ...log, getLevel: () => 'debug', setLevel () {}, setName () {} }
      await exchange(new WebClient(undefined, { slackApiUrl: url, logger }), secret)
    }
  }
]
