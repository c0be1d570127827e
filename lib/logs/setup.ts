import type { Settings } from '../filter/verdicts/settings.js'
import type { CompiledFormat } from '../formats/format.js'

/** What is known of the logger that wrote the lines. */
export interface Producer {
  readonly messageKey?: string
  readonly errorKey?: string
  readonly nestedKey?: string
  readonly levelKey?: string
  readonly timeKey?: string
  readonly customLevels?: Readonly<Record<string, number>>
}

/** How a written log is to be filtered. */
export interface Configuration {
  readonly settings: Settings
  readonly format: CompiledFormat | undefined
  readonly logger: Producer
}
