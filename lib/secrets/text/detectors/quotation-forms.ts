import { isOpaque, isPasswordLike } from '../../looks/credentials.js'
import type { Judge } from '../../search/judge.js'

/** One way in which a message quotes a value. A group `name` in either regex says whose value that is. */
export interface Quotation {
  readonly reason: string
  readonly trigger: string
  /** A sticky regex, which is tried where the trigger ends. The value starts after both, or is its group `value`. */
  readonly opening?: RegExp
  /** How far the opening may read, if that is much more than a name. It is paid for each time. */
  readonly reach?: number
  /** A global regex. The value ends where it first matches, unless that is its group `unclosed`. A group `value` is a copy. */
  readonly closing?: RegExp
  /** How far away the closing may be. Default 600. */
  readonly longest?: number
  /** For a form with no name. Without either, the value is always hidden. */
  readonly hides?: (value: string, judge: Judge) => boolean
}

const rows = (reason: string, forms: readonly Omit<Quotation, 'reason'>[]): Quotation[] => forms.map((form) => ({ ...form, reason }))

/** Markup, or a few plain words, as a failing server sends in place of JSON. */
const HARMLESS_INPUTS: readonly RegExp[] = [
  /^<[!?A-Za-z]/,
  /^(?:undefined|NaN|\[object \w*\]?|ok|[A-Z]{2,5}|[\s{}[\],:]*)$/,
  /^[A-Z][a-z]+(?: [A-Za-z]+)*[ .:]{0,2}$/,
  /^(?:\d{3} )?[A-Za-z]+(?::? [a-z]+)+(?:: \d{3,4})? ?$/,
  /^\d{3} [A-Za-z ]+$/
]

const COMPARISON = /`?\b(\w{1,128})`? ?= ?'[^']*'/g

/** A piece of SQL shows a value if it has a quote, but for those of a harmless column's comparison. */
function quotesValue (piece: string, judge: Judge): boolean {
  const [firstWord] = piece.slice(0, 256).split(/[ ,)]/, 1)
  const isJumbled = /[!@#$%^&*]|[a-z][A-Z]/.test(firstWord) || /^\D*\d[^a-z]*[a-z]/.test(firstWord)
  if (isJumbled && /^\S{6}/.test(firstWord)) return true
  const withoutNumbers = piece.replace(/'\d{1,3}'/g, '')
  return /['"]/.test(withoutNumbers.replace(COMPARISON, (comparison, name: string) => judge.guardOf(name) === undefined ? '' : comparison))
}

const OF_DATABASES = rows('value in a database\'s error', [
  // PostgreSQL
  {
    trigger: ')=(',
    opening: /(?<=Key \((?<name>[^\n=]{1,200})\)=\()/y,
    closing: /\)(?= already exists| is not present| is still| is dupl| conflicts|\.?$|\.?\n)|(?<unclosed>\n)/g,
    longest: 2000
  },
  {
    trigger: 'row contains (', opening: /(?<=Failing row contains \()/y,
    closing: /\)\.(?=$|[\n"'\\])|$|\n(?=\s{1,16}at )/g, longest: 4000
  },
  { trigger: 'at or near "', closing: /"(?=$|[\n"\\:,]| at | -)|(?<unclosed>\n)/g, longest: 2000, hides: quotesValue },
  // MySQL and MariaDB
  { trigger: 'duplicate entry \'', closing: /' for key '(?<name>[^'\n]{1,200})'|(?<unclosed>\n)/g },
  { trigger: ' value: \'', closing: /' for column (?<name>[`'\w.]{1,200})|(?<unclosed>\n)/g },
  { trigger: 'to use near \'', closing: /' at line \d/g, longest: 200, hides: quotesValue },
  // SQL Server
  {
    trigger: 'key value is (',
    opening: /(?<=(?:constraint|index) '(?<name>[^'\n]{1,200})'\.[^\n]{0,200} key value is \()/y,
    reach: 300,
    closing: /\)(?![^\n)]{0,600}\))|(?<unclosed>\n)/g
  },
  {
    trigger: 'truncated value: \'',
    opening: /(?<=column '(?<name>[^'\n]{1,200})'\. Truncated value: ')/y,
    closing: /'(?![^\n']{0,600}')|(?<unclosed>\n)/g
  }
])

const OF_VALIDATORS = rows('value in a validator\'s message', [
  // Joi
  { trigger: 'with value "', opening: /(?<="(?<name>[^"\n]{1,128})" with value ")/y, closing: /" (?:fails|matches)|(?<unclosed>\n)/g },
  // Mongoose
  { trigger: 'path `', opening: /(?<name>[^`\n]{1,128})` \(`?/y, closing: /`?(?:, length \d{1,9})?\) is |(?<unclosed>\n)/g },
  { trigger: 'path `', opening: /(?<name>[^`\n]{1,128})` with value `/y, closing: /`(?=$|[\n",]|\\[n"])|(?<unclosed>\n)/g },
  { trigger: 'enum value', opening: /(?<=`(?<value>[^\n`]{1,600})` is not a valid enum value) for path `(?<name>[^`\n]{1,128})`/dy },
  { trigger: 'for value "', closing: /"(?: \(type \w{1,64}\))? at path "(?<name>[^"\n]{1,128})"/g },
  // Yup
  {
    trigger: 'final value was: `',
    opening: /(?<=(?<name>[\w.[\]]{1,128}) must be a `\w{1,64}` type, but the final value was: `)/y,
    closing: /`(?: \(cast from the value `(?<value>[^`]{1,600})`)?/dg
  },
  // GraphQL
  {
    trigger: 'got invalid value ',
    opening: /(?<="\$(?<name>\w{1,128})" got invalid value )"?/y,
    closing: /"?; (?:[^\n:]{1,100}: "?(?<value>[^\n"]{1,600}))?|(?<unclosed>\n)/dg
  },
  {
    trigger: 'got invalid value ',
    opening: /"?/y,
    closing: /"? at "(?<name>[^"\n]{1,128})"; (?:[^\n:]{1,100}: "?(?<value>[^\n"]{1,600}))?|(?<unclosed>\n)/dg
  },
  // AWS and Prisma
  { trigger: 'value \'', opening: /(?<=Value ')/y, closing: /' at '(?<name>[^'\n]{1,128})' failed to satisfy|(?<unclosed>\n)/g },
  {
    trigger: 'got invalid value ', opening: /(?<=Argument `?(?<name>\w{1,128})`?: Got invalid value )'?/y,
    closing: /'?(?= on |\.?$|\.?\n)/g
  },
  // Superstruct, and Node's own checks
  { trigger: 'at path: ', opening: /(?<name>\S{1,128}) -- [^\n]{1,200}? received:? [`"]?(?<value>[^\n`"]{1,600})/dy },
  {
    trigger: '. received type ',
    opening: /(?<=The (?:argument )?["'](?<name>[\w.]{1,64})["'] [^\n]{1,300}?\. Received type )\w{1,16} \('?/y,
    reach: 300,
    closing: /'?\)|(?<unclosed>\n)/g,
    longest: 100
  },
  {
    trigger: '. received \'',
    opening: /(?<=The (?:argument )?["'](?<name>[\w.]{1,64})["'] [^\n]{1,300}?\. Received ')/y,
    reach: 300,
    closing: /'(?![^\n']{0,200}')|(?<unclosed>\n)/g,
    longest: 200
  }
])

const OF_PARSERS = rows('input in a parser\'s error', [
  {
    trigger: ' is not valid json',
    opening: /(?<=(?:Unexpected token '[^]{1,2}', |^|: )(?:\.{3})?"(?<value>[^]{1,44})"(?:\.{3})? is not valid JSON)/dy,
    hides: (piece) => !HARMLESS_INPUTS.some((pattern) => pattern.test(piece.trimStart()))
  },
  { trigger: 'headers.', opening: /(?<=Headers\.)\w{1,12}: "/y, closing: /" is an invalid header value/g, longest: 4000 },
  {
    trigger: ' is not a legal http header',
    opening: /(?<=(?:^|Error: )(?<value>[^]{1,2000}?) is not a legal HTTP header) value/dy,
    reach: 2000
  },
  { trigger: 'invalid value "', opening: /(?<=Invalid value ")/y, closing: /" for header "(?<name>[^"\n]{1,128})"/g, longest: 2000 }
])

const OF_PROTOCOLS = rows('login in a protocol\'s command', [
  {
    trigger: 'auth ',
    opening: /(?<=\bAUTH )(?:PLAIN|LOGIN|XOAUTH2|OAUTHBEARER) (?<value>[A-Za-z\d+/]{8,4000}={0,2})/dy,
    hides: (value) => /[a-z]/.test(value) && /[A-Z\d]/.test(value.slice(1))
  },
  {
    trigger: 'auth ',
    opening: /(?<=\bAUTH )(?:(?!(?:from|for|by|to|with|fail\w{0,8}|error) )[a-z][\w-]{0,63} )?"?(?<value>[^\s"([]{6,256})(?![^\s"])/dy,
    hides: isPasswordLike
  },
  { trigger: 'args beginning', opening: /(?<=command [`']auth[`'], with args beginning) with: [`'](?<value>[^\n]{1,512})[`']/diy },
  { trigger: 'vault login ', opening: /(?:token=)?(?<value>[^\s=-][^\s=]{7,511})(?!\S)/dy, hides: (value) => isOpaque(value) },
  { trigger: 'htpasswd -', opening: /\w{0,4}b\w{0,4} (?:-\S{1,8} ){0,2}(?:\S{1,256} )?\S{1,256} (?<value>[^\s|>&;]{1,256})/dy },
  { trigger: 'set requirepass', opening: /(?<=\b(?:set|SET) (?<name>requirepass)) "?(?<value>[^\s"]{1,256})/dy },
  { trigger: 'set masterauth', opening: /(?<=\b(?:set|SET) (?<name>masterauth)) "?(?<value>[^\s"]{1,256})/dy }
])

function isPasswordBesideLogin (value: string): boolean {
  return (isPasswordLike(value) && !isOpaque(value, 20) && !value.includes('@', 8)) || /^[a-z]{3,}(?:-[a-z]{3,}){2,}$/.test(value)
}

export const QUOTATIONS: readonly Quotation[] = [
  ...OF_DATABASES,
  ...OF_VALIDATORS,
  ...OF_PARSERS,
  ...OF_PROTOCOLS,
  {
    reason: 'value before a label in a sentence',
    trigger: '0000 is your ',
    opening: /(?<=\b(?<value>\d{4,8}) is your )(?:[\w-]{1,24} ){0,4}?(?:code|otp|pin|passcode|password)\b/diy
  },
  {
    reason: 'password beside a login',
    trigger: ' / ',
    opening: /(?<=(?:@[\w.-]{1,64}\.[a-z]{2,12}|\b(?:login|credentials|account):? [\w.-]{1,64}) \/ )(?<value>\S{6,128})/dy,
    hides: isPasswordBesideLogin
  }
]
