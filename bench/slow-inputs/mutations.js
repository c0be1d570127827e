// Makes new inputs from the corpus, and changes those that were found costly.
import { ENCODINGS, growingParts, isObject, kindOf } from './recipes.js'
import { SETUPS } from './setups.js'
import { WAY_NAMES } from './ways.js'

const SIGNS = [
  ...' \n\t"\'`\\%:=,;&?/@.-_$#|<>()[]{}+*!0aA§é密😀',
  '\r\n', '\\"', '\\\\', '\\n', '\\u0041', '""', '%25', '%3D', '%22', '&amp;',
  '\x1b[', '\x1b[1m', '://', '": "', '${', '--', '§1', 'Xk7§Qm2Rv4Tb8Wn3Yd6'
]
const EACH = [8, 24, 64, 200, 600, 2000]
const LONGEST_RECIPE = 1500

/** Each place in a recipe at which another recipe may stand, as the object or list that holds it and its key there. */
function placesIn (holder) {
  return Object.entries(holder).flatMap(([key, part]) => {
    if (['$text', '$encode', '$nest', 'each'].includes(key)) return []
    const below = isObject(part) ? placesIn(part) : []
    return key === '$list' || key === '$keys' ? below : [{ holder, key }, ...below]
  })
}

/** `below(limit)` gives a random whole number under the limit. */
export function createMutator ({ texts, records, words }, below) {
  const oneOf = (choices) => choices[below(choices.length)]
  const either = (...makers) => oneOf(makers)()
  const sign = () => oneOf(SIGNS)
  const word = () => oneOf(words)

  function pieceOf (text) {
    const start = below(text.length)
    return text.slice(start, start + 1 + below(oneOf([4, 12, 40])))
  }

  const fragment = () => either(sign, sign, word, () => word() + sign(), () => oneOf(texts), () => pieceOf(oneOf(texts)))

  /** A test's text in which one or two pieces grow, so that what leads up to them still makes sense to a detector. */
  function stretchedText (text) {
    const cuts = Array.from({ length: oneOf([1, 1, 2]) }, () => below(text.length + 1)).sort((a, b) => a - b)
    const runAt = (cut) => either(sign, () => text.slice(cut, cut + 1 + below(12)) || sign())
    const parts = cuts.flatMap((cut, index) => [text.slice(cuts[index - 1] ?? 0, cut), runAt(cut)])
    return { $text: [...parts, either(() => text.slice(cuts.at(-1)), sign)] }
  }

  const growingText = () => either(
    () => stretchedText(oneOf(texts)),
    () => ({ $text: ['', oneOf(texts) + sign(), ''] }),
    () => ({ $text: ['', word() + sign() + sign(), ''] }),
    () => ({ $text: [oneOf(texts), fragment(), fragment()] })
  )

  const changedText = (text) => {
    const at = below(text.length + 1)
    const spliced = (removed, added) => text.slice(0, at) + added + text.slice(at + removed)
    return either(
      () => spliced(0, fragment()),
      () => spliced(1, sign()),
      () => spliced(0, '§'),
      () => spliced(1 + below(4), ''),
      () => spliced(below(text.length + 1), ''),
      () => spliced(0, text.slice(at, at + 1 + below(8)).repeat(oneOf([1, 3, 15, 60]))),
      () => pieceOf(text || sign()),
      () => ENCODINGS[oneOf(['json', 'percent', 'quotes', 'base64', 'colours'])](text),
      fragment
    )
  }

  /** The value inside something that repeats, encodes or names it. */
  const wrapped = (value) => either(
    () => ({ $list: [value], each: oneOf(EACH) }),
    () => ({ $keys: { [fragment() + '§']: value }, each: oneOf(EACH) }),
    () => ({ $keys: { '§': { $key: growingText(), value: 1 } }, each: oneOf(EACH) }),
    () => ({ $key: growingText(), value }),
    () => ({ $nest: word(), value }),
    () => ({ $encode: oneOf(Object.keys(ENCODINGS)), value }),
    () => ({ [word()]: value }),
    () => ({ first: value, [word()]: growingText() }),
    () => ({ first: value, others: { $list: [{ password: pieceOf(oneOf(texts)) + '§-value' }] } }),
    () => withOneChange(oneOf(records), () => value)
  )

  /** A copy of a recipe in which `change` has replaced what stands at one place. */
  function withOneChange (recipe, change) {
    const top = { recipe: structuredClone(recipe) }
    const { holder, key } = oneOf(placesIn(top))
    holder[key] = change(holder[key])
    return top.recipe
  }

  function changedPart (part) {
    if (kindOf(part) === '$text') {
      const index = below(part.$text.length)
      const parts = part.$text.with(index, changedText(part.$text[index]))
      return either(() => ({ $text: parts }), () => ({ $text: parts }), () => ({ $text: parts }), () => wrapped(part), () => joined(part))
    }
    if (typeof part === 'string') return either(() => changedText(part), () => stretchedText(part), growingText, () => wrapped(part))
    if (!isObject(part)) return either(fragment, growingText)
    if (kindOf(part) !== undefined) return either(() => ({ ...part, each: oneOf(EACH) }), () => part.value ?? part, () => wrapped(part))
    if (Array.isArray(part)) return either(() => ({ $list: [...part, fragment()].slice(0, 1 + below(4)) }), () => wrapped(part))
    const entries = Object.entries(part)
    return either(
      () => ({ $keys: Object.fromEntries([['k', 1], ...entries].slice(-3).map(([key, value]) => ['§_' + key, value])) }),
      () => Object.fromEntries(entries.toSpliced(below(entries.length + 1), 1)),
      () => oneOf(entries)?.[1] ?? part,
      () => wrapped(part)
    )
  }

  function joined ({ $text: parts }) {
    const [head, ...rest] = growingText().$text
    return { $text: parts.length % 2 === 0 ? [...parts, head, ...rest] : [...parts.slice(0, -1), parts.at(-1) + head, ...rest] }
  }

  const anyWay = () => oneOf(['record', 'record', 'command', ...WAY_NAMES])
  const anySetup = () => either(() => 'defaults', () => oneOf(Object.keys(SETUPS)))

  /** Calls `make` until it gives a recipe that grows, and is short enough to read. */
  function usable (make) {
    const recipe = make()
    return growingParts(recipe) > 0 && JSON.stringify(recipe).length <= LONGEST_RECIPE ? recipe : usable(make)
  }

  function create () {
    const fromRecord = () => withOneChange(oneOf(records), changedPart)
    const recipe = usable(() => either(growingText, growingText, () => wrapped(growingText()), fromRecord, () => wrapped(oneOf(records))))
    return { way: anyWay(), setup: anySetup(), recipe }
  }

  /** Inputs are not crossed with each other, as the costliest would soon be a part of all. */
  function mutate (input) {
    const changed = () => ({ ...input, recipe: usable(() => withOneChange(input.recipe, changedPart)) })
    return either(...Array(8).fill(changed), () => ({ ...input, way: anyWay() }), () => ({ ...input, setup: anySetup() }))
  }

  return { create, mutate }
}
