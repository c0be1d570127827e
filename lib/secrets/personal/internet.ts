import { FOUR_OCTETS } from '../../values/ip.js'
import { matchesAt } from '../search/search.js'
import type { Form } from './form.js'

/** Loopback, "any address", multicast and netmasks, which are nobody's. */
const NOBODYS = /(?:0|127|22[4-9]|2[3-5]\d)\./y

const AFTER_VERSION_WORD = /(?<=(?:version|\bver|\brv|\bv|release|build|firmware|\boid|section)s?["']?\s?[:=]?\s?["']?|[\w)\]]==)/iy
/** `Chrome/` in a user agent and `pino@` in a list of packages, but no path, URL or login. */
const AFTER_PRODUCT = /(?<=(?:^|[\s("';,[])[A-Za-z][\w-]{0,62}\/|node_modules\/(?:\.pnpm\/)?[\w@+.-]{1,50}@)/y
const AFTER_ADDRESS_WORD = /(?<=\b(?:ips?|hosts?|clients?|peers?|users?|tcp|udp)\/)/iy
const PORT = /:\d{2,5}\b/y

export const ADDRESS_V4: Form = {
  pattern: new RegExp(`(?<![A-Za-z\\d]|\\w\\.)${FOUR_OCTETS}(?![A-Za-z\\d]|\\.\\d|-(?:alpha|beta|rc|dev|SNAPSHOT))`, 'g'),
  confirm (text, start, end) {
    if (matchesAt(NOBODYS, text, start)) return undefined
    const isProduct = matchesAt(AFTER_PRODUCT, text, start) && !matchesAt(AFTER_ADDRESS_WORD, text, start)
    const isVersion = (isProduct || matchesAt(AFTER_VERSION_WORD, text, start)) && !matchesAt(PORT, text, end)
    return isVersion ? undefined : [start, end]
  }
}

const GROUPS = '[\\da-f]{1,4}(?::[\\da-f]{1,4}){0,7}'
/** Each address in use opens with four digits, which tells it from a time, a MAC address and `a::b`. */
const GROUPED = `[23f][\\da-f]{3}(?=:)(?::[\\da-f]{1,4}){0,7}(?:::(?:${GROUPS})?)?`

function isAddressV6 (text: string): boolean {
  if (text.startsWith('::')) return !matchesAt(NOBODYS, text, '::ffff:'.length)
  const { length } = text.split(':').filter(Boolean)
  const isWhole = text.includes('::') ? length > 1 && length < 8 : length === 8
  return isWhole && /^(?:[23]|f[cd]|fe[89ab])/i.test(text) && /\d/.test(text)
}

export const ADDRESS_V6: Form = {
  pattern: new RegExp(`(?<![\\w.]|\\b[\\da-f]{1,4}:|::)(?:::ffff:${FOUR_OCTETS}|${GROUPED})(?!\\w|:[\\da-f]{1,4}:|::|\\.\\d)`, 'gi'),
  confirm: (text, start, end) => isAddressV6(text.slice(start, end)) ? [start, end] : undefined
}
