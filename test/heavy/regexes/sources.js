// Finds the regexes in the library's source.
import { join, relative } from 'node:path'
import ts from 'typescript'
import { filesIn, nodesOf } from '../../../bench/slow-inputs/corpus.js'

const buildsRegex = (node) => (ts.isNewExpression(node) || ts.isCallExpression(node)) && node.expression.text === 'RegExp'

function positionOf (node) {
  const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart())
  return { line: line + 1, column: character + 1 }
}

/**
 * Gives the `literals`, and the `builders`, which are the calls of RegExp. Each has its `place` in lib/. A builder also
 * has the `frame` that it has in a stack trace of the compiled file.
 */
export function readSources (root) {
  const literals = []
  const builders = []
  for (const path of filesIn(join(root, 'lib'), /(?<!\.d)\.[cm]?ts$/)) {
    const name = relative(root, path)
    const placeOf = (node) => `${name}:${positionOf(node).line}`
    const nodes = nodesOf(path)
    for (const node of nodes.filter(ts.isRegularExpressionLiteral)) {
      const end = node.text.lastIndexOf('/')
      literals.push({ place: placeOf(node), regex: new RegExp(node.text.slice(1, end), node.text.slice(end + 1)) })
    }

    const calls = nodes.filter(buildsRegex)
    if (calls.length === 0) continue
    const compiledName = join('dist', name.replace(/ts$/, 'js'))
    const compiled = nodesOf(join(root, compiledName)).filter(buildsRegex).map(positionOf)
    if (compiled.length !== calls.length) throw new Error(`${compiledName} is not the build of ${name}. Run npm run build.`)
    const frames = compiled.map(({ line, column }) => `${compiledName}:${line}:${column}`)
    builders.push(...calls.map((call, index) => ({ place: placeOf(call), frame: frames[index] })))
  }
  return { literals, builders }
}
