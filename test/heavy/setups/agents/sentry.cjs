const Sentry = require('@sentry/node')

const items = []
Sentry.init({
  dsn: `http://key@127.0.0.1:${process.env.MOCK_PORT}/1`,
  transport: () => ({ send: async ([, sent]) => items.push(...sent) && {}, flush: async () => true }),
  sendClientReports: false,
  enableLogs: true,
  defaultIntegrations: false,
  integrations: [
    Sentry.linkedErrorsIntegration(),
    Sentry.extraErrorDataIntegration(),
    Sentry.pinoIntegration({ error: { levels: ['error'] } })
  ]
})
const { logSome, report } = require('./logger.cjs')

logSome()
Sentry.flush().then(() => {
  const ofType = (wanted) => items.filter(([{ type }]) => type === wanted).map(([, payload]) => payload)
  report({ events: ofType('event'), logs: ofType('log').flatMap((batch) => batch.items) })
})
