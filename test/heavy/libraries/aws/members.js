import { readFileSync, readdirSync } from 'node:fs'
import { HEX, characters } from '../support/secrets.js'

const folder = new URL('../node_modules/aws-sdk/apis/', import.meta.url)

/** Every member of every structure in the models, once for each place that declares it. */
export function* members () {
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.min.json'))) {
    const model = JSON.parse(readFileSync(new URL(file, folder)))
    const service = file.replace(/-\d{4}-.*/, '')
    const typeOf = (shape) => shape.type ?? model.shapes[shape.shape]?.type ?? 'string'
    const pending = [...Object.values(model.shapes ?? {}), ...Object.values(model.operations).flatMap(({ input, output }) => [input, output])]
    for (const shape of pending) {
      if (shape === undefined) continue
      pending.push(shape.member, shape.value)
      for (const [name, member] of Object.entries(shape.members ?? {})) {
        pending.push(member)
        const item = (model.shapes?.[member.shape] ?? member).member
        yield { service, name, type: typeOf(member), itemType: item && typeOf(item) }
      }
    }
  }
}

const uuid = (seed) => [8, 4, 4, 4, 12].map((length, index) => characters(seed + index, length, HEX)).join('-')
const arn = (seed) => `arn:aws:kms:eu-west-1:123456789012:key/${uuid(seed)}`

/** Text that fits a name; the first row that matches decides. The models in the package list no allowed values. */
const TEXTS = [
  [/secret(sManager)?(Arn|Id)(s|List)?$/i, () => 'arn:aws:secretsmanager:eu-west-1:123456789012:secret:shop/database-a1B2c3'],
  [/(arn|role)(s|List)?$|(kms|encryption|managed|master)Key(Id)?$/i, arn],
  [/(client|request|idempotency|creation|change|lock|update)Token$/i, uuid],
  [/HttpTokens$/i, () => 'required'],
  [/(token|marker|cursor)s?$/i, (seed) => characters(seed, 86) + '=='],
  [/(id|identifier)(s|List)?$/i, uuid],
  [/(url|uri|link|endpoint)s?$/i, () => 'https://shop.example.com/account'],
  [/(status|state|type|mode|behavior|strategy|action|format|method|algorithm|source|units?|usage|standard)s?$/i, () => 'DEFAULT'],
  [/(description|message|reason|comment|text)s?$/i, () => 'Nightly export of the orders'],
  [/(s3|object|file|manifest)Key$|(path|prefix|location)s?$/i, () => 'exports/2024/orders.csv'],
  [/(date|time|timestamp)$/i, () => '2024-05-01T12:00:00Z'],
  [/(ip|ipv4)(Address(es)?)?$/i, () => '10.0.3.17'],
  [/(hash|checksum|digest|fingerprint|md5|sha256|etag)$/i, (seed) => characters(seed, 64, HEX)],
  [/publicKey(Material)?$/i, (seed) => characters(seed, 128)],
  [/version$/i, () => '1.4.2'],
  [/code$/i, () => 'ResourceNotFound'],
  [/(?:)/, () => 'orders-export']
]

/** A harmless value that fits a member's type and name. */
export function valueFor ({ name, type, itemType }) {
  switch (type) {
    case 'string': return TEXTS.find(([pattern]) => pattern.test(name))[1](name)
    case 'blob': return characters(name, 44)
    case 'boolean': return true
    case 'timestamp': return '2024-05-01T12:00:00.000Z'
    case 'list': return [valueFor({ name, type: itemType ?? 'string' })]
    // The members of a structure are counted on their own.
    case 'structure': return {}
    case 'map': return { team: 'billing' }
    default: return 12
  }
}
