// node test/heavy/regexes/check.js [checkout]
//
// Reads every regex of a built checkout, and prints those that can stall a call. None may be exponential. One that is
// polynomial, or that recheck cannot decide, must never be given more than a short window of text.
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { loadLibrary } from '../../../bench/slow-inputs/ways.js'
import { complexityOf } from './complexity.js'
import { CONFIGURATION, hostileInputs, ordinaryInputs, stretched } from './inputs.js'
import { readSources } from './sources.js'
import { watchBuilding, watchSearching } from './watch.js'

/** In these windows a regex takes a few hundred steps for each character at worst, which is all that a call may spend. */
const longestWindow = ({ degree = 2 }) => degree === 2 ? 512 : 64
const STRETCH = 600
/** How many of the inputs that reach a regex are stretched. */
const INPUTS_STRETCHED = 12

/** recheck takes most of the time, so its answers are kept until it, or the way in which it is asked, changes. */
async function rememberedComplexityOf (regex) {
  const folder = new URL('../../../node_modules/.cache/regexes/', import.meta.url)
  const question = ['./complexity.js', '../../../node_modules/recheck/package.json']
    .map((path) => readFileSync(new URL(path, import.meta.url)))
  const file = new URL(createHash('sha256').update(`${question}${regex}`).digest('hex'), folder)
  if (!existsSync(file)) {
    mkdirSync(folder, { recursive: true })
    writeFileSync(file, JSON.stringify(await complexityOf(regex)))
  }
  return JSON.parse(readFileSync(file, 'utf8'))
}

/**
 * Runs the library on ordinary inputs. Gives the regexes that it `built`, and in `reached`, by each regex's source, the
 * `inputs` that made it search, with the `length` of its longest text and the `input` that led to that.
 */
async function exercise (root, builders) {
  const inputs = ordinaryInputs(root)
  const built = new Map()
  watchBuilding((regex, frame) => {
    const builder = builders.find((builder) => frame.replace(')', '').endsWith(builder.frame))
    if (builder !== undefined) built.set(`${builder.frame} ${regex}`, { ...builder, regex })
  })
  const reached = new Map()
  let input
  const stop = watchSearching(({ source }, length) => {
    if (!reached.has(source)) reached.set(source, { inputs: new Set(), length: -1 })
    const seen = reached.get(source)
    if (input !== undefined) seen.inputs.add(input)
    if (length > seen.length) Object.assign(seen, { length, input })
    return true
  })
  const { callOf, load } = await loadLibrary(root)
  const { fromJson } = await load('config/configuration.js')
  fromJson(CONFIGURATION)
  for (input of inputs) callOf(input, input.value)()
  stop()
  return { callOf, built: [...built.values()], reached }
}

function spreadOver (items, count) {
  const step = Math.ceil(items.length / count)
  return items.filter((_, index) => index % step === 0)
}

/** Tries to get a long text to each suspect, by stretching the inputs that reach it, and notes the longest in `reached`. */
function stretchFor (suspects, { callOf, reached }) {
  const windows = new Map(suspects.map(({ regex, complexity }) => [regex.source, longestWindow(complexity)]))
  function run (input) {
    const call = callOf(input, input.value)
    const stop = watchSearching(({ source }, length) => {
      if (!windows.has(source)) return true
      if (!reached.has(source)) reached.set(source, { inputs: new Set(), length: -1 })
      if (length > reached.get(source).length) Object.assign(reached.get(source), { length, input })
      // Past its window, the search might never end.
      return length <= windows.get(source)
    })
    call()
    stop()
  }

  for (const input of hostileInputs(STRETCH)) run(input)
  const done = new Set()
  for (const [source, window] of windows) {
    for (const input of spreadOver([...reached.get(source)?.inputs ?? []], INPUTS_STRETCHED)) {
      if (reached.get(source).length > window || done.has(input)) continue
      done.add(input)
      for (const value of stretched(input.value, STRETCH)) run({ ...input, value })
    }
  }
}

function describe (input) {
  if (input === undefined) return 'loading'
  const { way = 'record', setup = 'defaults', value } = input
  return `${way}, ${setup}: ${JSON.stringify(value).replace(/(.{1,80}?)\1{6,}/g, '$1$1…').slice(0, 200)}`
}

/** Says whether a regex that is not linear `passes`, and `why`. */
function judge ({ regex, complexity }, { built, reached }) {
  const allowed = longestWindow(complexity)
  if (complexity.growth === 'exponential') return { passes: false, why: 'no window is short enough' }
  if (complexity.window <= allowed) return { passes: true, why: `it cannot read more than ${complexity.window} characters` }
  if (reached.has(regex.source)) {
    const { length, input } = reached.get(regex.source)
    if (length <= allowed) return { passes: true, why: `its longest text had ${length} characters` }
    return { passes: false, why: `it may see ${allowed} characters, and is given ${length} by ${describe(input)}` }
  }
  if (built.some((whole) => whole.regex.source !== regex.source && whole.regex.source.includes(regex.source))) {
    return { passes: true, why: 'it is only a part of a built regex' }
  }
  return { passes: false, why: 'no input reaches it, so its window is unknown; make it linear, or give it a case in the tests' }
}

const root = resolve(process.argv[2] ?? '.')
const { literals, builders } = readSources(root)
const exercised = await exercise(root, builders)
const regexes = [...literals, ...exercised.built]

const suspects = []
for (const found of regexes) {
  const notice = setTimeout(() => console.error(`recheck is still reading ${found.place}`), 15_000)
  const complexity = await rememberedComplexityOf(found.regex)
  clearTimeout(notice)
  if (complexity.growth !== 'linear') suspects.push({ ...found, complexity })
}

const faults = builders.filter(({ frame }) => !exercised.built.some((built) => built.frame === frame))
  .map(({ place }) => `${place}: no input makes this build its regex; add one to test/heavy/regexes/inputs.js`)
stretchFor(suspects, exercised)
for (const suspect of suspects) {
  const { passes, why } = judge(suspect, exercised)
  const { growth, degree, example } = suspect.complexity
  const heading = `${suspect.place}: ${growth}${degree === undefined ? '' : `, degree ${degree}`}`
  if (passes) console.log(`ok    ${heading}, but ${why}`)
  else faults.push([heading, String(suspect.regex).slice(0, 300), `slow on ${example.slice(0, 200)}`, why].join('\n        '))
}

for (const fault of faults.sort()) console.log(`FAULT ${fault}`)
console.log(`Read ${literals.length} literal and ${exercised.built.length} built regexes.`)
console.log(`Not linear: ${suspects.length}. Faults: ${faults.length}.`)
process.exitCode = faults.length === 0 ? 0 : 1
