import format from 'quick-format-unescaped'
import { isObject } from '../../values/plain.js'

/** A call's arguments from its first string on, which pino or the console will make one text of. */
export class Message {
  /** The place of that string among the arguments. */
  readonly start: number
  private readonly values: readonly unknown[]

  constructor (private readonly args: readonly unknown[]) {
    this.start = args.findIndex((arg) => typeof arg === 'string')
    this.values = args.slice(this.start + 1)
  }

  /** The text that pino makes, with `stringify` for the objects of `%o`. `undefined` if the call has no string. */
  text (stringify?: (value: unknown) => string): string | undefined {
    return this.start === -1 ? undefined : format(this.args[this.start] as string, this.values, stringify && { stringify })
  }

  /** The arguments that no placeholder takes. pino drops them, and a console prints them after the text. */
  get surplus (): unknown[] {
    return this.values.slice((this.args[this.start] as string).replaceAll('%%', '').match(/%[cdfijoOs]/g)?.length ?? 0)
  }

  /** All that a console prints as text: `'password:', value` is one sentence there. `undefined` if the call has no string. */
  spoken (stringify: (value: unknown) => string): string | undefined {
    if (this.start === -1 || this.values.length === 0) return this.args[this.start] as string | undefined
    return [this.text(stringify), ...this.surplus.filter((value) => !isObject(value)).map(String)].join(' ')
  }
}
