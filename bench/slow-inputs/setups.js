// The options under which inputs are tried. Between them they turn on all that reads logged data.

const KNOWN_VALUES = [
  'Vk4-walrus-9Qe',
  'a pass/word "with" much to escape',
  // One value overlaps itself, and many have a common start.
  'a'.repeat(3000) + 'b',
  ...Array.from({ length: 200 }, (_, id) => `order-service-${id}!`)
]

const ORDER_SCHEMA = {
  type: 'object',
  properties: { id: { type: 'integer' }, at: { type: 'string', format: 'date-time' }, notes: { type: 'array', items: { type: 'string' } } },
  patternProperties: { '^x-': { type: 'string' } },
  required: ['id', 'x-origin']
}

const FORMATS = ['datadog', 'ecs', 'gcp', 'gelf', 'lambda', 'loki', 'otel', 'splunk']

/** Each takes the library's exports, and gives options. */
export const SETUPS = {
  defaults: () => ({}),
  'names only': () => ({ secrets: { text: false } }),
  strict: () => ({ secrets: { strict: true, allow: ['Vk4-walrus-9Qe', /^demo-/] } }),
  personal: ({ personal, redact }) => ({ rules: [redact(personal())] }),
  'personal, masked': ({ mask, personal, redact }) => ({ rules: [redact(personal(), { censor: mask({ last: 2 }) })] }),
  'known values': () => ({ secrets: { values: KNOWN_VALUES, patterns: [/ACME-\d{4}/] } }),
  rules: ({ keep, mask, redact, remove, rename, snakeCase }) => ({
    rules: [
      remove(['err.message', /^internal/i]),
      redact(['email', 'users.*.phone', '**.account.number'], { censor: mask() }),
      (field) => field.path.length > 50 ? field.remove() : undefined,
      keep('pageToken'),
      rename(snakeCase)
    ]
  }),
  'own names': ({ redact }) => ({ rules: [redact(['badge number', 'salary'])] }),
  'an allow-list': ({ only }) => ({ rules: [only('name', 'text', 'err', 'items.*.id')] }),
  'a shape': ({ conform, shape }) => ({ rules: [conform(shape.fromJSONSchema(ORDER_SCHEMA), { at: 'order' })] }),
  'a line limit': () => ({ limits: { line: 900 } }),
  ...Object.fromEntries(FORMATS.map((name) => [name, (library) => ({ format: library[name]() })])),
  'ecs, under a key': ({ ecs }) => ({ format: ecs({ under: 'app' }) })
}
