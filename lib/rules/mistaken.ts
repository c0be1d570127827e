/**
 * The package's functions that do nothing if they are put into `rules` uncalled, and are refused there. Each module adds its
 * own, as a check that imported them all would pull them all into a browser's bundle.
 */
export const NO_RULES = new WeakSet<object>()

export function areNoRules (...functions: readonly object[]): void {
  for (const listed of functions) NO_RULES.add(listed)
}
