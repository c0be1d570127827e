import { remove } from 'pino-sieve'

export default { rules: [remove('email')] }
