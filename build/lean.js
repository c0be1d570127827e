// Makes the bundle quicker to parse. Names stay, as messages and stack traces show them.
import { transform } from 'esbuild'

const COSTLY = /\\p\{|[^\0-\x7f]/i

function regexesIn (node, found = []) {
  if (node.regex !== undefined) found.push(node)
  else for (const key in node) if (typeof node[key] === 'object' && node[key] !== null) regexesIn(node[key], found)
  return found
}

/**
 * V8 checks each regex literal as it parses, which for `\p{…}` means reading Unicode's tables, and one character past
 * ASCII doubles the size of the source. Such a regex is made when it is reached, and kept if it has no state.
 */
function withLateRegexes (code, program) {
  const costly = regexesIn(program).filter(({ regex }) => COSTLY.test(regex.pattern)).sort((first, second) => second.start - first.start)
  return costly.reduce((result, { regex: { pattern, flags }, start, end }) => {
    const made = `new RegExp(${JSON.stringify(pattern)}, '${flags}')`
    return `${result.slice(0, start)}(${/[gy]/.test(flags) ? made : `regex${start} ??= ${made}`})${result.slice(end)}\nvar regex${start};`
  }, code)
}

export const lean = {
  name: 'lean',
  transform (code) {
    return COSTLY.test(code) ? withLateRegexes(code, this.parse(code)) : null
  },
  // This drops comments and white space, and escapes the strings. Without bundling, esbuild leaves each `const` as it is.
  async renderChunk (code, { isEntry }) {
    return isEntry ? null : (await transform(code, { legalComments: 'none', minifyWhitespace: true, lineLimit: 160 })).code
  }
}
