import type { Filter, Finding } from '../../types/filter.js'
import type { FilterOptions } from '../../types/options.js'
import { adviseOnOrder } from '../rules/rule.js'
import { checkNoSurplus, checkOptions, fail, isPlainObject } from '../values/check.js'
import { Policy } from './verdicts/policy.js'
import { checkSettings, FILTER_OPTIONS, withoutLogger } from './verdicts/settings.js'
import { Verdicts } from './verdicts/table.js'
import { convertShape } from './walk/shape-copier.js'
import { Walk } from './walk/walk.js'

/** A filter that needs no pino. Bad options throw here; bad data never does. */
export function createFilter (options?: FilterOptions): Filter
export function createFilter (options?: unknown, ...surplus: unknown[]): Filter {
  checkNoSurplus('createFilter(options)', surplus)
  const hasFormat = isPlainObject(options) && 'format' in options
  if (hasFormat && options.format !== undefined) {
    fail('the format option belongs to sieve: a format lays out a line, and createFilter writes none')
  }
  const known = hasFormat ? [...FILTER_OPTIONS, 'format'] : FILTER_OPTIONS
  const given = checkOptions('the options of createFilter', withoutLogger(options), known)
  const policy = new Policy([checkSettings(given, true)])
  adviseOnOrder(policy.layers[0].rules)
  const verdicts = new Verdicts(policy)
  return {
    convert: (value) => new Walk(policy, { notifies: true }).filter(value, verdicts),
    explain (value): Finding[] {
      const walk = new Walk(policy, { explains: true })
      walk.filter(value, verdicts)
      return walk.findings
    },
    convertShape: (shape) => convertShape(shape, verdicts)
  }
}
