import { FOUR_OCTETS } from '../../values/ip.js'
import { before, eachMatch, endOf } from '../search/search.js'
import type { FindForm } from './piece.js'

const V4 = new RegExp(`(?<![A-Za-z\\d]|\\w\\.)${FOUR_OCTETS}(?![A-Za-z\\d]|\\.\\d|-(?:alpha|beta|rc|dev|SNAPSHOT))`, 'g')
/** Loopback, "any address", multicast and netmasks, which are nobody's. */
const NOBODYS = /^(?:0|127|22[4-9]|2[3-5]\d)\./

const VERSION_WORD = /(?:version|\bver|\brv|\bv|release|build|firmware|\boid|section)s?["']?\s?[:=]?\s?["']?$|[\w)\]]==$/i
/** `Chrome/` in a user agent and `pino@` in a list of packages, but no path, URL or login. */
const PRODUCT = /(?:^|[\s("';,[])[A-Za-z][\w-]*\/$|node_modules\/(?:\.pnpm\/)?[\w@+.-]+@$/
const ADDRESS_WORD = /\b(?:ips?|hosts?|clients?|peers?|users?|tcp|udp)\/$/i
const PORT = /:\d{2,5}\b/y

export const findAddressesV4: FindForm = (text, found) => {
  eachMatch(V4, text, ({ 0: address, index }, end) => {
    const lead = before(text, index, 64)
    const isVersion = VERSION_WORD.test(lead) || (PRODUCT.test(lead) && !ADDRESS_WORD.test(lead))
    if (!NOBODYS.test(address) && (!isVersion || endOf(PORT, text, end) !== -1)) found(index, end)
  })
}

const GROUPS = '[\\da-f]{1,4}(?::[\\da-f]{1,4}){0,7}'
// Each address in use opens with four digits, which tells it from a time, a MAC address and `a::b`.
const V6 = new RegExp(
  `(?<![\\w.]|\\b[\\da-f]{1,4}:|::)(?:::ffff:${FOUR_OCTETS}|[23f][\\da-f]{3}(?::[\\da-f]{1,4}){0,7}(?:::(?:${GROUPS})?)?)(?!\\w|:[\\da-f]{1,4}:|::|\\.\\d)`, 'gi')

function isAddressV6 (text: string): boolean {
  if (text.startsWith('::')) return !NOBODYS.test(text.slice('::ffff:'.length))
  const { length } = text.split(':').filter(Boolean)
  return /^(?:[23]|f[cd]|fe[89ab])/i.test(text) && /\d/.test(text) && (text.includes('::') ? length > 1 && length < 8 : length === 8)
}

export const findAddressesV6: FindForm = (text, found) => {
  if (!text.includes(':')) return
  eachMatch(V6, text, ({ 0: address, index }, end) => {
    if (address.length > 4 && isAddressV6(address)) found(index, end)
  })
}
