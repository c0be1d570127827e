import { once } from 'node:events'
import { closeSync, existsSync, openSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import t from 'tap'
import { command, refused, start } from '../support/command.js'

const BLOCK = '{"level":30,"password":"x"}\n'.repeat(2000)

t.test('a line comes out as soon as it is in', async (t) => {
  const child = start()
  const output = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  // Input stays open, so a line that is held back would never come.
  for (const [input, expected] of [
    ['{}\n', '{}'],
    ['{"pin":1}\n{"tok', '{"pin":"[Redacted]"}'],
    ['en":"x"}\n', '{"token":"[Redacted]"}'],
    ['plain text\n', 'plain text'],
    ['{"level":30,"cut":1,\n', '{"level":30,"cut":1,'],
    ['{\n  "pin": 1\n}\n', '{"pin":"[Redacted]"}']
  ]) {
    child.stdin.write(input)
    t.equal((await output.next()).value, expected)
  }
  child.stdin.end()
  t.strictSame(await once(child, 'close'), [0, null])
})

t.test('it reads no further ahead than its output is read', async (t) => {
  const child = start()
  let written = 0
  let read = 0
  let lead = 0
  const feeding = (async () => {
    for (; written < 300; written++) if (!child.stdin.write(BLOCK)) await once(child.stdin, 'drain')
    child.stdin.end()
  })()
  for await (const chunk of child.stdout) {
    read += chunk.length / BLOCK.replaceAll('"x"', '"[Redacted]"').length
    lead = Math.max(lead, written - read)
  }
  await feeding
  t.equal(Math.round(read), 300)
  t.ok(lead < 50, 'only buffers lie between')
})

t.test('a closed pipe ends it quietly, with its input still open', async (t) => {
  const child = start()
  const feed = () => child.stdin.write(BLOCK, (error) => error || feed())
  feed()
  await once(child.stdout, 'data')
  child.stdout.destroy()
  t.strictSame(await Promise.all([text(child.stderr), once(child, 'close')]), ['', [0, null]])
})

async function into (path, args, options) {
  const output = openSync(path, 'a')
  return command(args, { ...options, stdio: ['pipe', output, 'pipe'] }).finally(() => closeSync(output))
}

t.test('a full disk is an error', { skip: !existsSync('/dev/full') }, async (t) => {
  t.strictSame(await into('/dev/full', [], { input: BLOCK }), refused('standard output: no space left on device'))
})

t.test('a file is not appended to itself', async (t) => {
  const cwd = t.testdir({ log: BLOCK })
  t.strictSame(await into(join(cwd, 'log'), ['log'], { cwd }), refused('log: is also the output; write to another file'))
})

t.test('a large file shows progress, but only on a terminal', async (t) => {
  const cwd = t.testdir({ large: Buffer.alloc(17 * 1024 * 1024, ' '.repeat(4095) + '\n'), 'terminal.cjs': 'process.stderr.isTTY = true' })
  const [plain, terminal] = await Promise.all([
    command(['large'], { cwd }), command(['large'], { cwd, env: { NODE_OPTIONS: '--require ./terminal.cjs' } })
  ])
  t.equal(plain.stderr, '')
  t.equal(terminal.stderr, Array.from({ length: 101 }, (_, percent) => `\x1b[Klarge: ${percent}%\r`).join('') + '\x1b[K')
})
