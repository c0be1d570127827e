import { isCredentialLike } from '../../../looks/credentials.js'
import { isProse } from '../../../looks/harmless.js'
import { Cost } from '../../../search/budget.js'
import type { Guard } from '../../../search/judge.js'
import { matchesAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'
import type { AssignedName } from './name.js'

/** Tells when a bare word after a secret name is a part of the syntax or of the sentence, and so no value. */

const KEYWORD = /^(?:true|false|null|NULL|\(null\)|undefined|nil|None|True|False|ok|enabled|disabled|missing|required|unset|not set),?$/
const TYPE_OR_PLACEHOLDER =
  /^(?:\[?(?:String|Int|ID|Boolean)!?\]?!?|\(?none\)?|[✅❌✓✗✔✘]\ufe0f?|string|number|boolean|\?|\$\d{1,3}|<[\w -]{1,40}>),?$/
const GRAPHQL_TYPE = /^\[?[A-Z][A-Za-z]+[!\]]*(?:$|[,)])/

const SQL_PLACEHOLDER = /^(?:[:@$][a-z_]\w*|%s|%\(\w+\)s|\?\d*|\$\d+::\w+|default|null|case)[),;]*$/i
const SQL_CALL_OR_COLUMN = /^(?:[a-z_]+\(|["`]?[a-z_]\w*["`]?\.["`]?[a-z_]+["`]?[),;]*$)/i

/** How Java and Android print an object. */
const OBJECT_NAME = /^(?:[a-z]\w*\.){2,}[A-Z][\w$]*@[\da-f]+$|^[A-Z][A-Za-z]+\{[\da-f]{6,8}\b/
/** A name that starts so is a function's, and the text after it a message: `resetPassword: user not found`. */
const FUNCTION_NAME =
  /^\[?(?:check|get|set|send|reset|change|update|verify|validate|forgot|create|hash|compare|refresh|generate|handle|load)[A-Z_]/i
/** Of those, the ones that cannot be read as a noun, as `refreshToken` can. */
const CALLS_FUNCTION =
  /^\[?(?:[cC]heck|[gG]et|[vV]erify|[vV]alidate|[cC]reate|[gG]enerate|[hH]andle|[lL]oad|[fF]etch|[pP]arse|[dD]ecode)[A-Z]/
const AFTER_INDENT = /(?<=(?:^|\n)[ \t]{1,200})/y

function isInSql (search: Search, place: number): boolean {
  const window = search.before(place, 400)
  const follows = (first: RegExp, second: RegExp): boolean => first.test(window) && second.test(window.slice(window.search(first)))
  return /\b(?:where|conflict|duplicate key update)\s/i.test(window) ||
    follows(/\bupdate\s/i, /\bset\s/i) || follows(/\bjoin\s/i, /\bon\s/i)
}

export function isNoValue (search: Search, { name, start }: AssignedName, whole: string, guard: Guard): boolean {
  const written = whole.slice(0, 200)
  if (KEYWORD.test(written) || TYPE_OR_PLACEHOLDER.test(written) || (name[0] === '$' && GRAPHQL_TYPE.test(written))) return true
  if ((SQL_PLACEHOLDER.test(written) || SQL_CALL_OR_COLUMN.test(written)) && isInSql(search, start)) return true
  if (guard.sense === undefined) return false
  // A sentence goes on after a count: `max_tokens: 4096 is too large`.
  const count = /^\d{1,9}(?=,? [A-Za-z(<>])/.exec(written)?.[0]
  if (count !== undefined && !guard(count) && !guard.isWeak) return true
  if (name === 'auth' || (CALLS_FUNCTION.test(name) && (guard.sense === 'token' || written.includes(' ')))) {
    search.budget.spend(written.length * Cost.JudgedCharacter)
    if (!written.split(' ').some(isCredentialLike)) return true
  }
  // A password may be a sentence, and an indented line is a setting.
  const mayBeSentence = (guard.sense === 'password' || guard.sense === 'secret') && !guard.isWeak && !FUNCTION_NAME.test(name)
  if (mayBeSentence || /authorization|cookie/i.test(name)) return false
  return OBJECT_NAME.test(written) || (isProse(written) && !matchesAt(AFTER_INDENT, search.text, start))
}
