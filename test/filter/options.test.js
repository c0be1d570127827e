import t from 'tap'
import * as everything from 'pino-sieve'
import * as filterOnly from 'pino-sieve/filter'
import { pino, sink } from '../support/logging.js'

const {
  atPath, conform, createFilter, ecs, fieldOf, hash, keep, mask, only, redact, remove, rename, shape, sieve, snakeCase, view
} = everything
const logger = pino({}, sink())

for (const [call, cause] of [
  [() => sieve(), /logger made by pino.*undefined/],
  [() => sieve(pino), /as in sieve\(pino\(\)\), but is a function/],
  [() => sieve(console), /logger made by pino/],
  [() => sieve({ [Symbol('pino.write')]: 1 }), /lacks pino's "asJson" symbol/],
  [() => sieve(logger, {}, {}), /too many arguments for sieve/],
  [() => sieve(logger, [remove('a')]), /options of sieve must be an object with rules, secrets/],
  [() => sieve(logger, { paths: [] }), /unknown option "paths"/],
  [() => sieve(logger, { rules: remove('a') }), /rules must be an array/],
  [() => sieve(logger, { rules: [remove('a'), 'b'] }), /rules\[1\] must be a rule/],
  [() => sieve(logger, { rules: [redact] }), /rules\[0\] is redact itself/],
  [() => sieve(logger, { rules: [snakeCase] }), /rules\[0\] is snakeCase itself/],
  [() => sieve(logger, { rules: [mask()] }), /rules\[0\] is a censor/],
  [() => redact('a', { censor: mask }), /censor of redact must be what mask\(…\) returns/],
  [() => rename(new Map()), /but is a Map/],
  [() => sieve(logger, { format: ecs }), /format must be the result of calling ecs\(\)/],
  [() => sieve(logger, { secrets: 'no' }), /secrets must be true, false or an object/],
  [() => sieve(logger, { secrets: { name: false } }), /unknown option "name" in secrets/],
  [() => sieve(logger, { secrets: { text: 0 } }), /secrets.text must be true or false/],
  [() => sieve(logger, { secrets: { values: ['a', undefined] } }), /secrets.values\[1\] must be a string/],
  [() => sieve(logger, { secrets: { values: [''] } }), /secrets.values\[0\].*an empty string/],
  [() => sieve(logger, { secrets: { patterns: ['a'] } }), /secrets.patterns\[0\] must be a regex/],
  [() => sieve(logger, { censor: mask() }), /censor must be a string/],
  [() => sieve(logger, { expand: 1 }), /expand must be true or false/],
  [() => sieve(logger, { limits: { depth: 0 } }), /limits.depth must be a whole number of 1 or more, but is 0/],
  [() => sieve(logger, { limits: { size: 1 } }), /unknown option "size" in limits/],
  [() => sieve(logger, { onError: true }), /onError must be a function/],
  [() => createFilter({ format: ecs() }), /format option belongs to sieve/],
  [() => createFilter().convertShape({}), /convertShape must be a shape/],
  [() => redact(undefined), /matcher of redact must be a name.*but is undefined/],
  [() => redact(['a', undefined]), /matcher of redact\[1\]/],
  [() => redact('a', 'b'), /put several matchers in an array/],
  [() => redact('a', { censor: 1 }), /censor of redact must be a string or a function/],
  [() => redact('pass*'), /\* stands for a whole name/],
  [() => redact(class User {}), /fieldOf\(User\)/],
  [() => remove('a', 'b'), /too many arguments for remove/],
  [() => remove(''), /not empty/],
  [() => keep('a', { scan: 'no' }), /scan option of keep/],
  ...['a..b', 'a[', 'a]', 'a[]', '.a', 'a.', 'a,b', 'a[0]b', 'a["b]'].map((path) => [() => atPath(path), /invalid path/]),
  [() => atPath(), /at least one path/],
  [() => only(), /at least one path/],
  [() => only(/a/), /each path of only must be a string or atPath/],
  [() => fieldOf('User'), /must be a class/],
  [() => fieldOf(Error, undefined), /matcher of fieldOf/],
  [() => rename('snake_case'), /a function such as snakeCase, or a table/],
  [() => rename({ a: 1 }), /"a" in the table of rename must be a string/],
  [() => rename({ a: 'b' }, 'c'), /too many arguments/],
  [() => view('a,b', {}), /name of one view/],
  [() => view('a', { b: 1 }), /"b" in the table of view/],
  [() => conform({ type: 'object' }), /shape.fromJSONSchema/],
  [() => conform(shape(), { path: 'a' }), /unknown option "path"/],
  [() => mask({ last: -1 }), /last option of mask/],
  [() => hash(), /key of hash/],
  [() => hash({ key: '' }), /key of hash/]
]) {
  t.throws(call, { message: new RegExp(`^pino-sieve: .*${cause.source}`) }, String(cause))
}

t.test('options are copied at set-up', async (t) => {
  const options = { rules: [remove('a')] }
  const { convert } = createFilter(options)
  options.rules.pop()
  t.same(convert({ a: 1 }), {})
})

t.test('the public names', async (t) => {
  const common = 'arrayOf atPath camelCase conform createFilter except fieldOf hash kebabCase keep lowerCase mapOf markSecret mask only pascalCase personal reader redact remove rename shape snakeCase view'.split(' ')
  t.same(Object.keys(filterOnly), common)
  t.same(Object.keys(everything),
    [...common, ...'datadog defineFormat ecs gcp gelf indexMapping lambda loki otel sieve sieveHooks splunk'.split(' ')].sort())
})
