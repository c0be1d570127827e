// A move from pino's `redact`, in two steps.
import pino from 'pino'
import { atPath, redact, sieve } from 'pino-sieve'

const options = { base: null, timestamp: false }
const paths = ['user.email', 'user.password', 'cards[*].holder', 'headers["x-api-key"]']
const record = {
  user: { email: 'ada@example.com', password: 'demo-pass-1' },
  cards: [{ holder: 'Ada Lovelace' }],
  headers: { 'x-api-key': 'demo-key-2' },
  retry: { password: 'demo-pass-3' }
}

// pino hides the paths on the list, and nobody listed retry.password.
pino({ ...options, redact: paths }, process.stdout).info(record, 'before')

// atPath takes the list as it is, and the built-in names catch what it lacks.
sieve(pino(options, process.stdout), { rules: [redact(atPath(...paths))] }).info(record, 'same paths')

// Passwords and keys need no rule, and a bare name matches at any depth.
sieve(pino(options, process.stdout), { rules: [redact(['email', 'holder'])] }).info(record, 'names')
