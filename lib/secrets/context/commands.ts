import { isOpaque } from '../looks/credentials.js'
import { words } from '../names/vocabulary.js'
import type { Judge } from '../search/judge.js'
import { ARGUMENT, type Mask, type MemberMasks, restOf, withPart } from './mask.js'
import { isRedisCommand, secretRedisArguments } from './redis.js'
import { type Tool, TOOLS } from './tools.js'

/** The secrets among a command's arguments. The same reading serves a list of them and a line of text. */

const FLAG = /^--?[A-Za-z][\w.-]{0,63}$/
/** What follows a flag in a sentence about it. */
const PROSE = words(`
  option options flag flags argument arguments param params parameter parameters value values switch is are was must can cannot may
  will should has to and or if in on for with when not require requires required needs instead string the a true false`)
/** A variable, a placeholder, or the place from which a program is to read the password. */
const NO_PASSWORD = /^(?:\$[A-Z_{(]|[<[][\w -]+[>\]]$|(?:pass|env|file|fd):|stdin$)/
/** `name:password`, but not docker's `-u 1000:1000`. */
const LOGIN = /^[\w.@-]{0,128}:(?!\d{1,5}$|\/\/|\$|$)/

const BY_NAME: ReadonlyMap<string, Tool> = new Map(TOOLS.flatMap((tool) => tool.names.split(' ').map((name) => [name, tool] as const)))

function toolAt (path: string): Tool | undefined {
  if (path.length >= 200) return undefined
  // In JSON or logfmt, the first word of a command starts with its key: `cmd="mysql`.
  const program = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'), path.lastIndexOf('"'), path.lastIndexOf('\'')) + 1)
  return BY_NAME.get(program.endsWith('.exe') ? program.slice(0, -4) : program)
}

export const isTool = (path: string): boolean => toolAt(path) !== undefined
const isFlag = (item: unknown): boolean => typeof item === 'string' && item[0] === '-' && FLAG.test(item)
const isAmong = (flag: string, flags: string | undefined): boolean => flags !== undefined && ` ${flags} `.includes(` ${flag} `)
const isProse = (word: string): boolean => word.length <= 12 && PROSE.has(word.toLowerCase().replace(/[.:]$/, ''))

function loginIn (text: unknown, start: number): Mask | undefined {
  if (typeof text !== 'string') return undefined
  const login = LOGIN.exec(text.slice(start, start + 140))
  if (login !== null) return restOf(text, start + login[0].length)
  // Some APIs take the key as the user's name.
  return text.endsWith(':') && isOpaque(text.slice(start, -1)) ? [{ start, end: text.length - 1, ...ARGUMENT }] : undefined
}

/** What to hide of the argument after `flag`. */
function afterFlag (flag: string, value: unknown, tool: Tool | undefined, judge: Judge): Mask | undefined {
  if (value === undefined || isFlag(value)) return undefined
  // Flags with no value may stand before it in one word: `curl -sSu`.
  const takesLogin = isAmong(flag, tool?.logins ?? '-u --user --proxy-user') || (tool?.logins !== undefined && /^-[sSkLfiv]+u$/.test(flag))
  if (takesLogin) return loginIn(value, 0)
  if (typeof value === 'string' && ((tool === undefined && isProse(value)) || NO_PASSWORD.test(value))) return undefined
  return isAmong(flag, tool?.flags) || judge.hides(flag.slice(flag[1] === '-' ? 2 : 1), value) ? ARGUMENT : undefined
}

/** What to hide of an argument that holds its flag itself. */
function withinArgument (argument: string, { flags, attached, logins, prefix }: Tool): Mask | undefined {
  const prefixed = prefix === undefined ? -1 : argument.indexOf(prefix)
  if (prefixed === 0 || argument[prefixed - 1] === '=') return restOf(argument, prefixed + (prefix?.length ?? 0))
  if (argument.length < 3 || argument[0] !== '-' || /^..\$[A-Z_{(]/.test(argument)) return undefined
  const flag = argument.slice(0, 2)
  if (isAmong(flag, logins)) return loginIn(argument, 2)
  // A longer flag may start with the same letter, as openssl's `-key` does.
  return isAmong(flag, attached) || (isAmong(flag, flags) && prefix === undefined) ? restOf(argument, 2) : undefined
}

function withRedisArguments (masks: MemberMasks | undefined, list: readonly unknown[], judge: Judge): MemberMasks | undefined {
  const place = list.findIndex((argument) => typeof argument === 'string' && isRedisCommand(argument))
  const inner = place === -1 ? undefined : secretRedisArguments(list[place] as string, list, judge, place + 1)
  return inner === undefined ? masks : new Map([...masks ?? [], ...inner])
}

/** `program` is the one that gets the arguments, if the list does not name it. A later one takes over: `sudo docker login`. */
export function secretArguments (list: readonly unknown[], judge: Judge, program = ''): MemberMasks | undefined {
  const hidesPasswords = judge.guardOf('password') !== undefined
  const isLogin = list.includes('login')
  const toolOf = (name: string): Tool | undefined => {
    const tool = hidesPasswords ? toolAt(name) : undefined
    return tool?.subcommand === undefined || isLogin ? tool : undefined
  }
  let masks: MemberMasks | undefined
  let tool = toolOf(program)
  for (let index = 0; index < list.length; index++) {
    const argument = list[index]
    if (typeof argument !== 'string') continue
    const within = tool === undefined ? undefined : withinArgument(argument, tool)
    const next = within === undefined && isFlag(argument) ? afterFlag(argument, list[index + 1], tool, judge) : undefined
    if (within !== undefined) masks = withPart(masks, index, within)
    else if (next !== undefined) masks = withPart(masks, ++index, next)
    else if (argument === '|' || argument === '||' || argument === '&&' || argument === ';') tool = undefined
    // The value of a flag names no program: `mysql -h mongo`.
    else if (tool === undefined || !isFlag(list[index - 1])) tool = toolOf(argument) ?? tool
    // What follows its password belongs to the program that it starts: `ssh -p 22`.
    if (argument.startsWith('-p') && tool?.names === 'sshpass') tool = undefined
  }
  return tool?.names.startsWith('redis-cli') ? withRedisArguments(masks, list, judge) : masks
}
