import { checkSettings, FILTER_OPTIONS, type Settings, withoutLogger } from '../filter/verdicts/settings.js'
import { checkFormat, type CompiledFormat } from '../formats/format.js'
import { checkOptions } from '../values/check.js'

/** The checked options of one or more sieves. A sieve leaves them on its logger, for a further one to build on. */
export interface Mark {
  readonly layers: readonly Settings[]
  readonly format: CompiledFormat | undefined
}

export function markOf (caller: string, options: unknown, expandsByDefault = false): Mark {
  const given = checkOptions(`the options of ${caller}`, withoutLogger(options), [...FILTER_OPTIONS, 'format'])
  return { layers: [checkSettings(given, expandsByDefault)], format: checkFormat(given.format) }
}

export function joinMarks (inner: Mark | undefined, outer: Mark): Mark {
  return { layers: [...inner?.layers ?? [], ...outer.layers], format: outer.format ?? inner?.format }
}
