import type { Format } from '../../../types/format.js'
import { checkNoSurplus } from '../../values/check.js'
import { isRecord } from '../../values/json.js'
import { membersOf, separateKeys, toObject } from '../../values/members.js'
import { formatOf } from '../blueprint-format.js'
import type { Convert } from '../blueprint.js'
import { integer, ip, matching, nanoseconds, record, records, string, text, urlPath, urlQuery, when } from '../converters.js'
import { NUMERIC_LEVEL } from '../levels.js'
import { fromError, host, move, requestId, userAgent } from '../moves.js'
import { isoTime } from '../time.js'

/** Elasticsearch refuses the whole document if one of these holds a string. */
const OBJECTS = `
  agent client cloud container data_stream destination device dll dns ecs email entity error event faas file
  gen_ai group host http log network observer orchestrator organization package process registry related rule
  server service source span threat tls trace transaction url user user_agent volume vulnerability
  http.request http.response`.trim().split(/\s+/)

const ENDPOINTS = ['client', 'server', 'source', 'destination']

const addresses = when((value) => [value].flat().every((address) => ip(address) !== undefined))
const id = matching(/^[\w-]+$/)

/** Labels are flat, and some characters may not stand in their keys. */
function labels (value: unknown): unknown {
  if (!isRecord(value) || Object.values(value).some(isRecord)) return undefined
  const members = membersOf(value).map(({ key, value }) => ({ name: key, key: key.replace(/[.*\\]/g, '_'), value }))
  separateKeys(members)
  return toObject(members)
}

const TYPED: Readonly<Record<string, Convert>> = {
  ...Object.fromEntries(OBJECTS.map((key) => [key, records])),
  ...Object.fromEntries(ENDPOINTS.flatMap((key) => [[`${key}.ip`, addresses], [`${key}.port`, integer]])),
  'host.ip': addresses,
  'event.duration': integer,
  'http.response.status_code': integer,
  'process.pid': integer,
  'url.port': integer,
  labels,
  tags: when((value) => [value].flat().every((tag) => typeof tag === 'string'))
}

/** The Elastic Common Schema, as its logging specification lays it out. */
export function ecs (): Format
export function ecs (...surplus: unknown[]): Format {
  checkNoSurplus('ecs()', surplus)
  return formatOf(({ errorKey }) => ({
    head: [
      { key: '@timestamp', time: isoTime },
      { key: 'log.level', level: (_, label) => label },
      { key: 'message', message: true, isText: true },
      { key: 'ecs.version', constant: '8.10.0' },
      NUMERIC_LEVEL
    ],
    moves: [
      move('pid', '["process.pid"]', integer),
      move('hostname', '["host.hostname"]', text),
      move('name', '["log.logger"]', text),
      ...requestId('http.request.id'),
      move('req.method', 'http.request.method', string),
      move('req.headers', 'http.request.headers', record),
      move('res.statusCode', 'http.response.status_code', integer),
      move('res.headers', 'http.response.headers', record),
      move('req.url', 'url.original', string),
      move('req.url', 'url.path', urlPath),
      move('req.url', 'url.query', urlQuery),
      ...host('url.domain', 'url.port'),
      move('req.remoteAddress', 'client.address', string),
      move('req.remoteAddress', 'client.ip', ip),
      move('req.remotePort', 'client.port', integer),
      userAgent('user_agent.original'),
      move('responseTime', 'event.duration', nanoseconds),
      fromError(errorKey, 'type', 'error.type'),
      fromError(errorKey, 'message', 'error.message'),
      fromError(errorKey, 'stack', 'error.stack_trace'),
      fromError(errorKey, 'code', 'error.code'),
      move('trace_id', '["trace.id"]', id),
      move('span_id', '["span.id"]', id)
    ],
    typed: TYPED,
    readsDots: true
  }))
}
