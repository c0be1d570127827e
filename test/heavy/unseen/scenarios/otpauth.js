import { Secret, TOTP, URI } from 'otpauth'
import { failure } from '../support/catching.js'

const seed = (secret) => secret.token(32, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567')
const enrol = (secret) => new TOTP({ issuer: 'Acme', label: 'dana', secret: Secret.fromBase32(seed(secret)) })

export default [
  {
    name: 'the URI for a QR code',
    keeps: ['otpauth://totp/', 'issuer=Acme', 'user-5821'],
    async run ({ log, secret }) {
      log.info({ userId: 'user-5821', uri: enrol(secret).toString() }, 'two-factor set-up started')
    }
  },
  {
    name: 'the generator',
    keeps: ['Acme', 'SHA1', '"period":30'],
    async run ({ log, secret }) {
      const totp = enrol(secret)
      // The seed is written as an object of numbered bytes, which no reading of the line decodes.
      secret.add(JSON.stringify(totp.secret.bytes))
      log.debug({ totp }, 'generator made')
    }
  },
  {
    name: 'a user after enrolment',
    keeps: ['user-5821', '"twoFactorEnabled":true'],
    async run ({ log, secret }) {
      const backupCodes = [secret.hex(10), secret.hex(10), secret.hex(10)]
      log.info({ user: { id: 'user-5821', twoFactorEnabled: true, twoFactorSecret: enrol(secret).secret.base32, backupCodes } }, 'saved')
    }
  },
  {
    name: 'a URI that cannot be read',
    keeps: ['Invalid \'digits\' parameter', 'issuer=Acme'],
    async run ({ log, secret }) {
      const uri = `otpauth://totp/Acme:dana?secret=${seed(secret)}&issuer=Acme&digits=six`
      log.warn({ err: await failure(() => URI.parse(uri)) }, `Skipped the import of ${uri}`)
    }
  }
]
