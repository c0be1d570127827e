/** Stands for `Infinity`, but is a small integer, which the engine handles faster. */
export const NO_LIMIT = 2 ** 30 - 1
