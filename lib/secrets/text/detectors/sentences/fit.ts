import { isId, isOneTimeCode, isOpaque, isPasswordLike, isUuid } from '../../../looks/credentials.js'
import { words } from '../../../names/vocabulary.js'
import type { Label } from './label.js'

/** Whether a word looks right for a label. The further it stands and the more lies between, the more it has to show. */

/** Before a value, these make it someone's or something's id: `token for user 7c1f…`. */
const OWNER = words(`
  user account tenant member customer workspace client org organization team project app application device shop order request
  job task id uid uuid trace container socket connection worker host node pod port pid uri url version commit
  for of by from at in on with within after against via than über für de pour para di`)
/** After these most often comes an error, so only what is plainly a secret counts. */
export const DOUBT = words('failed failure fails error errors err exception refused denied stalled said says timed lookup mail email')
/** What is done to a stored thing, which is then named by its id. */
const ACT = /^(?:delet|remov|revok|disabl|enabl|renam|retir|archiv|paus|updat|rotat|deactivat|purg|tagg|unset)(?:e|es|ed|ing)?$/
/** A new token is logged itself, and a new key by its id. */
const MAKES = /^(?:creat|expir)(?:e|es|ed|ing)?$/
/** After these comes the name of the user whose password it is. */
const EVENT = words('requested changed updated reset successfully')

interface Candidate {
  readonly value: string
  readonly isQuoted: boolean
  /** Whether a colon, an arrow or a verb such as `is` leads to it. */
  readonly isJoined: boolean
  /** The words between the label and it. */
  readonly between: readonly string[]
}

const isActedOn = ({ before, noun }: Label, { between }: Candidate): boolean =>
  [...before.toLowerCase().split(' ').slice(-4), ...between].some((word) => ACT.test(word) || (noun !== 'token' && MAKES.test(word)))

function fitsPassword (label: Label, candidate: Candidate): boolean {
  const { value, isQuoted, isJoined, between } = candidate
  const isDirect = between.length === 0
  if (!isJoined && (!isDirect || /^[A-Za-z][a-z]*[?!]+$/.test(value))) return false
  if (isId(value) && !isDirect) return /^\d{6,12}$/.test(value) && between.length === 1 && !isActedOn(label, candidate)
  const isPresented = isDirect && (isJoined || /(?:with|using|trying|wrong|invalid|incorrect|bad|new|old|to) $/i.test(label.before))
  if (between.some((word) => EVENT.has(word)) && !/[A-Z!@#$%^&*]/.test(value)) return false
  if (isPasswordLike(value)) return isPresented || !/^(?:[a-z]+-)+\d{1,4}$|^\d+-[a-z]+$/.test(value)
  if (isQuoted) return (isPresented || (isDirect && /^$|["']$/.test(label.before))) && !/\s/.test(value)
  return isPresented && /^\d{6,}$|^[a-z]{3,}(?:-[a-z]{3,}){2,}$/.test(value)
}

function fitsToken (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const isDirect = between.length === 0
  const { isWeak } = label.guard
  if (isId(value)) {
    if (isWeak || /^\d+$/.test(value) || isActedOn(label, candidate)) return false
    return isUuid(value) ? (isJoined && between.length <= 4 && !between.includes('of')) || (isDirect && label.sense === 'token') : isJoined && isDirect && label.sense === 'token'
  }
  // A stored secret is named as a path or a host is.
  if (label.sense === 'secret' && /^[a-z]{2,}[/-]/.test(value) && (!isJoined || value.includes('/'))) return false
  if (isOpaque(value, isWeak ? 24 : isDirect ? 10 : isJoined ? 16 : 28)) return !isWeak || isJoined
  return !isWeak && isDirect && isPasswordLike(value) && /[a-z]/.test(value) && /[A-Z]/.test(value) && /\d/.test(value) && value.length >= 8
}

export function fits (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const last = between.at(-1) ?? ''
  if (between.some((word) => DOUBT.has(word))) {
    if (label.sense === 'code') return isJoined && /^\d{6}$/.test(value) && between.includes('to')
    return isJoined && label.sense === 'token' && !OWNER.has(last) && !isId(value) && isOpaque(value, /^[\da-f]+$/.test(value) ? 40 : 28)
  }
  if (OWNER.has(last)) {
    // `OTP mailed to user: 553771` tells the code, and `OTP accepted for user: 43989` the user.
    if (!isJoined) return false
    if (label.sense === 'code') return /^\d{6}$/.test(value) && between.includes('to')
    if (label.sense === 'password') return isPasswordLike(value) && !isId(value) && /[!@#$%^&*]/.test(value)
    return label.sense !== 'session' && !isId(value) && isOpaque(value, 32)
  }
  if (label.sense === undefined) return between.length === 0 && (isJoined ? /[\d@]/.test(value) : isOpaque(value) || value.includes('@'))
  if (label.sense === 'password') return fitsPassword(label, candidate)
  if (label.sense !== 'code') return fitsToken(label, candidate)
  if (isOneTimeCode(value)) return between.length === 0 || (last !== 'to' && (isJoined || value.length === 6) && !isActedOn(label, candidate)) || (isJoined && value.length === 6)
  return between.length === 0 && !isId(value) && (isOpaque(value) || (isJoined && /^(?=.*\d)(?=.*[A-Z])[A-Z\d-]{6,12}$/.test(value) && isPasswordLike(value)))
}
