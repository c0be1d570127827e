import type { CycleLimits } from '../filter/walk/host.js'

const DEEPEST = 1001
const WIDEST = 1_000_000

/** `depthLimit` and `edgeLimit` live only inside the logger's safe stringifier, so it is asked to show them. */
export function measureCycleLimits (stringifySafe: (value: unknown) => string): CycleLimits {
  let deep: unknown = 0
  for (let depth = 0; depth < DEEPEST; depth++) deep = [deep]
  const depth = (/^\[*/.exec(stringifySafe(deep)) as RegExpExecArray)[0].length
  for (let width = 1000; ; width *= 10) {
    const edges = stringifySafe(new Array(width)).split('null').length - 1
    if (edges < width || width === WIDEST) return { depth, edges }
  }
}
