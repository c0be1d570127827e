// The raw material of hostile inputs. It is read from the source, so a new trigger or test joins it by itself.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

/** Stands for whatever a test computes, which is most often a secret. */
const COMPUTED = 'Vk4-walrus-9Qe'
const LONGEST_TEXT = 400
const LONGEST_RECORD = 1000

/** The paths of the files below `folder` whose names match, in an order that is the same on any machine. */
export function filesIn (folder, name) {
  return readdirSync(folder, { recursive: true }).filter((path) => name.test(path)).sort().map((path) => join(folder, path))
}

/** Every node of a JavaScript, TypeScript or JSON file, in the order of the text. */
export function nodesOf (path) {
  const nodes = []
  function visit (node) {
    nodes.push(node)
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true))
  return nodes
}

/** The tests mark each secret as «secret». */
const unmarked = (text) => text.replace(/[«»]/g, '')

/** What an expression gives, as far as its literals tell. */
function valueOf (node) {
  if (ts.isStringLiteralLike(node)) return unmarked(node.text)
  if (ts.isNumericLiteral(node)) return Number(node.text)
  if (ts.isTemplateExpression(node)) {
    return unmarked([node.head, ...node.templateSpans.map((span) => span.literal)].map((part) => part.text).join(COMPUTED))
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements.map(valueOf)
  if (!ts.isObjectLiteralExpression(node)) return COMPUTED
  const members = node.properties.filter((member) => member.name?.text !== undefined)
  return Object.fromEntries(members.map(({ name, initializer }) => [name.text, initializer ? valueOf(initializer) : COMPUTED]))
}

function textsOf (nodes) {
  const texts = nodes.filter((node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node)).map(valueOf)
  // The tests of the command give a log as a list of lines.
  const logs = nodes.filter(ts.isArrayLiteralExpression).map(valueOf).filter((list) => list.every((item) => typeof item === 'string'))
  return [...new Set([...texts, ...logs.map((lines) => lines.join('\n'))])]
    .filter((text) => text !== '' && text.length <= LONGEST_TEXT)
}

function recordsOf (nodes) {
  const written = nodes.filter((node) => ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node))
    .map((node) => JSON.stringify(valueOf(node)))
  return [...new Set(written)].filter((json) => json.length > 2 && json.length <= LONGEST_RECORD).map((json) => JSON.parse(json))
}

/** The library lists its words in strings and regexes, with spaces or bars between them. */
function wordsOf (nodes) {
  const literals = nodes.filter((node) => ts.isStringLiteralLike(node) && !ts.isImportDeclaration(node.parent))
  const regexes = nodes.filter(ts.isRegularExpressionLiteral)
  const words = [
    ...literals.flatMap(({ text }) => [text, ...text.split(/[\s|]+/)]),
    ...regexes.flatMap(({ text }) => text.replace(/\\[a-z]|\[[^\]]*\]/gi, '|').match(/[\p{L}_-][\p{L} _-]+/gu) ?? [])
  ]
  return [...new Set(words)].filter((word) => word !== '' && word.length <= 40)
}

/** The tests' texts and records, and the words that the library looks for, of the checkout at `root`. */
export function readCorpus (root) {
  const read = (folder, name) => filesIn(join(root, folder), name).flatMap(nodesOf)
  const tests = ['secrets', 'logs', 'formats', 'filter'].flatMap((folder) => read(`test/${folder}`, /\.js(?:on)?$/))
  const library = ['secrets', 'logs', 'formats'].flatMap((folder) => read(`lib/${folder}`, /\.ts$/))
  return { texts: textsOf(tests), records: recordsOf(tests), words: wordsOf(library) }
}
