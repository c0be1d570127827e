import type { Filter, Finding } from '../../types/filter.js'
import type { FilterOptions } from '../../types/options.js'
import { adviseOnOrder } from '../rules/rule.js'
import { checkNoSurplus, checkOptions, fail, isPlainObject } from '../values/check.js'
import { Policy } from './verdicts/policy.js'
import { checkSettings, FILTER_OPTIONS, withoutLogger } from './verdicts/settings.js'
import { Verdicts } from './verdicts/table.js'
import { Copier } from './walk/copier.js'
import { inPasses } from './walk/pass.js'
import { convertShape } from './walk/shape-copier.js'

/** A filter that needs no pino. Bad options throw here; bad data never does. */
export function createFilter (options?: FilterOptions): Filter
export function createFilter (options?: unknown, ...surplus: unknown[]): Filter {
  checkNoSurplus('createFilter(options)', surplus)
  const hasFormat = isPlainObject(options) && 'format' in options
  if (hasFormat && options.format !== undefined) fail('the format option belongs to sieve: a format lays out a line, and createFilter writes none')
  const given = checkOptions('the options of createFilter', withoutLogger(options), hasFormat ? [...FILTER_OPTIONS, 'format'] : FILTER_OPTIONS)
  const policy = new Policy([checkSettings(given, true)])
  adviseOnOrder(policy.layers[0].rules)
  const verdicts = new Verdicts(policy)
  return {
    convert: (value) => inPasses(policy, false, (pass) => new Copier(verdicts, pass).value(value)),
    explain: (value): Finding[] => inPasses(policy, true, (pass) => {
      new Copier(verdicts, pass).value(value)
      return pass.findings
    }),
    convertShape: (shape) => convertShape(shape, verdicts)
  }
}
