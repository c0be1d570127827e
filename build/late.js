// Parsing code costs more than all else up to the first line, so what only an option or a suspect text needs is loaded when it is used.
import { fileURLToPath, pathToFileURL } from 'node:url'

/** By file of the bundle, the modules in it. The core must not use them as it loads, which a test holds. */
const LATE = {
  formats: /\/lib\/formats\/(?!format\.js)/,
  shapes: /\/lib\/shapes\/(?!(?:dates|kinds|pin|views)\.js)|\/shape-copier\.js/,
  personal: /\/lib\/secrets\/personal\//,
  detectors: /\/detectors\/(?!(?:cards|urls)\.js)|\/text\/(?:label|syntax)\.js|\/search\/(?:extent|literals)\.js|\/context\/(?:commands|parameters|sql-tokens|statement|tools)\.js/,
  browser: /\/lib\/pino\/browser\//,
  rare: /\/lib\/(?:line\/cutting|filter\/walk\/before-json|pino\/(?:hand-out|redact))\.js/,
  hashes: /\/@noble\/hashes\//,
  words: /\/change-case\//,
  numbers: /\/lossless-json\//
}
const FORWARD = '\0forward:'

const portable = (id) => id.replaceAll('\\', '/')

export function lateChunkOf (id) {
  const name = Object.keys(LATE).find((name) => !id.startsWith(FORWARD) && LATE[name].test(portable(id)))
  return name && `late-${name}`
}

/** `import` cannot wait for a name, so a public function of a late module is exported as one that calls it. */
async function forwardersOf (id) {
  const forward = (name, path) => `function ${name} (...args) { return late.${path}(...args) }`
  const functions = Object.entries(await import(pathToFileURL(id))).filter(([, value]) => typeof value === 'function').flatMap(([name, value]) =>
    [`export ${forward(name, name)}`, ...Object.keys(value).map((member) => `${name}.${member} = ${forward(member, `${name}.${member}`)}`)])
  return [`import * as late from ${JSON.stringify(id)}`, ...functions].join('\n')
}

/**
 * Every string is checked for the detectors' triggers, and few need a detector. So the core gets the triggers as data,
 * and functions that call the detectors. Lists that are shared stay so, as each list is given one hint.
 */
async function triggersOf (id) {
  const beside = (path) => new URL(path, pathToFileURL(id))
  const { DETECTORS, NAME_DETECTORS } = await import(pathToFileURL(id))
  const { STEMS } = await import(beside('../../names/words.js'))
  const { urls } = await import(beside('urls.js'))
  const lists = [...new Set(DETECTORS.flatMap(({ needs }) => needs))]
  const rowOf = ({ needs, isPlaced = false, find, ...rest }, index) => {
    if (Object.keys(rest).length > 0) throw new Error(`a detector has ${Object.keys(rest)}, which the bundle would lose`)
    const call = find === urls.find ? 'urls.find' : `(search, places) => late.DETECTORS[${index}].find(search, places)`
    return `{ needs: [${needs.map((list) => `lists[${lists.indexOf(list)}]`)}], isPlaced: ${isPlaced}, find: ${call} }`
  }
  return `import * as late from ${JSON.stringify(id)}
    import { STEMS } from ${JSON.stringify(fileURLToPath(beside('../../names/words.js')))}
    import { urls } from ${JSON.stringify(fileURLToPath(beside('urls.js')))}
    const lists = [${lists.map((list) => list === STEMS ? 'STEMS' : JSON.stringify(list))}]
    export const DETECTORS = [${DETECTORS.map(rowOf)}]
    export const NAME_DETECTORS = [${NAME_DETECTORS.map((detector) => `DETECTORS[${DETECTORS.indexOf(detector)}]`)}]`
}

const listsDetectors = (id) => portable(id).endsWith('/detectors/index.js')

export const late = {
  name: 'late',
  resolveId (source, importer) {
    if (importer === undefined || !source.startsWith('.')) return null
    const id = fileURLToPath(new URL(source, pathToFileURL(importer)))
    const isPublic = /\/lib\/(?:filter\/)?index\.js$/.test(portable(importer)) && lateChunkOf(id) !== undefined
    return isPublic || listsDetectors(id) ? FORWARD + id : null
  },
  load: (id) => id.startsWith(FORWARD) ? (listsDetectors(id) ? triggersOf : forwardersOf)(id.slice(FORWARD.length)) : null,
  /**
   * Rollup has each file require what it needs at its top. Here the core loads a late file at its first use, and gives
   * itself to it: after `jest.resetModules()`, a `require` of the core would make a second copy.
   */
  renderChunk (code, { name }) {
    const isLate = name.startsWith('late-')
    let result = code
    for (const [statement, variable, call] of code.matchAll(/^const (late\w+) = (require\(.*\));$/gm)) {
      result = name === 'core'
        ? result.replaceAll(`${variable}.`, `(${variable}()).`).replace(statement, `let ${variable}Exports;
          const ${variable} = exports.${variable} = () => ${variable}Exports ??= ${call}(exports);`)
        : result.replace(statement, `const ${variable} = ${isLate ? 'core' : 'require(\'./core.cjs\')'}.${variable}();`)
    }
    if (!isLate) return result
    return `'use strict';\nmodule.exports = (core, exports = {}) => {\n${result.replace(/^(?:'use strict'|const core = .*);$/gm, '')}\nreturn exports;\n};`
  }
}
