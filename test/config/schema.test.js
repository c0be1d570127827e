import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import t from 'tap'
import { fromJson } from '../../dist/node/internals.cjs'

const read = (url) => JSON.parse(readFileSync(new URL(url, import.meta.url), 'utf8'))
const schema = read(new URL('../../config.schema.json', import.meta.url).href)
const validate = new Ajv({ strict: true }).compile(schema)

Object.assign(process.env, { LOG_HASH_KEY: 'pepper', LOG_KNOWN_SECRET: 'known-otter' })

const SAMPLES = [
  read('fixtures/stored-configuration.json'),
  {
    rules: [{ redact: { personal: ['email'] } }, { keep: [{ personal: true }] }, { rename: 'snake_case', at: { except: 'a' } }],
    secrets: { env: false }
  },
  { secrets: { strict: true, allow: ['a', '/a/i'], patterns: [{ pattern: '/a/', mask: { last: 2 } }, { pattern: '/b/', censor: 'c' }] } },
  { rules: [{ only: 'a' }, { rename: 'snake_case' }], secrets: false, format: { gcp: { projectId: 'shop' } } }
]

function* enumerated (node) {
  if (typeof node !== 'object' || node === null) return
  yield* node.enum ?? []
  for (const child of Object.values(node)) yield* enumerated(child)
}

const VALUES = [
  null, true, -1, 0, 1, 1.5, '', ' ', 'a', 'a.b', '/a/i', '/a', '*', '-', 'a,b', 'a,', 'a,-', '-,a', ...new Set(enumerated(schema)),
  [], [''], ['a'], ['-'], ['a', '-'], [['a']], [null], [1], {}, { a: 'b' },
  { a: 1 }, { env: 'LOG_HASH_KEY' }, { atPath: 'a' }, { atPath: [] }
]

function* membersOf (node) {
  if (typeof node !== 'object' || node === null) return
  if (!Array.isArray(node)) yield* Object.entries(node)
  for (const child of Object.values(node)) yield* membersOf(child)
}

const MEMBERS = [['unknown', 1], ...SAMPLES.flatMap((sample) => [...membersOf(sample)])]

/** Each way to replace one value, drop one member, or add one that is known from another place. */
function* changesOf (node) {
  yield* VALUES
  if (typeof node !== 'object' || node === null) return
  if (Array.isArray(node)) {
    for (const item of node) for (const changed of changesOf(item)) yield [changed]
    return
  }
  for (const [key, value] of MEMBERS) if (!(key in node)) yield { ...node, [key]: value }
  for (const key of Object.keys(node)) {
    yield Object.fromEntries(Object.entries(node).filter(([other]) => other !== key))
    for (const changed of changesOf(node[key])) yield { ...node, [key]: changed }
  }
}

/** What a schema cannot know: the environment, the syntax of a path, the sense of a format or of another schema. */
const BEYOND_A_SCHEMA = /is empty or not set|has an invalid path|has a wildcard|would write the key|lies inside it|the schema at #/

function refusalOf (configuration) {
  try {
    fromJson(configuration)
  } catch (error) {
    return error.message
  }
}

t.test('the samples are valid', async (t) => {
  for (const sample of SAMPLES) t.strictSame([validate(sample), refusalOf(sample)], [true, undefined])
})

t.test('the schema and the reader agree on each small change to a sample', async (t) => {
  const parts = SAMPLES.flatMap((sample) => Object.entries(sample).map(([key, value]) => ({ [key]: value })))
  const outcomes = parts.flatMap((part) => [...changesOf(part)]).map((changed) =>
    ({ changed, isValid: validate(changed), refusal: refusalOf(changed) }))
  const disputed = outcomes.filter(({ isValid, refusal }) =>
    isValid ? refusal !== undefined && !BEYOND_A_SCHEMA.test(refusal) : refusal === undefined)
  t.strictSame(disputed.slice(0, 10).map((outcome) => JSON.stringify(outcome)), [])
  t.ok(outcomes.filter(({ refusal }) => refusal === undefined).length > 1000, 'many are accepted')
  t.ok(outcomes.filter(({ isValid }) => !isValid).length > 1000, 'many are refused')
})

t.test('the schema lists every key and name that the reader does', async (t) => {
  const listed = (configuration) =>
    /(?:takes|one of|keys) (?!the keys)([\w$, -]+?)(?:, but is .*)?$/.exec(refusalOf(configuration))[1].split(', ').sort()
  const keysOf = ({ properties }) => Object.keys(properties).sort()
  const { properties, definitions } = schema
  t.strictSame(listed({ unknown: 1 }), keysOf(schema))
  t.strictSame(listed({ secrets: { unknown: 1 } }), keysOf(properties.secrets.anyOf[1]))
  t.strictSame(listed({ limits: { unknown: 1 } }), keysOf(properties.limits))
  t.strictSame(listed({ logger: { unknown: 1 } }), keysOf(properties.logger))
  t.strictSame(listed({ format: 'unknown' }), properties.format.anyOf[0].enum.toSorted())
  t.strictSame(listed({ format: { define: { unknown: 1 } } }), keysOf(definitions.formatDefinition))
  t.strictSame(listed({ rules: [{ rename: 'unknown' }] }), definitions.renameByCase.properties.rename.enum.toSorted())
  const verbs = properties.rules.items.anyOf.map(({ $ref }) => definitions[$ref.split('/').at(-1)].required[0])
  t.strictSame(listed({ rules: [{}] }), [...new Set(verbs)].sort())
})
