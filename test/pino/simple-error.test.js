// Simple errors are serialized without pino's serializer. Each kind must still give pino's line.
import t from 'tap'
import { pino, plain, sieved } from '../support/logging.js'

class Refusal extends Error {}
const chain = (length) => new Error(`level ${length}`, length === 0 ? undefined : { cause: chain(length - 1) })
const having = (fields) => Object.assign(new Error('failed'), fields)
const inner = new Error('inner')
const circular = having({})
circular.cause = circular

const ERRORS = {
  subclass: new Refusal('no'),
  'a chain of causes': chain(3),
  'a long chain': chain(12),
  'a cause that is no error': having({ cause: { code: 7 } }),
  'a cause with no stack': having({ cause: { message: 'inner' } }),
  'a cause that is a function': having({ cause: () => inner }),
  'its own cause': circular,
  'fields that the serializer has itself': having({ type: 'a', raw: 'b', aggregateErrors: 'c', toString: 'd' }),
  'an error in a field': having({ parent: new Error('inner'), code: 1 }),
  'a list of errors': new AggregateError([new Error('a')], 'all'),
  'inherited fields': Object.assign(Object.create({ message: 'm', stack: 's', kept: 1 }), { own: 2 }),
  'no stack': having({ stack: undefined })
}

for (const [name, serializer] of Object.entries({ err: pino.stdSerializers.err, errWithCause: pino.stdSerializers.errWithCause })) {
  t.test(name, async (t) => {
    for (const [title, err] of Object.entries(ERRORS)) {
      const [run, options] = [(log) => log.error({ err }), { serializers: { err: serializer } }]
      t.equal(sieved(run, {}, options), plain(run, options), title)
    }
  })
}
