import { pino } from 'pino'

const pin: number = 1234
pino({ base: null, timestamp: false }).info({ pin })
