export {
  arrayOf, atPath, camelCase, conform, createFilter, except, fieldOf, hash, kebabCase, keep, lowerCase, mapOf, markSecret,
  mask, only, pascalCase, personal, reader, redact, remove, rename, shape, snakeCase, view
} from './filter.cjs'
