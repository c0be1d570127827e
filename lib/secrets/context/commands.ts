import { isOpaque } from '../looks/credentials.js'
import { isCount } from '../looks/harmless.js'
import type { Judge } from '../search/judge.js'
import { type Hiding, type Mask, type MemberMasks, withPart } from './mask.js'
import { type Tool, TOOLS } from './tools.js'

/** The secrets among a command's arguments. The same reading serves a list of them and a line of text. */

const ARGUMENT: Hiding = { reason: 'command line', isProven: true }
const FLAG = /^--?[A-Za-z][\w.-]{0,63}$/
/** What follows a flag in a sentence about it. */
const PROSE = /^(?:options?|flags?|arguments?|param(?:eter)?s?|values?|switch|is|are|was|must|can|cannot|may|will|should|has|to|and|or|if|in|on|for|with|when|not|requires?|required|needs|instead|string|the|a|true|false)[.:]?$/i
/** `name:password`, but not docker's `-u 1000:1000`. */
const LOGIN = /^[\w.@-]{0,128}:(?!\d{1,5}$|\/\/|\$|$)/

const BY_NAME: ReadonlyMap<string, Tool> = new Map(TOOLS.flatMap((tool) => tool.names.split(' ').map((name) => [name, tool] as const)))

const programOf = (path: string): string => path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1).replace(/\.exe$/, '')
export const isTool = (path: string): boolean => BY_NAME.has(programOf(path))
const isFlag = (item: unknown): boolean => typeof item === 'string' && FLAG.test(item)
const isAmong = (flag: string, flags: string | undefined): boolean => flags !== undefined && flags.split(' ').includes(flag)
const from = (start: number, text: string): Mask => [{ start, end: text.length, ...ARGUMENT }]

function loginIn (text: unknown, start: number): Mask | undefined {
  const login = typeof text === 'string' ? LOGIN.exec(text.slice(start, start + 140)) : null
  if (login !== null) return from(start + login[0].length, text as string)
  // Some APIs take the key as the user's name.
  return typeof text === 'string' && text.endsWith(':') && isOpaque(text.slice(start, -1)) ? [{ start, end: text.length - 1, ...ARGUMENT }] : undefined
}

/** What to hide of the argument after `flag`. */
function afterFlag (flag: string, value: unknown, tool: Tool | undefined, judge: Judge): Mask | undefined {
  if (value === undefined || isFlag(value)) return undefined
  // Flags with no value may stand before it in one word: `curl -sSu`.
  if (isAmong(flag, tool?.logins ?? '-u --user --proxy-user') || (tool?.logins !== undefined && /^-[sSkLfiv]+u$/.test(flag))) return loginIn(value, 0)
  if (typeof value === 'string' && ((PROSE.test(value) && tool === undefined) || /^(?:\$[A-Z_{(]|[<[][\w -]+[>\]]$|(?:pass|env|file|fd):|stdin$)/.test(value))) return undefined
  return isAmong(flag, tool?.flags) || judge.hides(flag.replace(/^-+/, ''), value) ? ARGUMENT : undefined
}

/** What to hide of an argument that holds its flag itself. */
function withinArgument (argument: string, { flags, attached, logins, prefix }: Tool): Mask | undefined {
  const prefixed = prefix === undefined ? -1 : argument.indexOf(prefix)
  if (prefixed === 0 || argument[prefixed - 1] === '=') return from(prefixed + (prefix?.length ?? 0), argument)
  const flag = argument.slice(0, 2)
  if (argument.length < 3 || /^..\$[A-Z_{(]/.test(argument)) return undefined
  if (isAmong(flag, logins)) return loginIn(argument, 2)
  // A longer flag may start with the same letter, as openssl's `-key` does.
  return isAmong(flag, attached) || (isAmong(flag, flags) && prefix === undefined) ? from(2, argument) : undefined
}

/** `program` is the one that gets the arguments, if the list does not name it. A later one takes over: `sudo docker login`. */
export function secretArguments (list: readonly unknown[], judge: Judge, program = ''): MemberMasks | undefined {
  const hidesPasswords = judge.guardOf('password') !== undefined
  const isLogin = list.includes('login')
  const toolOf = (name: string): Tool | undefined => {
    const tool = hidesPasswords && name.length < 200 ? BY_NAME.get(programOf(name)) : undefined
    return tool?.subcommand === undefined || isLogin ? tool : undefined
  }
  let parts: MemberMasks | undefined
  let tool = toolOf(program)
  for (let index = 0; index < list.length; index++) {
    const argument = list[index]
    if (typeof argument !== 'string') continue
    const within = tool === undefined ? undefined : withinArgument(argument, tool)
    const next = within === undefined && FLAG.test(argument) ? afterFlag(argument, list[index + 1], tool, judge) : undefined
    if (within !== undefined) parts = withPart(parts, index, within)
    else if (next !== undefined) parts = withPart(parts, ++index, next)
    else if (/^(?:\|\|?|&&|;)$/.test(argument)) tool = undefined
    // The value of a flag names no program: `mysql -h mongo`.
    else if (tool === undefined || !isFlag(list[index - 1])) tool = toolOf(argument) ?? tool
    // What follows its password belongs to the program that it starts: `ssh -p 22`.
    if (argument.startsWith('-p') && tool?.names === 'sshpass') tool = undefined
  }
  if (tool?.names.startsWith('redis-cli') !== true) return parts
  const command = list.findIndex((argument) => typeof argument === 'string' && REDIS_COMMAND.test(argument))
  const inner = command === -1 ? undefined : secretRedisArguments(list[command] as string, list, judge, command + 1)
  return inner === undefined ? parts : new Map([...parts ?? [], ...inner])
}

export const REDIS_COMMAND = /^(?:auth|hello|migrate|acl|config|h?m?set(?:nx)?|p?setex|getset|xadd)$/i

/** The secrets among the arguments of a Redis command, which start at `first`. */
export function secretRedisArguments (command: string, list: readonly unknown[], judge: Judge, first = 0): MemberMasks | undefined {
  let parts: MemberMasks | undefined
  const name = command.toLowerCase()
  const hide = (index: number): unknown => index < list.length && (parts = withPart(parts, index, ARGUMENT))
  if (name === 'auth' && judge.guardOf('auth') !== undefined) hide(Math.max(first, Math.min(list.length - 1, first + 1)))
  for (let index = first; index < list.length && name !== 'auth'; index++) {
    const argument = list[index]
    if (typeof argument !== 'string' || parts?.has(index)) continue
    if (name === 'acl') {
      if (/^[<>#!]./.test(argument)) parts = withPart(parts, index, from(1, argument))
    } else if (name === 'hello' || name === 'migrate') {
      if (/^auth2?$/i.test(argument)) hide(index + (name === 'hello' || argument.length === 5 ? 2 : 1))
    } else if (argument.length <= 256 && !(index === first && /^(?:h|x)/.test(name))) {
      const value = index + (name.endsWith('setex') && isCount(list[index + 1]) ? 2 : 1)
      // A key is a path, and ends in an id as often as in its name: `user:7:token`, `otp:ada`.
      const isSecret = argument.split(':').some((step) => judge.hides(step, list[value]))
      if (isSecret) hide(value)
      if (name !== 'config' || index > first) index = value
    }
  }
  return parts
}
