const ISO_8601 = /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/i

/** A Date of any realm, valid or not. */
export function isDate (value: unknown): value is Date {
  return value instanceof Date || Object.prototype.toString.call(value) === '[object Date]'
}

/** A fresh valid Date from a Date or ISO 8601 text, or else `undefined`. Text with no offset is read as UTC. */
export function toDate (value: unknown): Date | undefined {
  const time = typeof value === 'string' ? parseTime(value) : isDate(value) ? value.getTime() : NaN
  return Number.isNaN(time) ? undefined : new Date(time)
}

/** `Date.parse` alone would take 'room 12', turn 30 February into March, and depend on the machine's zone. */
function parseTime (text: string): number {
  const match = ISO_8601.exec(text)
  if (match === null) return NaN
  const [, date, day, time = '00:00', zone = 'Z'] = match
  if (new Date(`${date}T00:00Z`).getUTCDate() !== Number(day)) return NaN
  const offset = zone.length === 1 ? 'Z' : `${zone.slice(0, 3)}:${zone.length === 3 ? '00' : zone.slice(-2)}`
  return Date.parse(`${date}T${time}${offset}`)
}
