import { Cost } from '../../search/budget.js'
import type { Judge } from '../../search/judge.js'
import { matchAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { type Quotation, QUOTATIONS } from './quotation-forms.js'

const INDEX_SUFFIX = /(?:_(?:unique|uniq|uq|uk|idx|index|pkey)|(?<=_key|token|secret|password)_key)\d{0,8}$/i

/** A constraint is named after its columns, and a key may have several: `users_api_key_key`, `(tenant, token)`. */
function namesSecret (names: string, value: string, judge: Judge): boolean {
  return names.split(/[\s,()'"`]/).some((name) => name !== '' && judge.hides(name.replace(INDEX_SUFFIX, ''), value))
}

function placeOfValue (match: RegExpExecArray | undefined): number[][] {
  const place = match?.indices?.groups?.value
  return place === undefined ? [] : [place]
}

function readQuotation (search: Search, place: number, quotation: Quotation): number | undefined {
  const { reason, opening = /(?:)/y, closing, longest = 600, hides } = quotation
  const { text, judge } = search
  search.budget.spend(Cost.Glance + (quotation.reach ?? 0) * 3 * Cost.Character)
  const opened = matchAt(opening, text, place)
  if (opened === undefined) return undefined
  const start = place + opened[0].length
  // A value has at least one character.
  const end = closing === undefined ? start : search.next(closing, start + 1)
  const closed = closing === undefined || end - start > longest ? undefined : matchAt(closing, text, end)
  if (closing !== undefined && (closed === undefined || closed.groups?.unclosed !== undefined)) return undefined

  const places = [...closed === undefined ? [] : [[start, end]], ...placeOfValue(opened), ...placeOfValue(closed)]
  const name = opened.groups?.name ?? closed?.groups?.name
  const value = search.judged(places[0][0], places[0][1])
  const isHidden = name === undefined ? hides?.(value, judge) ?? true : namesSecret(name, value, judge)
  for (const [from, to] of isHidden ? places : []) search.hide(from, to, reason, name !== undefined)
  return end
}

/** The values that databases, validators, parsers and protocols quote. */
export const quotations: readonly Detector[] = QUOTATIONS.map((quotation) => ({
  trigger: { texts: [quotation.trigger] },
  read: (search, place) => readQuotation(search, place, quotation)
}))
