import { split } from 'change-case'
import { fail, kindOf } from '../values/check.js'
import { areNoRules } from './mistaken.js'

type Join = (words: string[]) => string

const lower = (word: string): string => word.toLowerCase()
const capital = (word: string): string => lower(word).replace(/^./u, (first) => first.toUpperCase())

// change-case drops combining marks, and reads the plural of an acronym as a new word (`userIDs`).
// Both are hidden from it behind letters, and the words are then cut from the name itself.
function wordsOf (run: string): string[] {
  const stand = run.replace(/(?<=\p{Lu}{2})s(?!\p{Ll})/gu, '0').replace(/\p{M}+|\p{N}/gu, (marks) => '0'.repeat(marks.length))
  let from = 0
  return split(stand).map((word) => run.slice(from, from += word.length))
}

function checkName (renamer: string, name: unknown): string {
  return typeof name === 'string' ? name : fail(`${renamer} takes a name, but was given ${kindOf(name)}; in a rule, leave it uncalled: rename(${renamer})`)
}

/** Dots and other signs stay where they are, and so do the underscores that open a name or a part of it. */
function recase (name: string, join: Join): string {
  // Keys that are data are renamed anew each time, and most are one word.
  if (/^[a-z\d]+$/.test(name)) return join([name])
  return name.replace(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:[\s_-]+[\p{L}\p{N}][\p{L}\p{M}\p{N}]*)*/gu,
    (part) => join(part.split(/[\s_-]+/).flatMap(wordsOf)))
}

/** A word that starts with a digit would melt into a digit before it: `v1_2` is not `v12`. */
function joinCapitals (words: string[]): string {
  return words.reduce((joined, word) => joined + (/\d$/.test(joined) && /^\d/.test(word) ? '_' : '') + word)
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
  return recase(checkName('camelCase', name), (words) => joinCapitals(words.map((word, index) => index === 0 ? lower(word) : capital(word))))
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
