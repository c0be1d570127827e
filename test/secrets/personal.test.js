import t from 'tap'
import { createFilter, hash, keep, mask, only, personal, redact, remove } from 'pino-sieve'
import { fields, info, sieved } from '../support/logging.js'

const all = { rules: [redact(personal())] }
const { convert, explain } = createFilter(all)
const IBAN = 'GB82WEST12345698765432'

t.test('it is off unless asked for, and each kind can be asked for alone', async (t) => {
  const record = { email: 'ada@example.com', note: 'from 203.0.113.7' }
  t.equal(fields(record), JSON.stringify(record))
  t.equal(fields(record, { rules: [redact(personal('ip'))] }), '{"email":"ada@example.com","note":"from [Redacted]"}')
  t.equal(fields(record, { secrets: false, rules: [redact(personal(['email']))] }), '{"email":"[Redacted]","note":"from 203.0.113.7"}')
  t.same(explain(record).map(({ reason }) => reason), ['rules[0]: redact(personal())', 'personal data: IP address'])
})

t.test('by name', async (t) => {
  const hidden = {
    email: 'x', billingEMail: 'x', email_address2: 'x', mail: 'a@b', phone: 5550132, phoneNumbers: ['x'], mobile: '555 0132', ip: '::1', clientIP: 'x', ipv6: 'x', remoteAddress: 'x',
    'x-forwarded-for': 'x', iban: 'x', ssn: 'x', firstName: 'x', LAST_NAME: 'x', surname: 'x', streetAddress: 'x', addressLine1: 'x', zipCode: 12345, address: { city: 'x' },
    dob: 'x', dateOfBirth: new Date(0), birthday: 'x'
  }
  for (const [name, value] of Object.entries(hidden)) t.equal(fields({ [name]: value }, all), `{"${name}":"[Redacted]"}`)
  const shown = {
    name: 'Ada', userName: 'ada', fileName: 'a', hostname: 'h', emailVerified: 'yes', emailTemplate: 'welcome', sendEmail: true, hasPhone: 'yes', phone: null, emails: 3, mobile: 'ios',
    zip: 'a.zip', ship: 'x', hotel: 'x', address: '0x52908400098527886E', server: { address: { family: 'IPv4', port: 80 } }, macAddress: '00:1b:44:11:3a:b7', appVersion: '4.2.0.1'
  }
  t.equal(fields(shown, all), JSON.stringify(shown))
})

t.test('by form', async (t) => {
  for (const piece of [
    'ada@example.com', 'o\'neil+tag@mail.example.co.uk', 'jürgen@bücher.example', 'a@163.com', 'ada%40example.com',
    '+441632960123', '+44 1632 960123', '+44 (0)20 7946 0958', '+1 (415) 555-0132', '+14155550132', '+33 6 12 34 56 78', '+91-98765-43210', '(415) 555-0132', '415-555-0132',
    '415.555.0132', '1-800-555-0199', '020 7946 0958', '07700 900123', '06 12 34 56 78', '203.0.113.7', '10.0.0.1', '2001:db8::1', 'fe80::1', 'fd00::7', '2001:db8:0:0:8:800:200c:417a',
    '::ffff:203.0.113.7', IBAN, 'DE89 3704 0044 0532 0130 00', 'de89370400440532013000', '078-05-1120'
  ]) {
    for (const text of ['§', 'sent to §.', '(§), 2 times', '{"to":"§"}', 'a\n§: failed']) {
      t.equal(fields({ note: text.replace('§', piece) }, all), JSON.stringify({ note: text.replace('§', '[Redacted]') }), text.replace('§', piece))
    }
  }
  for (const [text, expected] of [
    ['GET /users/ada@example.com/orders', 'GET /users/§/orders'], ['mailto:ada@example.com', 'mailto:§'], ['to:\\nada@example.com', 'to:\\n§'], ['请联系ada@example.com谢谢', '请联系§谢谢'],
    ['http://203.0.113.7:8080/a', 'http://§:8080/a'], ['[2001:db8::1]:443', '[§]:443'], ['root@203.0.113.7', 'root@§'], ['db/203.0.113.7:5432', 'db/§:5432'], ['/bans/203.0.113.7', '/bans/§'],
    ['/find?firstName=Ada&page=2', '/find?firstName=§&page=2'], ['{"phone":5550132,"emails":3}', '{"phone":"§","emails":3}'], ['<dob>1815</dob>', '<dob>§</dob>']
  ]) t.equal(convert(text), expected.replace('§', '[Redacted]'))
  t.same(convert({ 'ada@example.com': 1, attribute: { name: 'lastName', value: 'King' } }), { '[Redacted]': 1, attribute: { name: 'lastName', value: '[Redacted]' } })
})

t.test('also under keys that are data, of which there are too many to judge each', async (t) => {
  const keys = Array.from({ length: 1500 }, (_, index) => `k${index}`)
  t.same(new Set(Object.values(convert(Object.fromEntries(keys.map((key) => [key, 'ada@example.com']))))), new Set(['[Redacted]']))
})

t.test('look-alikes stay', async (t) => {
  for (const text of [
    'pino@10.4.0', '@scope/pkg@1.0.0-beta.rc', 'pkg@latest', 'git@host:a/b.git', 'git@github.com:a/b.git', 'deploy@build.example.com:/srv/app', 'ssh://deploy@example.com/a', 'logo@2x.png',
    'getty@tty1.service', 'render@app.min.js:1:2', '    at sendEmail (/app/node_modules/.pnpm/mailer@6.9.1.2/lib/email.js:415:12)', 'Mozilla/5.0 Chrome/120.0.0.0 Safari/537.36',
    'version 4.2.0.1', 'v4.2.0.1', '1.3.6.1.4.1', '300.1.1.1', '127.0.0.1:3000', '0.0.0.0', '255.255.255.0', '::1', '[::]:80', '::ffff:127.0.0.1', '12:30:45', '00:1b:44:11:3a:b7', 'std::vector', 'face::add',
    '2024-03-01T12:00:00+01:00', '2024-03-01 12:00:00 +0100', '01-02-2024', '1.0.0+20130313144700', '+1234567.89', '+37.774929', '+1700000000000', '1700000000000', '4155550132', '200 512 1024',
    'ORD-415-555-0132', '123-456-789-0123', '550e8400-e29b-41d4-a716-446655440000', '00 06 12 34 56 78 9a', 'GB00WEST12345698765432', '000-12-3456', 'email sent in 12 ms', 'email: sent'
  ]) t.equal(convert(text), text)
})

t.test('a piece has one digest in a field, a binding, a key and any text', async (t) => {
  const censor = hash({ key: 'k' })
  const email = 'ada@example.com'
  const run = (log) => log.child({ email }).info({ userEmail: email, to: [email], [email]: 1, url: `/a?email=${encodeURIComponent(email)}&ssn=078-05-1120`, ssn: '078-05-1120' }, `to ${email}`)
  const [digest, ssn] = [censor(email), censor('078-05-1120')]
  t.equal(sieved(run, { rules: [redact(personal(), { censor })] }),
    JSON.stringify({ level: 30, email: digest, userEmail: digest, to: [digest], [digest]: 1, url: `/a?email=${digest}&ssn=${ssn}`, ssn, msg: `to ${digest}` }))
  t.equal(sieved(info({ email }, email), { rules: [redact(personal(), { censor: '<pii>' })] }), '{"level":30,"email":"<pii>","msg":"<pii>"}')
})

t.test('a censor in text is given the path, may keep the form, and fails closed', async (t) => {
  const by = (censor) => fields({ email: 'ada@example.com', a: ['to bob@example.com'] }, { rules: [redact(personal(), { censor })] })
  t.equal(by((_, path) => path.join('/')), '{"email":"email","a":["to a/0"]}')
  t.equal(by((value) => value.replace(/^\w+/, 'x')), '{"email":"x@example.com","a":["to x@example.com"]}')
  t.equal(by(() => undefined), '{"a":["to [Redacted]"]}')
  t.equal(by(() => JSON.parse('{')), '{"email":"[Redacted]","a":["to [Redacted]"]}')
})

t.test('a mask shows no part of a secret', async (t) => {
  const options = { rules: [redact(personal(), { censor: mask() })] }
  t.equal(sieved(info({ password: 'Pa55@my.word', url: '/a?token=ada@example.com' }, 'tried Pa55@my.word'), options),
    '{"level":30,"password":"[Redacted]","url":"/a?token=[Redacted]","msg":"tried [Redacted]"}')
})

t.test('the last rule wins, and a doubtful name uncovers nothing', async (t) => {
  const record = { ip: '203.0.113.7', supportEmail: 'help@example.com', note: 'ada@example.com at 203.0.113.7', mobile: 'ios' }
  const by = (...rules) => Object.values(JSON.parse(fields(record, { rules }))).join('|').replaceAll('[Redacted]', '§')
  t.equal(by(redact(personal()), keep(personal('ip')), keep('supportEmail')), '203.0.113.7|help@example.com|§ at 203.0.113.7|ios')
  t.equal(by(keep('note'), redact(personal())), '§|§|§ at §|ios')
  t.equal(by(remove(personal())), '§ at §|ios')
  t.equal(by(redact('mobile'), redact(personal('phone'))), '203.0.113.7|help@example.com|ada@example.com at 203.0.113.7|§')
  t.equal(by(remove(personal()), only('*.id')), '')
})
