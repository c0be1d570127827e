import { endOf, matchAt, nextOf, SECRET_NAME_IN_TEXT } from '../../search/search.js'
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

const REST_OF_TAG = /[^<>]{1,512}>/y
const LABELS = /\b(?:name|id|type)=["']([\w.[\]-]{1,128})["']/g
const VALUE = /(?<=\s(?:value|content)=["'])[^"']{1,512}/g

/** A control of an HTML form, whose name or type may stand anywhere in its tag. */
export const formControls: Detector = {
  trigger: { texts: ['<input ', '<meta '] },
  needs: [SECRET_NAME],
  read (search, place) {
    const start = place - 1
    const tag = search.judged(start, Math.max(start, endOf(REST_OF_TAG, search.text, start)))
    const value = matchAt(VALUE, tag, 0)
    const isSecret = value !== undefined && [...tag.matchAll(LABELS)].some(([, label]) => search.judge.hides(label, value[0]))
    // A button's value is its caption, and a check box's a word for its state.
    const isTypedIn = !/\btype=["'](?:submit|button|checkbox|radio)/.test(tag)
    if (isSecret && isTypedIn) search.hide(start + value.index, start + value.index + value[0].length, SECRET_NAME_IN_TEXT)
    return start + tag.length
  }
}
