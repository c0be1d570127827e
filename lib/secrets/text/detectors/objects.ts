import type { Plain } from '../../../values/plain.js'
import { CONTEXT_TRIGGERS, contextOf } from '../../context/fields.js'
import { maskOfList } from '../../context/lists.js'
import { spansOf } from '../../context/written.js'
import { STEMS } from '../../names/words.js'
import { readLiteral } from '../../search/literals.js'
import { type Detector, eachMatch, type Search } from '../../search/search.js'

/** What opens a list of strings or of such lists, or an object with a key. */
const OPENING = /\[\s{0,64}(?=["'[{])|\{\s{0,64}(?=["']|\w{1,64}:)/g

/** Lists and objects as JSON and `util.inspect` write them are judged as if they had been logged as fields. */
function findInObjects ({ text, spans, judge }: Search): void {
  eachMatch(OPENING, text, ({ index }, first) => readLiteral(text, index, (literal, parent) => {
    const { value, members = [], name } = literal
    const isJson = text[first] !== '\'' && !/\w/.test(text[first])
    if (Array.isArray(value)) {
      const mask = maskOfList(value, Array.isArray(parent?.value), judge)
      if (mask !== undefined) spansOf(literal, mask, isJson, spans)
      return
    }
    for (const [key, member] of members) {
      const mask = contextOf(key as string)?.(member.value, { holder: value as Plain, parent: name, above: [], message: undefined, judge })
      if (mask !== undefined && !judge.keeps?.(key as string)) spansOf(member, mask, isJson, spans)
    }
  }).end)
}

const BRACKETS = ['[', '{']

export const objects: readonly Detector[] = [STEMS, CONTEXT_TRIGGERS].map((words) => ({ needs: [words, BRACKETS], find: findInObjects }))
