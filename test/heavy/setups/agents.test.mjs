import assert from 'node:assert/strict'
import test from 'node:test'
import pino from 'pino'
import pinoCaller from 'pino-caller'
import { sieve, sieveHooks } from 'pino-sieve'
import { node, R, SECRET, serve } from './support/programs.mjs'

const WAYS = ['sieve', 'hooks', 'fastify', 'format', 'preload']

const NEW_RELIC = {
  NEW_RELIC_APP_NAME: 'shop',
  NEW_RELIC_SERVERLESS_MODE_ENABLED: 'true',
  NEW_RELIC_LOG_ENABLED: 'false',
  ...Object.fromEntries(
    [
      'AWS', 'PCF', 'AZURE', 'AZUREFUNCTION', 'DOCKER', 'GCP', 'KUBERNETES'
    ].map((cloud) => [`NEW_RELIC_UTILIZATION_DETECT_${cloud}`, 'false'])
  )
}
const DATADOG = Object.fromEntries([
  'INSTRUMENTATION_TELEMETRY_ENABLED', 'REMOTE_CONFIGURATION_ENABLED', 'CRASHTRACKING_ENABLED', 'RUNTIME_METRICS_ENABLED',
  'FEATURE_FLAGS_ENABLED', 'TRACE_GIT_METADATA_ENABLED', 'TRACE_STARTUP_LOGS'
].map((name) => [`DD_${name}`, 'false']))

/** What an agent's program reports. Only under plain pino may that hold a secret. */
async function reportOf (t, agent, way, env, warning = /^$/) {
  const port = await serve(t, (request, response) => request.resume().on('end', () => response.end('{}')))
  const mock = { MOCK_PORT: port, DD_TRACE_AGENT_URL: `http://127.0.0.1:${port}`, DD_DOGSTATSD_HOST: '127.0.0.1', DD_DOGSTATSD_PORT: port }
  const flags = way === 'preload' ? ['-r', 'pino-sieve/register'] : []
  const { stdout, stderr } = await node([...flags, `agents/${agent}.cjs`, way], { env: { ...mock, ...env } })
  assert.match(stderr, warning)
  assert.equal(stdout.includes(SECRET), way === 'plain', stdout)
  return JSON.parse(stdout)
}

for (const way of WAYS) {
  test(`dd-trace adds its ids: ${way}`, async (t) => {
    const { lines, spanId } = await reportOf(t, 'datadog', way, DATADOG)
    assert.deepEqual(lines.map(({ dd, apiKey }) => [dd.span_id, typeof dd.trace_id, apiKey]), Array(2).fill([spanId, 'string', R]))
  })

  test(`New Relic forwards filtered lines: ${way}`, async (t) => {
    const { forwarded } = await reportOf(t, 'new-relic', way, NEW_RELIC)
    const byLevel = Object.fromEntries(forwarded.map((line) => [line.level, line]))
    assert.equal(forwarded.length, 2)
    assert.deepEqual([byLevel.info.message, byLevel.info.user, byLevel.info.dbPassword], [`tried ${R}`, { name: 'ada', password: R }, R])
    assert.equal(byLevel.error['error.class'] ?? byLevel.error.error.type, 'RangeError')
  })

  test(`Sentry gets an error's own frames, and filtered values: ${way}`, async (t) => {
    const exceptionsOf = ({ events }) => events.flatMap(({ exception }) => exception.values).map(({ type, value, stacktrace }) =>
      ({ type, value: value.replace(`${SECRET}-url`, R), frames: stacktrace.frames }))
    const report = await reportOf(t, 'sentry', way)
    assert.deepEqual(exceptionsOf(report), exceptionsOf(await reportOf(t, 'sentry', 'plain')))
    assert.deepEqual(exceptionsOf(report).map(({ frames }) => frames.at(-1).function), ['connect', 'charge'])
    assert.deepEqual(report.logs.map(({ body }) => body), [`tried ${R}`, 'declined'])
  })

  test(`OpenTelemetry adds its ids and gets filtered records: ${way}`, async (t) => {
    const { lines, records, traceId } = await reportOf(
      t, 'open-telemetry', way, {}, way === 'format' ? /PINO_SIEVE_HOOK.*have no body/ : undefined
    )
    assert.deepEqual(lines.map((line) => line.trace_id ?? line['trace.id'] ?? line.trace.id), [traceId, traceId])
    assert.deepEqual(
      records.map((record) => [record.severityText, record.traceId, record.attributes.apiKey]),
      [['info', traceId, R], ['error', traceId, R]]
    )
    if (way !== 'format') assert.deepEqual(records.map(({ body }) => body), [`tried ${R}`, 'declined'])
  })
}

test('New Relic decorates the message instead, if told to', async (t) => {
  const env = {
    ...NEW_RELIC,
    NEW_RELIC_APPLICATION_LOGGING_FORWARDING_ENABLED: 'false',
    NEW_RELIC_APPLICATION_LOGGING_LOCAL_DECORATING_ENABLED: 'true'
  }
  const { lines } = await reportOf(t, 'new-relic', 'sieve', env)
  assert.match(lines[0].msg, /^tried \[Redacted\] NR-LINKING\|.*\|shop\|$/)
})

test('pino-caller names the caller, inside or outside the sieve', () => {
  const lines = []
  const make = (options) => pino({ ...options }, { write: (line) => lines.push(JSON.parse(line)) })
  for (const log of [
    sieve(pinoCaller(make())),
    pinoCaller(sieve(make())),
    pinoCaller(make({ hooks: sieveHooks() }))
  ]) log.child({}).info({ pin: 1 })
  assert.deepEqual(lines.map(({ pin, caller }) => [pin, /agents\.test\.mjs/.test(caller)]), Array(3).fill([R, true]))
})
