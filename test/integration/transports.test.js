import { sieve } from 'pino-sieve'
import t from 'tap'
import { pino, SECRET, sink } from '../support/logging.js'
import { files, withTransport } from '../support/transports.js'

const INFO = '{"level":30,"job":{"token":"[Redacted]"},"user":{"password":"[Redacted]"},"msg":"login"}'
const ERROR = '{"level":50,"msg":"cannot reach redis://app:[Redacted]@cache"}'

function logTo (stream, pinoOptions) {
  const log = sieve(pino({ base: null, timestamp: false, ...pinoOptions }, stream))
  log.debug('below the level')
  log.child({ job: { token: SECRET } }).info({ user: { password: SECRET } }, 'login')
  log.error('cannot reach %s', `redis://app:${SECRET}@cache`)
  return log
}

const linesOf = ({ lines }) => lines.map((line) => line.trimEnd())

t.test('a transport with one target', async (t) => {
  const { target, lines } = files(t)
  await withTransport(target('all'), logTo)
  t.strictSame(lines('all'), [INFO, ERROR])
})

t.test('a transport with a level for each target', async (t) => {
  const { target, lines } = files(t)
  await withTransport({ targets: [target('all', 'info'), target('errors', 'error')] }, logTo)
  t.strictSame([lines('all'), lines('errors')], [[INFO, ERROR], [ERROR]])
})

t.test('a record\'s own level does not misroute its line', async (t) => {
  const { target, lines } = files(t)
  await withTransport({ targets: [target('all', 'info'), target('errors', 'error')] }, (transport) => {
    sieve(pino({ base: null, timestamp: false }, transport)).error({ level: 3 })
  })
  t.strictSame(lines('errors'), ['{"level":50,"level_2":3}'])
})

t.test('pino-pretty in a worker', async (t) => {
  const { path, lines } = files(t)
  await withTransport({ target: 'pino-pretty', options: { destination: path('pretty'), colorize: false, singleLine: true } }, logTo)
  t.strictSame(lines('pretty'), [
    'INFO: login {"job":{"token":"[Redacted]"},"user":{"password":"[Redacted]"}}',
    'ERROR: cannot reach redis://app:[Redacted]@cache'
  ])
})

t.test('flush empties a buffered destination', async (t) => {
  const { path, lines } = files(t)
  const destination = pino.destination({ dest: path('all'), minLength: 4096, sync: true })
  t.teardown(() => destination.end())
  const log = logTo(destination)
  t.strictSame(lines('all'), [])
  await new Promise((resolve) => log.flush(resolve))
  t.strictSame(lines('all'), [INFO, ERROR])
})

t.test('multistream', async (t) => {
  for (const [dedupe, expected] of [[false, [INFO, ERROR]], [true, [INFO]]]) {
    const [all, errors] = [sink(), sink()]
    logTo(pino.multistream([{ stream: all }, { stream: errors, level: 'error' }], { dedupe }))
    t.strictSame([linesOf(all), linesOf(errors)], [expected, [ERROR]], `dedupe: ${dedupe}`)
  }
})

t.test('a stream that joins a multistream later gets filtered metadata', async (t) => {
  const seen = []
  const streams = pino.multistream([sink()])
  const log = logTo(streams)
  streams.add({
    [Symbol.for('pino.metadata')]: true,
    write () { seen.push([this.lastLevel, this.lastObj, this.lastMsg, this.lastLogger.bindings()]) }
  })
  log.child({ apiKey: SECRET }).warn({ password: SECRET }, `token=${SECRET}`)
  t.strictSame(seen, [[40, { password: '[Redacted]' }, 'token=[Redacted]', { apiKey: '[Redacted]' }]])
})

t.test('a transport inside a multistream', async (t) => {
  const { target, lines } = files(t)
  const all = sink()
  await withTransport(target('errors'), (transport) => logTo(pino.multistream([{ stream: all }, { stream: transport, level: 'error' }])))
  t.strictSame([linesOf(all), lines('errors')], [[INFO, ERROR], [ERROR]])
})
