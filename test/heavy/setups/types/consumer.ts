import Fastify from 'fastify'
import { LoggerModule } from 'nestjs-pino'
import pino, { type Logger } from 'pino'
import { pinoHttp } from 'pino-http'
import { ecs, type Options, sieve, sieveHooks } from 'pino-sieve'
import { createFilter, redact } from 'pino-sieve/filter'
import transport from 'pino-sieve/transport'

const options: Options = { rules: [redact('email')], format: ecs() }

LoggerModule.forRoot({ pinoHttp: { logger: sieve(pino()) } })
LoggerModule.forRoot({ pinoHttp: { logger: sieve(pino({ level: 'debug' }), options) } })
LoggerModule.forRoot({ pinoHttp: { hooks: sieveHooks() } })
LoggerModule.forRootAsync({ useFactory: () => ({ pinoHttp: { logger: sieve(pino()) } }) })
Fastify({ loggerInstance: sieve(pino()) })
Fastify({ logger: { hooks: sieveHooks(options) } })
pinoHttp({ hooks: sieveHooks() })

const own: pino.LoggerOptions['hooks'] = { logMethod (args, method) { method.apply(this, args) } }
pino({ hooks: sieveHooks({}, own) })
pino({ hooks: sieveHooks({}, { logMethod (args, method) { method.apply(this, args) }, streamWrite: (line) => line.trim() }) })

export const annotated: Logger = sieve(pino())
export const generic = <Given extends Logger>(logger: Given): Given => sieve(logger)
sieve(pino({ customLevels: { audit: 35 } })).audit('kept')
// @ts-expect-error: no such level
sieve(pino()).audit('kept')
// @ts-expect-error: no such option
sieveHooks({ rule: [] })
// @ts-expect-error: no such option
createFilter({ format: ecs() })
// @ts-expect-error: the path is a string
transport({ config: 1 })
