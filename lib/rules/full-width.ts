/** A Chinese, Japanese or Korean keyboard types `ｅｍａｉｌ` for `email` when it is left in its own mode. */

import { warnOfRule } from './advice.js'

const LETTER = /[０-９Ａ-Ｚａ-ｚ＿－]/g
/** A path's dot, star and brackets, and a list's comma. */
const SIGN = /[．。＊［］，、]/g

function narrow (character: string): string {
  return { '。': '.', '、': ',' }[character] ?? character.normalize('NFKC')
}

/** The text as it was typed, since a field may be called so, and then in ordinary letters and digits if that differs. */
export function spellingsOf (text: string): string[] {
  return [...new Set([text, text.replace(LETTER, narrow)])]
}

/** Whether it has full-width letters and no other script: `ｅｍａｉｌ` is a slip, but `ユーザーＩＤ` is a name. */
function isSlip (step: string): boolean {
  return /[Ａ-Ｚａ-ｚ]/.test(step) && !/[^ -~！-～]/.test(step)
}

/** Warns of full-width signs, and also of letters where the matcher compares exactly and so does not read them. */
export function adviseOnWidth (option: string, text: string, comparison: 'exact' | 'loose'): void {
  const withSigns = text.replace(SIGN, narrow)
  if (withSigns === text && (comparison === 'loose' || !text.split('.').some(isSlip))) return
  const meant = JSON.stringify(withSigns.replace(LETTER, narrow))
  warnOfRule(`${option} has full-width characters in ${JSON.stringify(text)}, which match only themselves; you may mean ${meant}`)
}
