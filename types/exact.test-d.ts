/** Each option takes `undefined` under exactOptionalPropertyTypes. */

import { pino } from 'pino'
import { conform, createFilter, defineFormat, ecs, gcp, keep, mask, redact, shape, sieve, sieveHooks } from 'pino-sieve'

/** All members of an options object, set to `undefined`. A new member joins by itself. */
declare function unset<Given> (): { readonly [Name in keyof Required<NonNullable<Given>>]: undefined }

type Options = NonNullable<Parameters<typeof sieveHooks>[0]>
type Definition = Parameters<typeof defineFormat>[0]

sieve(pino(), unset<Options>())
sieve(pino(), { secrets: unset<Exclude<Options['secrets'], boolean>>(), limits: unset<Options['limits']>(), logger: unset<Options['logger']>() })
pino({ hooks: sieveHooks(undefined, unset<Parameters<typeof sieveHooks>[1]>()) })
createFilter(unset<Parameters<typeof createFilter>[0]>())

redact('a', unset<Parameters<typeof redact>[1]>())
keep('a', unset<Parameters<typeof keep>[1]>())
mask(unset<Parameters<typeof mask>[0]>())
conform(shape().add('a', 'string', { as: undefined, views: undefined, optional: undefined }), unset<Parameters<typeof conform>[1]>())

ecs(unset<Parameters<typeof ecs>[0]>())
gcp(unset<Parameters<typeof gcp>[0]>())
defineFormat(unset<Definition>())
defineFormat({ level: unset<Definition['level']>(), time: unset<Definition['time']>(), rest: unset<Definition['rest']>() })

// @ts-expect-error the flag is on
export const strict: { a?: string } = { a: undefined }
