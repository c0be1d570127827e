import t from 'tap'
import fc from 'fast-check'
import { atPath, conform, createFilter, fieldOf, hash, keep, mask, only, redact, remove, shape, view } from 'pino-sieve'
import { fields, info, plain, sieved } from '../support/logging.js'
import { property } from '../support/properties.js'

const by = (...rules) => ({ rules })

/** Keeps its data out of sight, as Sequelize and Mongoose do. */
class Model {
  constructor (values) {
    this.dataValues = values
  }

  toJSON () {
    return { ...this.dataValues }
  }
}

t.test('a string path steps through lists where it hides', async (t) => {
  const users = [{ id: 1, email: 'a' }, [{ email: 'b' }]]
  t.equal(fields({ users }, by(redact('users.email'))), '{"users":[{"id":1,"email":"[Redacted]"},[{"email":"[Redacted]"}]]}')
  for (const rule of [
    remove('users.email'),
    remove('*.email'),
    view('a', { 'users.email': '-' })
  ]) t.equal(fields({ users }, by(rule)), '{"users":[{"id":1},[{}]]}')
  t.equal(fields({ 'users.0.email': 'a' }, by(remove('users.email'))), '{}')
  t.equal(
    fields({ m: new (class Team { users = [{ email: 'a' }] })() }, by(remove(fieldOf(Object, 'users.email')))),
    '{"m":{"users":[{}]}}'
  )
  t.equal(fields({ a: [{ user: { id: 1, email: 'a' } }] }, by(conform(shape({ id: 1 }), { at: 'a.user' }))), '{"a":[{"user":{"id":1}}]}')
})

t.test('atPath, keep, only and indices stay exact', async (t) => {
  t.equal(fields({ users: [{ email: 'a' }] }, by(redact(atPath('users.email')))), '{"users":[{"email":"a"}]}')
  t.equal(fields({ users: [{ pin: 1 }] }, by(keep('users.pin'))), '{"users":[{"pin":"[Redacted]"}]}')
  t.equal(fields({ users: [{ id: 1 }] }, by(only('users.id'))), '{"users":[null]}')
  t.equal(fields({ grid: [[1, 2], [3, 4]] }, by(redact('grid[0]'))), '{"grid":["[Redacted]",[3,4]]}')
})

t.test('a path applies before toJSON, and after it', async (t) => {
  const user = Object.freeze(new Model(Object.freeze({ id: 7, email: 'ada' })))
  for (const matcher of [
    atPath('user.dataValues.email'), 'user.dataValues.email', atPath('*.*.email'), atPath('user.email'),
    fieldOf(Model, 'dataValues.email')
  ]) {
    t.equal(fields({ user }, by(redact(matcher))), '{"user":{"id":7,"email":"[Redacted]"}}')
    t.equal(fields({ user }, by(remove(matcher))), '{"user":{"id":7}}')
  }
  t.equal(
    sieved(info('%j', user), by(redact(atPath('dataValues.email')))),
    '{"level":30,"msg":"{\\"id\\":7,\\"email\\":\\"[Redacted]\\"}"}'
  )
  t.equal(fields({ user }, by(redact('user.*'), keep('user.id'))), '{"user":{"id":7,"email":"[Redacted]"}}')
  t.equal(
    fields({ order: new Model({ user }) }, by(redact('order.dataValues.user.*'))),
    '{"order":{"user":{"id":"[Redacted]","email":"[Redacted]"}}}'
  )
})

t.test('a censor runs once on a field that toJSON passes on', async (t) => {
  const censor = hash({ key: 'k' })
  const user = { email: 'ada', toJSON () { return { email: this.email, label: `<${this.email}>` } } }
  t.equal(
    fields({ user }, by(redact('user.email', { censor }))),
    JSON.stringify({ user: { email: censor('ada'), label: `<${censor('ada')}>` } })
  )
})

t.test('a toJSON that fails on the copy shows nothing that the path names', async (t) => {
  class Account {
    #id = 7
    email = 'ada'
    data = { phone: '555' }
    toJSON () { return { id: this.#id, email: this.email, ...this.data } }
  }
  t.equal(fields({ a: new Account() }, by(redact('a.email'))), '{"a":{"id":7,"email":"[Redacted]","phone":"555"}}')
  t.equal(fields({ a: new Account() }, by(redact('a.data.phone'))), '{"a":"[Redacted]"}')
})

t.test('a path that names the message hides it', async (t) => {
  for (const run of [info('for ada'), info({ msg: 'for ada' }), info({}, { to: 'ada' }), info('for %s', 'ada')]) {
    t.equal(sieved(run, by(redact(atPath('msg')))), '{"level":30,"msg":"[Redacted]"}')
    t.equal(sieved(run, by(remove(atPath('msg')))), '{"level":30}')
  }
  t.equal(
    sieved(info({ a: 1 }, 'paid 12345678'), by(redact(atPath('text'), { censor: mask() })), { messageKey: 'text', nestedKey: 'in' }),
    '{"level":30,"in":{"a":1},"text":"****5678"}'
  )
  for (const path of ['*.email', 'msg.email', 'email']) t.equal(
    sieved(info({}, { email: 'ada' }), by(redact(atPath(path)))),
    '{"level":30,"msg":{"email":"[Redacted]"}}'
  )
  t.equal(sieved(info({ a: 1 }, 'stays'), by(remove(atPath('*')))), '{"level":30,"msg":"stays"}')
})

t.test('an allow-list takes an object under one of pino\'s keys for data', async (t) => {
  const object = { email: 'ada' }
  for (const rule of [only('id'), conform(shape({ id: 1 }))]) {
    t.equal(fields({ id: 1, name: object, pid: [object], hostname: new Model(object), msg: object }, by(rule)), '{"id":1}')
    t.equal(sieved(info({ id: 1 }, object), by(rule)), '{"level":30,"id":1}')
    t.equal(
      sieved((log) => log.child({ name: object }).info({ msg: 'x' }), by(rule), { base: { pid: 1 } }),
      '{"level":30,"pid":1,"msg":"x"}'
    )
  }
  for (const rule of [only('msg.id'), conform(shape({ msg: { id: 1 } }))]) t.equal(
    sieved(info({}, { id: 1, ...object }), by(rule)),
    '{"level":30,"msg":{"id":1}}'
  )
  t.equal(sieved(info({}, object), by(conform(shape({ msg: '' })))), '{"level":30}')
})

t.test('the hidden message of an error does not stay in its stack, or in the line\'s message', async (t) => {
  const failure = (message, cause) => Object.assign(new Error(message, cause && { cause }), {
    stack: `Error: ${message}\n    at run (/app/run.js:1:2)`
  })
  const frames = '\\n    at run (/app/run.js:1:2)'
  const err = `"err":{"type":"Error","stack":"Error: [Redacted]${frames}"}`
  for (const message of ['no account for Ada', 'run', 'two\nlines']) {
    t.equal(sieved(info(failure(message)), by(remove('err.message'))), `{"level":30,${err},"msg":"[Redacted]"}`)
    t.equal(
      sieved(info({ err: failure(message), msg: `running: ${message}!` }), by(remove('message'))),
      `{"level":30,${err},"msg":"running: [Redacted]!"}`
    )
  }
  t.equal(sieved(info(failure('outer', failure('inner'))), by(redact('err.message'))),
    `{"level":30,"err":{"type":"Error","message":"[Redacted]",` +
    `"stack":"Error: [Redacted]${frames}\\ncaused by: Error: [Redacted]${frames}"},"msg":"[Redacted]"}`)
  t.equal(JSON.stringify(createFilter(by(remove('message'))).convert(failure('boom'))), `{${err.slice(7)}`)
  t.equal(
    sieved(info({ err: failure('token') }, 'token=abc'), by(remove('err.message'))),
    `{"level":30,${err},"msg":"[Redacted]=[Redacted]"}`
  )
  t.equal(
    sieved(info(failure('boom')), by(only('err.type'))),
    '{"level":30,"err":{"type":"Error"},"msg":"boom"}',
    'an allow-list says nothing of the text'
  )
})

const NAMES = ['a', 'b', 'dataValues', 'msg']
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4, depthSize: 'medium' },
    fc.constant(null),
    fc.tuple(fc.constantFrom('object', 'list', 'model', 'text'), fc.array(tie('tree'), { minLength: 1, maxLength: 2 }))
  )
}))

/** Each leaf is a word of its own. */
function build (node, leaves) {
  if (node === null) return `leaf${leaves.count++}x`
  const [kind, children] = node
  const items = children.map((child) => build(child, leaves))
  const values = Object.fromEntries(items.map((item, index) => [NAMES[index], item]))
  if (kind === 'text') return Object.assign(Object.create({ toJSON () { return JSON.stringify({ ...this }) } }), values)
  return kind === 'list' ? items : kind === 'model' ? new Model(values) : values
}

const path = fc.array(
  fc.constantFrom(...NAMES, 'a', '*', '*', '0'),
  { minLength: 1, maxLength: 4 }
).map((steps) => steps.join('.')).filter((text) => text !== '*')

property('whatever pino\'s redact hides with a path, atPath hides', {
  nodes: fc.tuple(tree, tree, tree, tree),
  paths: fc.array(path, { minLength: 1, maxLength: 3 }),
  removes: fc.boolean()
}, ({ nodes, paths, removes }) => {
  const run = (log) => {
    const leaves = { count: 0 }
    const [bound, field, message, argument] = nodes.map((node) => build(node, leaves))
    log.child({ b: bound }).info({ a: field }, message)
    log.info('%j', [argument])
  }
  const theirs = plain(run, { redact: { paths, remove: removes } })
  const ours = sieved(run, { secrets: false, rules: [(removes ? remove : redact)(atPath(paths))] })
  const leaked = ours.match(/leaf\d+x/g)?.find((leaf) => !theirs.includes(leaf))
  if (leaked !== undefined) throw new Error(`${leaked} is in\n${ours}\nand not in\n${theirs}`)
}, 3)
