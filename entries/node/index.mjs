export {
  arrayOf, atPath, camelCase, conform, createFilter, except, fieldOf, hash, kebabCase, keep, lowerCase, mapOf, markSecret,
  mask, only, pascalCase, personal, reader, redact, remove, rename, shape, snakeCase, view,
  datadog, defineFormat, ecs, gcp, gelf, indexMapping, lambda, loki, otel, sieve, sieveHooks, splunk
} from './index.cjs'
