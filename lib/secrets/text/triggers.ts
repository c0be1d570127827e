import { codeAt } from '../../values/code-at.js'
import { buildAutomaton } from '../search/automaton.js'
import { PLACES_IN_RUN, WHOLE_RUN } from './base64.js'
import type { Places, Trigger } from './detector.js'
import { DETECTORS } from './detectors/index.js'
import { BASE64, ENCODINGS } from './encodings.js'

const TRIGGERS = new Set([
  ...DETECTORS.flatMap(({ trigger, needs = [] }) => [trigger, ...needs]),
  ...ENCODINGS.map(({ trigger }) => trigger)
])

const { columns, table, endings } = buildAutomaton([...TRIGGERS].map((trigger) => [trigger, trigger.texts]))

const OF_BASE64 = [BASE64.trigger]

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
  // Bit n of `run` is set while the last n + 1 characters could open base64 of text.
  for (let index = 0, state = 0, run = 0, { length } = text; index < length; index++) {
    const code = codeAt(text, index)
    state = table[state + columns[code]]
    run = (run << 1 | 1) & PLACES_IN_RUN[code]
    if (table[state] !== 0) places = withPlace(places, endings[table[state]], text, index + 1)
    if (run < WHOLE_RUN) continue
    places = withPlace(places, OF_BASE64, text, index + 1)
    run = 0
  }
  return places
}
