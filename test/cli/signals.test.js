import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { lines, start } from '../support/command.js'

const REPORT = lines('PATH  REASON       COUNT  FIRST LINE', 'pin   secret name      1  1')
const stopped = (signal) => `pino-sieve: ${signal} stopped the audit before the end of the log\n`

/** Starts the command on a pipe. A pipe holds little, so once the filler is written, the first line has been read. */
async function reading (args, options) {
  const child = start(args, options)
  const outcome = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
  await new Promise((resolve) => child.stdin.write('{"pin":1}\n' + (' '.repeat(1023) + '\n').repeat(1024), resolve))
  async function send (signal) {
    child.kill(signal)
    // Two signals that wait at the same time count as one.
    await sleep(150)
  }
  return { child, send, ended: outcome.then(([stdout, stderr, [status, signal]]) => ({ stdout, stderr, end: status ?? signal })) }
}

t.test('after Ctrl-C, a pipe is read to its end', async (t) => {
  for (const [args, expected] of [
    [[], { stdout: lines('{"pin":"[Redacted]"}', 'bye {"pin":"[Redacted]"}'), stderr: '', end: 0 }],
    [['--audit'], { stdout: REPORT.replace('1  1', '2  1'), stderr: '', end: 1 }]
  ]) {
    const { child, send, ended } = await reading(args)
    await send('SIGINT')
    child.stdin.end('bye {"pin":2}\n')
    t.strictSame(await ended, expected, args.join())
  }
})

t.test('a second Ctrl-C, or SIGTERM, ends it at once, after the report', async (t) => {
  await Promise.all([['SIGINT', 'SIGINT'], ['SIGTERM'], ['SIGINT', 'SIGTERM']].flatMap((signals) => [
    [[], lines('{"pin":"[Redacted]"}'), ''],
    [['--audit'], REPORT, stopped(signals.at(-1))],
    [['--audit', '--json'], lines('{"path":"pin","reason":"secret name","count":1,"line":1}'), stopped(signals.at(-1))]
  ].map(async ([args, stdout, stderr]) => {
    const { send, ended } = await reading(args)
    for (const signal of signals) await send(signal)
    t.strictSame(await ended, { stdout, stderr, end: signals.at(-1) }, `${signals} ${args}`)
  })))
})

t.test('the copy of a Ctrl-C that npx passes on is no second one', async (t) => {
  const { child, ended } = await reading([], { env: { npm_lifecycle_script: 'pino-sieve' } })
  child.kill('SIGINT')
  await sleep(20)
  child.kill('SIGINT')
  await sleep(100)
  child.stdin.end('bye\n')
  t.strictSame(await ended, { stdout: lines('{"pin":"[Redacted]"}', 'bye'), stderr: '', end: 0 })
})

t.test('one signal ends it while it reads a file, also when nothing reads its output', async (t) => {
  const cwd = t.testdir({ log: '{"pin":1}\n'.repeat(500_000) })
  await Promise.all(['SIGINT', 'SIGTERM'].map(async (signal) => {
    const child = start(['log'], { cwd })
    await once(createInterface({ input: child.stdout }), 'line')
    child.stdout.pause()
    await sleep(100)
    child.kill(signal)
    t.strictSame(await once(child, 'exit'), [null, signal])
    child.stdout.destroy()
  }))
})
