// Takes from a costly input what its cost does not need, so that a reader can see the cause.
import { growingParts, isObject, kindOf } from './recipes.js'

const MILLISECONDS = 4000
const SHARE_KEPT = 0.85

/** The text without all of it, without each half, and so on down to each eighth. */
function* shorterTexts (text) {
  for (let step = text.length; step >= Math.max(1, text.length / 8); step >>= 1) {
    for (let at = 0; at < text.length; at += step) yield text.slice(0, at) + text.slice(at + step)
  }
}

/** Each copy of an object or list in which one part is simpler. */
function* withSimplerPart (holder) {
  for (const [key, part] of Object.entries(holder)) {
    if (key === '$encode') continue
    // The parts of these have their meaning by their place, so none can go.
    const choices = ['$text', '$list', '$keys'].includes(key) ? withSimplerPart(part) : simplerRecipes(part)
    for (const choice of choices) yield Array.isArray(holder) ? holder.with(key, choice) : { ...holder, [key]: choice }
  }
}

function* simplerRecipes (recipe) {
  if (typeof recipe === 'string') yield* shorterTexts(recipe)
  if (!isObject(recipe)) return
  const entries = Object.entries(recipe)
  yield* kindOf(recipe) === undefined ? Object.values(recipe) : [recipe.value, recipe.$key, ...recipe.$list ?? []].filter(isObject)
  if (kindOf(recipe) === undefined) {
    yield* entries.map((_, index) => Array.isArray(recipe) ? recipe.toSpliced(index, 1) : Object.fromEntries(entries.toSpliced(index, 1)))
  }
  yield* withSimplerPart(recipe)
}

function* simplerInputs (input, fixed) {
  for (const name of ['setup', 'way']) if (input[name] !== undefined && !(name in fixed)) yield { ...input, [name]: undefined }
  for (const recipe of simplerRecipes(input.recipe)) if (growingParts(recipe) > 0) yield { ...input, recipe }
}

/** The way and the set-up stay if `fixed` has them. */
export function simplified ({ input, size }, costOf, fixed) {
  const least = SHARE_KEPT * costOf(input, size, 2)
  const end = Date.now() + MILLISECONDS
  // One time may be a slow moment of the machine.
  const isAsCostly = (other) => Date.now() < end && costOf(other, size) > least && costOf(other, size) > least
  let simplest = input
  for (let next = input; next !== undefined; next = [...simplerInputs(next, fixed)].find(isAsCostly)) simplest = next
  return simplest
}
