import { fail, kindOf } from '../values/check.js'
import { areNoRules } from './mistaken.js'

const WORD = String.raw`[\p{L}\p{N}][\p{L}\p{M}\p{N}]*`
const SEPARATOR = String.raw`[\s_-]+`
const BEFORE_CAPITAL = String.raw`(?<=[\p{Ll}\p{M}\p{N}])(?=\p{Lu})`
/** `HTTPStatus` is two words, but the `IDs` of `userIDs` is one. */
const AFTER_ACRONYM = String.raw`(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))`

// These are made at their first use, as reading Unicode's tables would add 4 ms to the start of every program.
let phrases: RegExp | undefined
let betweenWords: RegExp | undefined

const lower = (word: string): string => word.toLowerCase()

function capital (word: string): string {
  const lowered = lower(word)
  const [first] = lowered
  return first.toUpperCase() + lowered.slice(first.length)
}

function checkName (renamer: string, name: unknown): string {
  if (typeof name === 'string') return name
  fail(`${renamer} takes a name, but was given ${kindOf(name)}; in a rule, leave it uncalled: rename(${renamer})`)
}

/** A phrase is words with spaces, underscores or hyphens between them. All other signs stay where they are. */
function recase (name: string, join: (words: string[]) => string): string {
  phrases ??= new RegExp(`${WORD}(?:${SEPARATOR}${WORD})*`, 'gu')
  const gap = betweenWords ??= new RegExp(`${SEPARATOR}|${BEFORE_CAPITAL}|${AFTER_ACRONYM}`, 'u')
  return name.replace(phrases, (phrase) => join(phrase.split(gap)))
}

const isDigit = (character: string | undefined): boolean => character !== undefined && character >= '0' && character <= '9'

/** A word that starts with a digit would melt into a digit before it: `v1_2` is not `v12`. */
function joinCapitals (words: string[]): string {
  return words.map((word, index) => index > 0 && isDigit(word[0]) && isDigit(words[index - 1].at(-1)) ? `_${word}` : word).join('')
}

/** `userID` gives `user_id`, and `sha256Sum` gives `sha256_sum`. */
export function snakeCase (name: string): string {
  return recase(checkName('snakeCase', name), (words) => words.map(lower).join('_'))
}

/** `userID` gives `user-id`. */
export function kebabCase (name: string): string {
  return recase(checkName('kebabCase', name), (words) => words.map(lower).join('-'))
}

/** `user_id` gives `userId`, and `HTTPStatus` gives `httpStatus`. */
export function camelCase (name: string): string {
  return recase(checkName('camelCase', name), (words) => joinCapitals([lower(words[0]), ...words.slice(1).map(capital)]))
}

/** `user_id` gives `UserId`. */
export function pascalCase (name: string): string {
  return recase(checkName('pascalCase', name), (words) => joinCapitals(words.map(capital)))
}

/** `LoginTime` gives `logintime`. Separators stay. */
export function lowerCase (name: string): string {
  return lower(checkName('lowerCase', name))
}

areNoRules(camelCase, kebabCase, lowerCase, pascalCase, snakeCase)
