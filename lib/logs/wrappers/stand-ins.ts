import { randomBytes } from 'node:crypto'
import { endOfString } from '../../values/json.js'
import { EventSecrets } from '../echoes.js'
import { encodeText } from '../input/stray-bytes.js'
import type { Filtered, OwnFilter } from './own-filter.js'
import type { Parcel } from './wrapper.js'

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
/** A whole one, with the index of its parcel. A censor may have kept the start of another. */
const WRITTEN_STAND_IN = new RegExp(`"${STAND_IN.replace(/./g, '[\\$&]')}(\\d+)"`)

const standInOf = (index: number): string => `"${STAND_IN}${index}"`

/** As it was written if nothing changed, and still cut short if it was. */
function spell (wrapper: string, { text, filtered, start, end, isBytes }: Placed): string {
  if (filtered === text) return wrapper.slice(start, end)
  const json = isBytes ? `[${Buffer.from(encodeText(filtered)).join()}]` : JSON.stringify(filtered)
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

function secretsOf (text: string, filter: OwnFilter, isQuiet: boolean): Filtered<string> {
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
 * `parcels` are in their written order.
 */
export function filterWithStandIns (wrapper: string, parcels: readonly Placed[], filter: OwnFilter): () => string {
  const { filtered, secrets } = secretsOf(withValues(wrapper, parcels, standInOf), filter, false)
  const isExport = parcels.some(({ event }) => event !== parcels[0].event)
  for (const { event } of parcels) event.own = secrets
  if (isExport && secrets.length > 0) tellEachEvent(wrapper, parcels, filter, secrets)

  return () => {
    // The wrapper's own parts, with the index of a parcel between each two.
    let parts = filtered.split(WRITTEN_STAND_IN)
    if (parts.length < 2 * parcels.length) {
      const kept = new Set(parts.filter((_, place) => place % 2 === 1).map(Number))
      const withRuled = withValues(wrapper, parcels, (index) => kept.has(index) ? standInOf(index) : spell(wrapper, parcels[index]))
      parts = filter.text(withRuled, true).filtered.split(WRITTEN_STAND_IN)
    }
    const whole = new EventSecrets()
    for (const { event } of parcels) whole.addInner(event.inner)
    let result = ''
    let previous: Placed | undefined
    for (let place = 0; place < parts.length; place += 2) {
      const next = place + 1 < parts.length ? parcels[Number(parts[place + 1])] : undefined
      let shown = filter.withoutEchoes(parts[place], whole.inner)
      // The fields of an export's event stand before and after its text.
      if (isExport && previous !== undefined) shown = filter.withoutEchoes(shown, previous.event.inner)
      if (isExport && next !== undefined) shown = filter.withoutEchoes(shown, next.event.inner)
      result += next === undefined ? shown : shown + spell(wrapper, next)
      previous = next
    }
    return result
  }
}
