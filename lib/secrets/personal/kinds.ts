import type { PersonalKind } from '../../../types/rules.js'
import type { Guard } from '../search/judge.js'
import { findEmails } from './emails.js'
import { findAddressesV4, findAddressesV6 } from './internet.js'
import { findIbans, findPhones, findSocialSecurityNumbers } from './numbers.js'
import type { FindForm } from './piece.js'

interface Kind {
  /** What a finding calls it. */
  readonly title: string
  /** How the names of its fields end, as a regex of words run together. */
  readonly names: string
  /** Which values under those names it is, beyond their being no boolean or `null`. */
  readonly fits?: Guard
  /** Names with other meanings too, and the values that settle it. */
  readonly doubtful?: readonly [names: string, fits: Guard]
  readonly forms: readonly FindForm[]
}

const isNoCount: Guard = (value) => typeof value !== 'number' || value >= 100_000

function reads (form: RegExp): Guard {
  const fits = (value: unknown): boolean => (typeof value === 'string' || typeof value === 'number') && form.test(String(value).slice(0, 256))
  return (value) => Array.isArray(value) ? value.slice(0, 16).some(fits) : fits(value)
}

/** Node's errors and sockets have an `address` too, and so have wallets and queues. */
const isPostal: Guard = (value) => typeof value === 'object' ? !('port' in (value as object) || 'family' in (value as object)) : reads(/\S\s+\S/)(value)

const PERSON = 'first|last|full|middle|given|family|maiden|sur|fore|legal|real|birth|nick|preferred|display|customer|contact|holder|cardholder|' +
  'recipient|patient|employee|person|passenger|guest|buyer|payer|payee|beneficiary|billing|student'
const PLACE = 'street|home|billing|shipping|postal|mailing|delivery|residential|physical|work|customer|full|formatted'

export const KINDS: Readonly<Record<PersonalKind, Kind>> = {
  email: { title: 'email address', names: 'e?mail(?:addr|address|addresse)|email', fits: isNoCount, doubtful: ['mail', reads(/@/)], forms: [findEmails] },
  phone: {
    title: 'phone number',
    names: '(?:(?:tele|cell|mobile)?phone|msisdn|tel)(?:number|num|no|nr)?|(?:mobile|cell|fax|contact|whatsapp)(?:number|num|no|nr)',
    fits: isNoCount,
    doubtful: ['mobile|cell|fax|whatsapp', reads(/(?:\d[ ().-]{0,2}){7}/)],
    forms: [findPhones]
  },
  ip: {
    title: 'IP address',
    names: '(?:client|remote|real|user|source)?ipv?(?:addr|address|addresse)?|remote(?:addr|address)|forwardedfor',
    fits: isNoCount,
    forms: [findAddressesV4, findAddressesV6]
  },
  iban: { title: 'IBAN', names: 'iban(?:number|no|code)?', fits: isNoCount, forms: [findIbans] },
  ssn: { title: 'social security number', names: 'ssn(?:number)?|socialsecurity(?:number|num|no)', forms: [findSocialSecurityNumbers] },
  name: { title: 'name', names: `(?:${PERSON})name|[fl]name|nameoncard|cardholder|accountholder`, forms: [] },
  address: {
    title: 'address',
    names: `(?:${PLACE})(?:addr|address|addresse)|addressline|street(?:name|number)?|housenumber|(?:post|postal|zip)code`,
    doubtful: ['address|addresse|zip', (value) => isPostal(value) || reads(/^\d{5}(?:-\d{4})?$/)(value)],
    forms: []
  },
  birthDate: { title: 'date of birth', names: 'dob|(?:date|day|year)ofbirth|birth(?:date|day|year)|born(?:on|at)', forms: [] }
}

export const KIND_NAMES = Object.keys(KINDS) as PersonalKind[]
