import { at, Problem } from '../logs/input/problem.js'
import { isRegExp } from '../rules/matchers.js'
import { isPlainObject, kindOf, quoteWord } from '../values/check.js'
import type { Plain } from '../values/plain.js'

/** Checks one value of a configuration, and gives what the library takes for it. `place` is as in `rules[2].mask`. */
export type Read<Value> = (value: unknown, place: string) => Value

/** `show` spells the value. By default it names only its kind, as a secret may stand in the wrong place. */
export function reject (place: string, takes: string, value: unknown, show: (value: unknown) => string = kindOf): never {
  throw new Problem(`${place || 'the configuration'} must be ${takes}, but is ${value === undefined ? 'missing' : show(value)}`)
}

/** For an option that takes a switch, a count or one of some words, where a secret has no business. */
export function quote (value: unknown): string {
  if (typeof value === 'number' || typeof value === 'boolean') return String(value)
  return typeof value === 'string' && /^\d{1,3}$/.test(value) ? JSON.stringify(value) : quoteWord(value)
}

export function placeOf (parent: string, key: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(key) ? `${parent}${parent && '.'}${key}` : `${parent}[${JSON.stringify(key)}]`
}

export const anyText: Read<string> = (value, place) => typeof value === 'string' ? value : reject(place, 'a string', value)

export const text: Read<string> = (value, place) =>
  typeof value === 'string' && value !== '' ? value : reject(place, 'a string that is not empty', value)

export const boolean: Read<boolean> = (value, place) => typeof value === 'boolean' ? value : reject(place, 'true or false', value, quote)

export function count (least: number): Read<number> {
  return (value, place) => {
    if (typeof value === 'number' && Number.isInteger(value) && value >= least) return value
    reject(place, `a whole number of ${least} or more`, value, quote)
  }
}

export function oneOf<Name extends string> (...names: Name[]): Read<Name> {
  return (value, place) => names.includes(value as Name) ? value as Name : reject(place, `one of ${names.join(', ')}`, value, quote)
}

export function listOf<Item> (item: Read<Item>): Read<Item[]> {
  return (value, place) => {
    if (!Array.isArray(value)) reject(place, 'an array', value)
    return value.map((member, index) => item(member, `${place}[${index}]`))
  }
}

export function oneOrMore<Item> (item: Read<Item>): Read<Item[]> {
  return (value, place) => {
    if (!Array.isArray(value)) return [item(value, place)]
    if (value.length === 0) throw new Problem(`${place} must not be empty`)
    return listOf(item)(value, place)
  }
}

export const anyObject: Read<Plain> = (value, place) => isPlainObject(value) ? value : reject(place, 'an object', value)

export function tableOf<Entry> (entry: Read<Entry>): Read<Record<string, Entry>> {
  return (value, place) => {
    const members = Object.entries(anyObject(value, place))
    return Object.fromEntries(members.map(([key, member]) => [key, entry(member, placeOf(place, key))]))
  }
}

/** An object with no other keys than these. */
export function objectOf<Fields, Required extends keyof Fields = never> (
  fields: { [Key in keyof Fields]: Read<Fields[Key]> }, ...required: Required[]
): Read<Partial<Fields> & Pick<Fields, Required>> {
  const known = Object.keys(fields) as (keyof Fields & string)[]
  return (value, place) => {
    const given = anyObject(value, place)
    const unknown = Object.keys(given).find((key) => !Object.hasOwn(fields, key))
    if (unknown !== undefined) {
      throw new Problem(`${placeOf(place, unknown)} is unknown; ${place || 'the configuration'} takes ${known.join(', ')}`)
    }
    const present = known.filter((key) => given[key] !== undefined || required.includes(key as never))
    return Object.fromEntries(present.map((key) => [key, fields[key](given[key], placeOf(place, key))])) as Fields
  }
}

/** Reads a value, and makes something of it. What `make` throws gets the value's place. */
export function madeOf<Given, Made> (read: Read<Given>, make: (given: Given) => Made): Read<Made> {
  return (value, place) => {
    const given = read(value, place)
    return at(place, () => make(given))
  }
}

export const REGEX = /^\/(.+)\/([a-z]*)$/s

export const regex: Read<RegExp> = (value, place) => {
  // The options of a transport are cloned, not JSON, so they can hold a real one.
  if (isRegExp(value)) return value
  const parts = REGEX.exec(text(value, place))
  if (parts === null) throw new Problem(`${place} must be a regex, written as "/source/flags"`)
  try {
    return new RegExp(parts[1], parts[2])
  } catch (error) {
    // The engine's message repeats the source, which may spell a secret.
    const { message } = error as Error
    const cause = message.startsWith('Invalid flags') ? 'unknown flags' : message.split(': ').at(-1)?.toLowerCase()
    throw new Problem(`${place} is not a valid regex (${cause})`)
  }
}

/** `{ "env": "NAME" }`, as the variable's value. */
export const fromEnvironment: Read<string> = (value, place) => {
  if (!isPlainObject(value)) reject(place, '{ "env": "NAME" }, which names an environment variable', value)
  const { env } = objectOf({ env: text }, 'env')(value, place)
  const found = Object.hasOwn(process.env, env) ? process.env[env] : undefined
  if (found) return found
  // What does not look like a variable's name may be the secret itself.
  throw new Problem(`${place}.env names ${/^[A-Z_]+\d{0,2}$/.test(env) ? env : 'a variable'}, which is empty or not set`)
}
