/** A type on one line, such as `{ id: integer, tags?: [string], sizes: <number> }`. `^1` is the nearest shape around it. */
export function outline (type, enclosing = []) {
  if (typeof type === 'string') return type
  if (type.kind === 'array') return `[${outline(type.item, enclosing)}]`
  if (type.kind === 'map') return `<${outline(type.item, enclosing)}>`
  if (enclosing.includes(type)) return `^${enclosing.indexOf(type) + 1}`
  const fields = type.fields.map((field) => `${field.name}${field.optional ? '?' : ''}: ${outline(field.type, [type, ...enclosing])}`)
  return fields.length === 0 ? '{}' : `{ ${fields.join(', ')} }`
}

/** Checks the whole message of each row's error. */
export function refusals (t, rows) {
  for (const [call, message] of rows) {
    let thrown
    try {
      call()
    } catch (error) {
      thrown = error.message
    }
    t.equal(thrown, `pino-sieve: ${message}`, message)
  }
}
