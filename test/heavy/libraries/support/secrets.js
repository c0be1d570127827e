import { createHash } from 'node:crypto'

export const LOWER = 'abcdefghijklmnopqrstuvwxyz'
export const DIGITS = '0123456789'
export const UPPER = LOWER.toUpperCase()
export const ALPHANUMERIC = LOWER + UPPER + DIGITS
export const HEX = DIGITS + 'abcdef'

const PASSWORDS = {
  mixed: 'Vjq7Rw2xKp9z',
  signs: 'Zq!7v#Kx@2w%j&',
  short: 'qx7zk',
  lower: 'plumwaxfjord',
  quotes: 'Jv\'8kqz"Wx4pb',
  spaces: 'quartz vixen jumbo 47'
}

/** Characters that look random, and are the same for the same seed. */
export function characters (seed, length, alphabet = ALPHANUMERIC) {
  const bytes = createHash('shake256', { outputLength: length }).update(`${process.env.SEED ?? ''}${seed}`).digest()
  return Array.from(bytes, (byte) => alphabet[byte % alphabet.length]).join('')
}

/** Makes the secrets of one case, and remembers them. Another SEED deals other kinds of password to the cases. */
export class Secrets {
  all = []

  constructor (caseName) {
    this.caseName = caseName
  }

  /** Marks a value that a library made as secret. */
  add (value) {
    this.all.push(value)
    return value
  }

  /** A password of one of the given kinds, or of any kind. */
  password (...kinds) {
    const choices = kinds.length > 0 ? kinds : Object.keys(PASSWORDS)
    const turn = Number(characters(this.caseName, 4, DIGITS)) + this.all.length
    return this.add(PASSWORDS[choices[turn % choices.length]])
  }

  /** A password that needs no quoting. */
  word () {
    return this.password('mixed', 'short', 'lower')
  }

  token (length = 32, alphabet = ALPHANUMERIC) {
    return this.add(characters(this.caseName + this.all.length, length, alphabet))
  }

  hex (length = 40) {
    return this.token(length, HEX)
  }

  bcrypt () {
    return '$2b$10$' + this.token(53)
  }

  oneTimeCode () {
    return this.token(6, '123456789')
  }
}
