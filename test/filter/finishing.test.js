// What the walk learns late, and mends at its end.
import t from 'tap'
import { conform, only, remove, rename, shape, snakeCase } from 'pino-sieve'
import { fields, info, nest, plain, SECRET as S, sieved } from '../support/logging.js'

t.test('a toJSON that drains a queue is asked once, whatever stands beside it', async (t) => {
  const self = {}
  self.self = self
  for (const other of [Buffer.from('a'), self, { password: S, note: S }, 1n]) {
    const queue = [1, 2]
    t.match(fields({ jobs: { toJSON: () => queue.splice(0) }, other }), /^\{"jobs":\[1,2\],/)
  }
})

t.test('a getter in a cycle runs once', async (t) => {
  let count = 0
  const node = { get id () { return ++count } }
  node.next = { node }
  t.equal(fields({ node }), '{"node":{"id":1,"next":{"node":"[Circular]"}}}')
  t.equal(count, 1)
})

t.test('what was read before a cycle showed is cut as pino cuts it', async (t) => {
  const value = { deep: nest(4, 1), list: [[[[1]]], 2, 3, 4] }
  value.self = value
  for (const limits of [{ depthLimit: 2 }, { depthLimit: 3 }]) t.equal(sieved(info({ value }), {}, limits), plain(info({ value }), limits))
})

t.test('many fields that lead into one dense graph do not each print it', async (t) => {
  const users = Array.from({ length: 30 }, (_, id) => ({ id }))
  for (const user of users) Object.assign(user, users)
  t.ok(fields({ ...users }).match(/"id"/g).length < 200)
})

t.test('an echo is hidden before its field is renamed or given a type', async (t) => {
  t.equal(fields({ byKey: { [S]: 1 }, password: S }, { rules: [rename(snakeCase)] }), '{"by_key":{"[redacted]":1},"password":"[Redacted]"}')
  t.equal(fields({ user: { id: '48291300' }, password: '48291300' }, { rules: [conform(shape().add('id', 'integer'), { at: 'user' })] }),
    '{"user":{"id_raw":"[Redacted]"},"password":"[Redacted]"}')
})

t.test('an allow-list drops the censor that stands for bytes', async (t) => {
  t.equal(fields({ a: { id: 1 }, b: Buffer.from(`password=${S}`) }, { rules: [only('*.id')] }), '{"a":{"id":1}}')
})

t.test('a message that takes too long to compare with hidden errors is hidden whole', async (t) => {
  const errors = Array.from({ length: 30 }, (_, index) => ({ message: 'a' + ' a'.repeat(index) }))
  const messageOf = (text) => JSON.parse(sieved(info({ errors }, text), { rules: [remove('message')] })).msg
  t.equal(messageOf('a a b'), '[Redacted] b')
  t.equal(messageOf('a '.repeat(20_000) + 'b'), '[Redacted]')
})

t.test('a rule that reads the path runs on every line', async (t) => {
  let hidden = 'a'
  const rules = [(field) => void (field.path.join('.') === `${hidden}.id` && field.redact())]
  const lines = sieved((log) => {
    for (hidden of ['a', 'none', 'b']) log.info({ a: { id: 1 }, b: { id: 2 } })
  }, { rules })
  const ids = lines.split('\n').map((line) => JSON.parse(line)).map(({ a, b }) => [a.id, b.id])
  t.strictSame(ids, [['[Redacted]', 2], [1, 2], [1, '[Redacted]']])
})
