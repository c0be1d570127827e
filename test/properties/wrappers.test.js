import assert from 'node:assert/strict'
import fc from 'fast-check'
import { fromOptions } from '../../dist/node/internals.cjs'
import { cri, docker, quoted, WRAPPERS } from '../logs/wrapping.js'
import { filterLog } from '../support/command.js'
import { SECRET } from '../support/logging.js'
import { property } from '../support/properties.js'
import { textOf, wildText } from '../support/recipes.js'

const SIGNS = [...'{}[]",: \\\té', '"a":', '"log":', '"message":"', '{\\"', '""', 'null', '1', 'a | ', cri('', 'P'), cri(''), '\x1b[0m']
const oddLine = textOf(SIGNS, 8).filter((line) => line.trim() !== '')
const wrappers = fc.array(fc.constantFrom(...Object.values(WRAPPERS)), { minLength: 1, maxLength: 2 })
const wrapped = (line, wraps, source) => wraps.reduce((inner, wrap) => wrap(inner, source), line)

property('a wrapped log with nothing to hide comes out as it was', { lines: fc.array(fc.tuple(oddLine, fc.boolean()), { maxLength: 6 }), wrappers }, ({ lines, wrappers }) => {
  const written = lines.map(([line, isError]) => wrapped(line, wrappers, isError ? 'stderr' : 'stdout'))
  assert.deepEqual(filterLog(written, fromOptions({ secrets: false })), written)
})

property('no other program\'s lines hide a split secret', { others: fc.array(fc.oneof(oddLine, wildText), { maxLength: 4 }), cut: fc.nat(40), wrappers }, ({ others, cut, wrappers }) => {
  const record = `{"level":30,"password":"${SECRET}"}`
  const between = others.flatMap((text) => text.split(/[\r\n]/)).map((line) => docker(line + '\n', 'stderr'))
  const filtered = filterLog([docker(record.slice(0, cut)), ...between, docker(record.slice(cut) + '\n')].map((line) => wrapped(line, wrappers)))
  const expected = (piece) => wrapped(docker(piece), wrappers)
  const result = record.replace(SECRET, '[Redacted]') + '\n'
  assert.ok([...result].some((_, place) => filtered[0] === expected(result.slice(0, place)) && filtered.at(-1) === expected(result.slice(place))))
})

property('a row of CSV with nothing to hide comes out as it was', { cells: fc.array(textOf([...SIGNS, '\n', '\r\n'], 8), { maxLength: 4 }) }, ({ cells }) => {
  const written = ['timestamp,message', ...cells.map((cell) => `1,${quoted(cell)}`)].join('\n')
  assert.equal(filterLog(written.split('\n'), fromOptions({ secrets: false })).join('\n'), written)
})
