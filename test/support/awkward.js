// Records made of the keys and values that formats care about, and of those that an index refuses.
import fc from 'fast-check'

const KNOWN = `req res err headers host user-agent url method id reqId statusCode responseTime remoteAddress remotePort type stack code pid hostname
  name trace_id span_id trace_flags user email roles service version labels env tags event created duration message msg error log level http request
  client ip port file size total order app status severity date context httpRequest requestId body userId`.split(/\s+/)
const ODD = ['', ' ', '\t', '.', '.env', '_env', 'a.', 'a..b', 'a', 'a.b', 'user.id', 'user.name.first', 'service.name', 'log.level', 'labels.env', 'http.request.id',
  '_id', '.id', '_id_2', '_index', 'user_2', 'name_2', '7', '__proto__', 'a\0b', 'é😀', 'a"b', '\\',
  'http.request.header.host', 'x.'.repeat(24) + 'x', '@timestamp']

const key = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...KNOWN) }, fc.constantFrom(...ODD), fc.string({ maxLength: 4 }))
const scalar = fc.oneof(
  fc.constantFrom('GET', '/pay?x=1', '/', 'shop.example:8443', '203.0.113.9', '::1', 'today', '2024-02-29T10:00:00Z', '2024-02-30', '12 KB', '80', '', '[Redacted]',
    'a"b\\\n', '4bf92f3577b34da6a3ce929d0e0e4736', '\ud800', null, true, 0, 200, -1, 12.5, 1e21, 2 ** 63),
  fc.string({ maxLength: 6 })
)

/** Records with these further keys and scalars. */
export function awkwardRecords (keys = [], scalars = []) {
  const sometimes = (usual, others) => others.length === 0 ? usual : fc.oneof({ weight: 60, arbitrary: usual }, fc.constantFrom(...others))
  const objectOf = (value, maxLength) => fc.array(fc.tuple(sometimes(key, keys), value), { maxLength }).map(Object.fromEntries)
  const leaf = sometimes(scalar, scalars)
  const nest = (value) => fc.oneof({ weight: 3, arbitrary: leaf }, { weight: 3, arbitrary: objectOf(value, 4) },
    fc.array(value, { maxLength: 3 }))
  const some = (fields) => fc.record(Object.fromEntries(fields.split(' ').map((name) => [name, nest(leaf)])),
    { requiredKeys: [], noNullPrototype: true })
  const request = fc.tuple(some('id method url host remoteAddress remotePort'),
    some('host user-agent accept')).map(([req, headers]) => ({ ...req, headers }))
  const usual = fc.record({
    req: request, res: some('statusCode headers'), err: some('type message stack code'), user: some('id name other'),
    labels: some('env a')
  },
  { requiredKeys: [], noNullPrototype: true })
  return fc.tuple(fc.oneof(fc.constant({}), usual), objectOf(nest(nest(nest(leaf))), 4)).map(([one, other]) => ({ ...one, ...other }))
}
