import { toDate } from '../shapes/dates.js'
import { RawNumber } from '../values/json.js'

/** What the logger's timestamp function wrote, or for pino's default one just the milliseconds. */
export type Time = string | number

export function textOfTime (time: Time): string {
  return typeof time === 'number' ? `,"time":${time}` : time
}

/** Milliseconds from what a timestamp function wrote: ISO text, or a count of any unit from seconds to nanoseconds. */
export function epochOf (time: unknown): number | undefined {
  if (typeof time === 'string' && !/^\d+(?:\.\d+)?$/.test(time)) return toDate(time)?.getTime()
  const count = typeof time === 'number' ? time : typeof time === 'string' || time instanceof RawNumber ? Number(String(time)) : NaN
  if (!(count >= 0 && count < 1e20)) return undefined
  // The size tells the unit, for any date from 2001 on.
  if (count >= 1e17) return Math.floor(count / 1e6 + 1e-3)
  if (count >= 1e14) return Math.floor(count / 1e3)
  return count >= 1e9 && count < 1e11 ? Math.round(count * 1e3) : Math.floor(count)
}
