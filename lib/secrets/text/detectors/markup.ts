import { STEMS } from '../../names/words.js'
import type { Guard } from '../../search/judge.js'
import { before, type Detector, eachMatch, nextOf, type Search } from '../../search/search.js'

const OPENING_TAG = /<((?:[\w.-]{1,64}:)?([A-Za-z_][\w.-]{0,127}))(?:\s[^<>]{0,512})?(?<!\/)>/g

/** Whether a tag follows another, unlike the placeholders in `login <user> <password>`. */
function followsTag (text: string, place: number): boolean {
  return place === 0 || /(?:>|>\s*\n\s*)$/.test(before(text, place, 64))
}

/** `<property name="password">`. The contents of a form's control are no value. */
function guardOfSetting (tag: string, judge: Search['judge']): Guard | undefined {
  const name = /^<(?:[\w.-]+:)?(?:prop|param|entry|setting|field|string|value)\w* (?:name|key)=["']([^"']+)["']/i.exec(tag)?.[1]
  return name === undefined ? undefined : judge(name)
}

function findElements ({ text, spans, judge }: Search): void {
  // A search for a closing tag that fails has read the rest of the text, so only a few may.
  let failuresLeft = 8
  eachMatch(OPENING_TAG, text, (match, start) => {
    const guard = judge(match[2]) ?? guardOfSetting(match[0], judge)
    if (guard === undefined) return
    const closing = `</${match[1]}`
    const nextTag = nextOf(/</g, text, start)
    const isLeaf = text.startsWith(closing, nextTag)
    if (!isLeaf && !guard({})) return
    let end = isLeaf ? nextTag : failuresLeft > 0 ? text.indexOf(closing, nextTag) : -1
    if (end === -1) {
      failuresLeft--
      const isCutShort = followsTag(text, match.index) && /^(?:[^\s]|\s*\n\s*<)/.test(text.slice(start, start + 64))
      if (!isCutShort) return
      end = text.length
    }
    const content = text.slice(start, end)
    if (/^\s*(?:true|false)?$/.test(content) || (isLeaf && !guard(content))) return
    const isData = content.startsWith('<![CDATA[') && content.endsWith(']]>')
    spans.push({ start: isData ? start + 9 : start, end: isData ? end - 3 : end, reason: 'XML element' })
    return end
  })
}

export const markup: Detector = { needs: [STEMS, ['>']], find: findElements }
