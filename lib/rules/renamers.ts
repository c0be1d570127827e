import { fail, kindOf } from '../values/check.js'
import { areNoRules } from './mistaken.js'

/** Words with spaces, underscores or hyphens between them. Other signs end a phrase, and stay where they are. */
const PHRASE = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:[\s_-]+[\p{L}\p{N}][\p{L}\p{M}\p{N}]*)*/gu
const SEPARATOR = /[\s_-]+/
const BEFORE_CAPITAL = /(?<=[\p{Ll}\p{M}\p{N}])(?=\p{Lu})/u
/** `HTTPStatus` is two words, but the `IDs` of `userIDs` is one. */
const AFTER_ACRONYM = /(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u
const BETWEEN_WORDS = new RegExp([SEPARATOR, BEFORE_CAPITAL, AFTER_ACRONYM].map(({ source }) => source).join('|'), 'u')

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

function recase (name: string, join: (words: string[]) => string): string {
  return name.replace(PHRASE, (phrase) => join(phrase.split(BETWEEN_WORDS)))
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
