// A long string is read in halves and escaped from its bytes. Wherever a thing stands in it, the line must be the same.
import t from 'tap'
import { fields, info, plain, SECRET as S, sieved } from '../support/logging.js'
import { opaque, R } from '../support/secrets.js'

const FILLER = 'the order was sent '.repeat(12)
const around = (piece, place) => `${FILLER.slice(0, place)} ${piece} ${FILLER.slice(place)}`
const places = Array.from({ length: FILLER.length + 1 }, (_, place) => place)

t.test('a secret is found at every place', async (t) => {
  const options = { secrets: { values: ['known-otter-7'] } }
  for (const [piece, shown] of [
    [`token=${S}`, `token=${R}`], [`gh${'p_'}${opaque(36)}`, R], ['known-otter-7', R], [`db://a:${S}@b`, `db://a:${R}@b`]
  ]) {
    t.same(places.filter((place) => JSON.parse(fields({ a: around(piece, place) }, options)).a !== around(shown, place)), [], shown)
  }
})

t.test('escapes are pino\'s at every place, and in any number', async (t) => {
  const differs = (text) => sieved(info({ a: { text } }, text)) !== plain(info({ a: { text } }, text))
  for (const piece of ['"', '\\', '\n\r\t\b\f', '\x01', '\x7f', 'é"', '😀\n']) {
    t.same(places.filter((place) => differs(around(piece, place))), [], JSON.stringify(piece))
  }
  t.same([100, 511, 513, 5000, 8000, 20_000].filter((count) => differs('"\n'.repeat(count)) || differs('some "words"\n'.repeat(count))), [])
})

t.test('many long strings fill more than the buffer', async (t) => {
  const record = { list: Array.from({ length: 40 }, (_, index) => `"${index}"\n${'word '.repeat(2000)}`) }
  t.equal(sieved(info(record)), plain(info(record)))
})
