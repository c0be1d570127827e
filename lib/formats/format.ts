import type { Format } from '../../types/format.js'
import type { Layout } from '../line/line.js'
import { refuse } from '../values/check.js'
import type { Blueprint } from './blueprint.js'
import type { FormatContext } from './context.js'
import { BlueprintLayout } from './layout.js'

export class CompiledFormat {
  constructor (private readonly blueprintFor: (context: FormatContext) => Blueprint) {}

  /** Throws if the format would lose lines on their way. */
  layoutFor (context: FormatContext): Layout {
    return new BlueprintLayout(this.blueprintFor(context), context)
  }
}

export function formatOf (blueprintFor: (context: FormatContext) => Blueprint): Format {
  return new CompiledFormat(blueprintFor) as unknown as Format
}

export function checkFormat (format: unknown): CompiledFormat | undefined {
  if (format === undefined || format instanceof CompiledFormat) return format
  refuse('format', 'the result of calling ecs(), gcp(), datadog(), otel(), lambda(), loki() or defineFormat()', format)
}
