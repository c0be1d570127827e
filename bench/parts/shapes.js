import { arrayOf, shape } from 'pino-sieve'
import { compare, printTable } from '../measure.js'

const Address = shape().add('street', 'string').add('zip', 'string')
const User = shape().add('id', 'integer').add('name', 'string').add('isActive', 'boolean')
  .add('tags', arrayOf('string')).add('address', Address)

// Each result is kept, or the engine would not make it at all.
const kept = []
const results = compare({
  'an object literal': () => { kept[0] = { id: 0, name: '', isActive: false, tags: [], address: { street: '', zip: '' } } },
  'shape.create()': () => { kept[0] = User.create() }
})

printTable('A fresh record of seven fields', [
  ['', 'ns', 'ratio'],
  ...Object.entries(results).map(([name, { seconds, ratio }]) => [name, (seconds * 1e9).toFixed(0), ratio])
])
