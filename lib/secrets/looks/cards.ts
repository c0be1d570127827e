export const PAYMENT_CARD = 'payment card'

const NETWORKS: readonly (readonly [prefix: RegExp, lengths: readonly number[]])[] = [
  [/^4/, [13, 16, 18, 19]], // Visa
  [/^(?:5[1-5]|222[1-9]|22[3-9]|2[3-6]|27[01]|2720)/, [16]], // Mastercard
  [/^3[47]/, [15]], // American Express
  [/^(?:6011|64[4-9]|65)/, [16, 19]], // Discover
  [/^(?:30[0-5]|3[689])/, [14, 16, 19]], // Diners Club
  [/^(?:352[89]|35[3-8]|220[0-4])/, [16, 17, 18, 19]], // JCB, Mir
  [/^(?:62|81[0-6]|817[01])/, [14, 15, 16, 17, 18, 19]] // UnionPay
]

function passesLuhn (digits: string): boolean {
  let sum = 0
  for (let index = 0; index < digits.length; index++) {
    const digit = Number(digits[digits.length - 1 - index]) * (1 + index % 2)
    sum += digit > 9 ? digit - 9 : digit
  }
  return sum % 10 === 0
}

export function isCard (written: string): boolean {
  const digits = written.replace(/\D/g, '')
  return NETWORKS.some(([prefix, lengths]) => lengths.includes(digits.length) && prefix.test(digits)) && passesLuhn(digits)
}

/** The ends of names under which a run of digits is an id or a measure, though one in ten passes for a card. */
const OF_DIGITS = new RegExp(`(?:${[
  /(?:^|[^A-Za-z])(?:[iI][dD]|u?uid|UU?ID|key|ref|ts|at|ns|us|no)|[a-z](?:I[dD]|Key|Ref|At|Ns|Us)/,
  /[Hh]ash|[Ss]eq(?:uence)?|[Oo]ffset|[Tt]ime(?:stamp)?|[Nn]anos|[Bb]ytes|[Ss]ize|[Cc]ount|[Ss]pan|[Tt]race|[Cc]ursor/,
  /[Nn]once|[Vv]ersion|[Ss]eed|[Tt]racking\w{0,7}|[Oo]rder\w{0,7}|imei|IMEI|blk|ino(?:de)?/
].map(({ source }) => source).join('|')})s?$`)

export function namesOtherDigits (name: string): boolean {
  return OF_DIGITS.test(name.slice(-24)) && !/card/i.test(name)
}

/** Few numbers have 15 or 16 digits. Those of times start with 1. */
export function isCardNumber (value: number): boolean {
  return value >= 3e14 && value < 1e16 && Number.isInteger(value) && isCard(String(value))
}
