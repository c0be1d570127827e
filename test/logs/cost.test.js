// Each input here would cost many times its size if one of its parts were read again for each other part.
import t from 'tap'
import { command, filterLog, lines } from '../support/command.js'
import { docker, quoted } from './wrapping.js'

const LONG = 'a'.repeat(200_000)

t.test('a long part is not read again for each short one', async (t) => {
  for (const [name, written] of Object.entries({
    'a source with many texts': [JSON.stringify({ source: LONG, values: Array(20_000).fill('{"') })],
    'a source with many cells': ['source,message', LONG + `,${quoted('{"')}`.repeat(20_000)],
    'many prefixes, and lines that go on with them': [`${'a'.repeat(120)} | `.repeat(96) + 'x', ...Array(20_000).fill('a')]
  })) t.ok(filterLog(written).join('\n') === written.join('\n'), name)
})

t.test('a block of many short lines is hidden to its end', async (t) => {
  const blockOf = (value) => [`${'a'.repeat(40)}_password: |`, ...Array(5000).fill(`  ${value}`), 'port: 1']
  t.strictSame(filterLog(blockOf('x')).slice(1), blockOf('[Redacted]').slice(1))
})

t.test('a document keeps its indentation only as far as it had any', async (t) => {
  const documentWith = (pin) => `{\n        "pin":${pin},"a":${'['.repeat(90)}${'1,\n'.repeat(5000)}1${']'.repeat(90)}}`
  const [filtered] = filterLog([docker(documentWith(1) + '\n')])
  t.strictSame(JSON.parse(JSON.parse(filtered).log), JSON.parse(documentWith('"[Redacted]"')))
  t.ok(filtered.length < 4 * documentWith(1).length)
})

t.test('repeated keys that are too many to examine do not pass an audit', async (t) => {
  const input = `${'{"a":'.repeat(90)}{${'"b":1,'.repeat(1000)}"pin":1,"pin":null}${'}'.repeat(90)}`
  t.strictSame(await command(['--audit'], { input }), {
    status: 1, stderr: '', stdout: lines('PATH    REASON        COUNT  FIRST LINE', '(line)  past a limit      1  1')
  })
})
