// Each case is a program that knows nothing of the sieve. test/heavy/setups runs more, from the packed package.
import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import t from 'tap'
import { pinoName, SECRET } from '../support/logging.js'

const R = '[Redacted]'
const IMPORT = ['--import', 'pino-sieve/register']
const REQUIRE = ['-r', 'pino-sieve/register']
const installed = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url))
const make = (name = 'pino', options = '') => `require('${name}')({ base: null, timestamp: false, ${options} }, process.stdout)`

/** Runs Node in a new project with these files. */
function run (t, files, args, env = {}) {
  const link = (path) => t.fixture('symlink', installed(path))
  const modules = { 'pino-sieve': link('.'), pino: link(`node_modules/${pinoName}`), alias: link('node_modules/pino9') }
  const cwd = t.testdir({ ...files, node_modules: modules })
  return new Promise((resolve) => execFile(process.execPath, args, { cwd, env }, (error, stdout, stderr) => {
    resolve({ status: error?.code ?? 0, lines: stdout.split('\n').filter(Boolean).map((line) => JSON.parse(line)), stderr })
  }))
}

const wrote = (...records) => ({ status: 0, lines: records.map((record) => ({ level: 30, ...record })), stderr: '' })

t.test('each copy of pino is protected, under either flag and from either kind of module', async (t) => {
  const files = {
    'app.cjs': `${make()}.info({ pin: 1 }); ${make('alias')}.info({ pin: 2 })`,
    'app.mjs': `import { pino } from 'pino'; import alias from 'alias'
      for (const make of [pino, alias]) make({ base: null, timestamp: false }, process.stdout).info({ pin: 1 })`
  }
  for (const args of [[...IMPORT, 'app.cjs'], [...IMPORT, 'app.mjs'], [...REQUIRE, 'app.mjs'], ['-r', 'pino', ...REQUIRE, 'app.cjs']]) {
    t.strictSame(await run(t, files, args), wrote({ pin: R }, { pin: R }), args.join(' '))
  }
})

t.test('a logger has all that sieve would give it', async (t) => {
  const app = `
    const { sieve } = require('pino-sieve')
    process.env.MAIL_PASSWORD = 'set-by-dotenv-7Qe'
    const hooks = { logMethod (args, method) { method.apply(this, args) } }
    const onChild = (child) => child.info(JSON.stringify(child.bindings()).length)
    const made = ${make('pino', 'base: { secret: 1 }, hooks, onChild, mixin: () => ({ cvv: 1 }), redact: [\'a\']')}
    const root = process.argv[2] ? sieve(made) : made
    const log = root.child({ token: '${SECRET}' }, { level: 'debug' })
    log.setBindings({ pin: 1 })
    log.debug({ a: 1, note: 'was ${SECRET}' }, 'got %o and set-by-dotenv-7Qe', { password: 1 })
    root.level = 'warn'
    root.info('hidden')
    root.error(Object.assign(new Error('to redis://a:b@db'), { stack: '' }))`
  const preloaded = await run(t, { 'app.cjs': app }, [...IMPORT, 'app.cjs'])
  t.strictSame(preloaded, await run(t, { 'app.cjs': app }, ['app.cjs', 'wrap']))
  t.strictSame(preloaded.lines[1], {
    level: 20, secret: R, token: R, pin: R, cvv: R, a: R, note: `was ${R}`, msg: `got {"password":"${R}"} and ${R}`
  })
})

t.test('an app that calls sieve gets a second one, and naming the preload twice adds none', async (t) => {
  const files = {
    'sieve.cjs': `module.exports = { rules: [require('pino-sieve').redact('a', { censor: (value) => value + '!' })] }`,
    'app.cjs': `const { keep, redact, sieve, sieveHooks } = require('pino-sieve')
      const options = { rules: [redact('b'), keep('pin')] }
      for (const log of [sieve(${make()}, options), ${make('pino', 'hooks: sieveHooks(options)')}]) log.info({ a: 'x', b: 1, pin: 1 })`
  }
  const line = { a: 'x!', b: R, pin: R }
  t.strictSame(await run(t, files, [...REQUIRE, ...IMPORT, 'app.cjs'], { PINO_SIEVE_CONFIG: 'sieve.cjs' }), wrote(line, line))
})

t.test('the configuration is JSON or a module', async (t) => {
  const module = 'import { redact } from \'pino-sieve\'\nexport default { rules: [redact(\'email\')] }\n'
  const files = {
    'c.json': '{ "rules": [{ "redact": "email" }], "logger": { "messageKey": "text" } }',
    'c.mjs': module,
    'awaits.mjs': `${module}await new Promise((resolve) => setTimeout(resolve, 10))`,
    'logs.mjs': `${module}import './log.cjs'`,
    'log.cjs': `module.exports = ${make()}`,
    'app.cjs': 'require(\'./log.cjs\').info({ email: 1, pin: 1 })',
    'imports.mjs': 'import \'pino-sieve/register\'\nimport \'./app.cjs\''
  }
  for (const [config, ...args] of [
    ['c.json', ...REQUIRE, 'app.cjs'],
    ['c.json', 'imports.mjs'],
    ...['c.mjs', 'awaits.mjs', 'logs.mjs'].map((name) => [name, ...IMPORT, 'app.cjs'])
  ]) t.strictSame(await run(t, files, args, { PINO_SIEVE_CONFIG: config }), wrote({ email: R, pin: R }), config)
})

t.test('a bad configuration stops the process before the app runs', async (t) => {
  const files = { 'bad.json': '{ "rule": [] }', 'bad.cjs': 'exports.rules = 1', 'awaits.mjs': 'await 1', 'app.cjs': 'console.log(1)' }
  for (const [config, flags, cause] of [
    ['none.json', IMPORT, 'no such file'],
    ['bad.json', REQUIRE, 'rule is unknown'],
    ['bad.cjs', IMPORT, 'rules must be an array'],
    ['awaits.mjs', REQUIRE, '.*--import']
  ]) {
    const { status, lines, stderr } = await run(t, files, [...flags, 'app.cjs'], { PINO_SIEVE_CONFIG: config })
    t.strictSame([status, lines], [2, []])
    t.match(stderr, new RegExp(`^pino-sieve: PINO_SIEVE_CONFIG: ${config}: ${cause}.*\n$`))
  }
})

t.test('workers and transports', async (t) => {
  const files = {
    'c.json': '{ "rules": [{ "redact": "email", "hash": { "key": { "env": "KEY" } } }] }',
    'worker.cjs': `${make()}.info({ email: 1, pin: 1 })`,
    'moves.cjs': 'process.chdir(\'..\'); new (require(\'node:worker_threads\').Worker)(`${__dirname}/worker.cjs`)',
    'forgets.cjs': 'delete process.env.KEY; new (require(\'node:worker_threads\').Worker)(\'./worker.cjs\')',
    'target.cjs': 'module.exports = () => require(\'pino\').destination(1)',
    'sends.cjs': `delete process.env.KEY
      require('pino')({ base: null, timestamp: false, transport: { target: './target.cjs' } }).info({ pin: 1 })`
  }
  const start = (app) => run(t, files, ['-r', installed('dist/node/register.cjs'), app], { PINO_SIEVE_CONFIG: 'c.json', KEY: 'k' })
  t.match(await start('moves.cjs'), { lines: [{ email: /^hmac:/, pin: /^\[Redacted\]$/ }], stderr: /^$/ })
  t.match(await start('forgets.cjs'), { status: 0, lines: [{ pin: /^\[Redacted\]$/ }], stderr: /the default protection alone: .*KEY/ })
  t.strictSame(await start('sends.cjs'), wrote({ pin: R }))
})

t.test('a process that protected no logger warns once, and keeps its exit code', async (t) => {
  const app = 'new (require(\'node:worker_threads\').Worker)(\'./idle.cjs\').on(\'exit\', () => process.exit(7))'
  const { status, stderr } = await run(t, { 'app.cjs': app, 'idle.cjs': '' }, [...REQUIRE, 'app.cjs'])
  t.strictSame([status, stderr.match(/\[PINO_SIEVE_UNPROTECTED\] Warning: pino-sieve: this process protected no logger/g).length], [7, 1])
})

t.test('a logger that cannot be protected still works, and warns', async (t) => {
  const app = 'require(\'alias\')({ base: { \'a"\': 1 } }, { write: (line) => console.log(line.includes(\'hello\')) }).info(\'hello\')'
  const outcome = await run(t, { 'app.cjs': app }, [...REQUIRE, 'app.cjs'])
  t.match(outcome, { status: 0, lines: [true], stderr: /a logger of pino 9\.[\d.]+ is not protected.*bindings are not JSON/ })
})
