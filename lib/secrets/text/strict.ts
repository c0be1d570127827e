import { hasBothCases, isId, isOpaque, isPublicId, isUuid } from '../looks/credentials.js'
import { FINDING_KINDS, FOUND_BY_KEY, HARMLESS_TOKEN, words } from '../names/vocabulary.js'
import { singular, wordsOf } from '../names/words.js'
import { Cost } from '../search/budget.js'
import { eachMatch, endOf, matchAt, matchesAt, type Span } from '../search/search.js'
import type { Decoded } from './decoding.js'
import { type Resources, Search } from './detector.js'
import { BASE64 } from './encodings.js'

/** `secrets.strict`: each random-looking token is hidden, unless it is plainly an id. */

export const RANDOM_TOKEN = 'secrets.strict'

const SHORTEST = 16
const RUN = /[\w+/~-]{16,}={0,2}/g
const PART = /[\w+~-]{16,}/g

/** A name or label that ends in one of these says that its value identifies something. */
const OF_IDS = words(`
  id ids uid uuid guid ulid oid cid rid kid jti gclid fbclid msclkid arn identifier span request req correlation ray rev version cursor
  marker tag boundary socket container`)
/** These say so wherever they stand in a name. */
const OF_DIGESTS = words(`
  trace traceparent tracestate commit revision sha shasum evalsha digest hash checksum md crc etag integrity fingerprint thumbprint
  serial tracking`)
/** Near one of these, 40 hex digits are a commit. */
const OF_COMMITS = words(`
  git github gitlab commit compare ref head base before after parent tree blob branch main master checkout checked release build built
  deploy deploying deployed deployment merge merged push pushed revert reverted rebase rollback version`)
/** The prefixes with which services mark the ids that they show. */
const ID_PREFIX = new RegExp(`^(?:${[...words(`
  usr user org team proj prj acct account cus ord order inv in price prod sub evt event req msg chatcmpl cmpl run job task file asst
  thread call toolu resp dpl batch step conv ws txn ch pi pm py re po tr si il plan i vol sg subnet ami eni vpc snap`)].join('|')})[_-]`)
/** Forms that say themselves what they are: a W3C, B3, Sentry or X-Ray trace, and a digest with its algorithm. */
const TRACE_OR_DIGEST = /^(?:(?:\d\d-)?[\da-f]{32}-[\da-f]{16}(?:-[\da-f]{1,16}){0,2}$|1-[\da-f]{8}-[\da-f]{24}$|(?:sha\d{1,3}|md5)-)/
const FILE_ENDING = /(?:\.[a-z]{2,8})?\.(?:[cm]?js|css|map|json|html|png|jpe?g|gif|svg|webp|woff2?|pdf|mp4|zip|gz|txt|csv|log)\b/y
/** What parts a label from its value: the joint of a pair in JSON, the rest of a tag, or a separator. */
const SEPARATORS = /", ?(?:"value": ?)?(?=")|>|(?:\\?["']| is)?(?:[ \t]{0,2}[:=#@/-]{1,2}[ \t]{0,2}| )/
const AFTER_LABEL = new RegExp(`(?<=([A-Za-z][\\w.-]{0,47})(?:${SEPARATORS.source})(?:W/)?\\\\?["'[(<]{0,2})`, 'y')
/** What parts two items of a list. */
const BETWEEN_ITEMS = /["']?, ?["']?/y

export function saysId (name: string): boolean {
  const all = wordsOf(name.slice(-64)).map(singular)
  const last = all.at(-1) ?? ''
  const before = all.at(-2) ?? ''
  if (last === 'key') return FINDING_KINDS.has(before) || FOUND_BY_KEY.has(before)
  if (last === 'token') return HARMLESS_TOKEN.has(before)
  const isRunTogether = /^(?:x-)?b3$|(?:trace|span|request|correlation)id$|^if-(?:none-)?match$/i.test(name.slice(-24))
  return isRunTogether || OF_IDS.has(last) || all.some((word) => OF_DIGESTS.has(word))
}

function isRandom (token: string): boolean {
  // The names of pods and builds are short random parts between words.
  const isDense = /[A-Za-z\d]{16}/.test(token) || (hasBothCases(token) && token.length >= 20)
  return isDense && isOpaque(token, SHORTEST)
}

function isPlainId (token: string): boolean {
  return isId(token) || isUuid(token.slice(-36)) || isPublicId(token) || ID_PREFIX.test(token) || TRACE_OR_DIGEST.test(token)
}

/** Whether a name, or the label before a token, spares it. */
function isSparedBy (name: string, search: Search): boolean {
  search.budget.spend(Cost.Judgement + name.length * Cost.JudgedCharacter)
  return saysId(name) || search.judge.keeps(name)
}

/** Commits and the digests of a cache seldom have a label of their own, but the words round them tell. */
function isDigest (search: Search, token: string, start: number): boolean {
  if (!/(?:^|-)[\da-f]{16,64}$/.test(token.slice(-65))) return false
  search.budget.spend(2 * Cost.Judgement)
  const nearby = wordsOf(`${search.name.slice(-64)} ${search.before(start, 100)}`).map(singular)
  return nearby.includes('cache') || (token.length === 40 && nearby.some((word) => OF_COMMITS.has(word)))
}

/** Hides a token if it is random and no id. Gives true if a label has spared it. */
function judgeToken (search: Search, start: number, end: number): boolean {
  const { text } = search
  const token = search.judged(start, Math.min(end, start + 256))
  if (!isRandom(token) || isPlainId(token) || matchesAt(FILE_ENDING, text, end)) return false
  // A label may be a part of the token: `trace-4bf92f…`.
  const labels = [/^[A-Za-z_-]{2,24}(?=[_-])/.exec(token)?.[0], matchAt(AFTER_LABEL, text, start)?.[1]]
  const isSpared = labels.some((label) => label !== undefined && isSparedBy(label, search))
  if (!isSpared && !isDigest(search, token, start)) search.hide(start, end, RANDOM_TOKEN)
  return isSpared
}

/** A slash is a digit of base64 too, but there no word or number stands between two, and a run seldom opens as a path does. */
function isPath (text: string, start: number, run: string): boolean {
  const opensAsPath = /^\/(?:[a-z]{1,2}\/)?[\w~-]{16}/.test(run) || (text[start - 1] === '.' && /^[a-z]{2}\//.test(run))
  return opensAsPath || !hasBothCases(run) || /(?:^|\/)(?:[a-z_-]{3,}|[A-Z][a-z]{3,}|v?\d+)\/|\/[a-z_-]{4,}$/.test(run.slice(0, 256))
}

export const mayHoldRandomToken = (text: string): boolean => text.length >= SHORTEST && matchesAt(RUN, text, 0)

export function findRandomTokens ({ text, pieces, encoding }: Decoded, name: string, resources: Resources): Span[] {
  const search = new Search(text, name, resources)
  // A run of base64 is judged as the token that it is, and any other piece once it is decoded.
  if (text.length < SHORTEST || encoding === BASE64) return search.spans
  search.readTo(0, 2 * text.length)
  let next = 0
  let isNameChecked = false
  let nextIdOfList = -1
  eachMatch(RUN, text, ({ 0: run, index }, end) => {
    while (next < pieces.length && (pieces[next].end <= index || pieces[next].inner.encoding === BASE64)) next++
    if (next < pieces.length && pieces[next].start < end) return Math.max(end, pieces[next].end)
    // The name of a field speaks for one value, and not for a sentence.
    if (!isNameChecked && (resources.judge.keeps(name) || (!/\s/.test(text) && isSparedBy(name, search)))) return text.length
    isNameChecked = true
    if (run.includes('/') && isPath(text, index, run)) {
      return eachMatch(PART, run, (part, partEnd) => void judgeToken(search, index + part.index, index + partEnd))
    }
    // The label of a list speaks for all its items.
    const isOfList = index === nextIdOfList || (judgeToken(search, index, end) && matchesAt(/(?<=: ?\[["']?)/y, text, index))
    if (isOfList) nextIdOfList = endOf(BETWEEN_ITEMS, text, end)
  })
  return search.spans
}
