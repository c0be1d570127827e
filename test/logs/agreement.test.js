import { datadog, ecs, gcp, keep, lambda, loki, mask, only, otel, redact, remove, rename, snakeCase } from 'pino-sieve'
import t from 'tap'
import { command, done } from '../support/command.js'
import { plain, randomText, SECRET, sieved } from '../support/logging.js'

const error = Object.assign(
  new TypeError(`dial redis://u:${SECRET}@h`), { code: 'E_DIAL', stack: 'TypeError: dial\n    at f (a.js:1:2)', apiKey: 'k' }
)

function calls (log) {
  const req = {
    id: 'r1',
    method: 'GET',
    url: `/a?token=${SECRET}&b=1`,
    headers: { host: 'shop:80', authorization: 'Basic eDp5', 'user-agent': 'curl' }
  }
  log.info('only a message')
  log.info({ noMessage: 1.5 })
  log.warn({ user: { userID: 7, email: 'ada@example.com', password: SECRET }, internalId: 1, pageToken: 'p' }, `sent ${SECRET}`)
  log.child({ req }).info({ res: { statusCode: 200 }, responseTime: 12 }, 'done')
  log.child({ shared: 1, token: 't' }).info({ shared: 2 }, 'a key twice')
  log.error(error)
  log.error({ err: error, status: 'failed', host: 'db' }, 'failed')
  log.info({ level: 'gold', time: 'noon', msg: 'own' }, 'pino\'s keys')
  log.info({ userId: 1, user_id: 2, big: 12345678901234567890n, 7: 'seven' }, 'names collide')
  log.info({ raw: ['Authorization', SECRET], bytes: Buffer.from('password=x'), text: 'é "q"\n😀' }, 'with %s', `ghp_${randomText(36)}`)
}

const RULES = [
  [{ remove: '/^internal/' }, { redact: 'user.email', mask: { last: 3 } }, { keep: 'pageToken' }, { rename: 'snake_case' }],
  [remove(/^internal/), redact('user.email', { censor: mask({ last: 3 }) }), keep('pageToken'), rename(snakeCase)]
]
const OWN_KEYS = { messageKey: 'text', errorKey: 'failure', nestedKey: 'data' }

/** Each row is a name, a JSON configuration, the same as options of `sieve`, and pino's options. */
const ROWS = [
  ['the defaults', {}, {}],
  ['rules and renaming', { rules: RULES[0] }, { rules: RULES[1] }],
  ['an allow-list', { rules: [{ only: ['user', 'req.url'] }] }, { rules: [only('user', 'req.url')] }],
  ...Object.entries({ ecs, datadog, otel, lambda, loki }).map(([name, format]) =>
    [name, { rules: RULES[0], format: name }, { rules: RULES[1], format: format() }]),
  ['gcp', { format: { gcp: { projectId: 'shop' } } }, { format: gcp({ projectId: 'shop' }) }],
  ['the logger\'s own keys', { rules: RULES[0], logger: OWN_KEYS }, { rules: RULES[1] }, OWN_KEYS],
  ['the logger\'s own keys in a format', { format: 'ecs', logger: OWN_KEYS }, { format: ecs() }, OWN_KEYS]
]

t.test('the command makes of plain pino\'s lines what the sieved logger writes', async (t) => {
  const cwd = t.testdir(Object.fromEntries(ROWS.map(([, json], index) => [`${index}.json`, JSON.stringify(json)])))
  await Promise.all(ROWS.map(async ([name, , options, keys], index) => {
    const pinoOptions = { base: { pid: 1, hostname: 'web-1' }, timestamp: () => ',"time":1700000000123', ...keys }
    const outcome = await command(['--config', `${index}.json`], { cwd, input: plain(calls, pinoOptions) })
    t.strictSame(outcome, done(sieved(calls, options, pinoOptions) + '\n'), name)
  }))
})
