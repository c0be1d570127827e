// The hardest inputs that are known, each for its kind. The search starts from them, and the benchmark shows them.

const text = (...parts) => ({ $text: parts })

/** Four levels each of backslashes, percent signs, doubled quotes and colours. */
const ENCODED = [
  '\\'.repeat(16),
  '%' + '25'.repeat(4) + '41',
  ...[2, 4, 8, 16].map((count) => `${'\''.repeat(count)}a${'\''.repeat(count)}:`),
  '\x1b['.repeat(4) + 'm'.repeat(4)
].join('')

/** An input is a `recipe`, with the `way` in and the `setup` where these are not a record and the defaults. */
export const KNOWN = {
  'a Kubernetes Secret': { recipe: text('kind: Secret\ndata:\n', '  key§: dmFsdWU=\n') },
  'SQL with unmatched brackets': { recipe: text('token; update t set ', ',', 'a', ')') },
  'one statement, many lists of parameters': {
    recipe: { err: { message: text('update t set token=$1 ', 'a,') }, tries: { $list: [{ params: ['a'] }] } }
  },
  'logins with no scheme': { recipe: text('@ ', ',//a:') },
  'a label, again and again': { recipe: text('', 'token "') },
  'a short secret word, run together': { recipe: text('', 'cs') },
  'a Chinese secret word, run together': { recipe: text('', '口令') },
  'a secret name, nested in itself': { recipe: { $nest: 'parola+d+ord', value: '' } },
  'quotes that never close': { recipe: text('', 'crypt(\'', 'pin') },
  'censored cookies, one too many': { recipe: { $list: [{ cookie: 'a=[redacted];'.repeat(17) }] } },
  'assignments, all different': { recipe: text('', 'pin=§1&') },
  'labels behind nested encodings': { recipe: text(ENCODED, '密码') },
  'many small encoded strings': { recipe: { $list: [ENCODED + 'pin:pin:pin:'] } },
  'addresses behind nested encodings': { setup: 'personal', recipe: text(ENCODED, '1.1.1.1,') },
  'base64 in base64': { recipe: text('', 'ZEc5clpXNDlZV0pqWkdWbVoyaHBhbXRz§ ') },
  'random words, under strict': { setup: 'strict', recipe: text('', 'Xk7§Qm2Rv4Tb8Wn3Yd6 ') },
  'secret fields, each with an echo': { recipe: { $list: [{ password: 'Pw-§-value', note: 'was Pw-§-value' }] } },
  'an echo that overlaps itself': { recipe: { password: text('', 'a', 'b'), note: text('', 'a') } },
  'a long key of harmless tokens': { recipe: { $key: text('', 'page.token+'), value: 200 } },
  'keys that hold a secret': { recipe: { $keys: { 'token=§a': 1 } } },
  'keys that hold a command, renamed': { setup: 'rules', recipe: { $keys: { 'mysql -u root -pVk4-walrus-9Qe shop§': '' } } },
  'a label run together, under %o': { way: 'placeholder', recipe: text('', 'otp') },
  'labels and quotes, under %o': { way: 'placeholder', recipe: text('', 'passwd', '', '"') },
  'a known value that overlaps itself': { setup: 'known values', recipe: text('', 'a') },
  'the common start of many known values': { setup: 'known values', recipe: text('', 'order-service-') },
  'a removed message, repeated in a stack': { setup: 'rules', recipe: { err: { message: 'a', stack: text('', 'a aa\ncaused by: ') } } },
  'a long key with many children, flattened': { setup: 'gelf', recipe: { a: { $key: text('', 'a'), value: { $keys: { 'k§': 1 } } } } },
  'the command: JSON that never closes': { way: 'command', recipe: text('', '{"a":[') },
  'the command: very short lines': { way: 'command', recipe: text('', '-\n') },
  'the command: very short lines, each with a secret': { way: 'command', recipe: text('', 'pwd=a\n') },
  'the command: prefixes that are secret names': { way: 'command', recipe: text('', 'Key |\n') },
  'the command: scraps of JSON in CSV': {
    way: 'command',
    recipe: { $encode: 'csv', value: text('', '"msg":"hi"}\n{"level":30,"a":[{"b":{"password":"[Rected]"}}],"msg":"hi"}/') }
  },
  'the command: a line in many pieces': { way: 'command', recipe: { $encode: 'cri', value: text('', 'token=§\n') } }
}
