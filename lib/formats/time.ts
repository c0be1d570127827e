let lastEpoch = NaN
let lastText = ''

/** `toISOString` costs about as much as a whole short line, so it runs once a second. */
function isoTextOf (epoch: number): string {
  if (epoch === lastEpoch) return lastText
  const second = Math.floor(epoch / 1000)
  lastText = second === Math.floor(lastEpoch / 1000)
    ? lastText.slice(0, -4) + String(epoch - second * 1000).padStart(3, '0') + 'Z'
    : new Date(epoch).toISOString()
  lastEpoch = epoch
  return lastText
}

export const isoTime = /* @__PURE__ */ Object.assign(isoTextOf, { addsNoEscapes: true })

export function secondsTime (epoch: number): number {
  return epoch / 1000
}
