import type { PersonalKind } from '../../../types/rules.js'
import type { Guard } from '../search/judge.js'
import { EMAIL } from './emails.js'
import type { Form } from './form.js'
import { ADDRESS_V4, ADDRESS_V6 } from './internet.js'
import { IBAN, PHONE, SOCIAL_SECURITY_NUMBER } from './numbers.js'

interface Kind {
  /** What a finding calls it. */
  readonly title: string
  /** How the names of its fields end, as a regex of words run together. */
  readonly names: string
  /** Each of those names, and of the doubtful ones, holds one of these. Text is judged only round them. */
  readonly stems: string
  /** Which values under those names it is, beyond their being no boolean or `null`. */
  readonly fits?: Guard
  /** Names with other meanings too, and the values that settle it. */
  readonly doubtful?: readonly [names: string, fits: Guard]
  readonly forms: readonly Form[]
}

const isNoCount: Guard = (value) => typeof value !== 'number' || value >= 100_000

function reads (form: RegExp): Guard {
  const fits = (value: unknown): boolean =>
    (typeof value === 'string' || typeof value === 'number') && form.test(String(value).slice(0, 256))
  return (value) => Array.isArray(value) ? value.slice(0, 16).some(fits) : fits(value)
}

/** Node's errors and sockets have an `address` too, and so have wallets and queues. */
const isPostal: Guard = (value) =>
  typeof value === 'object' ? !('port' in (value as object) || 'family' in (value as object)) : reads(/\S\s{1,64}\S/)(value)

const PERSON = 'first|last|full|middle|given|family|maiden|sur|fore|legal|real|birth|nick|preferred|' +
  'display|customer|contact|holder|cardholder|' +
  'recipient|patient|employee|person|passenger|guest|buyer|payer|payee|beneficiary|billing|student'
const PLACE = 'street|home|billing|shipping|postal|mailing|delivery|residential|physical|work|customer|full|formatted'

export const KINDS: Readonly<Record<PersonalKind, Kind>> = {
  email: {
    title: 'email address',
    names: 'e?mail(?:addr|address|addresse)|email',
    stems: 'mail',
    fits: isNoCount,
    doubtful: ['mail', reads(/@/)],
    forms: [EMAIL]
  },
  phone: {
    title: 'phone number',
    names: '(?:(?:tele|cell|mobile)?phone|msisdn|tel)(?:number|num|no|nr)?|(?:mobile|cell|fax|contact|whatsapp)(?:number|num|no|nr)',
    stems: 'phone msisdn tel mobile cell fax contact whatsapp',
    fits: isNoCount,
    doubtful: ['mobile|cell|fax|whatsapp', reads(/(?:\d[ ().-]{0,2}){7}/)],
    forms: [PHONE]
  },
  ip: {
    title: 'IP address',
    names: '(?:client|remote|real|user|source)?ipv?(?:addr|address|addresse)?|remote(?:addr|address)|forwardedfor',
    stems: 'ip addr forwarded',
    fits: isNoCount,
    forms: [ADDRESS_V4, ADDRESS_V6]
  },
  iban: { title: 'IBAN', names: 'iban(?:number|no|code)?', stems: 'iban', fits: isNoCount, forms: [IBAN] },
  ssn: {
    title: 'social security number',
    names: 'ssn(?:number)?|socialsecurity(?:number|num|no)',
    stems: 'ssn social',
    forms: [SOCIAL_SECURITY_NUMBER]
  },
  name: { title: 'name', names: `(?:${PERSON})name|[fl]name|nameoncard|cardholder|accountholder`, stems: 'name holder', forms: [] },
  address: {
    title: 'address',
    names: `(?:${PLACE})(?:addr|address|addresse)|addressline|street(?:name|number)?|housenumber|(?:post|postal|zip)code`,
    stems: 'addr street house postcode postal zip',
    doubtful: ['address|addresse|zip', (value) => isPostal(value) || reads(/^\d{5}(?:-\d{4})?$/)(value)],
    forms: []
  },
  birthDate: {
    title: 'date of birth',
    names: 'dob|(?:date|day|year)ofbirth|birth(?:date|day|year)|born(?:on|at)',
    stems: 'dob birth born',
    forms: []
  }
}

export const KIND_NAMES = Object.keys(KINDS) as PersonalKind[]
