import { Siblings } from '../context/siblings.js'
import { Statements } from '../context/statements.js'
import { isNoSecretIn } from '../looks/no-secret.js'
import { Budget, Cost, OVER_BUDGET } from '../search/budget.js'
import { looksCensored } from '../search/censored.js'
import { Judge, type NameJudge } from '../search/judge.js'
import { isOneName, type OwnNames } from '../search/own-names.js'
import type { Span } from '../search/search.js'
import { type Decoded, stringsOfJson } from './decoding.js'
import { type Detector, type Places, type Resources, Search, type Trigger } from './detector.js'
import { DETECTORS, LABEL_DETECTORS, NAME_DETECTORS } from './detectors/index.js'
import { logins } from './detectors/urls.js'
import { ENCODINGS } from './encodings.js'
import { SECRET_NAME } from './name-trigger.js'
import { findTriggers } from './triggers.js'

interface Ranked {
  readonly detector: Detector
  readonly rank: number
}

/** Some detectors, by their triggers. */
type Roster = ReadonlyMap<Trigger, readonly Ranked[]>

function rosterOf (detectors: readonly Detector[]): Roster {
  const roster = new Map<Trigger, Ranked[]>()
  detectors.forEach((detector, rank) => roster.set(detector.trigger, [...roster.get(detector.trigger) ?? [], { detector, rank }]))
  return roster
}

export const ALL_DETECTORS = /* @__PURE__ */ rosterOf(DETECTORS)
export const DETECTORS_OF_NAMES = /* @__PURE__ */ rosterOf(NAME_DETECTORS)
export const DETECTORS_OF_LABELS = /* @__PURE__ */ rosterOf(LABEL_DETECTORS)

const OF_ENCODINGS: ReadonlySet<Trigger> = new Set(ENCODINGS.map(({ trigger }) => trigger))

export function resourcesOf (rules: NameJudge, budget: Budget, statements = new Statements()): Resources {
  const judge = new Judge(rules, budget)
  return { budget, judge, statements, siblings: new Siblings(judge) }
}

/** The triggers of a text, with the ends of the user's own names among those of the built-in ones. */
function withOwnNames ({ text, places }: Decoded, own: OwnNames, { budget }: Resources): Places | undefined {
  const ends = own.endsIn(text)
  budget.spend(text.length * 2 * Cost.Character + ends.length * Cost.JudgedCharacter)
  if (ends.length === 0 && !(own.isAnyWord && places !== undefined)) return places
  const builtIn = places?.get(SECRET_NAME)
  return new Map(places).set(SECRET_NAME, builtIn === undefined ? ends : [...builtIn, ...ends].sort((first, second) => first - second))
}

const hasNeeds = ({ needs }: Detector, places: Places): boolean => needs === undefined || needs.some((needed) => places.has(needed))

function detectorsFor (places: Places, roster: Roster): Ranked[] {
  const chosen: Ranked[] = []
  for (const trigger of places.keys()) {
    for (const ranked of roster.get(trigger) ?? []) {
      if (hasNeeds(ranked.detector, places)) chosen.push(ranked)
    }
  }
  return places.size > 1 ? chosen.sort((first, second) => first.rank - second.rank) : chosen
}

/** Whether a text's triggers call for any detector or any decoding. Those of SQL, say, need a secret name too. */
export function callsForWork (text: string, places: Places): boolean {
  if (places.size === 1 && places.has(SECRET_NAME) && isOneName(text)) return false
  for (const trigger of places.keys()) {
    const detectors = ALL_DETECTORS.get(trigger)
    if (detectors === undefined ? OF_ENCODINGS.has(trigger) : detectors.some(({ detector }) => hasNeeds(detector, places))) return true
  }
  return false
}

/** What the detectors whose triggers a text holds find in it. `name` is that of the text's field. */
export function detect (level: Decoded, name: string, roster: Roster, resources: Resources): Span[] {
  const { own } = resources.judge.rules
  const places = own === undefined ? level.places : withOwnNames(level, own, resources)
  if (places === undefined) return []
  resources.budget.spend(Cost.Judgement + Cost.Glance * places.size)
  const search = new Search(level.text, name, resources)
  for (const { start, end } of stringsOfJson(level)) search.close(start, end)
  try {
    for (const { detector } of detectorsFor(places, roster)) search.run(detector, places.get(detector.trigger) as number[])
  } catch (error) {
    if (error === OVER_BUDGET) throw error
    search.hide(0, level.text.length, 'a text that a detector could not read')
  }
  return search.spans.length === 0 ? search.spans : search.spans.filter(({ start, end }) => !isNoSecretIn(level.text, start, end))
}

/** What the detectors find in one stretch of a text, if it has room for more than one value. */
export function detectWithin (whole: string, { start, end }: Span, resources: Resources): Span[] {
  const text = whole.slice(start, end)
  resources.budget.spend(text.length * 2 * Cost.Character)
  const found = /\s/.test(text) ? detect({ text, places: findTriggers(text), pieces: [] }, '', ALL_DETECTORS, resources) : []
  return found.map((span) => ({ ...span, start: start + span.start, end: start + span.end }))
}

/** What stands after one of a judge's own names. No built-in name or form counts. */
export function detectOwnNames (level: Decoded, roster: Roster, resources: Resources): Span[] {
  const { text, places } = level
  resources.budget.spend(text.length * Cost.Character)
  if (resources.judge.rules.own?.isIn(text) !== true) return []
  const others = places && new Map([...places].filter(([trigger]) => trigger !== SECRET_NAME))
  return detect({ text, places: others, pieces: level.pieces }, '', roster, resources)
}

/** The passwords in the URLs of a text that is no part of a log call, and so has no budget to keep to. */
export function findLogins (text: string): Span[] {
  const resources = resourcesOf(() => undefined, new Budget(Infinity))
  return detect({ text, places: findTriggers(text), pieces: [] }, '', rosterOf(logins), resources)
}

/** The spans less those that are empty, or that hold a censor already. */
export function withoutCensored (text: string, spans: Span[], censor: string): Span[] {
  return spans.length === 0 ? spans : spans.filter(({ start, end }) => end > start && !looksCensored(text.slice(start, end), censor))
}
