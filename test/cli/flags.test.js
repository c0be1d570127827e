import { createRequire } from 'node:module'
import t from 'tap'
import { command, done, refused } from '../support/command.js'

t.test('--help and --version', async (t) => {
  const [help, version] = await Promise.all([command(['-h']), command(['--version'])])
  t.strictSame([help.status, help.stderr, help.stdout.split('\n')[0]], [0, '', 'Usage: pino-sieve [options] [file...]'])
  t.strictSame(version, done(`${createRequire(import.meta.url)('../../package.json').version}\n`))
})

t.test('rules run in the order of their flags, after the file\'s', async (t) => {
  const cwd = t.testdir({ 'c.json': '{ "rules": [{ "redact": "userId" }], "format": "ecs" }' })
  const args = [
    '--keep',
    'userId',
    '--config',
    'c.json',
    '--redact',
    'a, b.c',
    '--remove=/^x{1,2}$/',
    '--keep',
    'pageToken',
    '--rename',
    'snake-case',
    '--format',
    'loki'
  ]
  t.strictSame(
    await command(args, { cwd, input: '{"level":30,"userId":1,"a":2,"b":{"c":3,"xx":4},"pageToken":"p","token":"t"}' }),
    done('{"level":"info","user_id":1,"a":"[Redacted]","b":{"c":"[Redacted]"},"page_token":"p","token":"[Redacted]"}\n')
  )
})

t.test('--personal, in records and in text', async (t) => {
  t.strictSame(
    await command(
      ['--personal', '--keep', 'support'],
      { input: '{"firstName":"Ada","support":"help@example.com","msg":"to ada@example.com"}\nlogin from 203.0.113.7\n' }
    ),
    done('{"firstName":"[Redacted]","support":"help@example.com","msg":"to [Redacted]"}\nlogin from [Redacted]\n')
  )
})

t.test('a mistake gets one line and exit 2, before any output', async (t) => {
  const cwd = t.testdir({ log: '{}\n', folder: {}, 'bad.json': '{\n  "rules": [{ "redact": 1 }]\n}' })
  await Promise.all([
    ['--redcat a', 'unknown flag --redcat; see pino-sieve --help'],
    ['--redact --audit', '--redact needs a value'],
    ['--audit=yes', '--audit takes no value'],
    ['--format ecs --format gcp', '--format can be given only once'],
    ['--format sumo', '--format must be one of datadog, ecs, gcp, gelf, lambda, loki, otel, splunk, but is "sumo"'],
    ['--rename shout', '--rename must be one of snake_case, camelCase, PascalCase, kebab-case, lowercase, but is "shout"'],
    ['--remove /(/', '--remove is not a valid regex (unterminated group)'],
    ['--keep a,', '--keep has an empty name beside a comma'],
    ['missing.log', 'missing.log: no such file or directory'],
    ['folder', 'folder: is a directory'],
    ['--config missing.json', 'missing.json: no such file or directory'],
    [
      '--config bad.json',
      'bad.json: rules[0].redact must be a name, a path, "/regex/flags", { "atPath": … } or an array of these, but is a number'
    ]
  ].map(async ([args, message]) => t.strictSame(await command(['log', ...args.split(' ')], { cwd }), refused(message), args)))
})
