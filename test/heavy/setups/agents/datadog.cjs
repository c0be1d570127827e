const tracer = require('dd-trace').init({ logInjection: true })
const { logSome, report } = require('./logger.cjs')

tracer.trace('job', (span) => {
  logSome()
  report({ spanId: span.context().toSpanId() })
})
