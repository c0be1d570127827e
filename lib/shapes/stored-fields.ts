/**
 * What a shape knows and JSON Schema has no keyword for: names behind output names, views, and order.
 * It is kept as a constant under `$defs`, since a strict validator refuses a keyword of our own.
 * Users store this form: whatever was once written must stay readable.
 */

import type { ShapeField } from '../../types/shape.js'
import { checkArray, checkOptions, fail } from '../values/check.js'
import { isObject, type Plain } from '../values/plain.js'
import { ALL_VIEWS, changeField, checkName, plainField } from './fields.js'

const DEFINITION = 'pino-sieve-fields'

/** The `$defs` of an object's schema, or `undefined` when its `properties` say it all. */
export function writeStoredFields (fields: readonly ShapeField[], properties: Plain): Plain | undefined {
  // An object lists integer-like keys first, whenever they were added.
  const keys = Object.keys(properties)
  if (fields.every(({ name, as, views }, index) => as === name && views === ALL_VIEWS && keys[index] === as)) return undefined
  const entries = fields.map(({ name, as, views }) => ({
    name,
    ...as !== name && { as },
    ...views !== ALL_VIEWS && { views: typeof views === 'string' ? views : [...views] }
  }))
  return { [DEFINITION]: { const: entries } }
}

/** The stored fields of an object's schema, if any. Their types, and whether they are optional, are left to the caller. */
export function readStoredFields (schema: Plain, place: string): ShapeField[] {
  const definition = isObject(schema.$defs) ? schema.$defs[DEFINITION] : undefined
  if (definition === undefined) return []
  const list = `${place}/$defs/${DEFINITION}/const`
  return checkArray(list, (definition as Plain | null)?.const ?? null, 'fields').map((entry, index) => {
    const source = `${list}/${index}`
    const { name, ...settings } = checkOptions(source, entry, ['name', 'as', 'views'])
    const field = changeField(source, plainField(checkName(`name in ${source}`, name), 'any'), settings)
    // After a property was renamed by hand, ignoring its entry would drop its views.
    if (!isObject(schema.properties) || !Object.hasOwn(schema.properties, field.as)) {
      fail(`${source} describes "${field.as}", which is not in ${place}/properties`)
    }
    return field
  })
}
