// How a regex's time grows with its text, as the recheck package finds it.
import { RegExpParser, visitRegExpAST } from '@eslint-community/regexpp'
import { check } from 'recheck'

/** With no clock, recheck stops by its counts of steps. So its answer is the same on a slow machine. */
const NO_CLOCK = { timeout: null, attackTimeout: null, incubationTimeout: null, seedingTimeout: null, recallTimeout: -1 }
/** Where it has to try texts, one counts as slow from 400 steps a character. Its own limits are 5,000, and take far longer. */
const PARAMETERS = { ...NO_CLOCK, randomSeed: 1, maxAttackStringSize: 50_000, attackLimit: 20_000_000 }
/** A repetition of up to this many is too short to matter. */
const FEW = 4
/** Bounds make a regex linear only if they hold it to about this many steps for each character. */
const MOST_STEPS = 64

function parse ({ source, flags }) {
  return new RegExpParser().parsePattern(source, 0, source.length, { unicode: flags.includes('u'), unicodeSets: flags.includes('v') })
}

/**
 * recheck takes a bounded repetition for constant time, though `\w{0,200}\w{0,200}!` takes 20,000 steps at each place.
 * So the bounds above `widest` are taken off. The others are narrowed, which recheck decides far sooner.
 */
function withoutBounds (regex, widest) {
  const edits = []
  visitRegExpAST(parse(regex), {
    onQuantifierLeave ({ min, max, greedy, element, end }) {
      const isGroup = element.type.endsWith('Group')
      if (max <= FEW || max === Infinity || (min === max && !isGroup)) return
      const least = Math.min(min, FEW - 1)
      edits.push({ start: element.end, end, text: `{${least},${max > widest ? '' : FEW}}${greedy ? '' : '?'}` })
    }
  })
  return edits.reduceRight((source, { start, end, text }) => source.slice(0, start) + text + source.slice(end), regex.source)
}

function hasLoop (regex) {
  let found = false
  visitRegExpAST(parse(regex), { onQuantifierEnter ({ max }) { found ||= max === Infinity } })
  return found
}

async function ask (source, flags) {
  // With no loop, the work at each place is fixed. recheck would take many minutes to say so of a long list of words.
  if (!hasLoop({ source, flags })) return { growth: 'linear' }
  // recheck knows that a sticky regex is tried at one place, but supposes that it must match up to the end.
  const whole = flags.includes('y') ? `(?:${source})[^]*` : source
  // It refuses the d flag, which has no bearing on the search.
  const { status, complexity, attack, error } = await check(whole, flags.replace('d', ''), PARAMETERS)
  if (status === 'safe') return { growth: 'linear' }
  if (status === 'unknown') return { growth: 'undecided', example: error.message ?? error.kind }
  return { growth: complexity.type, degree: complexity.degree, example: attack.pattern }
}

async function growthOf (regex) {
  const unbounded = withoutBounds(regex, FEW)
  const found = await ask(unbounded, regex.flags)
  if (found.growth !== 'polynomial') return found
  const narrowed = withoutBounds(regex, MOST_STEPS ** (1 / (found.degree - 1)))
  return narrowed === unbounded ? found : ask(narrowed, regex.flags)
}

/** The most characters that a node can read, with those that it only looks at. */
function reachOf (node) {
  if (node.alternatives) return Math.max(...node.alternatives.map(reachOf))
  if (node.type === 'Alternative') return node.elements.reduce((sum, element) => sum + reachOf(element), 0)
  if (node.type === 'Quantifier') return node.max === 0 ? 0 : node.max * reachOf(node.element)
  return node.type === 'Backreference' ? Infinity : 1
}

/** How much of any text a regex can read. That has an end only if it is tried at one place, and all its repetitions have bounds. */
function windowOf (regex) {
  const pattern = parse(regex)
  const isAnchored = !regex.flags.includes('m') && pattern.alternatives.every(({ elements }) => elements[0]?.kind === 'start')
  return regex.flags.includes('y') || isAnchored ? reachOf(pattern) : Infinity
}

/** The regex that reads from left to right what this node, in a look-behind, reads from right to left. */
function reversed (node) {
  if (node.type === 'Alternative') return node.elements.map(reversed).reverse().join('')
  if (node.type === 'Quantifier') return reversed(node.element) + node.raw.slice(node.element.raw.length)
  if (node.kind === 'start' || node.kind === 'end') return node.kind === 'start' ? '$' : '^'
  if (node.alternatives === undefined) return node.raw
  const sign = node.negate ? '!' : '='
  const opening = { lookbehind: `(?${sign}`, lookahead: `(?<${sign}` }[node.kind] ?? '(?:'
  return `${opening}${node.alternatives.map(reversed).join('|')})`
}

/**
 * recheck tries a sticky regex at the start of its text. A look-behind has nothing to read there, so neither it nor what
 * follows it would be tried. Each one that opens a sticky regex is therefore checked by itself, and the rest without it.
 */
function partsOf (regex) {
  if (!regex.flags.includes('y')) return [regex]
  const sources = []
  const rests = parse(regex).alternatives.map(({ elements }) => {
    const count = elements.findIndex(({ kind }) => kind !== 'lookbehind')
    const opening = count === -1 ? elements : elements.slice(0, count)
    sources.push(...opening.map(({ alternatives }) => alternatives.map(reversed).join('|')))
    return elements.slice(opening.length).map(({ raw }) => raw).join('')
  })
  return [...sources, rests.join('|')].map((source) => ({ source, flags: regex.flags }))
}

const severityOf = ({ growth, degree }) => ({ linear: 1, undecided: 2, polynomial: degree, exponential: Infinity })[growth]

/**
 * Gives `growth`, which is linear, polynomial, exponential or undecided. All but the first have an `example` of a slow
 * text, and a `window` if the slow parts cannot read more than that. A polynomial one has a `degree`.
 */
export async function complexityOf (regex) {
  const slow = []
  for (const part of partsOf(regex)) {
    const found = await growthOf(part)
    if (found.growth !== 'linear') slow.push({ ...found, window: windowOf(part) })
  }
  if (slow.length === 0) return { growth: 'linear' }
  const window = Math.max(...slow.map((part) => part.window))
  const [worst] = slow.sort((a, b) => severityOf(b) - severityOf(a))
  return { ...worst, window: window === Infinity ? undefined : window }
}
