const { agent } = require('newrelic')
const { logSome, report } = require('./logger.cjs')

logSome()
// In serverless mode the agent connects to nothing, and holds what it would forward.
report({ forwarded: agent.logs._toPayloadSync()?.[0].logs ?? [] })
process.exit()
