import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { anyText, record, string } from '../converters.js'
import { checkNotRouted, routableLabel, routesByLabel, upperLabel } from '../levels.js'
import { formatOf } from '../spec-format.js'
import { isoTime } from '../time.js'
import { fromError, move } from './shorthands.js'

/** AWS Lambda's JSON log format. Behind a transport that routes on level, the level's name is in lower case. */
export function lambda (): Format
export function lambda (...surplus: unknown[]): Format {
  checkNoSurplus('lambda()', surplus)
  return formatOf((context) => {
    const { errorKey } = context
    const isRouted = context.routesOnLevel === 'yes' && routesByLabel(context)
    if (!isRouted) checkNotRouted('lambda()', context)
    return {
      head: [
        { path: ['timestamp'], time: isoTime },
        { path: ['level'], level: isRouted ? routableLabel : upperLabel },
        { path: ['message'], message: anyText }
      ],
      moves: [
        move('awsRequestId', 'requestId', string),
        fromError(errorKey, 'type', 'errorType'),
        fromError(errorKey, 'message', 'errorMessage'),
        fromError(errorKey, 'stack', 'stackTrace', (stack) => typeof stack === 'string' ? stack.split('\n') : undefined)
      ],
      reserved: ['errorType', 'errorMessage', 'stackTrace'],
      typed: { requestId: string, tenantId: string, _aws: record }
    }
  })
}
