import { isId, isOpaque } from '../../looks/credentials.js'
import { type Detector, eachMatch } from '../../search/search.js'

/** The starts of the words that name a link which grants access. */
const WORDS = ['reset', 'invit', 'verif', 'magic', 'confirm', 'activat', 'recover', 'unsubscribe', 'unlock', 'forgot']

// One short step may stand between: `/reset/MQ/…`, `/invite/accept/…`.
const LINK = new RegExp(`[/_-](?:${WORDS.join('|')})([a-z_-]{0,24})(?:/[\\w-]{1,15})?/([\\w.~%=+-]{16,})`, 'gi')

export const links: Detector = {
  needs: [WORDS.flatMap((word) => [`/${word}`, `-${word}`, `_${word}`])],
  find ({ text, spans, judge }) {
    eachMatch(LINK, text, ({ 1: rest, 2: run }, end) => {
      const step = run.replace(/\.$/, '')
      // Under a plural it is the id of a stored thing: `/invites/<uuid>`.
      if (!isOpaque(step) || (rest.endsWith('s') && isId(step)) || judge('token') === undefined) return
      spans.push({ start: end - run.length, end: end - run.length + step.length, reason: 'token in a link' })
    })
  }
}
