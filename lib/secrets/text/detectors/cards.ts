import { isCard, namesOtherDigits, PAYMENT_CARD } from '../../looks/cards.js'
import { Cost } from '../../search/budget.js'
import { isLetterOrDigit } from '../../search/extent.js'
import { matchAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'

/** The starts of card numbers, all of one length. */
const STARTS = ['00000000000000', '0000 0000 0000', '0000-0000-0000', '0000 000000 00', '0000-000000-00']
const START_LENGTH = 14

/** Runs of 17 to 19 digits count only when they are grouped: bare, they are ids and timestamps. */
const FORMS = /\d{14,16}|\d{4}([ -])(?:\d{4}\1\d{4}\1\d{4}(\1\d{1,3}(?![\d/]))?|\d{6}\1\d{4,5}|\d{4}\1\d{4}\1\d{1,3})/
const NUMBER = new RegExp(`(?<!\\d[.-])(?:${FORMS.source})(?![A-Za-z\\d]|\\.\\d|-[\\da-f]{4})`, 'y')
const AFTER_LABEL = /(?<=([\w.]{1,30})["']?(?:\s?[:=#]\s?|[ _]-?)["']?)/y

function isOtherNumber ({ text, name }: Search, start: number, digits: string): boolean {
  const label = digits === text ? name : matchAt(AFTER_LABEL, text, start)?.[1]
  return label !== undefined && /^\d+$/.test(digits) && namesOtherDigits(label)
}

export const cards: Detector = {
  trigger: { texts: STARTS, counts: (text, end) => !isLetterOrDigit(text.charCodeAt(end - START_LENGTH - 1)) },
  read (search, place) {
    const start = place - START_LENGTH
    const match = matchAt(NUMBER, search.text, start)
    if (match === undefined) return
    search.budget.spend(2 * Cost.Judgement)
    // A short last group may be a security code that follows the number.
    const { 0: written, 2: lastGroup = '' } = match
    const card = [written, written.slice(0, written.length - lastGroup.length)].find(isCard)
    if (card === undefined) return
    if (!isOtherNumber(search, start, written)) search.hide(start, start + card.length, PAYMENT_CARD)
    return start + written.length + START_LENGTH - 1
  }
}
