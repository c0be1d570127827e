/** Cases that leak or lose text today, by reason. Any other miss fails the run. */
export const KNOWN_MISSES = [
  { reason: 'A session\'s id is a top-level key of the record, with no name above it.', names: ['express-session: all sessions'] },
  { reason: 'The message alone is logged, and it does not name the field.', names: ['Valibot: a pattern'] }
]
