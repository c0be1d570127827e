/** The files of scenarios/, in pairs of one kind, so that each set gets one library of every pair. */
const LIBRARIES = [
  'twilio', 'slack',
  'cloudinary', 'telegraf',
  'openid-client', 'google-auth-library',
  'supabase', 'node-vault',
  'amqplib', 'mqtt',
  'sendgrid', 'mailgun',
  'braintree', 'plaid',
  'elasticsearch', 'algoliasearch',
  'dotenv', 'convict',
  'node-forge', 'otpauth',
  'kubernetes', 'simple-git',
  'puppeteer', 'webdriver'
]

export const SETS = ['first', 'second']

/** Deals a list to the sets in turn, and returns the share of the named ones. */
export const shareOf = (list, sets) => list.filter((_, index) => sets.includes(SETS[index % SETS.length]))

export const librariesOf = (sets) => shareOf(LIBRARIES, sets)
