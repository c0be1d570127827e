export * from './filter/index.js'
export * from './formats/aggregators/index.js'
export { defineFormat } from './formats/define.js'
export { indexMapping } from './formats/elastic/mapping.js'
export { sieveHooks } from './pino/hooks.js'
export { sieve } from './pino/sieve.js'

export type { EcsOptions, Format, FormatDefinition, IndexMapping } from '../types/format.js'
export type { Options } from '../types/options.js'
