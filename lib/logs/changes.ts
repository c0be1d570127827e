/**
 * Tells where a place in `before` lies in `after`. What the two share at their starts and ends keeps its places.
 * A place in the changed part between goes to that part's end, or with `keepsOffsets` stays as far in as it was.
 */
export function placesAfter (before: string, after: string, keepsOffsets = false): (place: number) => number {
  const most = Math.min(before.length, after.length)
  let head = 0
  let tail = 0
  while (head < most && before[head] === after[head]) head++
  while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
  return (place) => {
    if (place <= head) return place
    const fromEnd = after.length - Math.min(tail, before.length - place)
    return keepsOffsets && before.length - place > tail ? Math.min(place, fromEnd) : fromEnd
  }
}
