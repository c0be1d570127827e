import puppeteer from 'puppeteer-core'
import { failure } from '../support/catching.js'
import { mockBrowser } from '../support/devtools.js'

export default [
  {
    name: 'a hosted browser that refuses the token',
    keeps: ['Unexpected server response: 401', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      const options = { browserWSEndpoint: `ws://${(await mock.reply(401, 'Unauthorized')).address}/chromium?token=${secret.token(49)}` }
      const { message } = await failure(() => puppeteer.connect(options))
      log.error({ options }, `Could not reach the browser: ${message}`)
    }
  },
  {
    name: 'the cookies after a login',
    keeps: ['portal.example.com', '"httpOnly":true'],
    async run ({ log, secret, mock }) {
      const cookie = { domain: 'portal.example.com', path: '/', expires: -1, httpOnly: true, secure: true, session: true }
      const cookies = [
        { name: 'JSESSIONID', value: secret.token(32, '0123456789ABCDEF'), ...cookie },
        { name: 'lang', value: 'en-GB', ...cookie }
      ]
      const { endpoint } = await mockBrowser(mock, { 'Storage.getCookies': { cookies } })
      const browser = await puppeteer.connect({ browserWSEndpoint: endpoint })
      log.debug({ cookies: await browser.cookies() }, 'logged in')
      await browser.disconnect()
    }
  },
  {
    name: 'a request of the page',
    keeps: ['https://portal.example.com/j_security_check', 'j_username=reports', 'POST'],
    async run ({ log, secret, mock }) {
      const { endpoint, emit } = await mockBrowser(mock)
      const browser = await puppeteer.connect({ browserWSEndpoint: endpoint })
      const page = await browser.newPage()
      const seen = new Promise((resolve) => page.once('request', resolve))
      emit('Network.requestWillBeSent', {
        requestId: '1',
        frameId: 'page',
        type: 'XHR',
        request: {
          url: 'https://portal.example.com/j_security_check',
          method: 'POST',
          headers: { 'Content-Type': 'application/x-www-form-urlencoded' },
          postData: new URLSearchParams({ j_username: 'reports', j_password: secret.password() }).toString()
        }
      })
      const request = await seen
      log.debug({ method: request.method(), url: request.url(), headers: request.headers(), postData: request.postData() }, 'request')
      await browser.disconnect()
    }
  },
  {
    name: 'the options of a launch that fails',
    keeps: ['--no-sandbox', 'Browser was not found', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      const { address } = await mock.reply(407, '')
      const args = ['--no-sandbox', `--proxy-server=http://scraper:${secret.password()}@${address}`]
      const options = { executablePath: '/nonexistent/chrome', headless: true, args }
      log.error({ err: await failure(() => puppeteer.launch({ ...options, userDataDir: mock.folder() })), options }, 'could not launch')
    }
  }
]
