import { DIGITS, LOWER, characters } from '../../libraries/support/secrets.js'
import * as values from '../support/values.js'

/** Makers of identifiers. Each call gives another, in the same order on every run. */
export function identifiers (group) {
  let count = 0
  const seed = () => `${group} ${count++}`
  return {
    uuid: () => values.uuid(seed()),
    hex: (length) => values.hex(seed(), length),
    base64: (size) => values.bytes(seed(), size).toString('base64'),
    mixed: (length) => characters(seed(), length),
    lower: (length) => characters(seed(), length, LOWER + DIGITS),
    urlSafe: (length) => characters(seed(), length, values.BASE64URL),
    ulid: () => '01JN' + characters(seed(), 22, '0123456789ABCDEFGHJKMNPQRSTVWXYZ')
  }
}

export const encoded = (value) => Buffer.from(typeof value === 'string' ? value : JSON.stringify(value)).toString('base64')

/** An error whose stack is the same on every machine. */
export function error (message, fields) {
  const stack = `Error: ${message}\n    at handle (/app/dist/routes/orders.js:88:17)\n    at async run (/app/dist/server.js:41:5)`
  return Object.assign(new Error(message), { stack }, fields)
}
