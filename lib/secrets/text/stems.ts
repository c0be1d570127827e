import { codeAt } from '../../values/code-at.js'
import type { OwnNames } from '../search/own-names.js'
import { Hint } from './hint-table.js'

const LONGEST_WORD = 64

const isSmall = (code: number): boolean => code >= 97 && code <= 122
const isInStep = (code: number): boolean => isSmall(code | 32) || (code >= 48 && code <= 57) || code === 45 || code === 46 || code === 95

/** `shipping` and `signed`, in a sentence. */
function isInOrdinaryWord (text: string, stem: number): boolean {
  let end = stem
  while (end < text.length && end < stem + LONGEST_WORD && isSmall(codeAt(text, end))) end++
  if (end === stem || text.charCodeAt(stem - 1) > 127 || (end === stem + 1 && text[stem] === 's')) return false
  return end === text.length || (text[end] === ' ' && isSmall(text.charCodeAt(end + 1)) && !text.startsWith('in (', end + 1))
}

/** Stacks are full of them. */
function isInFolder (text: string, stem: number): boolean {
  let end = stem
  while (end < text.length && end < stem + LONGEST_WORD && isInStep(codeAt(text, end))) end++
  if (text[end] !== '/') return false
  let start = stem
  while (start > 0 && start > stem - LONGEST_WORD && isInStep(codeAt(text, start - 1))) start--
  return text[start - 1] === '/'
}

/** The ends of the stems and of the user's own names that may belong to a secret name. `places` are those of `placesIn`. */
export function stemsIn (text: string, places: readonly number[], ownNames: OwnNames | undefined): number[] {
  const stems: number[] = []
  for (let index = 0; index < places.length; index += 2) {
    const stem = places[index]
    if ((places[index + 1] & Hint.Stem) !== 0 && !isInOrdinaryWord(text, stem) && !isInFolder(text, stem)) stems.push(stem)
  }
  const own = ownNames?.endsIn(text)
  return own === undefined || own.length === 0 ? stems : stems.concat(own).sort((a, b) => a - b)
}
