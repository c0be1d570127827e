import { parseExactly, splitMembers } from '../values/json.js'
import { type Member, memberOf } from '../values/members.js'
import type { Time } from './time.js'

/** What nearly every timestamp function writes. */
const ONE_FIELD = /^,\s?"([\w@.-]+)":\s?(?:"([\w :.+-]*)"|([1-9]\d{0,14}))$/

function membersIn (opening: string): Member[] {
  try {
    return splitMembers(opening + '}').map(([key, value]) => memberOf(key, parseExactly(value)))
  } catch {
    // A timestamp function that writes no JSON has no keys to keep clear of.
    return []
  }
}

/** The fields with which pino opens a line, read from its text: `{"level":30` and `,"time":1700000000000`. */
export class Head {
  /** The keys of the level and the time, which no other field may have. */
  readonly keys: readonly string[]
  private readonly beforeTime: ReadonlyMap<number, string>
  private readonly levelFields: ReadonlyMap<number, readonly Member[]>

  /** `levels` has pino's text for each level, and `time` is any time that the logger has written. */
  constructor (readonly levels: Readonly<Record<number, string>>, readonly labels: Readonly<Record<number, string>>, time: Time) {
    this.levelFields = new Map(Object.entries(levels).map(([level, opening]) => [Number(level), membersIn(opening)]))
    this.beforeTime = new Map(Object.entries(levels).map(([level, opening]) => [Number(level), [opening, '"time":'].join()]))
    const fields = [...[...this.levelFields.values()].flat(), ...this.fieldsOfTime(time)]
    this.keys = [...new Set(fields.map(({ key }) => key))]
  }

  /** The text that a line opens with. */
  opening (level: number, time: Time): string {
    if (typeof time !== 'number') return this.levels[level] + time
    return (this.beforeTime.get(level) ?? `${this.levels[level]},"time":`) + time
  }

  has (key: string): boolean {
    for (let index = 0; index < this.keys.length; index++) if (this.keys[index] === key) return true
    return false
  }

  fieldsOfLevel (level: number): readonly Member[] {
    return this.levelFields.get(level) ?? []
  }

  fieldsOfTime (time: Time): readonly Member[] {
    if (typeof time === 'number') return [memberOf('time', time)]
    const match = ONE_FIELD.exec(time)
    return match === null ? membersIn('{' + time.slice(1)) : [memberOf(match[1], match[2] ?? Number(match[3]))]
  }
}
