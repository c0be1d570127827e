export const LONGEST_LITERAL = 248

/** A piece of JSON that is written often, packed four characters to a number. */
export class Literal {
  /** `undefined` if the text is long or wide. */
  readonly words: number[] | undefined
  readonly size: number

  constructor (readonly text: string) {
    const words = new Array<number>((text.length + 3) >> 2).fill(0)
    let all = 0
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index)
      all |= code
      words[index >> 2] |= code << (index & 3) * 8
    }
    this.size = text.length
    this.words = all < 256 && text.length <= LONGEST_LITERAL ? words : undefined
  }
}
