import { scalarText } from '../../values/json.js'
import { isStrong } from '../names/names.js'
import type { Guard, Judge } from '../search/judge.js'
import { ARGUMENT, type MemberMasks, restOf, withPart } from './mask.js'

/** Where a command puts its values. Places count from its first argument, which is the key. */
interface Layout {
  /** The place of the first value. */
  readonly first: number
  /** How far apart further values are, if there can be any. */
  readonly step?: number
  /** Whether each value follows a name of its own. */
  readonly hasNames?: boolean
  /** Whether the first argument is no key of the values. */
  readonly isKeyless?: boolean
}

const LAYOUTS: ReadonlyMap<string, Layout> = new Map(([
  ['set setnx getset append', { first: 1 }],
  ['setex psetex setrange lset lrem smove restore json.set', { first: 2 }],
  ['lpush rpush lpushx rpushx sadd srem sismember', { first: 1, step: 1 }],
  ['linsert', { first: 2, step: 1 }],
  ['zadd', { first: 2, step: 2 }],
  ['mset msetnx', { first: 1, step: 2, hasNames: true, isKeyless: true }],
  ['hset hmset hsetnx hsetex', { first: 2, step: 2, hasNames: true }],
  ['xadd', { first: 3, step: 2, hasNames: true }],
  ['config', { first: 2, step: 2, hasNames: true, isKeyless: true }]
] as const).flatMap(([names, layout]) => names.split(' ').map((name) => [name, layout] as const)))

/** The commands that take a key and a value. */
export const STORING_COMMANDS: readonly string[] = [...LAYOUTS.keys()].filter((name) => name !== 'config')
export const LOGIN_COMMANDS: readonly string[] = ['auth', 'hello', 'migrate']

export function isRedisCommand (name: string): boolean {
  const lower = name.length <= 9 ? name.toLowerCase() : ''
  return LAYOUTS.has(lower) || lower === 'acl' || LOGIN_COMMANDS.includes(lower)
}

/** A key is a path, and ends in an id as often as in its name: `user:7:token`, `otp:ada`. */
function guardsOfKey (key: unknown, judge: Judge): Guard[] {
  return typeof key === 'string' && key.length <= 256 ? key.split(':').flatMap((step) => judge.guardOf(step) ?? []) : []
}

function secretValues ({ first, step, hasNames, isKeyless }: Layout, args: readonly unknown[], judge: Judge): number[] {
  // The fields of a `session:…` hash are no credentials, so of several values a weak name says nothing.
  const ofKey = isKeyless ? [] : guardsOfKey(args[0], judge).filter((guard) => step === undefined || isStrong(guard) || !guard.sense)
  const places: number[] = []
  for (let place = first; place < args.length; place += step ?? Infinity) {
    const guards = hasNames ? [...ofKey, ...guardsOfKey(args[place - 1], judge)] : ofKey
    if (guards.some((guard) => guard(args[place]))) places.push(place)
  }
  return places
}

/** `AUTH [user] password`, and `AUTH` or `AUTH2` among the arguments of `HELLO` and `MIGRATE`. */
function passwords (command: string, args: readonly unknown[], judge: Judge): number[] {
  if (command === 'auth') return judge.guardOf('auth') === undefined ? [] : [Math.min(args.length - 1, 1)]
  return args.flatMap((argument, place) => {
    if (typeof argument !== 'string' || !/^auth2?$/i.test(argument)) return []
    const hasUser = command === 'hello' || argument.length === 5
    return place + (hasUser ? 2 : 1)
  })
}

/** Options such as `MAXLEN ~ 1000` or `NX` may stand between a key and its first value. */
function lengthOfOptions (command: string, args: readonly unknown[]): number {
  const isOption = (argument: unknown): boolean =>
    /^(?:nx|xx|gt|lt|ch|incr|nomkstream|~|=)$/i.test(typeof argument === 'string' ? argument : '')
  if (command === 'hsetex') return args.slice(0, 6).findIndex((argument) => /^fields$/i.test(scalarText(argument) ?? '')) + 1
  let place = 1
  while ((command === 'xadd' || command === 'zadd') && place < Math.min(args.length, 10)) {
    const argument = args[place]
    if (typeof argument === 'string' && /^(?:maxlen|minid|limit)$/i.test(argument)) place += isOption(args[place + 1]) ? 3 : 2
    else if (isOption(argument)) place++
    else break
  }
  return place - 1
}

/** The secrets among the arguments of a Redis command, which start at `start` in the list. */
export function secretRedisArguments (name: string, list: readonly unknown[], judge: Judge, start = 0): MemberMasks | undefined {
  const command = name.toLowerCase()
  const args = list.slice(start)
  let masks: MemberMasks | undefined
  if (command === 'acl') {
    args.forEach((argument, place) => {
      if (typeof argument === 'string' && /^[<>#!]./.test(argument)) masks = withPart(masks, start + place, restOf(argument, 1))
    })
    return masks
  }
  const layout = LAYOUTS.get(command)
  const places = layout === undefined
    ? passwords(command, args, judge)
    : secretValues({ ...layout, first: layout.first + lengthOfOptions(command, args) }, args, judge)
  for (const place of places) if (place >= 0 && place < args.length) masks = withPart(masks, start + place, ARGUMENT)
  return masks
}
