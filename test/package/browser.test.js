import { createHmac } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { createContext, runInContext } from 'node:vm'
import { build } from 'esbuild'
import * as inNode from 'pino-sieve/filter'
import t from 'tap'
import { SECRET } from '../support/logging.js'

// For a browser, esbuild refuses to bundle any of Node's modules.
const { outputFiles: [bundle], metafile, warnings } = await build({
  stdin: { contents: 'export * from \'pino-sieve/filter\'', resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
  bundle: true,
  platform: 'browser',
  format: 'iife',
  globalName: 'library',
  metafile: true,
  write: false,
  logLevel: 'silent'
})

/** Calls `run` with the bundle's exports, in a context with a page's globals and a strict content security policy. */
function inBrowser (run) {
  const warned = []
  const context = createContext(
    { TextEncoder, TextDecoder, URL, URLSearchParams, Headers, atob, btoa, console: { warn: (text) => warned.push(text) } },
    { codeGeneration: { strings: false } }
  )
  runInContext(bundle.text, context)
  return { result: JSON.parse(runInContext(`JSON.stringify((${run})(library, ${JSON.stringify(SECRET)}))`, context)), warned }
}

t.test('the bundle holds nothing of Node or pino', async (t) => {
  const inputs = Object.entries(metafile.inputs)
  const packages = new Set(inputs.flatMap(([path]) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []))
  t.strictSame(warnings, [])
  t.strictSame(inputs.flatMap(([, { imports }]) => imports.filter(({ external, path }) => external && path !== '<runtime>')), [])
  t.strictSame([...packages].sort(), ['@noble/hashes', 'lossless-json'])
})

t.test('it loads with no process, Buffer or require', async (t) => {
  t.strictSame(inBrowser(() => [typeof process, typeof Buffer, typeof require]).result, ['undefined', 'undefined', 'undefined'])
  t.strictSame(inBrowser((library) => Object.keys(library).sort()).result, Object.keys(inNode))
})

t.test('it hides names, text and bytes, and opens what JSON does not', async (t) => {
  const { result } = inBrowser(({ createFilter }, secret) => createFilter().convert({
    user: { name: 'ada', password: `${secret}1` },
    url: new URL(`https://ada:${secret}2@shop.example/?token=${secret}3`),
    note: `sent Basic ${btoa(`ada:${secret}4`)}`,
    headers: new Headers({ accept: '*/*', authorization: `${secret}5` }),
    query: new URLSearchParams({ page: '2', apiKey: `${secret}6` }),
    map: new Map([['pin', 1234]]),
    bytes: new TextEncoder().encode(`password=${secret}7`)
  }))
  t.strictSame(result, {
    user: { name: 'ada', password: '[Redacted]' },
    url: 'https://ada:[Redacted]@shop.example/?token=[Redacted]',
    note: 'sent Basic [Redacted]',
    headers: { accept: '*/*', authorization: '[Redacted]' },
    query: { page: '2', apiKey: '[Redacted]' },
    map: { pin: '[Redacted]' },
    bytes: '[Redacted]'
  })
})

t.test('rules, hashes and shapes work as in Node', async (t) => {
  function run ({ conform, createFilter, hash, mask, redact, rename, shape, snakeCase }) {
    const User = shape().add('userId', 'integer').add('email', 'string').add('phone', 'string')
    const rules = [
      conform(User), redact('email', { censor: hash({ key: 'pepper' }) }), redact('phone', { censor: mask() }),
      rename(snakeCase)
    ]
    return [createFilter({ rules }).convert({ phone: '555-0100-1019', email: 'ada@example.com', userId: '7', other: 1 }), User.create()]
  }
  const email = `hmac:${createHmac('sha256', 'pepper').update('ada@example.com').digest('hex').slice(0, 16)}`
  t.strictSame(inBrowser(run).result, [{ user_id: 7, email, phone: '****1019' }, { userId: 0, email: '', phone: '' }])
})

t.test('a getter that throws is reported on the console', async (t) => {
  const { result, warned } = inBrowser(({ createFilter }) => createFilter().convert({ get a () { throw new Error('no') }, b: 1 }))
  t.strictSame([result, warned.length], [{ a: '[Unreadable]', b: 1 }, 1])
})

t.test('a bundle of sieve alone holds no format, no builder of shapes and nothing of the command', async (t) => {
  const { metafile: { outputs } } = await build({
    stdin: { contents: 'export { sieve } from \'pino-sieve\'', resolveDir: fileURLToPath(new URL('../..', import.meta.url)) },
    bundle: true, platform: 'browser', format: 'esm', metafile: true, write: false
  })
  const held = Object.entries(Object.values(outputs)[0].inputs).flatMap(([path, { bytesInOutput }]) =>
    bytesInOutput > 0 ? /dist\/lib\/(.*)\.js$/.exec(path)?.[1] ?? [] : [])
  // The walk pins types, and `sieve` tells a format from other values.
  t.strictSame(
    held.filter((path) => /^(?:formats|shapes|cli|config|logs|transport)\/|conform/.test(path)).sort(),
    ['formats/format', 'shapes/dates', 'shapes/kinds', 'shapes/pin']
  )
})
