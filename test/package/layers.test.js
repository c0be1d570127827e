// ESLint holds the order of the layers, but its rule against cycles passes over imports of types. These count them.
import { readdirSync, readFileSync } from 'node:fs'
import { posix } from 'node:path'
import t from 'tap'

const lib = new URL('../../lib/', import.meta.url)

const imports = readdirSync(lib, { recursive: true }).filter((file) => file.endsWith('.ts')).flatMap((file) =>
  [...readFileSync(new URL(file, lib), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)]
    .map(([, path]) => [file, posix.join(posix.dirname(file), `${path}.ts`)]))

/** The edges that lie on a cycle, or between two. */
function tangled (edges) {
  const starts = new Set(edges.map(([from]) => from))
  const ends = new Set(edges.map(([, to]) => to))
  const left = edges.filter(([from, to]) => ends.has(from) && starts.has(to))
  return left.length === edges.length ? [...new Set(left.map((edge) => edge.join(' → ')))] : tangled(left)
}

/** The two entries of one folder in which the paths part. */
function whereTheyPart (paths) {
  const [from, to] = paths.map((path) => path.split('/'))
  const depth = from.findIndex((step, index) => step !== to[index]) + 1
  return [from, to].map((steps) => steps.slice(0, depth).join('/'))
}

t.test('a cycle is found, also one that only folders form', async (t) => {
  const edges = [['a/1', 'b/1'], ['b/2', 'a/2'], ['c', 'a/1']]
  t.strictSame(tangled(edges), [])
  t.strictSame(tangled(edges.map(whereTheyPart)), ['a → b', 'b → a'])
})

t.test('imports run one way, between files and between folders at every depth', async (t) => {
  t.ok(imports.length > 100)
  t.strictSame(tangled(imports.map(whereTheyPart)), [])
})
