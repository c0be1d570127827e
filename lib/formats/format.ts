import type { Layout } from '../line/line.js'
import { refuse } from '../values/check.js'
import type { FormatContext } from './context.js'

/** All that `sieve` knows of a format, so that a bundle with no format carries none of their code. */
export abstract class CompiledFormat {
  /** Throws if the format would lose lines on their way. */
  abstract layoutFor (context: FormatContext): Layout
}

export function checkFormat (format: unknown): CompiledFormat | undefined {
  if (format === undefined || format instanceof CompiledFormat) return format
  refuse('format', 'the result of calling ecs(), gcp(), another built-in format or defineFormat()', format)
}
