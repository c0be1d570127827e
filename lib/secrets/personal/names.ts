import type { PersonalKind } from '../../../types/rules.js'
import { holdsAnything } from '../names/guards.js'
import type { NameJudge } from '../search/judge.js'
import { KINDS } from './kinds.js'

const WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g
/** The longest of the kinds' names has this many words. */
const MOST_WORDS = 3
const LONGEST_ENDING = 48

/** `hasEmail` and `max_phones` tell of the data, and do not hold it. */
const FACT = /^(?:is|has|can|should|num|max|min)(?:[A-Z]|[_-])/

/** The last word of a name, its last two run together, and so on. Digits only number a field. */
function endingsOf (name: string): string[] {
  const words = name.slice(-LONGEST_ENDING).match(WORD)?.slice(-MOST_WORDS) ?? []
  return words.map((_, index) => words.slice(index).join('').toLowerCase())
}

/** Tells by a field's name which of its values are personal data of these kinds. */
export function personalNames (kinds: readonly PersonalKind[]): NameJudge {
  const rows = kinds.map((kind) => KINDS[kind])
    .flatMap(({ names, fits, doubtful }) => [[names, fits] as const, ...doubtful === undefined ? [] : [doubtful]])
  const guards = rows.map(([names, fits]) =>
    ({ ending: new RegExp(`^(?:${names})s?$`), guard: (value: unknown) => holdsAnything(value) && (fits?.(value) ?? true) }))
  const anyEnding = new RegExp(`^(?:${rows.map(([names]) => names).join('|')})s?$`)
  return (name) => {
    const endings = endingsOf(name).filter((ending) => anyEnding.test(ending))
    if (endings.length === 0 || FACT.test(name)) return undefined
    return guards.find(({ ending }) => endings.some((text) => ending.test(text)))?.guard
  }
}

/** Each such name holds one of these. */
export function personalStems (kinds: readonly PersonalKind[]): string[] {
  return kinds.flatMap((kind) => KINDS[kind].stems.split(' '))
}

/** `appVersion: '4.2.0.1'`, which only its name tells from an IP address. */
export function isVersion (text: string, name: string): boolean {
  return text.length <= 15 && /^\d[\d.]+$/.test(text) && /(?:version|release|build|firmware|revision)s?$/i.test(name.slice(-10))
}
