import {
  arrayOf, atPath, camelCase, conform, except, fieldOf, hash, kebabCase, keep, lowerCase, markSecret, mask, only, pascalCase, personal, redact, remove,
  rename, shape, snakeCase, view
} from 'pino-sieve/filter'
import type { BuiltInMatcher, BuiltInRule, Censor, Field, Matcher, Renamer, Rule } from 'pino-sieve/filter'

type Same<First, Second> = (<Probe>() => Probe extends First ? 1 : 2) extends <Probe>() => Probe extends Second ? 1 : 2 ? true : false

/** A call compiles only when the value has exactly the expected type. */
declare function exactly<Expected> (): <Actual>(value: Actual, ...mismatch: Same<Actual, Expected> extends true ? [] : [never]) => void

class User { constructor (readonly name: string) {} }
abstract class Entity { abstract id: number }

// Field
export const own: Rule = (field) => {
  exactly<Field>()(field)
  exactly<string>()(field.name)
  exactly<string>()(field.key)
  exactly<readonly string[]>()(field.path)
  field.keep()
  field.redact()
  field.redact('***')
  field.redact(mask())
  field.remove()
  field.rename(snakeCase(field.key))
  // @ts-expect-error a name changes through rename
  field.key = 'other'
  // @ts-expect-error the path is read-only
  field.path.pop()
  // @ts-expect-error a rule does not see the value
  String(field.value)
  // @ts-expect-error rename takes the name itself
  field.rename(snakeCase)
}

// Matchers
export const matchers: Matcher[] = [
  'email', 'user.*', /^internal/, (name) => name.startsWith('_'), { test: (name) => name === 'a' }, null,
  atPath('a.b', ['c', 'd']), fieldOf(User), fieldOf(Entity, ['id', atPath('a')]), ['a', [/b/, null]] as const
]
exactly<BuiltInMatcher>()(atPath('a'))
exactly<BuiltInMatcher>()(fieldOf(User, 'name'))
remove((name) => {
  exactly<string>()(name)
  return true
})
// @ts-expect-error null matches nothing, and undefined is a mistake
remove(undefined)
// @ts-expect-error an index needs a path
remove(0)
// @ts-expect-error a class needs fieldOf
remove(User)
// @ts-expect-error a rule is no matcher
remove(redact('a'))
// @ts-expect-error several matchers go in an array
remove('a', 'b')
// @ts-expect-error a path is a string
atPath(/a/)
// @ts-expect-error an instance is no class
fieldOf(new User('ada'))

// Censors
export const censors: Censor[] = ['***', mask(), mask({ first: 1, last: 2 }), hash({ key: process.env.HASH_KEY }), hash({ key: new Uint8Array(32) }), () => undefined]
exactly<string>()(mask()(1234))
redact('a', {
  censor (value, path) {
    exactly<unknown>()(value)
    exactly<readonly string[]>()(path)
  }
})
// @ts-expect-error the censor goes in the options
redact('a', '***')
// @ts-expect-error a censor is a string or a function
redact('a', { censor: 0 })
// @ts-expect-error the censor was not called
redact('a', { censor: mask })
// @ts-expect-error no such option
mask({ start: 1 })
// @ts-expect-error the key is required
hash({})

// Built-in rules
exactly<BuiltInRule>()(redact('a'))
export const renamers: Renamer[] = [snakeCase, camelCase, pascalCase, kebabCase, lowerCase]
export const rules: Rule[] = [
  remove('a'), keep('a'), keep('a', { scan: false }), only('a', ['b.c'], atPath('d')),
  rename(snakeCase), rename((name) => name.trim(), /^a/), rename({ Id: '_id' }),
  view('support', { a: '*', b: '-', c: 'x,y', d: ['x'] }),
  conform(shape()), conform(shape().add('id', 'integer'), { at: fieldOf(User), view: 'support' })
]
// @ts-expect-error a matcher is no rule
export const matcherAsRule: Rule = atPath('a')
// @ts-expect-error a renamer needs rename
export const renamerAsRule: Rule = snakeCase
// @ts-expect-error the rule was not called
export const uncalled: Rule = remove
// @ts-expect-error keep has no censor
keep('a', { censor: '***' })
// @ts-expect-error an allow-list takes paths
only(/a/)
// @ts-expect-error a case's name is for the JSON configuration
rename('snake_case')
// @ts-expect-error a renamer gives a string
rename(() => 1)
// @ts-expect-error a table takes no matcher
rename({ a: 'b' }, 'a')
// @ts-expect-error views are named
view('support', { a: true })
// @ts-expect-error an array type is no shape
conform(arrayOf(shape()))

// Personal data, marks and except
redact(personal('email', ['phone', 'birthDate']))
// @ts-expect-error no such kind
personal('mail')
rename((name) => name === 'a' ? 'b' : undefined, except('**.headers.*'))
export const marked: string | undefined = markSecret(process.env.KEY)
