// A recipe is JSON that describes an input of any size. It is the value itself, but for the parts that grow:
//
//   { $text: [head, run, between, run, …] }    a string, in which every second part is repeated
//   { $list: [item, …], each }                 a list that repeats these items
//   { $keys: { key: value, … }, each }         an object that repeats these members
//   { $key: recipe, value }                    an object with one key, which grows
//   { $nest: key, value }                      the value, at the end of a chain of objects
//   { $encode: name, value }                   the value as a string, in one of the ENCODINGS
//
// The parts that grow share the size. Inside a repeated item they have `each` bytes. A § becomes a different word in
// each repetition, so that no cache helps.

const DEFAULT_EACH = 64
/** Just within the default limit. */
const DEEPEST = 90
const KINDS = ['$text', '$list', '$keys', '$key', '$nest', '$encode']

const bytesOf = (text) => Buffer.from(text)
const docker = (line) => JSON.stringify({ log: line + '\n', stream: 'stdout', time: '2026-01-02T03:04:05.123456789Z' })
const eachLine = (wrap) => (text) => text.split('\n').map(wrap).join('\n')

export const ENCODINGS = {
  none: (text) => text,
  json: (text) => JSON.stringify(text),
  percent: (text) => encodeURIComponent(text.toWellFormed()),
  quotes: (text) => `"${text.replaceAll('"', '""')}"`,
  base64: (text) => bytesOf(text).toString('base64'),
  hex: (text) => bytesOf(text).toString('hex').replace(/../g, '$& '),
  colours: (text) => text.replace(/\w+/g, '\x1b[1m$&\x1b[0m'),
  docker: eachLine(docker),
  cri: eachLine((line) => `2026-01-02T03:04:05.123456789Z stdout P ${line}`),
  compose: eachLine((line) => `web-1  | ${line}`),
  csv: (text) => 'timestamp,message\n' + eachLine((line) => `1,${ENCODINGS.quotes(line)}`)(text)
}

export const asText = (value) => typeof value === 'string' ? value : JSON.stringify(value)
export const isObject = (value) => typeof value === 'object' && value !== null
export const kindOf = (recipe) => isObject(recipe) ? KINDS.find((kind) => Object.hasOwn(recipe, kind)) : undefined

/** How many parts of a recipe share its size. */
export function growingParts (recipe) {
  if (!isObject(recipe)) return 0
  if (['$text', '$list', '$keys'].includes(kindOf(recipe))) return 1
  return Object.values(recipe).reduce((sum, part) => sum + growingParts(part), 0)
}

/** The bytes of a value as JSON, but with no escapes, which would make control characters look cheap. */
export function sizeOf (value) {
  if (typeof value === 'string') return Buffer.byteLength(value) + 2
  if (!isObject(value)) return String(value).length
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + sizeOf(item) + 1, 2)
  return Object.keys(value).reduce((sum, key) => sum + sizeOf(key) + sizeOf(value[key]) + 2, 2)
}

/** Calls `make` with a new word each time, until what it made has `size` bytes. */
function repeat (size, nextWord, make) {
  const made = []
  for (let left = size; left > 0;) {
    made.push(make(nextWord()))
    left -= Math.max(1, sizeOf(made.at(-1)) - 2)
  }
  return made
}

function growText (parts, size, word, nextWord) {
  const share = size / Math.floor(parts.length / 2)
  return parts.map((part, index) => {
    if (index % 2 === 0 || part === '') return part.replaceAll('§', word)
    if (!part.includes('§')) return part.repeat(Math.ceil(share / Buffer.byteLength(part)))
    return repeat(share, nextWord, (next) => part.replaceAll('§', next)).join('')
  }).join('')
}

function grow (recipe, size, word, nextWord) {
  if (typeof recipe === 'string') return recipe.replaceAll('§', word)
  if (!isObject(recipe)) return recipe
  const growPart = (part) => grow(part, size, word, nextWord)
  const repeated = (part) => repeat(size, nextWord, (next) => grow(part, Math.min(size, recipe.each ?? DEFAULT_EACH), next, nextWord))
  switch (kindOf(recipe)) {
    case '$text': return growText(recipe.$text, size, word, nextWord)
    case '$list': return repeated(recipe.$list).flat()
    case '$keys': return Object.fromEntries(repeated(recipe.$keys).flatMap(Object.entries))
    case '$key': return { [asText(growPart(recipe.$key))]: growPart(recipe.value) }
    case '$nest': return Array(DEEPEST).fill(growPart(recipe.$nest)).reduce((inner, key) => ({ [key]: inner }), growPart(recipe.value))
    case '$encode': return ENCODINGS[recipe.$encode](asText(growPart(recipe.value)))
  }
  if (Array.isArray(recipe)) return recipe.map(growPart)
  return Object.fromEntries(Object.entries(recipe).map(([key, part]) => [growPart(key), growPart(part)]))
}

/** The value of a recipe, with about `size` bytes. Each `round` has words of its own for §. */
export function build (recipe, size, round = 0) {
  function attempt (share) {
    let count = round * 100_003
    const nextWord = () => (count++).toString(36)
    return grow(recipe, share, nextWord(), nextWord)
  }
  const share = size / Math.max(1, growingParts(recipe))
  const first = attempt(share)
  // Encodings make a value larger than its parts.
  const excess = sizeOf(first) / size
  // Through JSON, strings are flat and objects are laid out as those of a parsed request are.
  return JSON.parse(JSON.stringify(excess > 1.2 ? attempt(share / excess) : first))
}
