import type { FilteredLine } from '../line/line.js'
import { epochOf } from '../line/time.js'
import type { Member } from '../values/members.js'
import type { FormatContext } from './context.js'
import { type LineField, ownField } from './field.js'
import { levelsOf } from './levels.js'
import type { OwnFields } from './own-fields.js'
import type { FormatSpec, LevelField, MessageField, PinoFields, TimeField } from './spec.js'
import type { Targets } from './targets.js'

/** Gives a head field for one line, or `undefined` if it has no value there. */
type MakeField = (line: FilteredLine, epoch: number | undefined, message: unknown) => LineField | undefined
type FieldOf = (value: unknown) => LineField

function levelMaker ({ level: spell, isCustom }: LevelField, fieldOf: FieldOf, context: FormatContext): MakeField {
  const levelOf = levelsOf(context)
  // Only a level with a label is kept, as a written log may hold any number.
  const kept = new Map<number, { label: string, field: LineField }>()
  return ({ level, label }) => {
    if (level === undefined) return undefined
    const known = kept.get(level)
    if (known !== undefined && known.label === label) return known.field
    const field = fieldOf(spell(levelOf(level, label)))
    if (label !== undefined && !isCustom) kept.set(level, { label, field })
    return field
  }
}

/** The lines of one millisecond share their time. */
function timeMaker ({ time: spell, isCustom }: TimeField, fieldOf: FieldOf): MakeField {
  let lastEpoch = NaN
  let lastField: LineField | undefined
  return (_line, epoch) => {
    if (epoch === undefined) return undefined
    if (epoch !== lastEpoch || isCustom) {
      lastField = fieldOf(spell(epoch))
      lastEpoch = epoch
    }
    return lastField
  }
}

function messageMaker ({ message: convert }: MessageField, fieldOf: FieldOf): MakeField {
  return (_line, _epoch, message) => {
    const converted = message === undefined || convert === undefined ? message : convert(message)
    return converted === undefined ? undefined : fieldOf(converted)
  }
}

/** Writes the level, time, message and constants of a format's lines. */
export class HeadWriter {
  /** For each field its constant, the function that makes it, or the name of pino's fields that stand for it. */
  private readonly steps: (LineField | MakeField | PinoFields['fromPino'])[] = []
  private readonly makeClosing: MakeField | undefined = undefined
  private readonly readsLevel: boolean
  private readonly readsTime: boolean

  constructor (private readonly spec: FormatSpec, private readonly targets: Targets, private readonly context: FormatContext) {
    for (const field of spec.head) {
      if ('fromPino' in field) {
        this.steps.push(field.fromPino)
        continue
      }
      const target = targets.add(field.path)
      const fieldOf: FieldOf = (value) => ownField(target, value, spec)
      if ('constant' in field) this.steps.push(fieldOf(field.constant))
      else if ('level' in field) this.steps.push(levelMaker(field, fieldOf, context))
      else if ('time' in field) this.steps.push(timeMaker(field, fieldOf))
      else if (field.isLast) this.makeClosing = messageMaker(field, fieldOf)
      else this.steps.push(messageMaker(field, fieldOf))
    }
    this.readsLevel = spec.head.some((field) => 'level' in field)
    this.readsTime = spec.head.some((field) => 'time' in field)
  }

  /** Returns those of pino's level and time fields that have no place in the head. They count as logged fields then. */
  write (line: FilteredLine, message: unknown, own: OwnFields): Member[] {
    const { levelFields, timeFields } = line
    const hasTime = this.readsTime && timeFields.length > 0
    const written = hasTime ? epochOf(timeFields[0].value) : undefined
    const epoch = written ?? (hasTime && this.context.isLive ? Date.now() : undefined)
    for (const step of this.steps) {
      if (typeof step === 'string') {
        this.copy(line[step], own)
      } else {
        const field = typeof step === 'function' ? step(line, epoch, message) : step
        if (field !== undefined) own.add(field)
      }
    }

    const unplaced: Member[] = []
    // A level that is not one of pino's cannot be translated, and stays as it was written.
    if (this.readsLevel && line.level === undefined) {
      if (this.spec.rest === undefined) this.copy(levelFields, own)
      else unplaced.push(...levelFields)
    }
    if (hasTime) for (let index = written === undefined ? 0 : 1; index < timeFields.length; index++) unplaced.push(timeFields[index])
    return unplaced
  }

  /** The message, for a format that closes its lines with it. */
  closingField (line: FilteredLine, message: unknown): LineField | undefined {
    return this.makeClosing?.(line, undefined, message)
  }

  private copy (members: readonly Member[], own: OwnFields): void {
    for (const { key, value } of members) if (value !== undefined) own.add(ownField(this.targets.byKey.get(key), value, this.spec))
  }
}
