import { secretRedisArguments, STORING_COMMANDS } from '../../context/redis.js'
import { addSpansOf, listOf, type Written } from '../../context/written.js'
import { Cost } from '../../search/budget.js'
import { closingQuote, endOfBrackets } from '../../search/extent.js'
import { matchAt, matchesAt, nextOf } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

/** A command opens its text, its line or its string, or follows a prefix such as that of MONITOR. */
const AFTER_COMMAND = /(?<=(?:^|\n|[\]:>] |[:=](?=["']))(["']?)([A-Za-z.]{3,9})("?) )/y
const ENDS_OF_WORD: Readonly<Record<string, RegExp>> = { '': /\s/g, '"': /\s|"(?:$|[\s,}\]])/g, '\'': /\s|'(?:$|[\s,}\]])/g }
/** These are words of sentences and of SQL too, so their key has to be a path, as in `otp:ada`. */
const EVERYDAY = /^(?:set|append|restore)$/i
const PATH = /"?[\w.-]{1,64}:[\w{-]/y
/** Tracers write these in place of the arguments that they leave out. */
const LEFT_OUT = /\[\d|\?(?:$|\s)/y

/** The words up to the end of the line, or of the string that `quote` has opened round the command. */
function readArguments (search: Search, from: number, quote: string): Written[] {
  const { text } = search
  const words: Written[] = []
  for (let place = from; text[place - 1] === ' ' && matchesAt(/\S/y, text, place) && !matchesAt(LEFT_OUT, text, place);) {
    search.budget.spend(2 * Cost.Token)
    const isQuoted = text[place] === '"' || text[place] === '\''
    const start = isQuoted ? place + 1 : place
    const afterJson = text[place] === '{' ? search.readTo(place, endOfBrackets(text, place)) : place
    const end = isQuoted ? closingQuote(text, place, true) : nextOf(ENDS_OF_WORD[quote], text, afterJson)
    words.push({ value: text.slice(start, end), start, end, name: '' })
    place = end + (isQuoted ? 2 : 1)
  }
  return words
}

/** A Redis command as tracers and MONITOR write it: `SETEX api_token:7 60 …`. */
export const redisCommands: Detector = {
  trigger: {
    texts: STORING_COMMANDS.flatMap((name) => [`${name} `, `${name}" `]),
    counts: (text, end) => matchesAt(AFTER_COMMAND, text, end)
  },
  needs: [SECRET_NAME],
  read (search, place) {
    const { 1: opening, 2: name, 3: closing } = matchAt(AFTER_COMMAND, search.text, place) as RegExpExecArray
    const command = name.toLowerCase()
    if (!STORING_COMMANDS.includes(command) || (EVERYDAY.test(command) && !matchesAt(PATH, search.text, place))) return
    const words = readArguments(search, place, closing === '' ? opening : '')
    const list = listOf(words)
    const mask = secretRedisArguments(command, list.value as unknown[], search.judge)
    if (mask !== undefined) addSpansOf(list, mask, false, search.spans)
    return words.at(-1)?.end
  }
}
