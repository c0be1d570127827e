import { secretArguments } from '../../context/commands.js'
import { READS_PASSWORD } from '../../context/tools.js'
import { addSpansOf, listOf, type Written } from '../../context/written.js'
import { Cost } from '../../search/budget.js'
import { endOf, matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { readWords } from './shell-words.js'

function hideArguments (search: Search, words: readonly Written[]): void {
  const list = listOf(words)
  const mask = secretArguments(list.value as unknown[], search.judge)
  if (mask !== undefined) addSpansOf(list, mask, false, search.spans)
}

/** The program's name stands a little before its first flag, perhaps on an earlier line that ends in a backslash. */
function startOfCommand (search: Search, flag: number): number {
  const textBefore = search.before(flag, 200)
  let lineFeed = textBefore.lastIndexOf('\n')
  while (lineFeed > 0 && matchesAt(/(?<=\\\r?)/y, textBefore, lineFeed)) lineFeed = textBefore.lastIndexOf('\n', lineFeed - 1)
  return flag - textBefore.length + lineFeed + 1
}

const FLAG_OR_REDIS = /(?<=(?<![\w-])--?)[A-Za-z]|(?<=redis-cli )/y

/** Each line that has a flag is read as a list of arguments. */
export const commands: Detector = {
  trigger: {
    texts: ['--', ' -', '\t-', '\n-', 'redis-cli '],
    counts: (text, end) => matchesAt(FLAG_OR_REDIS, text, end)
  },
  read (search, flag) {
    const { words, end } = readWords(search, startOfCommand(search, flag), flag)
    hideArguments(search, words)
    return end
  }
}

const ITEM = /([ \t]{0,200}- ["']?)([^\r\n]{0,4096})\r?(?:\n|$)/y
/** The few items before the first flag, among which the program may be. */
const AFTER_ITEMS = /(?<=(?:^|\n)((?:[ \t]{0,40}- [^\n]{1,80}\n){0,4}[ \t]{0,40}- ["']?-))/y

/** The same as a YAML list, with one argument in each item. */
export const listedCommands: Detector = {
  trigger: { texts: ['- -', '- "-', '- \'-'], counts: (text, end) => matchesAt(/-?[A-Za-z]/y, text, end) },
  read (search, flag) {
    const { text } = search
    search.budget.spend(Cost.Judgement)
    const opening = matchAt(AFTER_ITEMS, text, flag)?.[1]
    if (opening === undefined) return
    const items: Written[] = []
    let place = flag - opening.length
    for (let item = matchAt(ITEM, text, place); item !== undefined; item = matchAt(ITEM, text, place)) {
      search.budget.spend(4 * Cost.Token)
      const start = place + item[1].length
      const value = item[1].endsWith(' ') ? item[2].trimEnd() : item[2].trimEnd().slice(0, -1)
      items.push({ value, start, end: start + value.length, name: '' })
      place += item[0].length
    }
    hideArguments(search, items)
    return place
  }
}

const OPTIONS_OF_ECHO = /(?<=\becho )(?:-[ne]{1,2} )?|(?<=\bprintf )(?:(?:'[^'\n]{0,8}'|"[^"\n]{0,8}"|%s) (?=[^|]))?/y
const PIPED = /(?:'([^'\n]{1,512})'|"([^"\n]{1,512})"|([^\s|]{1,512})) ?\| ?([^\n|]{1,200})/y

/** A password that `echo` hands to a program which reads one. */
export const pipes: Detector = {
  trigger: { texts: ['echo ', 'printf '] },
  read (search, place) {
    const from = endOf(OPTIONS_OF_ECHO, search.text, place)
    if (from === -1 || search.next('|', from) > from + 515) return
    search.budget.spend(2 * Cost.Judgement)
    const match = matchAt(PIPED, search.text, from)
    if (match === undefined || !READS_PASSWORD.test(match[4])) return
    const password = match[1] ?? match[2] ?? match[3]
    const start = match[3] === undefined ? from + 1 : from
    const isVariable = /^\$[A-Z_{(]/.test(password)
    if (!isVariable && search.judge.guardOf('password') !== undefined) search.hide(start, start + password.length, 'command line', true)
  }
}
