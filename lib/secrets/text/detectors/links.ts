import { isId, isOpaque, isUuid } from '../../looks/credentials.js'
import { matchAt } from '../../search/search.js'
import type { Detector } from '../detector.js'

/** The starts of the words that name a link which grants access. */
const WORDS = ['reset', 'invit', 'verif', 'magic', 'confirm', 'activat', 'recover', 'unsubscribe', 'unlock', 'forgot']
/** What stands before one in a step of a path: a separator, or in camel case a word. */
const OPENINGS = ['/', '-', '_', 'password', 'accept', 'email']

const STEPS = /([a-z_-]{0,24})\/([\w.~%=+@-]{1,2048})(?:\/([\w.~%=+@-]{16,2048}))?/iy
/** What may stand between the word and its token, beside an id: `/invite/accept/…`, and Django's `/reset/MQ/…`. */
const BETWEEN = /^(?:accept|confirm|email|password|account|token|link|[\w-]{1,3})$|@|%40/i

const withoutStop = (step: string): string => step.endsWith('.') ? step.slice(0, -1) : step

/** A UUID is a token right after the word, but the id of a thing under a plural or a participle: `/invites/…`. */
function isToken (step: string, restOfWord: string): boolean {
  return isOpaque(step) && (!isId(step) || (isUuid(step) && !/(?:s|ed)$/.test(restOfWord)))
}

export const links: Detector = {
  trigger: { texts: WORDS.flatMap((word) => OPENINGS.map((opening) => opening + word)) },
  read (search, place) {
    const match = matchAt(STEPS, search.text, place)
    if (match === undefined) return
    const { 0: whole, 1: rest, 2: first, 3: second = '' } = match
    const end = place + whole.length
    search.judged(place, end)
    const isSecond = second !== '' && (isId(first) || BETWEEN.test(first)) && isToken(withoutStop(second), rest)
    const step = withoutStop(isSecond ? second : first)
    const start = isSecond ? end - second.length : place + rest.length + 1
    // An id before a token that is hidden already is still an id.
    const isHidden = isSecond || (isToken(step, rest) && !search.text.startsWith('/[', end))
    if (!isHidden || search.judge.guardOf('token') === undefined) return
    search.hide(start, start + step.length, 'token in a link')
    return end
  }
}
