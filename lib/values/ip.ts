const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)'
/** An address of version 4, as the source of a regex. */
export const FOUR_OCTETS = `${OCTET}(?:\\.${OCTET}){3}`
const VERSION_4 = /* @__PURE__ */ new RegExp(`^${FOUR_OCTETS}$`)
const GROUPS = /^(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?$/i
const LONGEST = 100

function isVersion6 (text: string): boolean {
  const end = text.lastIndexOf(':') + 1
  // The last two groups may be written as an address of version 4.
  const halves = (VERSION_4.test(text.slice(end)) ? text.slice(0, end) + '0:0' : text).split('::')
  if (halves.length > 2 || !halves.every((half) => GROUPS.test(half))) return false
  const count = halves.reduce((sum, half) => half === '' ? sum : sum + half.split(':').length, 0)
  return halves.length === 2 ? count < 8 : count === 8
}

/** As Node's `isIP`, which a browser lacks. An address of version 6 may name its zone. */
export function isIp (text: string): boolean {
  if (text.length > LONGEST) return false
  return VERSION_4.test(text) || (text.includes(':') && isVersion6(text.replace(/%[\da-z.:-]+$/i, '')))
}
