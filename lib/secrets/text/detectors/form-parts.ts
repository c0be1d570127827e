import { matchAt, nextOf, SECRET_NAME_IN_TEXT } from '../../search/search.js'
import type { Detector } from '../detector.js'
import { SECRET_NAME } from '../name-trigger.js'

const REST_OF_HEAD = /(?<=\bname=")([^"\r\n]{1,128})"(?:\r?\nContent-[^\r\n]{1,100}){0,3}\r?\n\r?\n/y

/** A field of a multipart form: its name is a header's value, and its own value is the part's body. */
export const formParts: Detector = {
  trigger: { texts: ['name="'] },
  needs: [SECRET_NAME],
  read (search, place) {
    const match = matchAt(REST_OF_HEAD, search.text, place)
    if (match === undefined || search.judge.guardOf(match[1]) === undefined) return
    const start = place + match[0].length
    const end = nextOf(/\r?\n--/g, search.text, start)
    search.hide(start, end, SECRET_NAME_IN_TEXT)
    return end
  }
}
