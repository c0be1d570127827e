import { TextSet } from '../search/text-set.js'
import type { Places, Trigger } from './detector.js'
import { DETECTORS } from './detectors/index.js'
import { ENCODINGS } from './encodings.js'

const TRIGGERS = new TextSet([...new Set([
  ...DETECTORS.flatMap(({ trigger, needs = [] }) => [trigger, ...needs]),
  ...ENCODINGS.map(({ trigger }) => trigger)
])])

function withPlace (places: Places | undefined, trigger: Trigger, text: string, end: number): Places | undefined {
  if (trigger.counts?.(text, end) === false) return places
  const list = places?.get(trigger)
  if (list === undefined) return (places ?? new Map<Trigger, number[]>()).set(trigger, [end])
  if (list[list.length - 1] !== end) list.push(end)
  return places
}

/** The one pass that every string gets. Nearly all have no trigger, and end here. */
export function findTriggers (text: string): Places | undefined {
  return TRIGGERS.find(text, withPlace)
}
