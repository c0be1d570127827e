// What renaming adds to the defaults, and ecs() beside Elastic's formatter, which hides nothing.
import { ecsFormat } from '@elastic/ecs-pino-format'
import { ecs, rename, sieve, snakeCase } from 'pino-sieve'
import { plainLogger } from '../contenders.js'
import { compare, cycling, geometricMean, printTable } from '../measure.js'
import { requests, typical } from '../workloads.js'

const PAIRS = {
  'rename(snakeCase), to the defaults': [() => sieve(plainLogger()), () => sieve(plainLogger(), { rules: [rename(snakeCase)] })],
  'ecs(), to @elastic/ecs-pino-format': [
    () => plainLogger(ecsFormat({ apmIntegration: false })),
    () => sieve(plainLogger(), { format: ecs() })
  ]
}

const logInChild = (log, req) => log.child({ req }).info({ res: { statusCode: 200 }, responseTime: 12 }, 'request completed')

function ratioOf (pair, items, use) {
  const [base, other] = pair.map((make) => make()).map((log) => cycling(items, (item) => use(log, item)))
  return compare({ base, other }).other.ratio
}

printTable('Renaming and formats, as a ratio of times', [
  ['', ...Object.keys(typical), 'geometric mean', 'child({ req }) and a line'],
  ...Object.entries(PAIRS).map(([title, pair]) => {
    const ratios = Object.values(typical).map(({ records, message }) => ratioOf(pair, records, (log, record) => log.info(record, message)))
    const child = ratioOf(pair, requests, logInChild)
    return [title, ...ratios, geometricMean(ratios), child]
  })
])
