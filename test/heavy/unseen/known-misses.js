/** Most of these stand in an object under a strong name, which is hidden whole. */
const LOSSES = [
  'loses: twilio, a new API key',
  'loses: node-vault, the result of a login',
  'loses: braintree, the tokens of a connected merchant',
  'loses: convict, a value that fails its format',
  'loses: convict, the configuration as text',
  'loses: otpauth, the generator',
  'loses: puppeteer, the cookies after a login',
  'loses: webdriver, its command event for a cookie'
]

/**
 * What the sieve is known to get wrong, for each way of setting it up. A run fails unless it finds exactly these.
 * Each entry is written as the runner prints it: "leaks: ", "loses: " or "changes: ", and then a name.
 */
export const KNOWN_MISSES = {
  defaults: LOSSES,
  strict: [
    ...LOSSES,
    'changes: web, a reported error',
    'changes: data, a Firestore document',
    'changes: data, a cache entry by digest',
    'changes: data, a Redis script',
    'changes: data, a temporary file',
    'changes: services, a push message',
    'changes: services, a spreadsheet',
    'changes: builds, a Lambda function',
    'changes: accounts, an avatar'
  ]
}
