const MINUTE = 60_000

/** `toISOString` takes longer than plain pino does for a short line, so it is asked once a minute. */
function createIsoTime (): (epoch: number) => string {
  let lastMinute = NaN
  let upToSeconds = ''
  return (epoch) => {
    const minute = Math.floor(epoch / MINUTE)
    if (minute !== lastMinute) {
      upToSeconds = new Date(epoch).toISOString().slice(0, -'00.000Z'.length)
      lastMinute = minute
    }
    const digits = String(Math.floor(epoch - minute * MINUTE)).padStart(5, '0')
    return `${upToSeconds}${digits.slice(0, 2)}.${digits.slice(2)}Z`
  }
}

export const isoTime = /* @__PURE__ */ createIsoTime()

export function secondsTime (epoch: number): number {
  return epoch / 1000
}
