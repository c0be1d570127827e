import { chromium } from 'playwright-core'

const QUIET = ['--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
  '--disable-component-update', '--disable-sync', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1']

/** A page in Chromium, and the argument lists that its console gets. */
export async function openPage (t) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: QUIET })
  t.after(() => browser.close())
  const page = await browser.newPage()
  const calls = []
  page.on('console', (message) => message.type() === 'info' && calls.push(Promise.all(message.args().map((arg) => arg.jsonValue()))))
  return { page, printed: () => Promise.all(calls) }
}
