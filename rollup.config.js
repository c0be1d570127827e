// Turns tsc's modules into what Node loads: CommonJS, which `require` takes everywhere, in few files, which load
// quickly. `import` gets thin modules over the same files, so a process never holds two copies.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { lean } from './build/lean.js'

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url))

const LIBRARIES = { index: 'index', filter: 'filter/index', transport: 'transport/index' }
/** These are ES modules only, or slow to load, so they go into the bundle. */
const INLINED = ['@noble/hashes', 'lossless-json']

function noticeOf (name) {
  const read = (file) => readFileSync(pathOf(`node_modules/${name}/${file}`), 'utf8')
  const { version, license, author } = JSON.parse(read('package.json'))
  const texts = readdirSync(pathOf(`node_modules/${name}`)).filter((file) => file.startsWith('LICENSE')).map(read)
  return [`${name} ${version}, by ${author.name ?? author}, under the ${license} licence\n`, ...texts].join('\n')
}

const dependencies = {
  name: 'dependencies',
  resolveId (id) {
    if (id.startsWith('.') || id.startsWith('dist/') || id.startsWith(pathOf('.'))) return null
    return INLINED.some((name) => id.startsWith(name)) ? fileURLToPath(import.meta.resolve(id)) : false
  },
  generateBundle () {
    this.emitFile({ type: 'asset', fileName: 'LICENSES', source: INLINED.map(noticeOf).join('\n') })
  }
}

/** `process.getBuiltinModule` came with Node 20.16, and `require` does the same on any. */
const builtins = {
  name: 'builtins',
  transform (code, id) {
    if (id !== pathOf('dist/lib/values/builtin.js')) return null
    const replaced = code.replace('?.getBuiltinModule?.(name)', ' && module.require(name)')
    return replaced === code ? this.error('the call of getBuiltinModule was not found') : replaced
  }
}

/** The types are one copy too: CommonJS declarations, which those for `import` pass on. */
const forImport = {
  name: 'for-import',
  generateBundle (_, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: 'asset', fileName, source })
    for (const [name, path] of Object.entries(LIBRARIES)) {
      const { exports } = bundle[`${name}.cjs`]
      const types = `'../declarations/lib/${path}.js'`
      const named = exports.filter((exported) => exported !== 'default')
      const hasDefault = named.length < exports.length
      emit(`${name}.mjs`, `import entry from './${name}.cjs'\n` +
      (named.length > 0 ? `export const { ${named.join(', ')} } = entry\n` : '') +
      (hasDefault ? 'export default entry.default\n' : ''))
      emit(`${name}.d.mts`, `export * from ${types}\n` +
      (hasDefault ? `import entry = require(${types})\nexport default entry.default\n` : ''))
    }
  },
  writeBundle () {
    writeFileSync(pathOf('dist/declarations/package.json'), '{ "type": "commonjs" }\n')
  }
}

/** Whether the main entry point leads to the module. Imports have no cycles. */
const inCore = new Map([[pathOf('dist/lib/index.js'), true]])
function isInCore (id, graph) {
  if (!inCore.has(id)) inCore.set(id, graph.getModuleInfo(id).importers.some((importer) => isInCore(importer, graph)))
  return inCore.get(id)
}

export default {
  input: { ...Object.fromEntries(Object.entries(LIBRARIES).map(([name, path]) => [name, `dist/lib/${path}.js`])), bin: 'dist/lib/cli/bin.js' },
  plugins: [dependencies, builtins, lean, forImport],
  treeshake: { moduleSideEffects: false },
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
    chunkFileNames: (chunk) => chunk.name === 'core' ? '[name].cjs' : 'written-logs.cjs',
    // All that a log call runs is in one scope, where no call goes through another file's exports.
    manualChunks: (id, graph) => isInCore(id, graph) ? 'core' : undefined,
    onlyExplicitManualChunks: true,
    // Jest's jsdom hides these two.
    intro: ({ isEntry }) => isEntry ? '' : 'const { TextDecoder, TextEncoder } = globalThis.TextEncoder ? globalThis : module.require(\'node:util\');',
    hoistTransitiveImports: false
  }
}
