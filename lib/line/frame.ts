import { parseExactly, splitMembers } from '../values/json.js'
import type { Member } from '../values/members.js'
import { Keys } from './keys.js'
import type { LineKeys } from './line.js'

function membersIn (opening: string): Member[] {
  try {
    return splitMembers(opening + '}').map(([key, value]) => ({ name: key, key, value: parseExactly(value) }))
  } catch {
    // A timestamp function that writes no JSON has no keys to keep clear of.
    return []
  }
}

/** The fields with which pino opens a line, read from its text: `{"level":30` and `,"time":1700000000000`. */
export class Frame {
  /** The keys of the level and the time. */
  readonly own: Keys
  /** Those, and the keys of the message and the nested record. */
  readonly all: Keys
  private readonly levelFields: ReadonlyMap<number, readonly Member[]>
  private readonly timeKey: string | undefined
  private readonly timeLead: string

  constructor (readonly levels: Readonly<Record<number, string>>, readonly labels: Readonly<Record<number, string>>, time: string, keys: LineKeys) {
    this.levelFields = new Map(Object.entries(levels).map(([level, opening]) => [Number(level), membersIn(opening)]))
    const timeFields = membersIn('{' + time.slice(1))
    const own = [...new Set([...[...this.levelFields.values()].flat(), ...timeFields].map(({ key }) => key))]
    this.own = new Keys(own)
    this.all = new Keys([...own, keys.messageKey, ...keys.nestedKey === undefined ? [] : [keys.nestedKey]])
    this.timeKey = timeFields[0]?.key
    this.timeLead = `,${JSON.stringify(this.timeKey)}:`
  }

  fieldsOfLevel (level: number): readonly Member[] {
    return this.levelFields.get(level) ?? []
  }

  fieldsOfTime (time: string): readonly Member[] {
    const { timeKey: key, timeLead } = this
    const epoch = time.length - timeLead.length === 13 && time.startsWith(timeLead) ? Number(time.slice(timeLead.length)) : NaN
    return key !== undefined && !Number.isNaN(epoch) ? [{ name: key, key, value: epoch }] : membersIn('{' + time.slice(1))
  }
}
