import { randomBytes } from 'node:crypto'
import { endOfString } from '../../values/json.js'
import { EventSecrets } from '../echoes.js'
import { encodeText } from '../input/stray-bytes.js'
import type { OwnFilter, Parcel, Wrap } from './wrapper.js'

/** A parcel, and where it stands in the JSON of its wrapper. */
export interface Placed extends Parcel {
  readonly start: number
  readonly end: number
  readonly eventStart: number
  /** Whether it is written as a list of bytes, and not as a string. */
  readonly isBytes: boolean
}

/** Signs alone, which no pattern for a token takes for one. No log can know them. */
const STAND_IN = [...randomBytes(24)].map((byte) => '~^!|'[byte % 4]).join('')

const standInOf = (index: number): string => `"${STAND_IN}${index}"`

/** As it was written if nothing changed, and still cut short if it was. */
function spell (wrapper: string, { text: original, start, end, isBytes }: Placed, text: string): string {
  if (text === original) return wrapper.slice(start, end)
  const json = isBytes ? `[${Buffer.from(encodeText(text)).join()}]` : JSON.stringify(text)
  const isClosed = isBytes ? wrapper[end - 1] === ']' : end < wrapper.length || endOfString(wrapper.slice(start) + ' ', 0) === end - start
  return isClosed ? json : json.slice(0, -1)
}

/** The wrapper with another value in the place of each parcel. */
function withValues (wrapper: string, parcels: readonly Placed[], valueOf: (index: number) => string): string {
  let result = ''
  let from = 0
  parcels.forEach(({ start, end }, index) => {
    result += wrapper.slice(from, start) + valueOf(index)
    from = end
  })
  return result + wrapper.slice(from)
}

/** A filtered wrapper, cut at the stand-ins that it still has. `indices` tell their parcels. */
function splitAtStandIns (filtered: string): { parts: string[], indices: number[] } {
  const [first, ...others] = filtered.split(`"${STAND_IN}`)
  const parts = [first]
  const indices: number[] = []
  for (const other of others) {
    const digits = /^\d+(?=")/.exec(other)?.[0]
    // A censor may have kept the start of a stand-in.
    if (digits === undefined) {
      parts[parts.length - 1] += `"${STAND_IN}${other}`
    } else {
      indices.push(Number(digits))
      parts.push(other.slice(digits.length + 1))
    }
  }
  return { parts, indices }
}

function secretsOf (text: string, filter: OwnFilter, isQuiet: boolean): { filtered: string, secrets: string[] } {
  const { filtered, secrets } = filter.text(text, isQuiet)
  return { filtered, secrets: secrets.filter((secret) => !secret.includes(STAND_IN)) }
}

/** A wrapper has only its first secrets noted, so each event of an export is read by itself for its own. */
function tellEachEvent (wrapper: string, parcels: readonly Placed[], filter: OwnFilter, common: readonly string[]): void {
  let eventText = ''
  parcels.forEach(({ event, eventStart, start, end }, index) => {
    const [previous, next] = [parcels[index - 1], parcels[index + 1]]
    eventText += wrapper.slice(Math.max(eventStart, previous?.end ?? 0), start) + '""'
    if (next?.event === event) return
    const { secrets } = secretsOf(eventText + wrapper.slice(end, next?.eventStart), filter, true)
    if (secrets.length > 0) event.own = [...secrets, ...common]
    eventText = ''
  })
}

/**
 * Filters a wrapper with a stand-in for each parcel, so that no text is judged a second time and out of its context.
 * Where a rule changes a stand-in, it is meant for the text, and gets that in a second run.
 * `parcels` are in their written order, and so are the texts that the result takes.
 */
export function filterWithStandIns (wrapper: string, parcels: readonly Placed[], filter: OwnFilter): Wrap {
  const { filtered, secrets } = secretsOf(withValues(wrapper, parcels, standInOf), filter, false)
  const isExport = parcels.some(({ event }) => event !== parcels[0].event)
  for (const { event } of parcels) event.own = secrets
  if (isExport && secrets.length > 0) tellEachEvent(wrapper, parcels, filter, secrets)

  return (texts) => {
    const spelled = (index: number): string => spell(wrapper, parcels[index], texts[index])
    let split = splitAtStandIns(filtered)
    if (split.indices.length < parcels.length) {
      const kept = new Set(split.indices)
      const withRuled = withValues(wrapper, parcels, (index) => kept.has(index) ? standInOf(index) : spelled(index))
      split = splitAtStandIns(filter.text(withRuled, true).filtered)
    }
    const { parts, indices } = split
    const whole = new EventSecrets()
    for (const { event } of parcels) whole.addInner(event.inner)
    return parts.map((part, place) => {
      let shown = filter.withoutEchoes(part, whole.inner)
      // The fields of an export's event stand before and after its text.
      const neighbours = isExport ? indices.slice(Math.max(0, place - 1), place + 1) : []
      for (const index of neighbours) shown = filter.withoutEchoes(shown, parcels[index].event.inner)
      return place < indices.length ? shown + spelled(indices[place]) : shown
    }).join('')
  }
}
