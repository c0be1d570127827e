// What known values add to a log call. Marks cannot be taken back, so each row is measured in a process of its own.
import { randomBytes } from 'node:crypto'
import { markSecret, personal, redact, sieve } from 'pino-sieve'
import { plainLogger } from '../contenders.js'
import { compare, cycling, geometricMean, inOwnProcess, printTable } from '../measure.js'
import { times, typical } from '../workloads.js'

const token = (length) => randomBytes(length).toString('base64url').slice(0, length)

/** Each prepares the process, and may give options. */
const ROWS = {
  none () {},
  '12 in the environment': () => void times(12, (index) => {
    process.env[`SERVICE${index}_API_KEY`] = `${index}x${token(14 + 4 * index)}`
  }),
  '1,000 marks of 32 characters': () => void times(1000, () => markSecret(token(32))),
  '1,000 marks that start alike': () => void times(1000, (index) => markSecret(`order-service-secret-${index}`)),
  '1,000 marks, one of 6 characters': () => void times(1000, (index) => markSecret(token(index === 0 ? 6 : 32))),
  'none, with redact(personal())': () => ({ rules: [redact(personal())] })
}

function ratiosToPino (options) {
  const loggers = [plainLogger(), sieve(plainLogger(), options)]
  return Object.values(typical).map(({ records, message }) => {
    const [base, other] = loggers.map((log) => cycling(records, (record) => log.info(record, message)))
    return compare({ base, other }).other.ratio
  })
}

const chosen = process.env.ROW
if (chosen !== undefined) {
  console.log(JSON.stringify(ratiosToPino(ROWS[chosen]())))
} else {
  const rows = Object.keys(ROWS).map((name) => [name, inOwnProcess(import.meta.url, { ROW: name })])
  const none = geometricMean(rows[0][1])
  printTable('Known values and personal data, as a ratio of times to plain pino', [
    ['', ...Object.keys(typical), 'geometric mean', 'to none'],
    ...rows.map(([name, ratios]) => [name, ...ratios, geometricMean(ratios), geometricMean(ratios) / none])
  ])
}
