import type { Producer } from '../../types/options.js'
import type { Settings } from '../filter/verdicts/settings.js'
import type { CompiledFormat } from '../formats/format.js'

/** How a written log is to be filtered. */
export interface Configuration {
  readonly settings: Settings
  readonly format: CompiledFormat | undefined
  readonly logger: Producer
}
