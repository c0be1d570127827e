import t from 'tap'
import { once } from 'node:events'
import { createFilter, redact, remove, rename, sieve } from 'pino-sieve'
import { fields, info, nest, pino, plain, randomText, refuse, SECRET as S, sieved, sink } from '../support/logging.js'

const { convert } = createFilter({ onError () {} })

t.test('cycles', async (t) => {
  const self = { id: 1, password: S }
  self.self = self
  t.equal(fields({ self }), '{"self":{"id":1,"password":"[Redacted]","self":"[Circular]"}}')
  t.equal(fields(self), '{"id":1,"password":"[Redacted]","self":"[Circular]"}')

  const leaf = { n: 1 }
  const parent = { leaf, children: [] }
  const child = { parent, leaf }
  parent.children.push(child, child)
  const below = { parent: '[Circular]', leaf }
  t.same(convert({ parent, again: child }), {
    parent: { leaf, children: [below, below] },
    again: { parent: { leaf, children: ['[Circular]', '[Circular]'] }, leaf }
  })

  const fresh = { toJSON () { return { next: fresh } } }
  t.same(convert(fresh), { next: '[Circular]' })
})

t.test('an object with a cycle is written out wherever pino writes it out', async (t) => {
  const s = { id: 1 }
  s.self = s
  const team = { members: [] }
  team.members.push({ team }, { team })
  for (const record of [
    { a: s, b: s }, { in: { a: s, b: s } }, { list: [s, s, { s }] }, { a: team, b: team.members[0], c: [team, team.members] }
  ]) {
    t.equal(sieved(info(record)), plain(info(record)))
  }
})

t.test('a graph prints in linear size', async (t) => {
  const users = Array.from({ length: 40 }, (_, id) => ({ id }))
  for (const user of users) user.friends = [...users]
  t.equal(JSON.stringify(convert(users)).match(/"id"/g).length, 40)
  t.ok(fields({ users }).match(/"id"/g).length <= 40)
})

t.test('a cycle that a path rule would end is marked all the same', async (t) => {
  const node = { id: 1 }
  node.next = node
  t.equal(fields({ node }, { rules: [remove('node.next.next')] }), '{"node":{"id":1,"next":"[Circular]"}}')
})

t.test('a cycle counts even if it runs through a field that is not shown', async (t) => {
  for (const [name, shown] of [['token', ',"token":"[Redacted]"'], ['socket', '']]) {
    const req = nest(3, { ticket: 'a' })
    req[name] = { req }
    t.equal(fields({ req }, { rules: [remove('socket')] }, { depthLimit: 2 }), `{"req":{"in":{"in":"[Object]"}${shown}}}`)
    req[name] = {}
    t.equal(fields({ req }, { rules: [remove('socket')] }, { depthLimit: 2 }), `{"req":{"in":{"in":{"in":{"ticket":"a"}}}${shown}}}`)
  }
})

t.test('a value with a cycle stays cut where pino cuts it', async (t) => {
  const deep = nest(3, { ticket: 'a' })
  deep.self = deep
  t.equal(fields({ deep, whole: nest(3, 1) }, {}, { depthLimit: 2 }),
    '{"deep":{"in":{"in":"[Object]"},"self":"[Circular]"},"whole":{"in":{"in":{"in":1}}}}')
  t.equal(sieved(info('%o', deep), {}, { depthLimit: 1 }), `{"level":30,"msg":${JSON.stringify('{"in":"[Object]","self":"[Circular]"}')}}`)

  const wide = { z: 1, b: [1, 2, 3] }
  wide.a = wide
  t.equal(fields({ wide }, {}, { edgeLimit: 2 }),
    '{"wide":{"b":[1,2,"... 1 item not stringified"],"a":"[Circular]","...":"1 item not stringified"}}')

  const end = {}
  end.in = nest(300, end)
  t.equal(fields({ ring: end }), `{"ring":${JSON.stringify(nest(5, '[Object]'))}}`, 'also when the cycle is longer than the depth limit')
})

t.test('what cannot be read costs only itself', async (t) => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const record = {
    a: { get bad () { return refuse() }, n: 1 }, b: { toJSON: refuse, token: S }, c: [proxy],
    d: new Proxy({}, { ownKeys: refuse }), get token () { return refuse() }
  }
  const expected = '{"a":{"bad":"[Unreadable]","n":1},"b":"[Unreadable]","c":["[Unreadable]"],"d":"[Unreadable]","token":"[Redacted]"}'
  t.equal(fields(record), expected)
  t.equal(fields(record, {}, { mixin: () => ({}) }), expected)
  t.equal(JSON.stringify(convert(record)), expected)
  t.equal(convert(proxy), '[Unreadable]')
  t.equal(fields({ a: S, n: 1 }, {}, { serializers: { a: refuse } }), '{"a":"[Unreadable]","n":1}')

  const error = Object.defineProperty(new Error('x'), 'bad', { get: refuse, enumerable: true })
  t.match(JSON.parse(fields(error)), { err: { message: 'x', bad: '[Unreadable]' }, msg: 'x' })
})

t.test('a rule or censor that throws leaves the censor text', async (t) => {
  t.equal(fields({ a: 1, b: 2 }, { rules: [(field) => field.name === 'a' && refuse(), (field) => field.keep()] }),
    '{"a":"[Redacted]","b":2}')
  t.equal(fields({ a: 1 }, { rules: [redact('a', { censor: refuse })], censor: '#' }), '{"a":"#"}')
  t.equal(fields({ a: 1 }, { rules: [rename(() => 5)] }), '{"a":"[Redacted]"}')
})

t.test('onError hears of each fault once, with a path that holds no secret', async (t) => {
  const heard = []
  const log = sieve(pino({ serializers: { s: refuse } }, sink()), {
    onError (error, path) {
      heard.push([error.message, path])
      log.info({ get again () { return refuse() } })
      refuse()
    }
  })
  log.info({
    s: 1, password: S, echo: S, list: [{ [`token=${S}&a`]: 1, [`Bearer ${randomText(30)}`]: { get x () { return refuse() } } }],
    b: { get c () { return refuse() } }
  })
  t.same(heard.filter(([, path]) => path[0] !== 'list'), [['not readable', ['s']], ['not readable', ['b', 'c']]])
  createFilter({ onError: (_, path) => heard.unshift(path) }).convert({ [`https://a:${S}@h`]: { toJSON: refuse } })
  t.same(heard[0], ['https://a:[Redacted]@h'])
})

t.test('without onError there is one warning for each cause, and no value in it', async (t) => {
  const warnings = []
  process.on('warning', ({ code, message }) => code === 'PINO_SIEVE_FAULT' && warnings.push(message))
  const { convert } = createFilter()
  for (let line = 0; line < 3; line++) convert({ get a () { throw new RangeError(S) } })
  await once(process, 'warning')
  t.same(warnings, ['pino-sieve: a getter or toJSON threw (RangeError) at a, so that value is not shown; set onError to see the error'])
})

t.test('nothing of the caller\'s is touched', async (t) => {
  const inner = Object.freeze(new Error('inner'))
  const error = Object.freeze(Object.assign(new AggregateError(Object.freeze([inner]), 'cold'), { token: S, inner }))
  t.match(JSON.parse(fields(error)).err,
    { type: 'AggregateError', token: '[Redacted]', inner: { message: 'inner' }, aggregateErrors: [{ message: 'inner' }] })

  const watched = new Proxy(new Error('watched'),
    { set: () => t.fail('set'), defineProperty: () => t.fail('define'), deleteProperty: () => t.fail('delete') })
  t.equal(JSON.parse(fields({ err: watched })).err.message, 'watched')

  const value = { a: { b: [1] } }
  t.not(convert(value).a.b, value.a.b)
})

t.test('data under the names of Object.prototype is data', async (t) => {
  const json = '{"__proto__":{"pin":1},"constructor":{"pin":1},"toJSON":{"pin":1}}'
  const expected = json.replaceAll('1', '"[Redacted]"')
  t.equal(fields(JSON.parse(json)), expected)
  t.equal(JSON.stringify(convert(JSON.parse(json))), expected)
  t.equal({}.pin, undefined)
})

t.test('limits', async (t) => {
  t.equal(fields({ a: nest(20_000, { password: S }), n: 1 }), `{"a":${JSON.stringify(nest(99, '[Truncated]'))},"n":1}`)
  t.equal(fields({ a: nest(20_000, 1) }, { limits: { depth: Infinity } }), `{"a":${JSON.stringify(nest(999, '[Truncated]'))}}`)
  t.equal(sieved(info({ a: [1, 2, 3, 4], b: 1, c: 2 }, 'x'), { limits: { values: 3 } }),
    '{"level":30,"a":[1,2,"[Truncated]"],"b":"[Truncated]","msg":"x"}')
  t.equal(sieved(info({ description: 'abcdef', b: 'abc😀' }, 'message'), { limits: { text: 4 } }),
    '{"level":30,"description":"abcd[Truncated]","b":"abc[Truncated]","msg":"mess[Truncated]"}')
  t.equal(fields({ a: `to redis://u:${S}@cache` }, { limits: { text: 18 } }), '{"a":"to redis://u:[Redacted][Truncated]"}')
  t.equal(fields({ a: new Array(2 ** 32 - 1) }, { limits: { values: 2 } }), '{"a":[null,"[Truncated]"]}')
  t.equal(fields({ a: Buffer.alloc(1e7) }, { limits: { values: 4 } }), '{"a":{"type":"Buffer","data":[0,"[Truncated]"]}}')

  let doubled = { n: 1 }
  for (let level = 0; level < 60; level++) doubled = [doubled, doubled]
  t.match(fields({ doubled }, { limits: { values: 1000 } }), /^.{1000,20000}$/)
})

t.test('expand', async (t) => {
  const record = {
    map: new Map([['token', S], [1, 'a'], ['1', 'b']]),
    keyed: new Map([[{ id: 1 }, 'a']]),
    set: new Set([{ pin: 1 }]),
    headers: new Headers({ Cookie: S, Accept: '*/*' }),
    query: new URLSearchParams(`a=1&a=2&otp=${S}`)
  }
  const expected = {
    map: { 1: 'a', token: '[Redacted]', '1_2': 'b' },
    keyed: [[{ id: 1 }, 'a']],
    set: [{ pin: '[Redacted]' }],
    headers: { accept: '*/*', cookie: '[Redacted]' },
    query: { a: ['1', '2'], otp: '[Redacted]' }
  }
  t.strictSame(convert(record), expected)
  t.strictSame(JSON.parse(fields(record, { expand: true })), expected)
  t.equal(fields(record), '{"map":{},"keyed":{},"set":{},"headers":{},"query":{}}')
  t.match(convert(Object.assign(new RangeError('a', { cause: new Error(`token=${S}`) }), { code: 1 })),
    { type: 'RangeError', message: 'a', stack: /^RangeError: a\n/, code: 1, cause: { message: 'token=[Redacted]' } })
})

t.test('convert takes any value, and is a serializer as it stands', async (t) => {
  t.strictSame([1n, 'a', null, undefined, NaN, () => {}, new Date(0)].map(convert),
    [1n, 'a', null, undefined, null, undefined, '1970-01-01T00:00:00.000Z'])
  const stream = sink()
  pino({ base: null, timestamp: false, serializers: { user: convert } }, stream).info({ user: { password: S } })
  t.same(stream.lines, ['{"level":30,"user":{"password":"[Redacted]"}}\n'])
})

t.test('a getter may log', async (t) => {
  t.equal(sieved((log) => log.info({ get a () { log.info({ pin: 1 }); return 'x' }, b: 'y' })),
    '{"level":30,"pin":"[Redacted]"}\n{"level":30,"a":"x","b":"y"}')
})

t.test('more keys than the cache holds', async (t) => {
  const record = Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [index % 2 ? `k${index}` : `token${index}`, 1]))
  const [first, second] = sieved((log) => { log.info(record); log.info(record) }).split('\n')
  t.equal(first.split('[Redacted]').length, 10_001)
  t.equal(second, first)
})
