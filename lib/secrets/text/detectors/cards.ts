import { isCard, namesOtherDigits, PAYMENT_CARD } from '../../looks/cards.js'
import { Cost } from '../../search/budget.js'
import { matchAt, matchesAt } from '../../search/search.js'
import { Run } from '../../search/text-set.js'
import type { Detector, Search } from '../detector.js'

/** How grouped numbers start. These are as long as the run of digits with which any other starts. */
const STARTS = ['0000 0000 00', '0000-0000-00', '0000 000000 ', '0000-000000-']

/** Runs of 17 to 19 digits count only when they are grouped: bare, they are ids and timestamps. */
const FORMS = /\d{14,16}|\d{4}([ -])(?:\d{4}\1\d{4}\1\d{4}(\1\d{1,3}(?![\d/]))?|\d{6}\1\d{4,5}|\d{4}\1\d{4}\1\d{1,3})/
const NUMBER = new RegExp(`(?<![A-Za-z\\d]|\\d[.-])(?:${FORMS.source})(?![A-Za-z\\d]|\\.\\d|-[\\da-f]{4})`, 'y')
const AFTER_LABEL = /(?<=([\w.]{1,30})["']?(?:\s?[:=#]\s?|[ _]-?)["']?)/y

function isOtherNumber ({ text, name }: Search, start: number, digits: string): boolean {
  const label = digits === text ? name : matchAt(AFTER_LABEL, text, start)?.[1]
  return label !== undefined && /^\d+$/.test(digits) && namesOtherDigits(label)
}

export const cards: Detector = {
  trigger: {
    texts: STARTS,
    fitsRun: (code) => code >= 48 && code <= 57 ? Run.Places : 0,
    counts: (text, end) => matchesAt(NUMBER, text, end - Run.Length)
  },
  read (search, place) {
    const start = place - Run.Length
    const match = matchAt(NUMBER, search.text, start) as RegExpExecArray
    search.budget.spend(2 * Cost.Judgement)
    // A short last group may be a security code that follows the number.
    const { 0: written, 2: lastGroup = '' } = match
    const card = [written, written.slice(0, written.length - lastGroup.length)].find(isCard)
    if (card === undefined) return
    if (!isOtherNumber(search, start, written)) search.hide(start, start + card.length, PAYMENT_CARD)
    return start + written.length + Run.Length - 1
  }
}
