import { isId, isOpaque, isUuid } from '../../looks/credentials.js'
import { type Detector, eachMatch, type Search } from '../../search/search.js'

/** The starts of the words that name a link which grants access. */
const WORDS = ['reset', 'invit', 'verif', 'magic', 'confirm', 'activat', 'recover', 'unsubscribe', 'unlock', 'forgot']
/** What stands before one in a step: a sign, or in camel case a word. */
const LEADS = ['/', '-', '_', 'password', 'accept', 'email']

const STEP = '[\\w.~%=+@-]'
const LINK = new RegExp(`(?:${LEADS.join('|')})(?:${WORDS.join('|')})([a-z_-]{0,24})/(${STEP}{1,2048})(?:/(${STEP}{16,2048}))?`, 'gi')
/** What may stand between the word and its token, beside an id: `/invite/accept/…`, and Django's `/reset/MQ/…`. */
const BETWEEN = /^(?:accept|confirm|email|password|account|token|link|[\w-]{1,3}|.*(?:@|%40).*)$/i

const withoutStop = (step: string): string => step.replace(/\.$/, '')

/** A UUID is a token right after the word, but the id of a thing under a plural or a participle: `/invites/…`, `/verified/…`. */
function isToken (step: string, restOfWord: string): boolean {
  return isOpaque(step) && (!isId(step) || (isUuid(step) && !/(?:s|ed)$/.test(restOfWord)))
}

function findLinks ({ text, spans, judge }: Search): void {
  eachMatch(LINK, text, ({ 1: rest, 2: first, 3: second = '' }, end) => {
    const isSecond = second !== '' && (isId(first) || BETWEEN.test(first)) && isToken(withoutStop(second), rest)
    const step = withoutStop(isSecond ? second : first)
    const start = isSecond ? end - second.length : end - first.length - (second === '' ? 0 : second.length + 1)
    // An id before a token that is hidden already is still an id.
    if ((isSecond || (isToken(step, rest) && !text.startsWith('/[', end))) && judge('token') !== undefined) spans.push({ start, end: start + step.length, reason: 'token in a link' })
    else return start - 1
  })
}

export const links: Detector = {
  needs: [[...WORDS.flatMap((word) => LEADS.slice(0, 3).map((sign) => sign + word)), 'wordreset', 'acceptinvit', 'emailverif', 'emailconfirm']],
  find: findLinks
}
