import { parseExactly, splitMembers } from '../values/json.js'
import type { Member } from '../values/members.js'
import { Literal, type Output } from '../walk/output.js'
import { Keys } from './keys.js'
import type { LineKeys } from './line.js'

/** What the logger's timestamp function wrote, or for pino's default one just the milliseconds. */
export type Time = string | number

const EPOCH_LEAD = new Literal(',"time":')

export function textOfTime (time: Time): string {
  return typeof time === 'number' ? EPOCH_LEAD.text + time : time
}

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
  private readonly openings: Record<number, Literal | undefined> = {}

  constructor (readonly levels: Readonly<Record<number, string>>, readonly labels: Readonly<Record<number, string>>, time: Time, keys: LineKeys) {
    this.levelFields = new Map(Object.entries(levels).map(([level, opening]) => [Number(level), membersIn(opening)]))
    const timeFields = this.fieldsOfTime(time)
    const own = [...new Set([...[...this.levelFields.values()].flat(), ...timeFields].map(({ key }) => key))]
    this.own = new Keys(own)
    this.all = new Keys([...own, keys.messageKey, ...keys.nestedKey === undefined ? [] : [keys.nestedKey]])
  }

  write (output: Output, level: number, time: Time): void {
    output.literal(this.openings[level] ??= new Literal(this.levels[level]))
    if (typeof time === 'number') {
      output.literal(EPOCH_LEAD)
      output.epoch(time)
    } else if (time !== '') {
      output.join(time)
    }
  }

  fieldsOfLevel (level: number): readonly Member[] {
    return this.levelFields.get(level) ?? []
  }

  fieldsOfTime (time: Time): readonly Member[] {
    return typeof time === 'number' ? [{ name: 'time', key: 'time', value: time }] : membersIn('{' + time.slice(1))
  }
}
