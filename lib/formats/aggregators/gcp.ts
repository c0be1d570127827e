import type { Format } from '../../../types/format.js'
import { checkNoSurplus, checkOptions, checkText } from '../../values/check.js'
import { isRecord } from '../../values/json.js'
import { anyText, integer, ip, matching, record, seconds, string, when } from '../converters.js'
import { NUMERIC_LEVEL } from '../levels.js'
import { formatOf } from '../spec-format.js'
import { idOf, type Move } from '../spec.js'
import { fromError, move, userAgent } from './shorthands.js'
import { readCloudTraceContext, readTraceparent, type Trace } from './trace-headers.js'

const SEVERITIES = ['DEBUG', 'DEBUG', 'INFO', 'WARNING', 'ERROR', 'CRITICAL']
const GOOGLE = 'logging.googleapis.com/'
/** The keys of Error Reporting's `context`. An object with others is the user's own. */
const ERROR_CONTEXT = new Set(['httpRequest', 'user', 'reportLocation', 'sourceReferences'])
/** The first that is well formed counts. */
const TRACE_HEADERS = { traceparent: readTraceparent, 'x-cloud-trace-context': readCloudTraceContext }

const hex = matching(/^[\da-f]+$/i)

function timestamp (epoch: number): { seconds: number, nanos: number } {
  const whole = Math.floor(epoch / 1000)
  return { seconds: whole, nanos: (epoch - whole * 1000) * 1e6 }
}

/** Seconds with at most nine decimals and no exponent. */
function latency (value: unknown): string | undefined {
  return seconds(value)?.toFixed(9).replace(/\.?0{1,9}$/, '').concat('s')
}

function isSampled (flags: unknown): boolean | undefined {
  if (Number.isInteger(flags)) return (flags as number) % 2 === 1
  return hex(flags) === undefined ? undefined : parseInt(flags as string, 16) % 2 === 1
}

/** Copies one part of the trace from a request's headers, unless the line has a trace, or that part, of its own. */
function fromHeaders (key: string, partOf: (trace: Trace) => unknown): Move[] {
  return Object.entries(TRACE_HEADERS).map(([name, read]) => ({
    from: ['req', 'headers', name],
    to: [GOOGLE + key],
    convert (header) {
      const trace = typeof header === 'string' ? read(header) : undefined
      return trace && partOf(trace)
    },
    copies: true,
    unless: ['trace_id', `${GOOGLE}trace`, GOOGLE + key]
  }))
}

/** Google Cloud Logging's structured lines. With a `projectId`, trace ids link to Cloud Trace. */
export function gcp (options?: { readonly projectId?: string | undefined }): Format
export function gcp (options?: unknown, ...surplus: unknown[]): Format {
  checkNoSurplus('gcp(options)', surplus)
  const { projectId } = checkOptions('the options of gcp', options, ['projectId'])
  const tracePrefix = projectId === undefined ? '' : `projects/${checkText('the projectId of gcp', projectId)}/traces/`
  return formatOf(({ errorKey }) => ({
    head: [
      { path: ['severity'], level: ({ row }) => SEVERITIES[row] },
      NUMERIC_LEVEL,
      { path: ['timestamp'], time: timestamp },
      { path: ['message'], message: anyText }
    ],
    moves: [
      move('req.method', 'httpRequest.requestMethod', string),
      move('req.url', 'httpRequest.requestUrl', string),
      userAgent('httpRequest.userAgent'),
      move('req.remoteAddress', 'httpRequest.remoteIp', ip),
      move('res.statusCode', 'httpRequest.status', integer),
      move('responseTime', 'httpRequest.latency', latency),
      fromError(errorKey, 'stack', 'stack_trace', string),
      move('trace_id', `["${GOOGLE}trace"]`, (id) => hex(id) && `${tracePrefix}${id}`),
      ...fromHeaders('trace', ({ traceId }) => tracePrefix + traceId),
      move('span_id', `["${GOOGLE}spanId"]`, hex),
      ...fromHeaders('spanId', ({ spanId }) => spanId),
      move('trace_flags', `["${GOOGLE}trace_sampled"]`, isSampled),
      ...fromHeaders('trace_sampled', (trace) => trace.isSampled)
    ],
    reserved: ['time', 'timestampSeconds', 'timestampNanos', 'timeNanos', 'stack_trace', 'exception'],
    typed: {
      httpRequest: record,
      [idOf(['httpRequest', 'status'])]: integer,
      [idOf(['httpRequest', 'latency'])]: matching(/^\d+(?:\.\d{1,9})?s$/),
      [idOf(['httpRequest', 'remoteIp'])]: matching(/^[\da-f.:[\]]+$/i),
      [`${GOOGLE}trace`]: matching(/^[\w/:.-]+$/),
      [`${GOOGLE}spanId`]: hex,
      [`${GOOGLE}trace_sampled`]: when((value) => typeof value === 'boolean'),
      [`${GOOGLE}labels`]: when((value) => isRecord(value) && Object.values(value).every((label) => typeof label === 'string')),
      [`${GOOGLE}insertId`]: string,
      [`${GOOGLE}operation`]: record,
      [`${GOOGLE}sourceLocation`]: record,
      '@type': matching(/^type\.googleapis\.com\//),
      serviceContext: when((value) => isRecord(value) && typeof value.service === 'string'),
      context: when((value) => isRecord(value) && Object.keys(value).every((key) => ERROR_CONTEXT.has(key)))
    },
    lineLimit: 256_000
  }))
}
