/** The headers in which a request brings its trace. Each reader gives `undefined` for a header that is not well formed. */

export interface Trace {
  readonly traceId: string
  /** Sixteen hex digits. */
  readonly spanId: string | undefined
  readonly isSampled: boolean | undefined
}

/** The version, the trace, the caller's span and the flags. A version after `00` may add more. */
const TRACEPARENT = /^([\da-f]{2})-([\da-f]{32})-([\da-f]{16})-([\da-f]{2})(-|$)/i
/** The trace, the span as a decimal number, and whether it is sampled. The last two may be missing. */
const CLOUD_TRACE_CONTEXT = /^([\da-f]{32})(?:\/(\d{0,20}))?(?:;o=(\d))?$/i

/** An id of zeros stands for none. */
const isId = (digits: string): boolean => /[^0]/.test(digits)

/** W3C's `traceparent`. */
export function readTraceparent (header: string): Trace | undefined {
  const match = TRACEPARENT.exec(header)
  if (match === null) return undefined
  const [, version, traceId, spanId, flags, more] = match.map((part) => part.toLowerCase())
  if (version === 'ff' || (version === '00' && more !== '') || !isId(traceId) || !isId(spanId)) return undefined
  return { traceId, spanId, isSampled: parseInt(flags, 16) % 2 === 1 }
}

/** Google's `x-cloud-trace-context`. */
export function readCloudTraceContext (header: string): Trace | undefined {
  const match = CLOUD_TRACE_CONTEXT.exec(header)
  if (match === null || !isId(match[1])) return undefined
  const [, traceId, span = '', options] = match
  const spanId = BigInt(span).toString(16).padStart(16, '0')
  return {
    traceId: traceId.toLowerCase(),
    spanId: spanId.length === 16 && isId(spanId) ? spanId : undefined,
    isSampled: options === undefined ? undefined : Number(options) % 2 === 1
  }
}
