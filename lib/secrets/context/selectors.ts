import { isStrong } from '../names/names.js'
import type { Guard, Judge } from '../search/judge.js'

/** CSS and XPath selectors, and Playwright's own: `#password`, `input[name=otp]`, `//input[@id="pin"]`, `label=Password`. */
const SELECTOR = /^(?:[#.]|\[[\w-]{1,32}[*^$]?=|\/\/|(?:input|textarea|form|div)[#.[ ]|(?:label|placeholder|id|name|css|xpath|aria)[=/])/
const NAME = /[A-Za-z][\w-]{1,63}/g
const KIND_OF_CONTROL = /[_-]?(?:field|box|input|textbox)$/i

/** The guard of what is typed into the control that a selector picks, if its last step names a secret. */
export function guardOfSelector (selector: string, judge: Judge): Guard | undefined {
  if (selector.length > 200 || !SELECTOR.test(selector) || /^\.\.?\//.test(selector)) return undefined
  // In `#password-form input[name=email]` the secret word is the form's.
  const lastStep = selector.replace(/\[[^[\]]*\]/g, (brackets) => brackets.replaceAll(' ', '_')).split(/[ >]/).at(-1) ?? ''
  return lastStep.match(NAME)?.map((name) => judge.guardOf(name.replace(KIND_OF_CONTROL, ''))).find(isStrong)
}
