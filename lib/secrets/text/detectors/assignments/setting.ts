import type { Plain } from '../../../../values/plain.js'
import type { Setting } from '../../../names/setting.js'
import { Cost } from '../../../search/budget.js'
import { matchAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'

/** `encryption: { key` and `"encryption": {"algorithm": "a", "key`. */
const AFTER_OPENING = /(?<=([\w-]{1,64})["']?: ?\{[^{}]{0,200})/y
const PARENT_LINE = /^[ \t]{0,200}(?:- )?([\w-]{1,64}):\r?$/
/** The pairs to either side, within the same braces and line. */
const NEIGHBOURS = /(?<=([^{}\n]{0,120}))([^{}\n]{0,200})/y

const indentOf = (line: string): number => line.length - line.trimStart().length

/** The key of the YAML block or of the object that a name stands in, or else the words before it. */
function parentOf (search: Search, start: number): string {
  const lines = search.before(start, 400).split('\n')
  const ownLine = lines.pop() ?? ''
  const isIndented = lines.length > 0 && ownLine.trim() === ''
  const outerLine = isIndented ? lines.findLast((line) => line !== '' && indentOf(line) < ownLine.length) : undefined
  return PARENT_LINE.exec(outerLine ?? '')?.[1] ?? matchAt(AFTER_OPENING, search.text, start)?.[1] ?? ownLine.slice(-60)
}

/** What stands round the name that starts at a place. */
export function settingOf (search: Search, start: number): Setting {
  const { 1: before = '', 2: after = '' } = matchAt(NEIGHBOURS, search.text, start) ?? []
  search.budget.spend(2 * Cost.Judgement + (before.length + after.length) * 3 * Cost.Character)
  const holder: Plain = Object.create(null)
  for (const name of (before + after).match(/\b\w{1,32}(?=["']?[:=])/g) ?? []) holder[name] = true
  return { parent: parentOf(search, start), holder }
}
