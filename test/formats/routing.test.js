import { defineFormat, lambda, loki, sieve } from 'pino-sieve'
import t from 'tap'
import { formats } from '../support/formats.js'
import { pino, sink } from '../support/logging.js'
import { files, withTransport } from '../support/transports.js'

/** Before 10.4, pino neither routes on a label nor tells whether a transport routes. */
const [major, minor] = pino.version.split('.').map(Number)
const isRecent = major > 10 || (major === 10 && minor >= 4)

const bare = { base: null, timestamp: false }

function logBoth (log) {
  log.info({ n: 1 })
  log.error({ n: 2 })
}

/** What becomes of the lines behind two targets: the numbers in each file, unless `sieve` throws or warns. */
async function route (t, format, { run = logBoth, pinoOptions, wrap = (stream) => stream, targets } = {}) {
  const { target, lines } = files(t)
  const warnings = t.capture(process, 'emitWarning')
  const refusal = await withTransport({ targets: targets?.(target) ?? [target('all', 'info'), target('errors', 'error')] }, (transport) => {
    let log
    try {
      log = sieve(pino({ ...bare, ...pinoOptions }, wrap(transport)), { format })
    } catch (error) {
      return error.message
    }
    run(log)
  })
  if (refusal !== undefined) return /lines would be lost; use a single target/.test(refusal) ? 'throws' : refusal
  if (warnings().some(({ args }) => args[1]?.code === 'PINO_SIEVE_ROUTING')) return 'warns'
  return (targets ? ['errors'] : ['all', 'errors']).map((name) => lines(name).map((line) => JSON.parse(line).n))
}

const ROUTED = [[1, 2], [2]]
const BY_LABEL = isRecent ? ROUTED : 'warns'
const REFUSED = isRecent ? 'throws' : 'warns'

const upper = defineFormat({ level: { as: 'upper' } })
const label = defineFormat({ level: { as: 'label' } })
const customLevels = { audit: 35 }

for (const [title, format, expected, options] of [
  ...Object.entries(formats).map(([name, create]) => [name, create(), name === 'lambda' ? BY_LABEL : ROUTED]),
  ['a level under another key', defineFormat({ level: { key: 'severity', as: 'upper' } }), ROUTED],
  ['a label', label, BY_LABEL],
  ['upper case', upper, REFUSED],
  ['a function', defineFormat({ level: { as: (label) => label[0] } }), REFUSED],
  ['a label, with custom levels', label, REFUSED, { pinoOptions: { customLevels } }],
  ['lambda, with custom levels', lambda(), REFUSED, { pinoOptions: { customLevels } }],
  ['loki, with custom levels', loki(), [[1], []], { pinoOptions: { customLevels }, run: (log) => log.audit({ n: 1 }) }],
  ['a label, with a child\'s custom levels', label, isRecent ? [[1], []] : 'warns',
    { run: (log) => log.child({}, { customLevels }).audit({ n: 1 }) }],
  ['upper case, with the transport inside a multistream', upper, REFUSED, { wrap: (stream) => pino.multistream([{ stream }]) }],
  ['upper case, with one target that has a level', upper, REFUSED, { targets: (target) => [target('errors', 'error')] }]
]) {
  t.test(title, async (t) => t.strictSame(await route(t, format, options), expected))
}

t.test('how the level is spelled for a transport that routes', async (t) => {
  const { target, lines } = files(t)
  await withTransport({ targets: [target('all', 'info'), target('errors', 'error')] }, (transport) => {
    for (const format of [loki(), defineFormat({ level: { key: 'severity', as: 'upper' } }), ...isRecent ? [lambda()] : []]) {
      sieve(pino(bare, transport), { format }).error({})
    }
  })
  t.strictSame(lines('errors'),
    ['{"severity":"error","level":50}', '{"severity":"ERROR","level":50}', ...isRecent ? ['{"level":"error"}'] : []])
})

t.test('a lone target needs no number', async (t) => {
  const { target, lines } = files(t)
  const warnings = t.capture(process, 'emitWarning')
  await withTransport(target('all'), (transport) => logBoth(sieve(pino(bare, transport), { format: lambda() })))
  t.strictSame(lines('all'), ['{"level":"INFO","n":1}', '{"level":"ERROR","n":2}'])
  t.equal(warnings().length, isRecent ? 0 : 1)
})

t.test('nor does a multistream', async (t) => {
  const [all, errors] = [sink(), sink()]
  logBoth(sieve(pino(bare, pino.multistream([{ stream: all }, { stream: errors, level: 'error' }])), { format: lambda() }))
  t.strictSame([all.lines, errors.lines], [['{"level":"INFO","n":1}\n', '{"level":"ERROR","n":2}\n'], ['{"level":"ERROR","n":2}\n']])
})
