import { parsePath } from '../../rules/paths.js'
import { hostName, hostPort, string, text } from '../converters.js'
import type { Convert, Move } from '../spec.js'

/** Shorthands for the aggregators' tables, on the fields that pino-http and Fastify write. */

const pathOf = (path: string): string[] => parsePath('a format', path)

export function move (from: string, to: string, convert: Convert): Move {
  return { from: pathOf(from), to: pathOf(to), convert }
}

export function copy (from: string, to: string, convert: Convert): Move {
  return { ...move(from, to, convert), copies: true }
}

export function fromError (errorKey: string, field: string, to: string, convert: Convert = text): Move {
  return { from: [errorKey, field], to: pathOf(to), convert }
}

export function requestId (to: string): Move[] {
  return [move('req.id', to, text), move('reqId', to, text)]
}

export function userAgent (to: string): Move {
  return copy('req.headers.user-agent', to, string)
}

/** Fastify's `req.host`, or else a copy of the header. */
export function host (toName: string, toPort: string): Move[] {
  return [
    move('req.host', toName, hostName),
    move('req.host', toPort, hostPort),
    copy('req.headers.host', toName, hostName),
    copy('req.headers.host', toPort, hostPort)
  ]
}
