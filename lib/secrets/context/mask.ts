import { scalarText } from '../../values/json.js'
import { Member, memberOf, separateKeys, toObject } from '../../values/members.js'
import { isObject, storedValue } from '../../values/plain.js'
import { replaceSpans, type Span } from '../search/search.js'

/** A value that its context hides whole. One that `isProven` is the secret itself, and so echoes however it looks. */
export interface Hiding {
  readonly reason: string
  readonly isProven: boolean
  /** The secret is the member's key, and its value stays. */
  readonly isOfKey?: boolean
}

/** What to hide of a value: all of it, pieces of its text, or something of some of its members. */
export type Mask = Hiding | readonly Span[] | MemberMasks
export type MemberMasks = Map<string | number, Mask>

export const PAIR: Hiding = { reason: 'value of a pair with a secret name', isProven: false }
export const ARGUMENT: Hiding = { reason: 'command line', isProven: true }
export const TYPED: Hiding = { reason: 'text typed into a secret field', isProven: true }

/** The mask of an argument from a place on. */
export const restOf = (argument: string, start: number): Mask => [{ start, end: argument.length, ...ARGUMENT }]

export const isWhole = (mask: Mask): mask is Hiding => 'reason' in mask

export function withPart (parts: MemberMasks | undefined, key: string | number, mask: Mask): MemberMasks {
  return (parts ?? new Map()).set(key, mask)
}

/** A mask without the parts whose text is `isSpared`. */
export function withoutSpared (value: unknown, mask: Mask, isSpared: (text: string) => boolean): Mask | undefined {
  const text = scalarText(value)
  if (isWhole(mask)) return text !== undefined && isSpared(text) ? undefined : mask
  if (!(mask instanceof Map)) {
    const spans = mask.filter(({ start, end }) => !isSpared(text?.slice(start, end) ?? ''))
    return spans.length > 0 ? spans : undefined
  }
  let masks: MemberMasks | undefined
  for (const [key, part] of mask) {
    const rest = withoutSpared(isWhole(part) && part.isOfKey ? key : storedValue(value as object, String(key)), part, isSpared)
    if (rest !== undefined) masks = withPart(masks, key, rest)
  }
  return masks
}

/** A copy of the value with the censor in the masked places. `onHidden` is told each value that it replaces. */
export function applyMask (value: unknown, mask: Mask, censor: string, onHidden: (value: unknown, hiding: Hiding) => void): unknown {
  if (isWhole(mask)) {
    onHidden(value, mask)
    return censor
  }
  if (!(mask instanceof Map)) {
    const text = scalarText(value) ?? ''
    for (const { start, end, reason, isProven = false } of mask) onHidden(text.slice(start, end), { reason, isProven })
    return replaceSpans(text, mask, censor, text.length)
  }
  if (!isObject(value)) return value
  if (Array.isArray(value)) {
    return value.map((item, index) => mask.has(index) ? applyMask(item, mask.get(index) as Mask, censor, onHidden) : item)
  }
  const members = Object.keys(value).map((name) => {
    const part = mask.get(name)
    if (part === undefined) return memberOf(name, value[name])
    const isOfKey = isWhole(part) && part.isOfKey
    return isOfKey
      ? new Member(name, applyMask(name, part, censor, onHidden) as string, value[name])
      : memberOf(name, applyMask(value[name], part, censor, onHidden))
  })
  separateKeys(members)
  return toObject(members)
}
