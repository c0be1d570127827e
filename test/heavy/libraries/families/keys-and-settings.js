import { createSecretKey, generateKeyPairSync } from 'node:crypto'
import * as jose from 'jose'
import { load } from 'js-yaml'
import jsonwebtoken from 'jsonwebtoken'

async function privateJwk (secret, algorithm) {
  const jwk = await jose.exportJWK((await jose.generateKeyPair(algorithm, { extractable: true })).privateKey)
  for (const member of ['d', 'p', 'q', 'dp', 'dq', 'qi']) if (member in jwk) secret.add(jwk[member])
  return { kid: 'signing-2024', ...jwk }
}

async function keyCases (cases) {
  for (const algorithm of ['RS256', 'ES256', 'Ed25519']) {
    await cases.object(`jose: a private key for ${algorithm}`, ['signing-2024', '"kty"'], async (secret) => ({ jwk: await privateJwk(secret, algorithm) }))
  }
  await cases.object('jose: a symmetric key', ['"kty":"oct"'], async (secret) => ({ jwk: await jose.exportJWK(createSecretKey(Buffer.from(secret.token()))) }))
  await cases.message('jose: a key set as text', ['signing-2024'], async (secret) => `loaded ${JSON.stringify({ keys: [await privateJwk(secret, 'ES256')] })}`)
  await cases.object('jose: a public key set', ['"x"'], async () => ({ keys: [await jose.exportJWK((await jose.generateKeyPair('ES256')).publicKey)], count: 1 }))
  await cases.error('jose: expired claims', ['ERR_JWT_EXPIRED', 'user-42'], async (secret) => {
    const key = Buffer.from(secret.token())
    const claims = new jose.SignJWT({ sub: 'user-42', refresh_token: secret.token() })
    await jose.jwtVerify(await claims.setProtectedHeader({ alg: 'HS256' }).setExpirationTime(1).sign(key), key)
  })
  await cases.message('jsonwebtoken: a token in a sentence', ['could not verify'], (secret) => {
    const token = jsonwebtoken.sign({ sub: 'user-42' }, secret.token())
    secret.add(token.split('.')[2])
    return `could not verify ${token}`
  })
  await cases.error('jsonwebtoken: no secret', ['secretOrPrivateKey must have a value'], () => jsonwebtoken.sign({}, ''))
  await cases.object('crypto: a key pair', ['BEGIN PUBLIC KEY'], (secret) => {
    const pair = generateKeyPairSync('ed25519', { publicKeyEncoding: { type: 'spki', format: 'pem' }, privateKeyEncoding: { type: 'pkcs8', format: 'pem' } })
    secret.add(pair.privateKey.split('\n')[1].slice(24))
    return { pair }
  })
}

async function settingCases (cases) {
  await cases.error('js-yaml: a fault near a password', ['YAMLException'], (secret) =>
    load(`database:\n  host: db.example.com\n  password: ${secret.word()}\n port: 5432\n`))
  await cases.object('js-yaml: a Kubernetes Secret', ['shop-database', 'Opaque'], (secret) =>
    ({ manifest: load(`{ apiVersion: v1, kind: Secret, type: Opaque, metadata: { name: shop-database }, data: { primary: ${btoa(secret.password())} } }`) }))
  await cases.object('js-yaml: a pod that refers to a Secret', ['shop-database'], () =>
    ({ manifest: load('{ kind: Pod, spec: { containers: [{ envFrom: [{ secretRef: { name: shop-database } }] }], volumes: [{ secret: { secretName: shop-tls } }] } }') }))
  await cases.error('URL: a connection string that does not parse', ['ERR_INVALID_URL', 'db.example.com'], (secret) =>
    new URL(`postgres://shop:${secret.password('signs')}@db.example.com:port/shop`))
  await cases.error('JSON.parse: a key for a document', ['is not valid JSON'], (secret) => JSON.parse('k' + secret.token()))
  await cases.error('JSON.parse: undefined', ['"undefined" is not valid JSON'], () => JSON.parse(undefined))
}

export default async function (cases) {
  await keyCases(cases)
  await settingCases(cases)
}
