import { pino, type Logger } from 'pino'
import { createFilter, defineFormat, ecs, indexMapping, redact, shape, sieve } from 'pino-sieve'
import type { Filter, FilterOptions, Finding, Options, Shape } from 'pino-sieve'

type Same<First, Second> = (<Probe>() => Probe extends First ? 1 : 2) extends <Probe>() => Probe extends Second ? 1 : 2 ? true : false

/** A call compiles only when the value has exactly the expected type. */
declare function exactly<Expected> (): <Actual>(value: Actual, ...mismatch: Same<Actual, Expected> extends true ? [] : [never]) => void

// sieve keeps the logger's type
declare const plain: Logger
exactly<Logger>()(sieve(plain))
exactly<Logger>()(sieve(sieve(plain), { rules: [redact('email')] }))
const custom = pino({ customLevels: { audit: 35 } })
exactly<typeof custom>()(sieve(custom, { format: ecs() }))
sieve(custom).audit({ id: 1 }, 'seen')
sieve(custom).child({ id: 1 }).audit('seen')
sieve(plain).child({}, { customLevels: { notice: 32 } }).notice('seen')
// @ts-expect-error no such level
sieve(custom).notice('seen')
declare const extended: Logger & { tenant: string }
exactly<string>()(sieve(extended).tenant)

// What is no logger
// @ts-expect-error the factory was not called
sieve(pino)
// @ts-expect-error pino's options
sieve({ level: 'info' })
// @ts-expect-error another logger
sieve(console)

// Options
export const all: Required<Options> = {
  logger: { messageKey: 'message' },
  rules: [redact('email'), (field) => field.keep()],
  secrets: { names: true, text: false, echoes: false, values: ['a'], patterns: [/a/] },
  censor: '***',
  format: defineFormat({ message: 'text' }),
  expand: true,
  limits: { depth: 1, values: 1, text: 1 },
  onRedact: ({ path, action, reason }) => console.log(path.join('.'), action satisfies 'redact' | 'remove' | 'rename', reason.length),
  onError (error, path) {
    exactly<unknown>()(error)
    exactly<readonly string[]>()(path)
  }
}
sieve(plain, all)
sieve(plain, { secrets: false })
sieve(plain, { rules: [redact('email')], secrets: { values: ['a'] } } as const)
// @ts-expect-error no such option
sieve(plain, { redact: ['email'] })
// @ts-expect-error rules come in an array
sieve(plain, { rules: redact('email') })
// @ts-expect-error a name is no rule
sieve(plain, { rules: ['email'] })
// @ts-expect-error a function belongs to redact
sieve(plain, { censor: () => '***' })
// @ts-expect-error no such part
sieve(plain, { secrets: { tokens: false } })
// @ts-expect-error the variable may be unset
sieve(plain, { secrets: { values: [process.env.API_KEY] } })
// @ts-expect-error a pattern is a regex
sieve(plain, { secrets: { patterns: ['a+'] } })
// @ts-expect-error no such limit
sieve(plain, { limits: { edges: 1 } })
// @ts-expect-error a format's name is for the JSON configuration
sieve(plain, { format: 'ecs' })
// @ts-expect-error the format was not called
sieve(plain, { format: ecs })
// @ts-expect-error a surplus argument
sieve(plain, {}, {})

// Formats
const gathered = ecs({ under: 'app', typed: shape().add('total', 'number') })
defineFormat({ extends: gathered, message: ['event', 'message'], add: { 'service.name': 'shop' }, rest: { flatten: '.' }, time: { as: 'seconds' } })
exactly<false>()(indexMapping(gathered, 'opensearch').dynamic)
// @ts-expect-error no such engine
indexMapping(gathered, 'solr')

// createFilter
const shared: FilterOptions = { rules: [redact('email')] }
sieve(plain, shared)
exactly<Filter>()(createFilter(shared))
const { convert, explain, convertShape } = createFilter()
exactly<unknown>()(convert({ id: 1 }))
exactly<Finding[]>()(explain({ id: 1 }))
exactly<readonly string[]>()(explain(1)[0].path)
exactly<'redact' | 'remove' | 'rename'>()(explain(1)[0].action)
exactly<Shape>()(convertShape(shape().add('id', 'integer')))
pino({ serializers: { body: convert } })
// @ts-expect-error a filter writes no line
createFilter({ format: ecs() })
// @ts-expect-error a sample is no shape
convertShape({ id: 1 })
