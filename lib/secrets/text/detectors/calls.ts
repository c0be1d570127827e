import { codeOrZero } from '../../../values/strings.js'
import { maskOfList } from '../../context/lists.js'
import { TYPED } from '../../context/mask.js'
import { guardOfSelector } from '../../context/selectors.js'
import { addSpansOf, listOf, type Written } from '../../context/written.js'
import { isStrong } from '../../names/names.js'
import { Cost } from '../../search/budget.js'
import { closingQuote, isQuote, isWordCharacter } from '../../search/extent.js'
import { endOf, matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

/** Calls as errors and test runners quote them: `setHeader('Cookie', '…')`, `page.fill('#password', '…')`. */

const AFTER_TYPING = /(?<=\b(?:fill|type|sendKeys|send_keys|setValue|addValue|pressSequentially|insertText)\(["'`])/y
/** The call that picks the control, with its argument. */
const AFTER_PICKING = /(?<=(?:locator|getBy\w{2,16}|\$|get|findElement|By\.\w{2,8})\(["'`])/y
const NAME_OF_ROLE = /, \{ name: ["']([^"'\n]{1,64})/y
const LONGEST_SELECTOR = 256
const FARTHEST_TYPING = 600
const TYPING = /(?<=\b(?:fill|type|sendKeys|send_keys|setValue|addValue|pressSequentially|insertText)\()["'`]/g

function stringAt (search: Search, open: number): Written {
  const end = search.readTo(open, closingQuote(search.text, open, true))
  // Each quote that the string goes on past has been looked at, so a long one costs more than a plain pass.
  search.budget.spend(Math.max(0, end - open - LONGEST_SELECTOR) * Cost.JudgedCharacter)
  return { value: search.text.slice(open + 1, end), start: open + 1, end, name: '' }
}

/** Hides what is next typed, if the control that a call picks is for a secret. */
function readPicking (search: Search, picked: Written): void {
  const { text, judge } = search
  const name = matchAt(NAME_OF_ROLE, text, picked.end + 1)?.[1] ?? picked.value as string
  const ofLabel = name.length <= 64 ? judge.guardOf(name) : undefined
  const guard = guardOfSelector(name, judge) ?? (isStrong(ofLabel) ? ofLabel : undefined)
  const open = guard === undefined ? Infinity : search.next(TYPING, picked.end)
  if (open > picked.end + FARTHEST_TYPING) return
  const typed = stringAt(search, open)
  const hasOwnSelector = matchesAt(/, ?["'`]/y, text, typed.end + 1)
  const isOfOtherControl = /(?:locator|getBy\w{2,16})\(/.test(search.judged(picked.end, open))
  if (!hasOwnSelector && !isOfOtherControl && guard?.(typed.value)) search.hide(typed.start, typed.end, TYPED.reason, true)
}

export const calls: Detector = {
  trigger: { texts: ['("', '(\'', '(`'], counts: (text, end) => isWordCharacter(codeOrZero(text, end - 3)) || text[end - 3] === '$' },
  needs: [SECRET_NAME],
  read (search, place) {
    const { text } = search
    search.budget.spend(2 * Cost.Glance)
    const first = stringAt(search, place - 1)
    if (matchesAt(AFTER_PICKING, text, place)) readPicking(search, first)
    const open = endOf(/, ?/y, text, first.end + 1)
    if (open === -1 || !isQuote(text[open]) || matchesAt(/(?<=\b(?:in|values|enum|users?)\(.)/iy, text, place)) return
    const second = stringAt(search, open)
    const isTyped = matchesAt(AFTER_TYPING, text, place)
    if (!isTyped && text[second.end + 1] !== ')') return
    const list = listOf([first, second])
    const mask = maskOfList(list.value as unknown[], isTyped, search.judge)
    if (mask !== undefined) addSpansOf(list, mask, false, search.spans)
  }
}
