import { codeAt } from '../../values/code-at.js'
import { buildAutomaton } from '../search/automaton.js'
import type { Places, Trigger } from './detector.js'
import { DETECTORS } from './detectors/index.js'
import { ENCODINGS } from './encodings.js'

const TRIGGERS = new Set([
  ...DETECTORS.flatMap(({ trigger, needs = [] }) => [trigger, ...needs]),
  ...ENCODINGS.map(({ trigger }) => trigger)
])

const { columns, table, endings } = buildAutomaton([...TRIGGERS].map((trigger) => [trigger, trigger.texts]))

function withPlace (places: Places | undefined, triggers: readonly Trigger[], text: string, end: number): Places | undefined {
  let result = places
  for (const trigger of triggers) {
    if (trigger.counts?.(text, end) === false) continue
    result ??= new Map()
    const list = result.get(trigger)
    if (list === undefined) result.set(trigger, [end])
    else list.push(end)
  }
  return result
}

/** The one pass that every string gets. Nearly all have no trigger, and end here. */
export function findTriggers (text: string): Places | undefined {
  let places: Places | undefined
  for (let index = 0, state = 0, { length } = text; index < length; index++) {
    state = table[state + columns[codeAt(text, index)]]
    if (table[state] !== 0) places = withPlace(places, endings[table[state]], text, index + 1)
  }
  return places
}
