export { createFilter } from './create-filter.js'
export { hash, mask } from '../rules/censors.js'
export { conform } from '../rules/conform.js'
export { atPath, except, fieldOf, personal } from '../rules/matchers.js'
export { camelCase, kebabCase, lowerCase, pascalCase, snakeCase } from '../rules/renamers.js'
export { rename, view } from '../rules/table-rules.js'
export { keep, only, redact, remove } from '../rules/verdict-rules.js'
export { markSecret } from '../secrets/known/marks.js'
export { arrayOf, mapOf, reader, shape } from '../shapes/index.js'

export type { Filter, Finding } from '../../types/filter.js'
export type { FilterOptions, Limits } from '../../types/options.js'
export type { SecretsOptions } from '../../types/secrets.js'
export type { BuiltInMatcher, BuiltInRule, Censor, Field, Matcher, PersonalKind, Renamer, Rule, Views } from '../../types/rules.js'
export type {
  ArrayType, FieldChanges, FieldOptions, FieldType, Infer, JSONSchema, MapType, PartialInstance, Reader, ScalarType,
  Shape, ShapeFactory, ShapeField
} from '../../types/shape.js'
