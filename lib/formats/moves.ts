import { parsePath } from '../rules/paths.js'
import type { Convert, Move } from './blueprint.js'
import { hostName, hostPort, string, text } from './converters.js'

/** Shorthands for the aggregators' tables, on the fields that pino-http and Fastify write. */

const pathOf = (path: string): string[] => parsePath('a format', path)

export function move (from: string, to: string, convert: Convert): Move {
  return { from: pathOf(from), to: pathOf(to), convert }
}

export function fromError (errorKey: string, field: string, to: string, convert: Convert = text): Move {
  return { from: [errorKey, field], to: pathOf(to), convert }
}

export function requestId (to: string): Move[] {
  return [move('req.id', to, text), move('reqId', to, text)]
}

export function userAgent (to: string): Move {
  return { ...move('req.headers.user-agent', to, string), copies: true }
}

/** Fastify's `req.host`, or else a copy of the header. */
export function host (toName: string, toPort: string): Move[] {
  const from = (path: string, copies: boolean): Move[] => [{ ...move(path, toName, hostName), copies }, { ...move(path, toPort, hostPort), copies }]
  return [...from('req.host', false), ...from('req.headers.host', true)]
}
