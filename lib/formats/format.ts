import type { Format } from '../../types/format.js'
import type { Layout, LineKeys } from '../line/line.js'
import { refuse } from '../values/check.js'
import type { Policy } from '../filter/verdicts/policy.js'
import type { Blueprint } from './blueprint.js'
import { BlueprintLayout } from './layout.js'

/** Whether the logger's lines go to a transport that reads `level` from the finished line. */
export interface Routing {
  readonly routesOnLevel: 'yes' | 'no' | 'maybe'
  /** Whether that transport takes a lower-case label for the number. */
  readonly readsLabels: boolean
  readonly labels: Readonly<Record<number, string>>
}

/** What a format is told of the logger, or of the lines that are being read. */
export interface FormatContext extends LineKeys, Routing {
  readonly policy: Policy
  /** Whether lines are laid out as they are logged, so that the clock can stand in for a time that is unreadable. */
  readonly isLive: boolean
}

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
