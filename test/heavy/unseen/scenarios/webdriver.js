import logger from '@wdio/logger'
import WebDriver from 'webdriver'
import { failure, withConsole } from '../support/catching.js'
import { hex } from '../support/values.js'

// This logger takes no notice of the level in the options.
logger.setLevel('@wdio/utils', 'silent')

const SESSION = hex('webdriver session', 32)

function options (secret, { host, port }, more) {
  const capabilities = { browserName: 'chrome', 'wdio:enforceWebDriverClassic': true }
  const account = { user: 'acme_ci', key: secret.token(20) }
  return { protocol: 'http', hostname: host, port, ...account, logLevel: 'silent', connectionRetryCount: 0, capabilities, ...more }
}

const grid = (mock, value = null) =>
  mock.api(({ url }) => [200, { value: url === '/session' ? { sessionId: SESSION, capabilities: { browserName: 'chrome' } } : value }])

export default [
  {
    name: 'a session that is refused, with the capabilities',
    keeps: ['All parallel tests are in use', 'nightly-418', 'acme_ci'],
    async run ({ log, secret, mock }) {
      const server = await mock.reply(500, { value: { error: 'session not created', message: 'All parallel tests are in use' } })
      const vendor = { userName: 'acme_ci', accessKey: secret.token(20), buildName: 'nightly-418' }
      const capabilities = { browserName: 'chrome', 'bstack:options': vendor }
      log.error({ err: await failure(() => WebDriver.newSession(options(secret, server, { capabilities }))), capabilities }, 'no session')
    }
  },
  {
    name: 'the options of a session',
    keeps: ['acme_ci', 'chrome', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      const client = await WebDriver.newSession(options(secret, await grid(mock)))
      log.info({ options: client.options }, 'session started')
    }
  },
  {
    name: 'its command event for a cookie',
    keeps: ['addCookie', 'shop.example.com'],
    async run ({ log, secret, mock }) {
      const client = await WebDriver.newSession(options(secret, await grid(mock)))
      client.on('command', (command) => log.debug(command, 'command'))
      await client.addCookie({ name: 'connect.sid', value: `s%3A${secret.urlSafe(32)}.${secret.token(43)}`, domain: 'shop.example.com' })
    }
  },
  {
    name: 'its messages about a new session',
    keeps: ['Initiate new session', '/session'],
    async run ({ log, secret, mock }) {
      const vendor = { username: 'acme_ci', accessKey: secret.uuid(), build: 'nightly-418' }
      const capabilities = { browserName: 'chrome', 'sauce:options': vendor }
      const settings = options(secret, await grid(mock), { capabilities, logLevel: 'info' })
      await withConsole(log, () => WebDriver.newSession(settings))
    }
  }
]
