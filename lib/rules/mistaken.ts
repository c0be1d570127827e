/**
 * The functions that would run as rules and do nothing, while their user thinks a field hidden. A module that a
 * bundle may do without lists its own here, as a check that imported it would bring it along.
 */
export const NO_RULES = new WeakSet<object>()

export function areNoRules (...functions: readonly object[]): void {
  for (const listed of functions) NO_RULES.add(listed)
}
