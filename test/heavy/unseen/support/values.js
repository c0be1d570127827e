// Values that look random, and are the same for the same seed.
import { ALPHANUMERIC, HEX, characters } from '../../libraries/support/secrets.js'

export const BASE64URL = ALPHANUMERIC + '-_'

export const hex = (seed, length) => characters(seed, length, HEX)
export const bytes = (seed, size) => Buffer.from(hex(seed, size * 2), 'hex')
export const uuid = (seed) => hex(seed, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-a$4-')
