import { isOpaque, isPasswordLike } from '../../looks/credentials.js'
import type { NameJudge } from '../../search/judge.js'
import { type Detector, eachMatch, type Search } from '../../search/search.js'

/** How databases, validators and parsers quote what they refused. Each form is one row. */

interface Quotation {
  readonly reason: string
  /** A text that each match holds, in lower case. */
  readonly trigger: string
  /** With a group `value`, or `value2` in another branch, and `name` if it says whose value that is. Its repeats are bounded. */
  readonly pattern: RegExp
  /** For a form with no name. Without either, the value is always hidden. */
  readonly hides?: (value: string, judge: NameJudge) => boolean
}

const rows = (reason: string, ...forms: [trigger: string, pattern: RegExp, hides?: Quotation['hides']][]): Quotation[] =>
  forms.map(([trigger, pattern, hides]) => ({ reason, trigger, pattern, hides }))

/** Markup, or a few plain words, as a failing server sends in place of JSON. */
const HARMLESS_INPUT = /^\s*(?:<[!?A-Za-z][^]*|undefined|NaN|\[object \w*\]?|[A-Z][a-z]+(?: [A-Za-z]+)*[ .:]{0,2}|(?:\d{3} )?[A-Za-z]+(?::? [a-z]+)+(?:: \d{3,4})? ?|\d{3} [A-Za-z ]+|ok|[A-Z]{2,5}|[\s{}[\],:]*)$/

/** A piece of SQL shows a value if it has a quote, but for those of a harmless column's comparison. */
function quotesValue (piece: string, judge: NameJudge): boolean {
  return /['"]/.test(piece.replace(/'\d{1,3}'/g, '').replace(/`?(\w+)`? ?= ?'[^']*'/g, (comparison, name: string) => judge(name) === undefined ? '' : comparison)) || /^(?=.*(?:[!@#$%^&*]|[a-z][A-Z])|.*\d.*[a-z])\S{6,}/.test(piece.split(/[ ,)]/, 1)[0])
}

const QUOTATIONS: readonly Quotation[] = [
  ...rows('value in a database\'s error',
    // PostgreSQL
    [')=(', /Key \((?<name>[^\n=]{1,200})\)=\((?<value>[^\n]{1,2000}?)\)(?= already exists| is not present| is still| is dupl| conflicts|\.?$|\.?\n)/dg],
    ['row contains', /Failing row contains \((?<value>(?:[^\n]|\n(?!\s+at )){1,4000}?)(?:\)\.(?=$|[\n"'\\])|$)/dg],
    ['at or near', /at or near "(?<value>[^\n]{1,2000}?)"(?=$|[\n"\\:,]| at | -)/dg, quotesValue],
    // MySQL and MariaDB
    ['duplicate entry', /Duplicate entry '(?<value>[^\n]{1,600}?)' for key '(?<name>[^'\n]{1,200})'/dg],
    ['for column', / value: '(?<value>[^\n]{1,600}?)' for column (?<name>[`'\w.]{1,200})/dg],
    ['to use near', /to use near '(?<value>[^]{1,200}?)' at line \d/dg, quotesValue],
    // SQL Server
    ['key value is', /(?:constraint|index) '(?<name>[^'\n]{1,200})'\.[^\n]{0,200}? key value is \((?<value>[^\n]{1,600})\)/dg],
    ['truncated value', /column '(?<name>[^'\n]{1,200})'\. Truncated value: '(?<value>[^\n]{1,600})'/dg]),
  ...rows('value in a validator\'s message',
    // Joi
    ['with value', /"(?<name>[^"\n]{1,128})" with value "(?<value>[^\n]{1,600}?)" (?:fails|matches)/dg],
    // Mongoose
    ['path `', /Path `(?<name>[^`\n]{1,128})` \(`?(?<value>[^\n]{1,600}?)`?(?:, length \d+)?\) is /dg],
    ['path `', /path `(?<name>[^`\n]{1,128})` with value `(?<value>[^\n]{1,600}?)`(?=$|[\n",]|\\[n"])/dg],
    ['enum value', /`(?<value>[^\n`]{1,600})` is not a valid enum value for path `(?<name>[^`\n]{1,128})`/dg],
    ['for value "', /for value "(?<value>[^]{1,600}?)"(?: \(type \w+\))? at path "(?<name>[^"\n]{1,128})"/dg],
    // Yup
    ['final value', /(?<![\w.[\]])(?<name>[\w.[\]]{1,128}) must be a `\w+` type, but the final value was: `(?<value>[^`]{1,600})`(?: \(cast from the value `(?<value2>[^`]{1,600})`)?/dg],
    // GraphQL
    ['invalid value', /"\$(?<name>\w{1,128})" got invalid value "?(?<value>[^\n]{1,600}?)"?; (?:[^\n:]{1,100}: "?(?<value2>[^\n"]{1,600}))?/dg],
    ['invalid value', /got invalid value "?(?<value>[^\n]{1,600}?)"? at "(?<name>[^"\n]{1,128})"; (?:[^\n:]{1,100}: "?(?<value2>[^\n"]{1,600}))?/dg],
    // AWS and Prisma
    ['failed to satisfy', /Value '(?<value>[^\n]{1,600}?)' at '(?<name>[^'\n]{1,128})' failed to satisfy/dg],
    ['invalid value', /Argument `?(?<name>\w{1,128})`?: Got invalid value '?(?<value>[^\n]{1,600}?)'?(?= on |\.?$|\.?\n)/dg],
    // Superstruct, and Node's own checks
    ['at path: ', /At path: (?<name>\S{1,128}) -- [^\n]{1,200}? received:? [`"]?(?<value>[^\n`"]{1,600})/dg],
    ['. received', /The (?:argument )?["'](?<name>[\w.]{1,64})["'] [^\n]{1,300}?\. Received (?:type \w+ \('?(?<value>[^\n]{1,100}?)'?\)|'(?<value2>[^\n]{1,200})')/dg]),
  ...rows('input in a parser\'s error',
    ['valid json', /(?:Unexpected token '[^]{1,2}', |(?<=^|: ))(?:\.{3})?"(?<value>[^]{1,44}?)"(?:\.{3})? is not valid JSON/dg, (piece) => !HARMLESS_INPUT.test(piece)],
    ['header value', /Headers\.\w{1,12}: "(?<value>[^]{1,4000}?)" is an invalid header value/dg],
    ['header value', /(?:^|Error: )(?!\w*Error: )(?<value>[^]{1,2000}?) is not a legal HTTP header value/dg],
    ['for header', /Invalid value "(?<value>[^]{1,2000}?)" for header "(?<name>[^"\n]{1,128})"/dg]),
  ...rows('login in a protocol\'s command',
    ['auth ', /\bAUTH (?:PLAIN|LOGIN|XOAUTH2|OAUTHBEARER) (?<value>[A-Za-z\d+/]{8,4000}=*)/dg, (value) => /[a-z]/.test(value) && /[A-Z\d]/.test(value.slice(1))],
    ['auth ', /\bAUTH (?:(?!(?:from|for|by|to|with|fail\w*|error) )[a-z][\w-]{0,63} )?"?(?<value>[^\s"([]{6,256})(?![^\s"])/dg, isPasswordLike],
    ['args beginning', /command [`']auth[`'], with args beginning with: [`'](?<value>[^\n]{1,512})[`']/dgi],
    ['vault login', /vault login (?:token=)?(?<value>[^\s=-][^\s=]{7,511})(?![^\s])/dg, (value) => isOpaque(value)],
    ['htpasswd -', /htpasswd -\w{0,4}b\w{0,4} (?:-\S{1,8} ){0,2}(?:\S{1,256} )?\S{1,256} (?<value>[^\s|>&;]{1,256})/dg],
    ['requirepass', /\b(?:set|SET) (?<name>requirepass|masterauth) "?(?<value>[^\s"]{1,256})/dg]),
  ...rows('value before a label in a sentence',
    [' is your ', /\b(?<value>\d{4,8}) is your (?:[\w-]{1,24} ){0,4}?(?:code|otp|pin|passcode|password)\b/dgi]),
  ...rows('data of a Kubernetes Secret',
    ['kind: secret', /kind: Secret\r?\n(?:(?!kind: |---)[^\n]{0,300}\n){0,40}?(?:data|stringData):\r?\n +(?<value>[^\n ][^\n]{0,8000}(?:\n [^\n]{0,8000}){0,200})/dg],
    ['kind: secret', /\n(?:data|stringData):\r?\n +(?<value>[^\n ][^\n]{0,8000}(?:\n [^\n]{0,8000}){0,200})\nkind: Secret\b/dg]),
  ...rows('password beside a login',
    [' / ', /(?:@[\w.-]{1,64}\.[a-z]{2,12}|\b(?:login|credentials|account):? [\w.-]{1,64}) \/ (?<value>\S{6,128})/dg,
      (value) => (isPasswordLike(value) && !isOpaque(value, 20) && !value.includes('@', 8)) || /^[a-z]{3,}(?:-[a-z]{3,}){2,}$/.test(value)])
]

/** A constraint is named after its columns, and a key may have several: `users_api_key_key`, `(tenant, token)`. */
function namesSecret (names: string, value: string, judge: NameJudge): boolean {
  return names.split(/[\s,()'"`]+/).some((name) => judge(name.replace(/(?:_(?:unique|uniq|uq|uk|idx|index|pkey)|(?<=_key|token|secret|password)_key)\d*$/i, ''))?.(value))
}

function findQuotations ({ text, spans, judge }: Search): void {
  const lowered = text.toLowerCase()
  for (const { reason, trigger, pattern, hides } of QUOTATIONS) {
    if (!lowered.includes(trigger)) continue
    eachMatch(pattern, text, ({ groups = {}, indices }) => {
      const { name, value = groups.value2 } = groups
      if (name === undefined ? hides?.(value, judge) === false : !namesSecret(name, value, judge)) return
      for (const place of [indices?.groups?.value, indices?.groups?.value2]) {
        if (place !== undefined) spans.push({ start: place[0], end: place[1], reason, isProven: name !== undefined })
      }
    })
  }
}

export const quotations: Detector = { needs: [[...new Set(QUOTATIONS.map(({ trigger }) => trigger))]], find: findQuotations }
