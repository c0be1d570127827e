// The logger of each agent's program, made in the way that its first argument names.
const pino = require('pino')
const { ecs, sieve, sieveHooks } = require('pino-sieve')

const lines = []
const stream = { write: (line) => lines.push(JSON.parse(line)) }
const options = { base: { dbPassword: 'Vk4-walrus-9Qe-base' } }

const WAYS = {
  plain: () => pino(options, stream),
  preload: () => pino(options, stream),
  sieve: () => sieve(pino(options, stream)),
  format: () => sieve(pino(options, stream), { format: ecs() }),
  hooks: () => pino({ ...options, hooks: sieveHooks() }, stream),
  fastify: () => require('fastify')({ logger: { ...options, stream, hooks: sieveHooks() } }).log
}
const log = WAYS[process.argv[2]]()

function connect () {
  return new TypeError('no route to redis://app:Vk4-walrus-9Qe-url@cache')
}

function charge () {
  return new RangeError('declined', { cause: connect() })
}

function logSome () {
  const child = log.child({ apiKey: 'Vk4-walrus-9Qe-key' })
  child.info({ user: { name: 'ada', password: 'Vk4-walrus-9Qe-pass' } }, 'tried %s', 'Vk4-walrus-9Qe-pass')
  child.error(charge())
}

const report = (found) => console.log(JSON.stringify({ lines, ...found }))

module.exports = { logSome, report }
