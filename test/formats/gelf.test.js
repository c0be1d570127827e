import { defineFormat, gelf } from 'pino-sieve'
import t from 'tap'
import { info, sieved } from '../support/logging.js'

/** The additional fields of a record's line. */
function fieldsOf (record, format = gelf()) {
  const fields = Object.entries(JSON.parse(sieved(info(record, 'm'), { format })))
  return Object.fromEntries(fields.filter(([key]) => key.startsWith('_')))
}

t.test('a key that Graylog would drop or overwrite gets _2', async (t) => {
  const names = [
    'id', 'host', 'source', 'timestamp', 'level', 'message', 'short_message', 'full_message', 'streams', '',
    '_id', '_ttl', '_source', '_all', '_index', '_type', '_score', 'gl2_message_id', 'gl2_remote_ip', 'gl2_source_node'
  ]
  for (const name of names) t.strictSame(fieldsOf({ [name]: 'mine' }), { [`_${name}_2`]: 'mine' }, name)
})

t.test('however the key comes about', async (t) => {
  t.strictSame(fieldsOf({ full: { message: 1 } }), { _full_message_2: 1 }, 'flattened')
  t.strictSame(fieldsOf({ '@id': 1 }), { __id_2: 1 }, 'with a character replaced')
  t.strictSame(fieldsOf({ 'full.message': 1 }), { _full_message_2: 1 }, 'with a dot')
  t.strictSame(fieldsOf({ host: 1, host_2: 2 }), { _host_3: 1, _host_2: 2 }, 'past a suffix that is taken')
  const format = defineFormat({ extends: gelf(), add: { _source: 'api' }, move: { peer: '_host' } })
  t.strictSame(fieldsOf({ peer: 'db' }, format), { _source_2: 'api', _host_2: 'db' }, 'from a definition')
})

t.test('keys that Graylog stores alike are kept apart', async (t) => {
  t.strictSame(fieldsOf({ 'a.b': 1, a: { b: 2 } }), { _a_b_2: 1, _a_b: 2 })
  t.strictSame(fieldsOf({ 'a.b_c': 1, 'a_b.c': 2 }), { '_a.b_c': 1, _a_b_c_2: 2 })
})

t.test('other keys stay', async (t) => {
  const record = { version: 1, file: 'a', line: 2, facility: 'b', 'a.b': 3, db: { host: 'c', _id: 4 } }
  t.strictSame(fieldsOf(record), { _version: 1, _file: 'a', _line: 2, _facility: 'b', '_a.b': 3, _db_host: 'c', _db__id: 4 })
})
