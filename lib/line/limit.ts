import type { Limits } from '../../types/options.js'
import { TRUNCATED } from '../values/markers.js'
import { Cutting, type Kept } from './cutting.js'

const encoder = /* @__PURE__ */ new TextEncoder()

function isJson (text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** For a line with no format. A level or time under another key opens the line and is small, so it stays too. */
export function keptByPino (messageKey: string): Kept {
  return { headKeys: ['level', 'time', messageKey], cutKey: TRUNCATED }
}

/** Holds finished lines to `limits.line`. They are filtered by then, so a cut cannot show part of a secret. */
export class LineLimit {
  /** A line of no more characters fits, as a character takes three bytes at most. */
  private readonly safeLength: number

  constructor (private readonly most: number, private readonly kept: Kept) {
    this.safeLength = most / 3
  }

  /** The least limit that any layer sets, or else the default. `undefined` if there is none. */
  static of (layers: readonly { readonly limits: Limits }[], fallback: number | undefined, kept: Kept): LineLimit | undefined {
    const given = layers.flatMap(({ limits }) => limits.line ?? [])
    const most = given.length === 0 ? fallback ?? Infinity : Math.min(...given)
    return most === Infinity ? undefined : new LineLimit(most, kept)
  }

  /** `spare` bytes are left for a line break that is not in the line yet. */
  hold (line: string, spare = 0): string {
    if (line.length + spare <= this.safeLength) return line
    const bytes = encoder.encode(line)
    if (bytes.length + spare <= this.most) return line
    const end = line.endsWith('\r\n') ? '\r\n' : line.endsWith('\n') ? '\n' : ''
    const room = this.most - spare - end.length
    if (isJson(line)) return new Cutting(bytes, this.kept).to(room) + end
    return line.slice(0, encoder.encodeInto(line, new Uint8Array(Math.max(room - TRUNCATED.length, 0))).read) + TRUNCATED + end
  }
}
