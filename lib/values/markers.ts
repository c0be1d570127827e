export const CIRCULAR = '[Circular]'
export const TRUNCATED = '[Truncated]'
export const UNREADABLE = '[Unreadable]'

/** pino's `err` serializer joins the stacks of an error and its causes with this, and their messages with a colon. */
export const CAUSED_BY = '\ncaused by: '
