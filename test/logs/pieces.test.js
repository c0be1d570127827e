import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import t from 'tap'
import { command, done, filterLog, lines, start } from '../support/command.js'
import { randomText, SECRET } from '../support/logging.js'
import { bytes, cri, docker, journal, TIME } from './wrapping.js'

const lineWith = (password) => `{"level":30,"a":"\\u00e9\\n😀","user":{"password":"${password}"},"msg":"é ${password}"}`
const FILTERED = lineWith('[Redacted]').replace('\\u00e9', 'é')

/** How each wraps a piece, and how the piece is read back. */
const SPLITTERS = {
  Docker: [(piece, isLast, source) => docker(isLast ? piece + '\n' : piece, source), (line) => JSON.parse(line).log.replace(/\n$/, '')],
  CRI: [(piece, isLast, source) => cri(piece, isLast ? 'F' : 'P', source), (line) => line.slice(cri('').length)],
  'CRI in Compose': [(piece, isLast, source) => `a | ${cri(piece, isLast ? 'F' : 'P', source)}`, (line) => line.slice(4 + cri('').length)],
  'Docker\'s journald driver': [
    (piece, isLast, source) =>
      journal(piece, { CONTAINER_ID: 'c', PRIORITY: source ? '3' : '6', ...isLast ? {} : { CONTAINER_PARTIAL_MESSAGE: 'true' } }),
    (line) => JSON.parse(line).MESSAGE
  ],
  journald: [(piece, isLast, _STREAM_ID) =>
    journal(piece, { _STREAM_ID, ...isLast ? {} : { _LINE_BREAK: 'line-max' } }), (line) => JSON.parse(line).MESSAGE]
}

for (const [name, [wrap, read]] of Object.entries(SPLITTERS)) {
  t.test(`${name}, wherever the cuts fall`, async (t) => {
    const other = wrap('busy', true, 'stderr')
    const cut = (line, place) => {
      const characters = [...line]
      const [first, second, third] = [[0, place], [place, place + 7], [place + 7]].map((range) => characters.slice(...range).join(''))
      return [wrap(first, false), other, wrap(second, false), wrap(third, true)]
    }
    const clean = lineWith('x').replace('password', 'name')
    for (let place = 1; place < lineWith(SECRET).length; place++) {
      const [first, between, ...rest] = filterLog(cut(lineWith(SECRET), place))
      assert.deepEqual([[first, ...rest].map(read).join(''), between, rest.length], [FILTERED, other, 2], `at ${place}`)
      assert.deepEqual(filterLog(cut(clean, place)), cut(clean, place), `at ${place}`)
    }
    t.pass()
  })
}

/** Each is given a program's labels and its entries, the oldest first. An entry is a time and a line. */
const LOKI_EXPORTS = {
  'its API': (labels, values) => [{ stream: labels, values }],
  'its API, with labels that it has read from each line': (labels, values) =>
    values.map((value, index) => ({ stream: { ...labels, detected_level: index === 0 ? 'info' : 'unknown' }, values: [value] })),
  Grafana: (fields, values) => values.map(([timestamp, line]) => ({ line, timestamp, fields }))
}

for (const [name, itemsOf] of Object.entries(LOKI_EXPORTS)) {
  t.test(`CRI pieces in an export of Loki's: ${name}`, async (t) => {
    for (const label of ['pod', 'service']) {
      for (const order of ['oldest first', 'newest first']) {
        const inOrder = (entries) => order === 'oldest first' ? entries : entries.toReversed()
        const exportOf = (head, tail) => JSON.stringify({ data: { result: [
          ...itemsOf(
            { [label]: 'a' },
            inOrder([['9', cri('{"level":30,"pass', 'P')], ['11', cri(`word":"${head}`, 'P')], ['13', cri(`${tail}"}`)]])
          ),
          ...itemsOf({ [label]: 'b' }, inOrder([['10', cri('busy')], ['12', cri('done')]]))
        ] } })
        t.strictSame(filterLog([exportOf('open', 'sesame')]), [exportOf('[Redacted]', '')], `by ${label}, ${order}`)
      }
    }
  })
}

t.test('CRI pieces with no JSON in them, and in the lines of logcli', async (t) => {
  const entriesOf = (head, tail) => [['1', cri(`token=${head}`, 'P')], ['2', cri(tail)]]
  for (const [name, logOf] of Object.entries({
    'an export': (values) => JSON.stringify({ streams: [{ stream: { app: 'a' }, values }] }, null, 2).split('\n'),
    'a list of lines': (values) => [JSON.stringify(values.map(([, line]) => line))],
    'logcli --forward': (values) => values.map(([, line]) => `2026-01-02T03:04:05Z {app="a", pod="b"} ${line}`),
    'logcli --forward -o jsonl': (values) => values.map(([timestamp, line]) => JSON.stringify({ labels: { app: 'a' }, line, timestamp }))
  })) t.equal(filterLog(logOf(entriesOf('open', 'sesame'))).join('\n'), logOf(entriesOf('[Redacted]', '')).join('\n'), name)
})

t.test('a cut inside a character', async (t) => {
  const cwd = t.testdir({ 'c.json': '{ "secrets": { "values": ["sésame-ouvre"] } }' })
  const split = (first, second) => lines(
    cri(first, 'P'),
    cri(second),
    journal([...Buffer.from(first, 'latin1')], { _LINE_BREAK: 'line-max' }),
    journal([...Buffer.from(second, 'latin1')])
  )
  const run = (input) => command(['--config', 'c.json'], { cwd, input: Buffer.from(input, 'latin1'), encoding: 'latin1' })
  t.strictSame(await run(split('say s\xc3', '\xa9same-ouvre now')), done(split('say [Redacted]', ' now')))
  t.strictSame(await run(split('caf\xc3', '\xa9')), done(split('caf\xc3', '\xa9')))
})

t.test('docker logs --timestamps repeats the time at the cut', async (t) => {
  const first = `${TIME} {"pad":"${'é'.repeat(8185)}","pas`
  t.strictSame(filterLog([`${first}${TIME} sword":"x"}`]), [`${first}${TIME} sword":"[Redacted]"}`])
})

t.test('a line whose end never comes is filtered as far as it goes', async (t) => {
  t.strictSame(filterLog([cri('{"pass', 'P'), cri('word":"ab', 'P')]), [cri('{"pass', 'P'), cri('word":"[Redacted]', 'P')])
  t.strictSame(filterLog([docker('{"pass'), docker('word":"ab')]), [docker('{"pass'), docker('word":"[Redacted]')])
})

t.test('short lines that only lack their line feeds', async (t) => {
  t.strictSame(filterLog([docker('token=abc'), docker('ready')]), [docker('token=[Redacted]'), docker('ready')])
  t.strictSame(filterLog([docker('bye'), docker(`ghp_${randomText(36)}\n`)]), [docker('bye'), docker('[Redacted]\n')])
  t.strictSame(filterLog([journal(bytes('a')), journal(null)]), [journal(bytes('a')), journal(null)])
})

t.test('a split line past 64 MiB is left out to its end', async (t) => {
  const child = start()
  const outcome = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')])
  const block = lines(cri('x'.repeat(16384), 'P')).repeat(64)
  for (let count = 0; count < 70; count++) if (!child.stdin.write(block)) await once(child.stdin, 'drain')
  child.stdin.end(lines(cri('busy', 'F', 'stderr'), cri(SECRET), cri('next')))
  t.strictSame(
    await outcome,
    [
      lines(cri('busy', 'F', 'stderr'), cri('next')),
      'pino-sieve: standard input: line 1 is longer than 64 MiB, and was left out\n',
      [2, null]
    ]
  )
})

t.test('other programs\' lines do not wait without end', async (t) => {
  const busy = cri('x'.repeat(1 << 16), 'F', 'stderr')
  const filtered = filterLog([cri('token=a', 'P'), ...Array(200).fill(busy), cri('b')])
  t.strictSame([filtered[0], filtered.filter((line) => line !== busy)], [busy, [cri('token=[Redacted]', 'P'), cri('')]])

  const child = start()
  const output = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  child.stdin.write(lines('a | config: {', 'b | ready'))
  t.equal((await output.next()).value, 'b | ready', 'in a live log')
  child.stdin.end()
  t.equal((await output.next()).value, 'a | config: {')
})
