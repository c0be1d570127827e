/** The end of each word that a separator or a value with a digit follows. */
const ANY_LABEL = /[^\s:=](?=\s{0,40}[:=]|[>\]]| \S{0,40}[\d@])/g

const SEPARATORS = '[\\s_.:/-]*'

/** Finds where a text may have one of the user's own secret names, so that other text is as quick as with no rules. */
export class OwnNames {
  private readonly pattern: RegExp | undefined

  /** `names` are without case and separators. With `undefined`, as for a regex or a predicate, any word may be one. */
  constructor (names: readonly string[] | undefined) {
    const spelled = (name: string): string => [...name].map((character) => character.replace(/[^\p{L}\d]/u, (sign) => sign.length === 1 && sign < '\x80' ? `\\${sign}` : sign)).join(SEPARATORS)
    this.pattern = names && new RegExp(names.map(spelled).join('|'), 'gi')
  }

  get isAnyWord (): boolean {
    return this.pattern === undefined
  }

  isIn (text: string): boolean {
    if (this.pattern === undefined) return true
    this.pattern.lastIndex = 0
    return this.pattern.test(text)
  }

  endsIn (text: string): number[] {
    const pattern = this.pattern ?? ANY_LABEL
    const ends: number[] = []
    for (pattern.lastIndex = 0; pattern.test(text);) ends.push(pattern.lastIndex)
    return ends
  }
}
