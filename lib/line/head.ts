import { joinMembers } from '../filter/walk/output.js'
import { Literal } from '../values/literal.js'
import { memberOf } from '../values/members.js'
import type { Frame } from './frame.js'
import type { HeadField } from './line.js'

/** A piece of the head: fixed text, then what changes from line to line, if anything. */
interface Piece {
  readonly lead: Literal
  readonly slot: 'none' | 'time' | 'pinos time' | 'message'
  readonly spell?: (epoch: number) => unknown
}

/** The pieces before the bindings, and the message's key if that follows the record. */
export interface Head {
  readonly pieces: readonly Piece[]
  readonly last: Literal | undefined
}

const leadOf = (key: string): string => `,${JSON.stringify(key)}:`

/** A format's head for the lines of one level. */
export function compileHead (fields: readonly HeadField[], frame: Frame, level: number, hasTime: boolean, hasMessage: boolean): Head {
  const pieces: Piece[] = []
  let last: Literal | undefined
  let text = ''
  function cut (slot: Piece['slot'], lead = '', spell?: Piece['spell']): void {
    text += lead
    pieces.push({ lead: new Literal(pieces.length === 0 ? '{' + text.slice(1) : text), slot, spell })
    text = ''
  }
  for (const field of fields) {
    if ('level' in field) {
      text += joinMembers('', [memberOf(field.key, field.level(level, frame.labels[level]))], '')
    } else if ('constant' in field) {
      text += joinMembers('', [memberOf(field.key, field.constant)], '')
    } else if ('pinos' in field) {
      if (field.pinos === 'levelFields') text += joinMembers('', frame.fieldsOfLevel(level), '')
      else cut('pinos time')
    } else if ('time' in field) {
      if (hasTime) cut('time', leadOf(field.key), field.time)
    } else if (hasMessage) {
      if (field.isLast) last = new Literal(leadOf(field.key))
      else cut('message', leadOf(field.key))
    }
  }
  cut('none')
  return { pieces, last }
}
