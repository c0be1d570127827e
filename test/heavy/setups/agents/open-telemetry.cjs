const { trace } = require('@opentelemetry/api')
const { logs } = require('@opentelemetry/api-logs')
const { registerInstrumentations } = require('@opentelemetry/instrumentation')
const { PinoInstrumentation } = require('@opentelemetry/instrumentation-pino')
const { InMemoryLogRecordExporter, LoggerProvider, SimpleLogRecordProcessor } = require('@opentelemetry/sdk-logs')
const { NodeTracerProvider } = require('@opentelemetry/sdk-trace-node')

const exporter = new InMemoryLogRecordExporter()
logs.setGlobalLoggerProvider(new LoggerProvider({ processors: [new SimpleLogRecordProcessor({ exporter })] }))
new NodeTracerProvider().register()
registerInstrumentations({ instrumentations: [new PinoInstrumentation()] })
const { logSome, report } = require('./logger.cjs')

trace.getTracer('test').startActiveSpan('job', (span) => {
  logSome()
  setImmediate(() => report({
    traceId: span.spanContext().traceId,
    records: exporter.getFinishedLogRecords().map(({ body, severityText, attributes, spanContext }) =>
      ({ body, severityText, attributes, traceId: spanContext.traceId }))
  }))
})
