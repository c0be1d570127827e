export const CIRCULAR = '[Circular]'
export const TRUNCATED = '[Truncated]'
export const UNREADABLE = '[Unreadable]'
