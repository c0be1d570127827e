import { matchesAt } from './search.js'

/** The end of each word that a separator, an address or a long value with a digit follows. */
const ANY_LABEL = /[^\s:=](?=\s{0,40}[:=]|[>\]]| \S{0,40}@| (?=\S{16})\S{0,40}\d)/g

const SEPARATORS = '[\\s_.:/-]{0,8}'

/** A regex for a name with any separators between its letters. */
const spelled = (name: string): string => [...name].map((character) => character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&')).join(SEPARATORS)

/** A text such as `session.created` has no room for a value after a name. */
export const isOneName = (text: string): boolean => !/[^\w.-]/.test(text)

/** Finds where a text may have one of the user's own secret names, so that other text is as quick as with no rules. */
export class OwnNames {
  private readonly pattern: RegExp | undefined

  /** `names` are without case and separators. With `undefined`, as for a regex or a predicate, any word may be one. */
  constructor (names: readonly string[] | undefined) {
    this.pattern = names && new RegExp(names.map(spelled).join('|'), 'gi')
  }

  get isAnyWord (): boolean {
    return this.pattern === undefined
  }

  isIn (text: string): boolean {
    return this.pattern === undefined || matchesAt(this.pattern, text, 0)
  }

  /** Whether one of the names may stand before a value in the text. */
  mayLabelIn (text: string): boolean {
    return !isOneName(text) && matchesAt(this.pattern ?? ANY_LABEL, text, 0)
  }

  endsIn (text: string): number[] {
    const pattern = this.pattern ?? ANY_LABEL
    const ends: number[] = []
    for (pattern.lastIndex = 0; pattern.test(text);) ends.push(pattern.lastIndex)
    return ends
  }
}
