import { codeOrZero } from '../../values/strings.js'
import { endOf } from '../search/search.js'

/** Casts and comments are `Skipped`. */
export const enum Token { End, Word, QuotedName, DoubleQuoted, StringOpening, Number, Placeholder, Skipped, Punctuation }

const enum Class { Other, Space, Letter, Digit }

const CLASSES = new Uint8Array(128).map((_, code) => {
  const character = String.fromCharCode(code)
  if (/\s/.test(character)) return Class.Space
  return /[A-Za-z_]/.test(character) ? Class.Letter : /\d/.test(character) ? Class.Digit : Class.Other
})

const DOLLAR_QUOTE = /\$(?:[A-Za-z_]\w{0,15})?\$/y
const QUOTED_NAME = /"[^"\n]{1,128}"|`[^`\n]{1,128}`|\[[A-Za-z_][\w ]{0,127}\]/y
/** A query logger's `-- params:` is left to the reader. */
const COMMENT = /--(?! (?:params|parameters|bindings|values|args))[^\n]{0,500}\n|\/\*[^*]{0,500}\*\//iy
const LONG_OPERATOR = /<=>|<>|!=/y

/** Cuts SQL into tokens. By hand, as a regex with a group for each kind took several times as long as a log call. */
export class SqlTokens {
  /** Where the last token starts. Setting `end` goes on from there. */
  start = 0
  /** Up to here no line break follows soon enough for a comment, so that is not looked for again. */
  private endOfLongLine = 0

  constructor (private readonly text: string, public end: number) {}

  /** The last token as it is written. */
  get written (): string {
    return this.text.slice(this.start, this.end)
  }

  next (): Token {
    const { text } = this
    let start = this.end
    while (this.classAt(start) === Class.Space) start++
    if (start >= text.length) return Token.End
    this.start = start
    this.end = start + 1
    const character = text[start]
    const kind = this.classAt(start)
    if (kind === Class.Letter && text[start + 1] === '\'' && 'ENXenx'.includes(character)) return this.upTo(start + 2, Token.StringOpening)
    if (kind === Class.Digit) return this.upTo(this.endOfWord(start, '.'), Token.Number)
    if (kind === Class.Letter) return this.upTo(this.endOfWord(start, '$'), Token.Word)
    switch (character) {
      case '\'': return Token.StringOpening
      case '?': return this.upTo(start + (text[start + 1] === '?' ? 2 : 1), Token.Placeholder)
      case '%': return text[start + 1] === 's' ? this.upTo(start + 2, Token.Placeholder) : Token.Punctuation
      case '"': return this.upTo(endOf(QUOTED_NAME, text, start), Token.DoubleQuoted)
      case '`': case '[': return this.upTo(endOf(QUOTED_NAME, text, start), Token.QuotedName)
      case '-': case '/': return this.comment(start)
      case '<': case '!': return this.upTo(endOf(LONG_OPERATOR, text, start), Token.Punctuation)
      case '$': case ':': case '@': return this.placeholder(start)
      default: return Token.Punctuation
    }
  }

  private comment (start: number): Token {
    const isOfLine = this.text.startsWith('--', start)
    const end = isOfLine && start < this.endOfLongLine ? -1 : endOf(COMMENT, this.text, start)
    if (end === -1 && isOfLine && start >= this.endOfLongLine) this.endOfLongLine = endOf(/[^\n]{0,500}/y, this.text, start)
    return this.upTo(end, Token.Skipped)
  }

  private placeholder (start: number): Token {
    const { text } = this
    if (text.startsWith('::', start)) return this.upTo(this.endOfWord(start + 2), Token.Skipped)
    const quote = text[start] === '$' && this.classAt(start + 1) !== Class.Digit ? endOf(DOLLAR_QUOTE, text, start) : -1
    if (quote !== -1) return this.upTo(quote, Token.StringOpening)
    return this.classAt(start + 1) >= Class.Letter ? this.upTo(this.endOfWord(start + 1), Token.Placeholder) : Token.Punctuation
  }

  /** With an `end` of -1 there is no such token here, but punctuation. */
  private upTo (end: number, token: Token): Token {
    if (end === -1) return Token.Punctuation
    this.end = end
    return token
  }

  private classAt (place: number): Class {
    const code = codeOrZero(this.text, place)
    return code < 128 ? CLASSES[code] : code >= 0xc0 ? Class.Letter : Class.Other
  }

  /** `joiner` is one more character that the word may hold. */
  private endOfWord (start: number, joiner = ''): number {
    let end = start
    while (end < this.text.length && (this.classAt(end) >= Class.Letter || this.text[end] === joiner)) end++
    return end
  }
}
