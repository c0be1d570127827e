import t from 'tap'
import { arrayOf, shape } from 'pino-sieve'
import { outline, refusals } from './outline.js'

class Account {
  id = 1
  hash = 'x'
  toJSON () { return { id: this.id } }
}

t.test('a sample gives its fields and types', async (t) => {
  const rows = [
    [
      { s: '', n: 1, f: 0.5, b: false, d: new Date(), o: { p: {} } },
      '{ s: string, n: number, f: number, b: boolean, d: date, o: { p: {} } }'
    ],
    [{ none: null, unset: undefined, big: 1n, bytes: Buffer.from('a') }, '{ none: any, unset?: any, big: any, bytes: any }'],
    [{ run () {}, mark: Symbol('a'), [Symbol('b')]: 1 }, '{}'],
    [{ empty: [], nulls: [null], mixed: [1, 'a', [2]], gaps: [null, 'a'] }, '{ empty: [any], nulls: [any], mixed: [any], gaps: [string] }'],
    [{ grid: [[], [1]] }, '{ grid: [[number]] }'],
    [{ rows: [{ a: 1, b: null, c: 1 }, { a: 2, b: 'x', c: '', d: [] }] }, '{ rows: [{ a: number, b?: string, c: any, d?: [any] }] }'],
    [{ rows: ['x', { a: 1 }], deep: [1, [{ b: 1 }]] }, '{ rows: [{ a: number }], deep: [[{ b: number }]] }'],
    [{ map: new Map([['k', { a: 1 }]]), set: new Set(['a']) }, '{ map: <{ a: number }>, set: [string] }'],
    [{ account: new Account(), url: new URL('file:///') }, '{ account: { id: number }, url: string }'],
    [new Account(), '{ id: number }'],
    [
      JSON.parse('{"__proto__":{"a":1},"constructor":1,"toJSON":"","":true}'),
      '{ __proto__: { a: number }, constructor: number, toJSON: string, : boolean }'
    ]
  ]
  for (const [sample, expected] of rows) t.equal(outline(shape(sample)), expected, expected)
})

t.test('no value of the sample is kept', async (t) => {
  t.strictSame(shape(Object.freeze({ name: 'ada', tags: ['a'] })).create(), { name: '', tags: [] })
})

t.test('an object that appears twice is no cycle', async (t) => {
  const point = { x: 1 }
  t.equal(
    outline(shape({ from: point, to: point, all: [point, point] })),
    '{ from: { x: number }, to: { x: number }, all: [{ x: number }] }'
  )
})

t.test('a cycle gives a shape that holds itself', async (t) => {
  const user = { name: 'ada', posts: [] }
  user.posts.push({ title: 'a', author: user }, { title: 'b', author: user })
  user.self = user
  const User = shape(user)
  t.equal(outline(User), '{ name: string, posts: [{ title: string, author?: ^2 }], self?: ^1 }')
  t.strictSame(User.create(), { name: '', posts: [] })

  const people = Array.from({ length: 50 }, (_, id) => ({ id }))
  for (const person of people) person.friends = [people[(person.id + 1) % 50], people[person.id * 7 % 50]]
  t.equal(outline(shape(people[0])), '{ id: number, friends: [^1] }')

  const list = []
  list.push(list)
  t.equal(outline(shape({ list })), '{ list: [any] }')
  const node = { toJSON: () => ({ next: node }) }
  t.equal(outline(shape(node)), '{ next?: ^1 }')
})

t.test('what is no sample throws', async (t) => {
  const endless = () => ({ get next () { return endless() } })
  refusals(t, [
    [() => shape(undefined), 'the sample in shape() must be an object with fields, but is undefined'],
    [() => shape([{}]), 'the sample in shape() must be an object with fields, but is an array'],
    [() => shape('{}'), 'the sample in shape() must be an object with fields, but is a string'],
    [() => shape({ tags: arrayOf('string') }), 'tags is a type, but shape(sample) takes data; use add() or merge()'],
    [() => shape(endless()), 'next.next.next holds a cycle, or more than 256 levels']
  ])
})
