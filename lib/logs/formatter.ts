import type { Policy } from '../filter/verdicts/policy.js'
import type { CompiledFormat } from '../formats/format.js'
import { LABELS, rowOfLabel } from '../formats/levels.js'
import type { Layout, LineKeys } from '../line/line.js'
import { scalarText } from '../values/json.js'
import { type Member, memberOf } from '../values/members.js'

export interface RecordKeys extends LineKeys {
  readonly levelKey: string
  readonly timeKey: string
}

/** How other loggers, and pino set up for an aggregator, spell pino's levels. */
const OTHER_LABELS = { warning: 40, critical: 60 }
/** The keys under which a `formatters.level` writes the level for an aggregator. */
const OTHER_LEVEL_KEYS = /^(?:severity(?:_?text)?|lvl|log[._]?level|level_?(?:name|label))$/i
const NUMBER = /^\d{1,9}(?:\.\d{1,20})?(?:e[+-]?\d\d?)?$/

/** Lays out written records, whose level and time have to be read back from their fields. */
export class Formatter {
  readonly layout: Layout
  private readonly levels: ReadonlyMap<string, number>
  private readonly labels: Readonly<Record<number, string>>
  /** The keys that the format writes for a level and a time. */
  private readonly ownKeys: readonly string[]

  constructor (
    format: CompiledFormat, policy: Policy, private readonly keys: RecordKeys, customLevels: Readonly<Record<string, number>> = {}
  ) {
    const levels = [...LABELS.map((label, row) => [label, 10 * (row + 1)] as const), ...Object.entries(customLevels)]
    this.levels = new Map([...Object.entries(OTHER_LABELS), ...levels].map(([label, level]) => [label.toLowerCase(), level]))
    this.labels = Object.fromEntries(levels.map(([label, level]) => [level, label]))
    this.layout = format.layoutFor({ ...keys, labels: this.labels, routesOnLevel: 'no', readsLabels: true, policy, isLive: false })
    const sample = [keys.levelKey, keys.timeKey].map((key) => memberOf(key, 30))
    this.ownKeys = this.lay(sample, []).map(({ key }) => key)
  }

  /** Whether an object with these keys has been laid out before. pino itself opens a line with the level. */
  isLaidOut (names: readonly string[]): boolean {
    const { levelKey, timeKey, messageKey } = this.keys
    const { ownKeys } = this
    if (!ownKeys.includes(names[0]) || names[0] === levelKey || (names.includes(messageKey) && !this.layout.keepsMessageKey)) return false
    if (names[0] === timeKey) return !names.includes(levelKey) && ownKeys.every((key) => names.includes(key))
    return ownKeys.includes(timeKey) || !names.includes(timeKey)
  }

  /** The first member under the level's name is the level, and likewise for the time and the message. */
  lay (members: readonly Member[], nested: Member[]): readonly Member[] {
    const { levelKey, timeKey, messageKey } = this.keys
    const fields = [...members]
    const take = (key: string): Member[] => {
      const index = fields.findIndex(({ name }) => name === key)
      return index === -1 ? [] : fields.splice(index, 1)
    }
    const [message] = take(messageKey)
    const spelled = this.spelledLevels(fields)
    const levelFields = [...take(levelKey), ...spelled.flatMap(({ name }) => take(name))]
    const timeFields = take(timeKey)
    const level = levelFields.map(({ value }) => this.levelOf(value)).find((found) => found !== undefined)
    return this.layout.lay({
      level,
      label: level === undefined ? undefined : this.labels[level],
      levelFields,
      timeFields,
      fields,
      nested,
      message: message?.value
    })
  }

  private levelOf (written: unknown): number | undefined {
    if (typeof written === 'number') return written
    // A tool that has passed the log on may have written 30 as 30.0 or "30".
    const text = scalarText(written)?.trim().toLowerCase() ?? ''
    return this.levels.get(text) ?? (NUMBER.test(text) ? Number(text) : undefined)
  }

  /** What pino's formatter wrote for the level opens the line, and so stands ahead of the time and of a record's own `severity`. */
  private spelledLevels (fields: readonly Member[]): Member[] {
    const { levelKey, timeKey } = this.keys
    const time = fields.slice(0, 4).findIndex(({ name }) => name === timeKey)
    return fields.slice(0, time === -1 ? 1 : time).filter(({ name, value }) => name !== levelKey && OTHER_LEVEL_KEYS.test(name) &&
      typeof value === 'string' && (this.levels.has(value.toLowerCase()) || rowOfLabel(value) !== -1 || value === 'DEFAULT'))
  }
}
