import forge from 'node-forge'
import { failure } from '../support/catching.js'
import { bytes } from '../support/values.js'

const { pki } = forge

function certify (privateKey) {
  const certificate = pki.createCertificate()
  const name = [{ name: 'commonName', value: 'device-0417.example.com' }]
  Object.assign(certificate, { publicKey: pki.setRsaPublicKey(privateKey.n, privateKey.e), serialNumber: '01a7f3c29b5e' })
  certificate.setSubject(name)
  certificate.setIssuer(name)
  certificate.sign(privateKey, forge.md.sha256.create())
  return certificate
}

export default [
  {
    name: 'a new certificate with its key',
    keeps: ['01a7f3c29b5e', '-----BEGIN CERTIFICATE-----', 'device-0417'],
    async run ({ log, secret }) {
      const key = pki.privateKeyFromPem(secret.rsaKey('pkcs1'))
      const certificate = certify(key)
      const pems = { cert: pki.certificateToPem(certificate), key: pki.privateKeyToPem(key) }
      log.info({ device: 'device-0417', serial: certificate.serialNumber, pems }, 'issued')
    }
  },
  {
    name: 'a key whose line ends were escaped',
    keeps: ['Invalid PEM formatted message'],
    async run ({ log, secret }) {
      const pem = secret.rsaKey().replaceAll('\n', '\\n')
      log.error({ err: await failure(() => pki.privateKeyFromPem(pem)), input: pem }, 'could not read the key')
    }
  },
  {
    name: 'a bundle with the wrong passphrase',
    keeps: ['PKCS#12 MAC could not be verified', 'certs/signing.p12'],
    async run ({ log, secret }) {
      const key = pki.privateKeyFromPem(secret.rsaKey())
      const bundle = forge.pkcs12.toPkcs12Asn1(key, certify(key), secret.password(), { count: 1 })
      const options = { p12Path: 'certs/signing.p12', p12Passphrase: secret.password() }
      log.error({ err: await failure(() => forge.pkcs12.pkcs12FromAsn1(bundle, options.p12Passphrase)), options }, 'could not sign')
    }
  },
  {
    name: 'the parameters of a cipher',
    keeps: ['AES-GCM', 'invoice-2041.pdf'],
    async run ({ log, secret }) {
      const key = forge.pkcs5.pbkdf2(secret.password(), bytes('salt', 16).toString('latin1'), 1000, 32)
      const iv = bytes('iv', 12).toString('latin1')
      const cipher = forge.cipher.createCipher('AES-GCM', key)
      cipher.start({ iv })
      cipher.update(forge.util.createBuffer('the invoice'))
      cipher.finish()
      const parameters = { key: secret.add(forge.util.bytesToHex(key)), iv: forge.util.bytesToHex(iv), tag: cipher.mode.tag.toHex() }
      log.debug({ file: 'invoice-2041.pdf', algorithm: cipher.algorithm.name, ...parameters }, 'encrypted')
    }
  }
]
