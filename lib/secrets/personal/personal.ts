import type { PersonalKind } from '../../../types/rules.js'
import type { NameJudge } from '../search/judge.js'
import type { Search } from '../search/search.js'
import { KIND_NAMES, KINDS } from './kinds.js'
import { personalNames } from './names.js'

/** What one rule with a `personal` matcher hides in text. */
export interface PersonalSearch {
  /** The kinds on which the rule has the last word. */
  readonly kinds: readonly PersonalKind[]
  /** Judges the names on which it has. */
  readonly judge: NameJudge
  /** What the rule's censor makes of a piece. */
  readonly show: (piece: string, path: readonly string[]) => string
}

/** How the reason of each such span starts. */
export const PERSONAL_DATA = 'personal data'

/** Each form has one of these, and few other strings do. */
const TELLTALE = /@|\+\d|\d(?:\d[ ).-][ -]?\d{3}|\d[ -]\d\d[ -]\d\d[ \d]|\.\d+\.\d+\.\d)|::|[\da-f]{4}:[\da-f]{1,4}:|(?<![a-z\d])[a-z]{2}\d\d[ -]?[a-z\d]{4}/i

export function mayHoldPersonal (text: string): boolean {
  return text.length >= 6 && TELLTALE.test(text)
}

let namesOfForms: NameJudge | undefined

/** `email: sent` is a sentence. Each kind that has a form has a digit or an `@`. */
function forText (judge: NameJudge): NameJudge {
  return (name) => {
    const guard = judge(name)
    if (guard === undefined) return guard
    namesOfForms ??= personalNames(KIND_NAMES.filter((kind) => KINDS[kind].forms.length > 0))
    return namesOfForms(name) === undefined ? guard : (value) => guard(value) && (typeof value !== 'string' || /[\d@]/.test(value))
  }
}

/** `detectors` find the values that stand after a name. */
export function findPersonal ({ text, stems, spans }: Search, { kinds, judge, show }: PersonalSearch, findNamed: (search: Search) => void): void {
  const add = (start: number, end: number, title: string, needsQuotes?: boolean): void => {
    spans.push({ start, end, needsQuotes, reason: `${PERSONAL_DATA}: ${title}`, show: (path) => show(text.slice(start, end), path) })
  }
  const search: Search = { text, name: '', spans: [], judge: forText(judge), stems }
  findNamed(search)
  for (const { start, end, needsQuotes } of search.spans) add(start, end, 'a name in text', needsQuotes)
  if (!mayHoldPersonal(text)) return
  for (const kind of kinds) {
    const { title, forms } = KINDS[kind]
    for (const find of forms) find(text, (start, end) => add(start, end, title))
  }
}
