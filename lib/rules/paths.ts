import { fail } from '../values/check.js'

const ANY = Symbol('*')
const ANY_DEPTH = Symbol('**')

const WILDCARDS = new Map<string, Step>([['*', ANY], ['**', ANY_DEPTH]])

type Step = string | typeof ANY | typeof ANY_DEPTH

/** One step: a dot if any, and then a name in brackets, with or without quotes, or a bare name. */
const STEP = /(\.?)(?:\[\s*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^[\]"'`\s]+))\s*\]|([^.[\],\r\n]+))/y

/** A shorter name is quicker to loosen than to measure. */
const LONG_NAME = 64

export function isPath (text: string): boolean {
  return /[.[*]/.test(text)
}

/** A name without its case and separators. One that is all separators stays as it is. */
export function loosen (name: string): string {
  return name.replace(/[\s_.:/-]+/g, '').toLowerCase() || name
}

/**
 * Makes a function that loosens a name, to compare it with these loosened ones. It gives `undefined` for a name that is
 * longer than all of them, as soon as it has read that far, so that a long key does not cost its length for each rule.
 */
export function loosenerFor (wanted: readonly string[]): (name: string) => string | undefined {
  const longest = wanted.reduce((most, { length }) => Math.max(most, length), 0)
  function isLonger (name: string): boolean {
    const letter = /[^\s_.:/-]/g
    for (let count = 0; count <= longest; count++) if (!letter.test(name)) return false
    return true
  }
  return (name) => name.length > LONG_NAME && isLonger(name) ? undefined : loosen(name)
}

/** The steps of a path in pino's syntax, with wildcards as they are written. */
export function parsePath (option: string, path: string): string[] {
  const steps: string[] = []
  const reader = new RegExp(STEP)
  do {
    const place = reader.lastIndex
    const [whole, dot, doubleQuoted, singleQuoted, backQuoted, bracketed, bare] = reader.exec(path) ?? []
    // The first step has no dot before it, and each later bare name has one.
    const isDotWrong = place === 0 ? dot === '.' : dot === '' && bare !== undefined
    if (whole === undefined || isDotWrong) {
      fail(`${option} has an invalid path ${JSON.stringify(path)} (at character ${place + 1}); write it as a.b, a[*].b or a["b.c"]`)
    }
    steps.push(doubleQuoted ?? singleQuoted ?? backQuoted ?? bracketed ?? bare)
  } while (reader.lastIndex < path.length)
  return steps
}

/** What a rule does to the fields that it matches. `allow` is for an allow-list. */
export type Use = 'hide' | 'keep' | 'allow' | 'rename' | 'conform'

export interface PathStyle {
  readonly use: Use
  /** Compare steps without case and separators. */
  readonly isLoose: boolean
  /** Let the path's dots match dots inside keys. A path that hides then also steps through lists that it does not name. */
  readonly splitsKeys: boolean
  /** The class at whose instances the path starts, instead of the root. */
  readonly owner?: Owner
}

export type Owner = abstract new (...args: never[]) => unknown

/** How far a path has come: the numbers of steps that may have been matched so far, from low to high. */
export type Progress = readonly number[]

export interface Advance {
  readonly progress: Progress
  /** The path ends at this field. */
  readonly isOn: boolean
  /** The path ends inside this field's dotted name, so the field lies below it. */
  readonly isBelow: boolean
}

const NOWHERE: Advance = { progress: [], isOn: false, isBelow: false }

function isIndex (step: Step): boolean {
  return typeof step === 'string' && /^\d+$/.test(step)
}

/** A path as a small automaton, so that one verdict serves all the places that a path cannot tell apart. */
export class PathPattern {
  readonly start: Progress
  /** The progress of a name whose place is unknown, as in text. Only a path that starts with `**` has any. */
  readonly anywhere: Progress
  /** Whether it also reads an object before its `toJSON` does, as pino's paths do. */
  readonly precedesToJSON: boolean
  private readonly steps: readonly Step[]
  private readonly stepsThroughLists: boolean
  /** A name as the steps are spelled. */
  private readonly spell: (name: string) => string | undefined

  constructor (readonly written: readonly string[], readonly style: PathStyle) {
    const steps = written.map((step) => WILDCARDS.get(step) ?? (style.isLoose ? loosen(step) : step))
    // As in globs, `a.**` is all that lies below `a`, and not `a` itself.
    this.steps = steps.at(-1) === ANY_DEPTH ? [...steps, ANY] : steps
    this.spell = style.isLoose ? loosenerFor(steps.filter((step) => typeof step === 'string')) : (name) => name
    this.start = this.reach([], 0)
    this.anywhere = steps[0] === ANY_DEPTH && style.owner === undefined ? this.start : []
    this.precedesToJSON = style.use === 'hide' && !steps.includes(ANY_DEPTH)
    this.stepsThroughLists = style.splitsKeys && (style.use === 'hide' || style.use === 'conform')
  }

  /** Whether it ends in a name, and not in a wildcard. */
  get isSpecific (): boolean {
    return typeof this.steps.at(-1) === 'string'
  }

  /** The index from which on it names no item of a list. */
  get firstUnnamedIndex (): number {
    return Math.max(0, ...this.steps.filter(isIndex).map((step) => Number(step) + 1))
  }

  advance (from: Progress, name: string, isElement = false): Advance {
    const end = this.steps.length
    let reached = this.step(from, name, isElement)
    let isBelow = false
    if (this.style.splitsKeys && from.length > 0 && name.includes('.')) {
      let partial = from
      for (let start = 0; start <= name.length && partial.length > 0;) {
        const dot = name.indexOf('.', start)
        const part = name.slice(start, dot === -1 ? name.length : dot)
        start += part.length + 1
        isBelow ||= partial.includes(end)
        partial = this.step(partial, part, this.stepsThroughLists && isIndex(part))
      }
      reached = [...new Set([...reached, ...partial])].sort((first, second) => first - second)
    }
    if (reached.length === 0 && !isBelow) return NOWHERE
    return { progress: reached.filter((count) => count < end), isOn: reached.includes(end), isBelow }
  }

  private step (from: Progress, name: string, isElement: boolean): Progress {
    if (from.length === 0) return from
    const compared = this.spell(name)
    const reached: number[] = []
    for (const count of from) {
      const step = this.steps[count]
      const waits = isElement && this.stepsThroughLists && typeof step === 'string' && !isIndex(step)
      if (step === ANY_DEPTH || waits) this.reach(reached, count)
      else if (step === ANY || (compared !== undefined && step === compared)) this.reach(reached, count + 1)
    }
    return reached
  }

  /** Adds `count` to a rising list, and the place after each `**` there, which may match no step at all. */
  private reach (reached: number[], count: number): number[] {
    if (!reached.includes(count)) reached.push(count)
    return this.steps[count] === ANY_DEPTH ? this.reach(reached, count + 1) : reached
  }
}
