import { createPrivateKey } from 'node:crypto'
import forge from 'node-forge'
import { ALPHANUMERIC, DIGITS, LOWER, Secrets, characters } from '../../libraries/support/secrets.js'
import { NOW } from './isolation.js'
import { BASE64URL, bytes, uuid } from './values.js'

const WORDS = ['Marzipan', 'Kestrel', 'Juniper', 'Walrus', 'Tangerine', 'Obsidian', 'Bramble', 'Pelican', 'Saffron', 'Gondola']

/** Makes the secrets of one scenario. Only the part of each that cannot be guessed is remembered, not its prefix. */
export class ServiceSecrets extends Secrets {
  #seed (purpose = '') {
    return `${this.caseName} ${this.all.length} ${purpose}`
  }

  /** A password of a kind that people or their password managers choose. It needs no escaping in a URL. */
  password () {
    const number = (purpose) => Number(characters(this.#seed(purpose), 4, DIGITS))
    const word = (purpose) => WORDS[number(purpose) % WORDS.length]
    const kinds = [
      `${word('one')}${number('year') % 90 + 10}!`,
      `${word('one')}-${word('two')}-${word('three')}`.toLowerCase(),
      characters(this.#seed(), 20, ALPHANUMERIC),
      `${characters(this.#seed(), 7)}_${characters(this.#seed('end'), 8)}`,
      characters(this.#seed(), 12, LOWER + DIGITS)
    ]
    return this.add(kinds[number('kind') % kinds.length])
  }

  /** A generated password with signs that have a meaning in a URL. */
  passwordWithSigns () {
    const text = characters(this.#seed(), 16)
    return this.add(`${text.slice(0, 7)}#${text.slice(7, 14)}/${text.slice(14)}`)
  }

  urlSafe (length) {
    return this.token(length, BASE64URL)
  }

  base64 (size) {
    return this.add(bytes(this.#seed(), size).toString('base64'))
  }

  uuid () {
    return this.add(uuid(this.#seed()))
  }

  /** The signature is the secret: anyone can write the rest. */
  jwt (claims, header = { alg: 'HS256', typ: 'JWT' }) {
    const issued = Math.floor(NOW / 1000)
    const parts = [header, { ...claims, iat: issued, exp: issued + 3600 }]
    const signature = this.add(bytes(this.#seed(), header.alg === 'RS256' ? 256 : 32).toString('base64url'))
    return [...parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')), signature].join('.')
  }

  /** A working RSA key as PEM. Its first lines hold the public half, so later ones are remembered. */
  rsaKey (type = 'pkcs8') {
    let draws = 0
    const prng = { getBytesSync: (size) => bytes(this.#seed(draws++), size).toString('latin1') }
    const { privateKey } = forge.pki.rsa.generateKeyPair({ bits: 2048, prng })
    const pem = createPrivateKey(forge.pki.privateKeyToPem(privateKey)).export({ type, format: 'pem' })
    this.add(pem.split('\n').slice(10, 20).join(''))
    return pem
  }
}
