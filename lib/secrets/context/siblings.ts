import { isObject, type Plain } from '../../values/plain.js'
import { isStrong } from '../names/names.js'
import { words } from '../names/vocabulary.js'
import type { Guard, Judge } from '../search/judge.js'
import { guardOfSelector } from './selectors.js'
import { itemsOf, memberOf } from './stored.js'

/** A field whose whole value is a secret name, and which so labels the values beside and below it. */
export interface Naming {
  readonly name: string
  readonly guard: Guard
  /** The first half of a pair, the field that a validator refused, a control of a page, a `type`, or any other field. */
  readonly kind: 'pair' | 'field' | 'selector' | 'type' | 'other'
}

export interface Namings {
  readonly all: readonly Naming[]
  /** Whether the object says what it is about, secret or not. Then no name further up speaks for its values. */
  readonly isNamed: boolean
}

const PAIR_KEYS = words('name key Name Key ParameterKey OptionName header')
/** Where validators and audit trails name a field. */
const FIELD_KEYS = words('path field param property instancePath dataPath propertyPath fieldName label loc attribute column')
/** These tell what happened, or hold text, and name no value. */
const OTHER_KEYS = words('msg message event action operation op method route url unit category tag metric module service scope level')
const MOST_SIBLINGS = 32

/** One word or two. */
const NAME = /^\S{2,128}$|^\S{1,64} \S{1,64}$/
const FILE = /^(?:\.{0,2}\/|[A-Z]:\\).*\.\w{1,8}$/

/** The last name of a path, as a list or as text: `['user', 'password']`, `/user/password`, `tokens[0]`. */
function lastName (path: unknown): unknown {
  const isText = typeof path === 'string' && NAME.test(path) && !FILE.test(path)
  const steps = isText ? path.split('/') : itemsOf(path, 64)?.slice(-4) ?? []
  const keys = steps.map((step) => isObject(step) ? memberOf(step, 'key') : step)
  return keys.findLast((step) => typeof step === 'string' && !/^\d*$/.test(step))
}

/** A name that says only that its field is a value, such as `oldValue` or `rejected_values`. */
export const isValueName = (name: string): boolean => /(?:^[vV]|[a-z]V|_v)alues?$|^val$/.test(name.slice(-8))

function namingOf (key: string, value: unknown, judge: Judge): Naming | undefined {
  const kind = PAIR_KEYS.has(key) ? 'pair' : FIELD_KEYS.has(key) ? 'field' : 'other'
  const name = kind === 'field' ? lastName(value) : value
  if (typeof name !== 'string' || name.length > 200 || OTHER_KEYS.has(key) || isValueName(key)) return undefined
  const ofSelector = guardOfSelector(name, judge)
  if (ofSelector !== undefined) return { name, guard: ofSelector, kind: 'selector' }
  const guard = judge.guardOf(name)
  if (guard === undefined || !NAME.test(name)) return undefined
  if (kind !== 'other') return { name, guard, kind }
  // Any other field may hold a secret word by chance, so there it has to be a plain and strong name.
  if (!isStrong(guard) || !/^[A-Za-z_][\w.-]*$/.test(name)) return undefined
  return { name, guard, kind: key.slice(-4).toLowerCase() === 'type' ? 'type' : kind }
}

/** Reads each object once in a call, however many of its fields ask. */
export class Siblings {
  private known: Map<object, Namings> | undefined = undefined

  constructor (private readonly judge: Judge) {}

  namingsIn (holder: object): Namings {
    const known = this.known?.get(holder)
    if (known !== undefined) return known
    const keys = Object.keys(holder)
    const all: Naming[] = []
    let isNamed = false
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]
      const isNaming = PAIR_KEYS.has(key) || FIELD_KEYS.has(key)
      const value = isNaming || index < MOST_SIBLINGS ? (holder as Plain)[key] : undefined
      isNamed ||= isNaming && (typeof value === 'string' || Array.isArray(value))
      const naming = value === undefined ? undefined : namingOf(key, value, this.judge)
      if (naming !== undefined) all.push(naming)
    }
    const namings = { all, isNamed }
    this.known ??= new Map()
    this.known.set(holder, namings)
    return namings
  }
}
