/**
 * What the sieve is known to get wrong, for each way of setting it up. A run fails unless it finds exactly these.
 * Each entry is written as the runner prints it: "leaks: ", "loses: " or "changes: ", and then a name.
 */
export const KNOWN_MISSES = {
  defaults: [],
  strict: []
}
