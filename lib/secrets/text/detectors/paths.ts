import { isId, isOpaque, isUuid } from '../../looks/credentials.js'
import { endOf, matchAt, matchesAt } from '../../search/search.js'
import type { Detector, Search } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

/** A step of a URL's path labels the next one, as a name does its value. */

/** The starts of the words that name a link which grants access. Such a step counts as `token` does. */
const LINK_WORDS = ['reset', 'invit', 'verif', 'magic', 'confirm', 'activat', 'recover', 'unsubscribe', 'unlock', 'forgot']
/** What stands before one in a step: a separator, or in camel case a word. */
const OPENINGS = ['/', '-', '_', 'password', 'accept', 'email']

const REST_OF_STEP = /[a-z_-]{0,24}\//iy
const AFTER_STEP = /(?<=\/([\w-]{1,64})\/)/y
const NEXT_STEPS = /([\w.~%=+@-]{1,2048})(?:\/([\w.~%=+@-]{16,2048}))?/y
/** What may stand between a link's word and its token, beside an id: `/invite/accept/…`, and Django's `/reset/MQ/…`. */
const BETWEEN = /^(?:accept|confirm|email|password|account|token|link|[\w-]{1,3})$|@|%40/i
const AFTER_PLURAL_OR_PARTICIPLE = /(?<=(?:[^s]s|[^e]ed)\/)/y

const withoutStop = (step: string): string => step.endsWith('.') ? step.slice(0, -1) : step

/** Hides the token in the steps from `start` on, and gives its end. `name` is what the step before them counts as. */
function readToken (search: Search, start: number, name: string, isLink: boolean): number | undefined {
  const { text } = search
  const { 0: whole, 1: first, 2: second } = matchAt(NEXT_STEPS, text, start) ?? []
  const guard = whole === undefined || whole.length < 16 ? undefined : search.judge.guardOf(name)
  if (whole === undefined || guard === undefined) return undefined
  search.judged(start, start + whole.length)
  // A UUID is a token right after the word, but the id of a thing under a plural or a participle: `/invites/…`.
  const namesThings = matchesAt(AFTER_PLURAL_OR_PARTICIPLE, text, start)
  const takesUuid = !namesThings && !guard.isWeak
  const isToken = (step: string): boolean => isOpaque(step) && (!isId(step) || (isUuid(step) && takesUuid)) && guard(step)
  if (guard.isDoubtful || (namesThings && guard.isWeak && !/keys\/$/i.test(search.before(start, 5)))) return undefined

  const isSecond = isLink && second !== undefined && (isId(first) || BETWEEN.test(first)) && isToken(withoutStop(second))
  const token = withoutStop(isSecond ? second : first)
  // An id before a token that is hidden already is still an id.
  if (!isSecond && (!isToken(token) || text.startsWith('/[', start + whole.length))) return undefined
  const tokenStart = isSecond ? start + first.length + 1 : start
  search.hide(tokenStart, tokenStart + token.length, isLink ? 'token in a link' : 'secret name in a path')
  return tokenStart + token.length
}

const links: Detector = {
  trigger: { texts: LINK_WORDS.flatMap((word) => OPENINGS.map((opening) => opening + word)) },
  read (search, place) {
    const start = endOf(REST_OF_STEP, search.text, place)
    return start === -1 ? undefined : readToken(search, start, 'token', true)
  }
}

const namedSteps: Detector = {
  trigger: SECRET_NAME,
  read (search, place) {
    const start = endOf(REST_OF_STEP, search.text, place)
    const name = start === -1 ? undefined : matchAt(AFTER_STEP, search.text, start)?.[1]
    return name === undefined ? undefined : readToken(search, start, name, false) ?? start
  }
}

export const paths: readonly Detector[] = [links, namedSteps]
