import type { Policy } from '../filter/verdicts/policy.js'
import type { CompiledFormat } from '../formats/format.js'
import { LABELS } from '../formats/levels.js'
import type { Layout, LineKeys } from '../line/line.js'
import { type Member, memberOf } from '../values/members.js'

export interface RecordKeys extends LineKeys {
  readonly levelKey: string
  readonly timeKey: string
}

/** How other loggers, and pino set up for an aggregator, spell pino's levels. */
const OTHER_LABELS = { warning: 40, critical: 60 }

/** Lays out written records, whose level and time have to be read back from their fields. */
export class Formatter {
  private readonly layout: Layout
  private readonly levels: ReadonlyMap<string, number>
  private readonly labels: Readonly<Record<number, string>>
  /** The keys that the format writes for a level and a time. */
  private readonly ownKeys: readonly string[]

  constructor (format: CompiledFormat, policy: Policy, private readonly keys: RecordKeys, customLevels: Readonly<Record<string, number>> = {}) {
    const levels = [...LABELS.map((label, row) => [label, 10 * (row + 1)] as const), ...Object.entries(customLevels)]
    this.levels = new Map([...Object.entries(OTHER_LABELS), ...levels].map(([label, level]) => [label.toLowerCase(), level]))
    this.labels = Object.fromEntries(levels.map(([label, level]) => [level, label]))
    this.layout = format.layoutFor({ ...keys, labels: this.labels, routesOnLevel: 'no', readsLabels: true, policy, isLive: false })
    const sample = [keys.levelKey, keys.timeKey].map((key) => memberOf(key, 30))
    this.ownKeys = this.lay(sample, []).map(({ key }) => key)
  }

  /** Whether an object with these keys has been laid out before. pino itself opens a line with the level. */
  isLaidOut (names: readonly string[]): boolean {
    const { levelKey, timeKey } = this.keys
    const { ownKeys } = this
    return names[0] !== levelKey && names[0] !== timeKey && ownKeys.includes(names[0]) && (ownKeys.includes(timeKey) || !names.includes(timeKey))
  }

  /** The first member under the level's name is the level, and likewise for the time and the message. */
  lay (members: readonly Member[], nested: Member[]): Member[] {
    const { levelKey, timeKey, messageKey } = this.keys
    const fields = [...members]
    const [levelFields, timeFields, [message]] = [levelKey, timeKey, messageKey].map((key) => {
      const index = fields.findIndex(({ name }) => name === key)
      return index === -1 ? [] : fields.splice(index, 1)
    })
    const written = levelFields[0]?.value
    const level = typeof written === 'number' ? written : typeof written === 'string' ? this.levels.get(written.toLowerCase()) : undefined
    return this.layout.lay({ level, label: level === undefined ? undefined : this.labels[level], levelFields, timeFields, fields, nested, message: message?.value })
  }
}
