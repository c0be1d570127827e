import type { Plain } from '../../../values/plain.js'
import type { Outer } from '../../context/around.js'
import { CONTEXT_WORDS, contextOf } from '../../context/fields.js'
import { maskOfList } from '../../context/lists.js'
import { addSpansOf, readWritten, type Written } from '../../context/written.js'
import { Cost } from '../../search/budget.js'
import { endOf, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

/** What opens a list of strings or of such lists, or an object with a key. */
const OPENING = /(?<=\[)\s{0,64}(?=["'[{])|(?<=\{)\s{0,64}(?=["']|\w{1,64}:)/y

/** `outer` is the list or object that `written` is in. */
function judgeMembers (search: Search, written: Written, outer: Outer | undefined, isJson: boolean): void {
  const { judge, spans, budget } = search
  const { value, members = [], inner = [], name: parent } = written
  const holder = value as Plain
  if (Array.isArray(value) && (Array.isArray(value[0]) || value.some((item) => typeof item === 'string'))) {
    budget.spend(value.length * Cost.Glance)
    const mask = maskOfList(value, Array.isArray(outer?.fields), judge)
    if (mask !== undefined) addSpansOf(written, mask, isJson, spans)
  }
  for (const member of inner) judgeMembers(search, member, { fields: holder, parent: outer }, isJson)
  for (const [key, member] of members) {
    const context = typeof key === 'string' ? contextOf(key) : undefined
    if (context === undefined) continue
    budget.spend(key === 'id' ? Cost.Glance : Cost.Judgement)
    const mask = context(member.value, { holder, parent, outer, message: undefined }, search)
    if (mask !== undefined && !judge.keeps(key as string)) addSpansOf(member, mask, isJson, spans)
  }
}

/** Lists and objects as JSON and `util.inspect` write them are judged as if they had been logged as fields. */
export const objects: Detector = {
  trigger: { texts: ['[', '{'], counts: (text, end) => matchesAt(OPENING, text, end) },
  needs: [SECRET_NAME, { texts: CONTEXT_WORDS }],
  read (search, place) {
    const { text } = search
    const written = readWritten(text, place - 1, search.budget)
    const isJson = matchesAt(/[^'\w]/y, text, endOf(OPENING, text, place))
    judgeMembers(search, written, undefined, isJson)
    return written.end
  }
}
