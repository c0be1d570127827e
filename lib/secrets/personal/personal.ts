import type { PersonalKind } from '../../../types/rules.js'
import { type Budget, Cost } from '../search/budget.js'
import type { Guard, NameJudge } from '../search/judge.js'
import { eachMatch, type Span } from '../search/search.js'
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

/** Each form has one of these, and few other strings do. They start at a digit or a sign, so that letters are passed quickly. */
const IN_EVERY_FORM = new RegExp([
  /@|\+\d|:(?::|(?<=[\da-fA-F]{4}:)[\da-fA-F]{1,4}:)/,
  /\d(?:\d[ ).-][ -]?\d{3}|\d[ -]\d\d[ -]\d\d[ \d]|\.\d{1,3}\.\d{1,3}\.\d|\d(?<=(?<![A-Za-z\d])[A-Za-z]{2}\d\d)[ -]?[A-Za-z\d]{4})/
].map(({ source }) => source).join('|'))

export function mayHoldPersonalForm (text: string): boolean {
  return text.length >= 6 && IN_EVERY_FORM.test(text)
}

/** `email: sent` is a sentence. Each kind that has a form has a digit or an `@`. */
export function forText (judge: NameJudge): NameJudge {
  const namesOfForms = personalNames(KIND_NAMES.filter((kind) => KINDS[kind].forms.length > 0))
  const guardOf = (name: string): Guard | undefined => {
    const guard = judge(name)
    if (guard === undefined || namesOfForms(name) === undefined) return guard
    return (value) => guard(value) && (typeof value !== 'string' || /[\d@]/.test(value))
  }
  return Object.assign(guardOf, { own: judge.own })
}

/** `title` is what a finding calls the piece. */
export function personalSpan (text: string, place: Omit<Span, 'reason'>, title: string, { show }: PersonalSearch): Span {
  const { start, end, needsQuotes } = place
  return { start, end, needsQuotes, reason: `personal data: ${title}`, show: (path) => show(text.slice(start, end), path) }
}

/** Searches the stretch of `whole` from `from` to `to`. */
export function findPersonalForms (
  whole: string, [from, to]: readonly number[], search: PersonalSearch, spans: Span[], budget: Budget
): void {
  const text = whole.slice(from, to)
  budget.spend(text.length * Cost.Character)
  if (!mayHoldPersonalForm(text)) return
  for (const kind of search.kinds) {
    const { title, forms } = KINDS[kind]
    for (const { pattern, confirm } of forms) {
      budget.spend((8 + text.length) * Cost.Character)
      eachMatch(pattern, text, ({ 0: match, index }) => {
        budget.spend(Cost.Judgement)
        const place = confirm(text, index, index + match.length)
        if (place !== undefined) spans.push(personalSpan(whole, { start: from + place[0], end: from + place[1] }, title, search))
      })
    }
  }
}
