import { tracingChannel } from 'node:diagnostics_channel'
import { createRequire } from 'node:module'
import pino from 'pino'
import * as imported from 'pino-sieve'
import { shape } from 'pino-sieve/filter'

const required = createRequire(import.meta.url)('pino-sieve')
const differing = Object.keys({ ...imported, ...required }).filter((name) => imported[name] !== required[name])

const inner = required.sieve(pino({ base: null, timestamp: false }, process.stdout), {
  rules: [imported.conform(shape().add('differing', 'any').add('pin', 'any'))]
})
tracingChannel('pino_asJson').end.subscribe(({ arguments: [record] }) => console.log(record.pin))
imported.sieve(inner, { format: required.loki() }).info({ differing, pin: 1, other: 1 })
