import assert from 'node:assert/strict'
import { test } from 'node:test'
import { complexityOf } from './complexity.js'
import { stretched } from './inputs.js'
import { watchSearching } from './watch.js'

const GROWTHS = [
  ['a plain token', /\bsk-[a-z\d]{20,200}/dg, 'linear'],
  ['lines that can be read in two ways', /data:\n(?: +.*\n)+end/, 'exponential'],
  ['two ways under a bound', /^(?:a|\w){1,30}!/, 'exponential'],
  ['two ways under an exact count', /^(?:a|\w){30}!/, 'exponential'],
  ['a run that is tried at each place', /\w+!/g, 'polynomial'],
  ['the same run, tried at one place', /\w+!/y, 'linear'],
  ['two ways after which nothing can fail', /(?:a+|b)+/y, 'linear'],
  ['two runs that compete at one place', /\w+\d+!/y, 'polynomial'],
  ['a run under a wide bound', /\w{0,200}!/, 'polynomial'],
  ['a run under a narrow bound', /\w{0,40}!/, 'linear'],
  ['two runs whose narrow bounds multiply', /\w{0,40}\w{0,40}!/, 'polynomial'],
  ['a run that is looked back at', /(?<=!\w+)a/g, 'polynomial'],
  ['a look back from one place', /(?<=!(\w{1,200})=)a/y, 'linear'],
  ['two ways in a look back from one place', /(?<=!(?:a|\w){1,30}=)/y, 'exponential'],
  ['two runs that compete after a look back', /(?<=key=)\w+\d+!/y, 'polynomial']
]

for (const [name, regex, growth] of GROWTHS) {
  test(`${name} is ${growth}`, async () => assert.equal((await complexityOf(regex)).growth, growth))
}

test('only an anchored regex with bounds has a window of its own', async () => {
  const regexes = [/\w{0,100}\d{0,100}ab/y, /^\w{0,100}\d{0,100}!/, /(?<=!\w{0,100}\d{0,100})a+/y, /\w{0,100}!/, /^\w{0,100}\d*!/]
  const found = await Promise.all(regexes.map(complexityOf))
  assert.deepEqual(found.map(({ window }) => window), [202, 202, 201, undefined, undefined])
})

test('each way of searching is seen, with the length that it can read', () => {
  const lengths = []
  const text = 'abcdef'
  const stop = watchSearching((regex, length) => !lengths.push(length))
  const found = [/a/.test(text), text.replace(/a/, ''), text.search(/a/), Object.assign(/e/y, { lastIndex: 4 }).exec(text)]
  stop()
  assert.deepEqual(lengths, [6, 6, 6, 2])
  assert.deepEqual(found, [false, text, -1, null])
})

test('both keys and strings are stretched, wherever they stand', () => {
  const written = [...stretched({ a: ['b=1'] }, 3)].map((value) => JSON.stringify(value))
  for (const expected of ['{"aaaa":["b=1"]}', '{"a":["b=1111"]}', '{"a":["b=b=b=1"]}']) assert.ok(written.includes(expected), expected)
})
