// Joins tsc's modules into what Node loads: CommonJS, which `require` takes everywhere, in few files, which load quickly.
// `import` gets the thin modules of entries/ over the same files, so a process never holds two copies.
import { readFileSync } from 'node:fs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import license from 'rollup-plugin-license'

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))

/** Node 20 and Jest cannot `require` the first, which is an ES module only, and the second is slow to load. */
const INLINED = ['@noble/hashes', 'lossless-json']

export default {
  input: {
    index: 'dist/lib/index.js',
    filter: 'dist/lib/filter/index.js',
    transport: 'dist/lib/transport/index.js',
    register: 'dist/lib/register/index.js',
    preload: 'dist/lib/register/preload.js',
    bin: 'dist/lib/cli/bin.js',
    // Not packed. It lets tests reach the same files that users run.
    internals: 'test/support/internals.js'
  },
  external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
  plugins: [nodeResolve(), license({ thirdParty: { output: 'dist/node/LICENSES' } })],
  onwarn (warning) {
    throw new Error(warning.message)
  },
  output: {
    dir: 'dist/node',
    format: 'cjs',
    exports: 'named',
    esModule: true,
    generatedCode: { preset: 'es2015', symbols: false },
    entryFileNames: '[name].cjs',
    chunkFileNames: 'shared/[name].cjs',
    // All that a log call runs is in one scope, where no call goes through another file's exports.
    manualChunks: { core: ['dist/lib/index.js'] },
    hoistTransitiveImports: false,
    // Jest's jsdom hides these two.
    intro: 'const { TextDecoder, TextEncoder } = globalThis.TextEncoder ? globalThis : module.require(\'node:util\');'
  }
}
