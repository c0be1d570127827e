import { STEMS } from '../../names/words.js'
import { type Detector, eachMatch, nextOf, SECRET_NAME_IN_TEXT } from '../../search/search.js'

const HEAD = /\bname="([^"\r\n]{1,128})"(?:\r?\nContent-[^\r\n]{1,100}){0,3}\r?\n\r?\n/g

/** A field of a multipart form: its name is a header's value, and its own value is the part's body. */
export const formParts: Detector = {
  needs: [['name="'], STEMS],
  find ({ text, spans, judge }) {
    eachMatch(HEAD, text, ([, name], start) => {
      if (judge(name) === undefined) return
      const end = nextOf(/\r?\n--/g, text, start)
      spans.push({ start, end, reason: SECRET_NAME_IN_TEXT })
      return end
    })
  }
}
