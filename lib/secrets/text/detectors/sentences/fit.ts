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
export const OF_ERRORS = words('failed failure fails error errors err exception refused denied stalled said says timed lookup mail email')
/** What is done to a stored thing, which is then named by its id. */
const ACT = /^(?:delet|remov|revok|disabl|enabl|renam|retir|archiv|paus|updat|rotat|deactivat|purg|tagg|unset)(?:e|es|ed|ing)?$/
/** A new token is logged itself, and a new key by its id. */
const MAKES = /^(?:creat|expir)(?:e|es|ed|ing)?$/
/** After these comes the name of the user whose password it is. */
const EVENT = words('requested changed updated reset successfully')
const PRESENTS_PASSWORD = /(?:with|using|trying|wrong|invalid|incorrect|bad|new|old|to) $/i
const EVERYDAY_NOUNS = words('key seed signature')
const REFUSES = /(?:invalid|bad|wrong|incorrect|malformed) $/i
const NUMBERED_NAME = /^(?:[a-z]+-)+\d{1,4}$|^\d+-[a-z]+$/
const DIGITS_OR_PASSPHRASE = /^\d{6,}$|^[a-z]{3,}(?:-[a-z]{3,}){2,}$/

interface Candidate {
  readonly value: string
  readonly isQuoted: boolean
  /** Whether a colon, an arrow or a verb such as `is` leads to it. */
  readonly isJoined: boolean
  /** The words between the label and it. */
  readonly between: readonly string[]
}

function isActedOn ({ before, noun }: Label, { between }: Candidate): boolean {
  const nearby = [...before.toLowerCase().split(' ').slice(-4), ...between]
  return nearby.some((word) => ACT.test(word) || (noun !== 'token' && MAKES.test(word)))
}

function fitsPassword (label: Label, candidate: Candidate): boolean {
  const { value, isQuoted, isJoined, between } = candidate
  const isDirect = between.length === 0
  if (!isJoined && (!isDirect || /^[A-Za-z][a-z]*[?!]+$/.test(value))) return false
  if (!isDirect && isId(value)) return /^\d{6,12}$/.test(value) && between.length === 1 && !isActedOn(label, candidate)
  if (between.some((word) => EVENT.has(word)) && !/[A-Z!@#$%^&*]/.test(value)) return false
  const isPresented = isDirect && (isJoined || PRESENTS_PASSWORD.test(label.before))
  if (isPasswordLike(value)) return isPresented || !NUMBERED_NAME.test(value)
  if (!isQuoted) return isPresented && DIGITS_OR_PASSPHRASE.test(value)
  const opensClause = label.before === '' || /["']$/.test(label.before)
  return (isPresented || (isDirect && opensClause)) && !/\s/.test(value)
}

/** Some services issue UUIDs and the like as tokens. */
function isIdAsToken (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  if (label.guard.isWeak || /^\d+$/.test(value) || isActedOn(label, candidate)) return false
  const followsToken = between.length === 0 && label.sense === 'token'
  return isUuid(value) ? followsToken || (isJoined && between.length <= 4 && !between.includes('of')) : followsToken && isJoined
}

/** A weak name's own guard has the last word. The words that are also everyday ones must stand right before the value. */
function fitsWeakLabel ({ noun, before }: Label, { value, isJoined, between }: Candidate): boolean {
  if (!isOpaque(value, 24)) return false
  if (!EVERYDAY_NOUNS.has(noun) || /(?:with|using) $/.test(before)) return isJoined
  return between.length === 0 && (isJoined || REFUSES.test(before))
}

function fitsToken (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  if (isId(value)) return isIdAsToken(label, candidate)
  // A stored secret is named as a path or a host is.
  if (label.sense === 'secret' && /^[a-z]{2,}[/-]/.test(value) && (!isJoined || value.includes('/'))) return false
  if (label.guard.isWeak) return fitsWeakLabel(label, candidate)
  if (between.length > 0) return isOpaque(value, isJoined ? 16 : 28)
  const isMixed = value.length >= 8 && /[a-z]/.test(value) && /[A-Z]/.test(value) && /\d/.test(value)
  return isOpaque(value, 10) || (isMixed && isPasswordLike(value))
}

function fitsCode (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  if (!isOneTimeCode(value)) {
    const isOfCapitals = /^[A-Z\d-]{6,12}$/.test(value) && /\d/.test(value) && /[A-Z]/.test(value)
    return between.length === 0 && !isId(value) && (isOpaque(value) || (isJoined && isOfCapitals && isPasswordLike(value)))
  }
  const isUsualLength = value.length === 6
  if (between.length === 0 || (isJoined && isUsualLength)) return true
  return between.at(-1) !== 'to' && (isJoined || isUsualLength) && !isActedOn(label, candidate)
}

/** After an error's word or an owner's. `OTP mailed to user: 553771` tells the code, and `OTP accepted for user: 43989` the user. */
function isPlainlySecret ({ sense }: Label, { value, between }: Candidate, isInError: boolean): boolean {
  if (sense === 'code') return /^\d{6}$/.test(value) && between.includes('to')
  if (isId(value)) return false
  if (isInError) return sense === 'token' && !OWNER.has(between.at(-1) ?? '') && isOpaque(value, /^[\da-f]+$/.test(value) ? 40 : 28)
  if (sense === 'password') return isPasswordLike(value) && /[!@#$%^&*]/.test(value)
  return sense !== 'session' && isOpaque(value, 32)
}

export function fits (label: Label, candidate: Candidate): boolean {
  const { value, isJoined, between } = candidate
  const isInError = between.some((word) => OF_ERRORS.has(word))
  if (isInError || OWNER.has(between.at(-1) ?? '')) return isJoined && isPlainlySecret(label, candidate, isInError)
  // The values of a name of the user's may look like anything.
  if (label.sense === undefined) return between.length === 0 && (isJoined ? /[\d@]/.test(value) : isOpaque(value) || value.includes('@'))
  if (label.sense === 'password') return fitsPassword(label, candidate)
  return label.sense === 'code' ? fitsCode(label, candidate) : fitsToken(label, candidate)
}
