import { Verdicts } from '../../filter/verdicts/table.js'
import { Records } from '../records.js'
import type { Configuration } from '../setup.js'
import { forWrappers } from '../written-rules.js'
import { OWN_NAMES } from './names.js'

/** What a configuration says about wrappers. Nothing is compiled for a log that has none. */
export class WrapperRules {
  readonly levelKey: string
  readonly messageKey: string
  private compiled: Records | undefined
  private verdicts: Verdicts | undefined

  constructor (private readonly configuration: Configuration) {
    this.levelKey = configuration.logger.levelKey ?? 'level'
    this.messageKey = configuration.logger.messageKey ?? 'msg'
  }

  /** Filters a wrapper's own fields. */
  get records (): Records {
    return this.compiled ??= new Records(forWrappers(this.configuration, OWN_NAMES))
  }

  /** False where `keep` with `scan: false` spares a top-level field, which is then not opened. */
  scans (name: string): boolean {
    return (this.verdicts ??= new Verdicts(this.records.policy)).topLevel(name).scan
  }
}
