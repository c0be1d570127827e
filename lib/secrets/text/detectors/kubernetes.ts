import { Cost } from '../../search/budget.js'
import { endOfBlock } from '../../search/extent.js'
import { endOf, matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'

/** A Kubernetes Secret as YAML. Its data may stand before or after its kind, so the lines are read both ways from there. */

const KIND = /(?<=kind: Secret)(?=[ \t]{0,8}(?:$|[\r\n"'\\]))/y
/** The dash of a list's item counts towards the indent of its first key. */
const INDENT = / {0,200}(- )?/y
const INDENT_OF_KIND = /(?<=(?:^|\n)( {0,200}(?:- )?)kind: Secret)/y
const DATA = /(?:data|stringData):(?=\r?\n)/y

/** Hides the data that the line at `start` opens, if it does. Gives false if that line is no part of the Secret. */
function readLine (search: Search, start: number, indent: number): boolean {
  const { text } = search
  search.budget.spend(2 * Cost.Token)
  const key = endOf(INDENT, text, start)
  if (key - start > indent || matchesAt(/[\r\n#]/y, text, key)) return true
  if (key - start < indent || matchesAt(/kind: |---/y, text, key)) return false
  const opened = endOf(DATA, text, key)
  const end = opened === -1 ? -1 : search.readTo(opened, endOfBlock(text, opened, indent))
  if (end <= opened) return true
  search.hide(endOf(/\s*/y, text, opened), end, 'data of a Kubernetes Secret')
  search.close(opened, end)
  return true
}

function opensItem (text: string, start: number, indent: number): boolean {
  const match = matchAt(INDENT, text, start)
  return match?.[1] !== undefined && match[0].length === indent
}

const startOfLine = (search: Search, place: number): number => {
  const start = place === 0 ? 0 : search.text.lastIndexOf('\n', place - 1) + 1
  search.readTo(start, place)
  return start
}

export const kubernetesSecrets: Detector = {
  trigger: { texts: ['kind: secret'], counts: (text, end) => matchesAt(KIND, text, end) },
  read (search, place) {
    const { text } = search
    const indentOfKind = matchAt(INDENT_OF_KIND, text, place)?.[1]
    const indent = indentOfKind?.length ?? 0
    let start = indentOfKind === undefined ? 0 : startOfLine(search, place)
    while (start > 0 && !opensItem(text, start, indent)) {
      start = startOfLine(search, start - 1)
      if (!readLine(search, start, indent)) break
    }
    start = search.next('\n', place) + 1
    while (start < text.length && !opensItem(text, start, indent) && readLine(search, start, indent)) start = search.next('\n', start) + 1
    return Math.min(start, text.length)
  }
}
