import { guardInSetting } from '../../names/setting.js'
import { Cost } from '../../search/budget.js'
import type { Guard } from '../../search/judge.js'
import { matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

const OPENING_TAG = /<((?:[\w.-]{1,64}:)?([A-Za-z_][\w.-]{0,127}))(?:\s[^<>]{0,512})?(?<!\/)>/y
/** `<property name="password">`. The contents of a form's control are no value. */
const SETTING = /^<(?:[\w.-]{1,64}:)?(?:prop|param|entry|setting|field|string|value)\w{0,64} (?:name|key)=["']([^"']{1,128})["']/i
/** The element before a value that names it, as in Hadoop's settings and in property lists. */
const AFTER_NAME = /(?<=<(?:name|key)>([\w.-]{1,128})<\/(?:name|key)>\s{0,64})/y
/** A tag follows another, unlike the placeholders in `login <user> <password>`. */
const AFTER_TAG = /^|(?<=>(?:[ \t\r]{0,8}\n\s{0,56})?)/y
const CONTENT_FOLLOWS = /\S|[ \t\r]{0,8}\n\s{0,56}</y

/** The element that this one is the first child of, or a later one after a few simple ones. */
const AFTER_PARENT =
  /(?<=<(?:[\w.-]{1,64}:)?([A-Za-z_][\w.-]{0,63})>(?:\s{0,64}<[\w:.-]{1,64}>[^<>]{0,128}<\/[\w:.-]{1,64}>){0,8}\s{0,64})/y

function guardOfTag (search: Search, { 0: tag, 2: name, index }: RegExpExecArray): Guard | undefined {
  const { judge } = search
  const guard = judge.guardOf(name)
  const ofPair = name === 'value' || name === 'string' ? matchAt(AFTER_NAME, search.text, index)?.[1] : undefined
  const setting = guard === undefined ? ofPair ?? SETTING.exec(tag)?.[1] : undefined
  if (setting !== undefined) return judge.guardOf(setting)
  function findParent (): string {
    search.budget.spend(Cost.Judgement)
    return matchAt(AFTER_PARENT, search.text, index)?.[1] ?? ''
  }
  return guardInSetting(name, guard, judge, { findParent })
}

/** An XML element with a secret name. */
export const markup: Detector = {
  trigger: { texts: ['<'], counts: (text, end) => matchesAt(/\w/y, text, end) },
  needs: [SECRET_NAME],
  read (search, place) {
    const { text } = search
    const open = place - 1
    const tag = matchAt(OPENING_TAG, text, open)
    if (tag === undefined) return
    const start = open + tag[0].length
    const guard = guardOfTag(search, tag)
    if (guard === undefined) return start

    const closing = `</${tag[1]}`
    const nextTag = Math.min(search.next('<', start), text.length)
    const isLeaf = text.startsWith(closing, nextTag)
    if (!isLeaf && !guard({})) return start
    const closed = isLeaf ? nextTag : search.next(closing, nextTag)
    const isCutShort = closed === Infinity && matchesAt(AFTER_TAG, text, open) && matchesAt(CONTENT_FOLLOWS, text, start)
    if (closed === Infinity && !isCutShort) return start

    const end = Math.min(closed, text.length)
    const content = search.judged(start, end)
    if (['', 'true', 'false'].includes(content.trimStart()) || (isLeaf && !guard(content))) return start
    const isData = content.startsWith('<![CDATA[') && content.endsWith(']]>')
    search.hide(isData ? start + 9 : start, isData ? end - 3 : end, 'XML element')
    return end
  }
}
