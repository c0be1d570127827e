import Fastify from 'fastify'
import pino, { type Logger } from 'pino'
import { pinoHttp } from 'pino-http'
import { ecs, type Options, remove, sieve } from 'pino-sieve'
import { createFilter, type Rule } from 'pino-sieve/filter'

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

const rules: Rule[] = [remove(/^internal/), (field) => field.rename(field.key.trim())]
const options: Options = { rules, format: ecs() }

const original = pino({ customLevels: { audit: 35 } })
const log = sieve(pino({ customLevels: { audit: 35 } }), options)
export const keepsItsType: Same<typeof log, typeof original> = true
export const annotated: Logger<'audit'> = log

log.child({ job: 1 }).audit({ user: 'ada' }, 'login')
// @ts-expect-error: no such level
log.notice('login')
// @ts-expect-error: no such option
sieve(original, { rule: [] })
// @ts-expect-error: no logger
sieve(console)

Fastify({ loggerInstance: log }).log.audit('listening')
Fastify({ loggerInstance: sieve(pino()) }).get('/', async (request) => request.log.info('hello'))
pinoHttp({ logger: log, useLevel: 'audit' }).logger.audit('listening')
pinoHttp({ logger: sieve(pino()) })
pino({ serializers: { user: createFilter({ rules }).convert } })
