import type { Plain } from '../../../../values/plain.js'
import type { Setting } from '../../../names/setting.js'
import { Cost } from '../../../search/budget.js'
import { before, matchAt } from '../../../search/search.js'
import type { Search } from '../../detector.js'

/** `encryption: { key` and `"encryption": {"algorithm": "a", "key`. */
const AFTER_OPENING = /(?<=([\w-]{1,64})["']?: ?\{[^{}]{0,200})/y
const PARENT_LINE = /^[ \t]{0,200}(?:- )?([\w-]{1,64}):\r?$/
/** The pairs to either side, within the same braces and line. */
const NEIGHBOURS = /(?<=([^{}\n]{0,120}))([^{}\n]{0,200})/y

const indentOf = (line: string): number => line.length - line.trimStart().length

/** The key of the YAML block or of the object that a name stands in, if any. */
function parentOf (search: Search, start: number): string {
  search.budget.spend(2 * Cost.Glance)
  const window = before(search.text, start, 400)
  const ownLine = window.slice(window.lastIndexOf('\n') + 1)
  const isIndented = ownLine.length < window.length && ownLine !== '' && ownLine.trim() === ''
  const lines = isIndented ? search.before(start, 400).split('\n') : []
  const ofBlock = PARENT_LINE.exec(lines.findLast((line) => line.trim() !== '' && indentOf(line) < ownLine.length) ?? '')?.[1]
  if (ofBlock !== undefined) return ofBlock
  const mayBeInObject = window.includes('{', window.length - 201)
  return mayBeInObject ? matchAt(AFTER_OPENING, search.before(start, 270), Math.min(start, 270))?.[1] ?? '' : ''
}

function wordsBefore (search: Search, start: number): string {
  search.budget.spend(Cost.Judgement)
  const window = search.before(start, 60)
  return window.slice(window.lastIndexOf('\n') + 1)
}

/** The names of the pairs beside the one that starts at a place. */
function holderOf (search: Search, start: number): Plain {
  const { 1: earlier = '', 2: later = '' } = matchAt(NEIGHBOURS, search.text, start) ?? []
  search.budget.spend(Cost.Judgement + (earlier.length + later.length) * 3 * Cost.Character)
  const holder: Plain = Object.create(null)
  for (const name of (earlier + later).match(/\b\w{1,32}(?=["']?[:=])/g) ?? []) holder[name] = true
  return holder
}

/** What stands round the name that starts at a place. */
export function settingOf (search: Search, start: number): Setting {
  return {
    findParent: () => parentOf(search, start),
    findWords: () => wordsBefore(search, start),
    findHolder: () => holderOf(search, start)
  }
}
