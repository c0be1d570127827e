const TITLE = `Time of a log call, as a multiple of plain pino's (Node ${process.versions.node}; less is better)`
const WIDTH = 720
const LABELS = 200
const ROW = 28
const TOP = 44
/** Longer bars are cut here, so that the short ones can still be told apart. */
const LONGEST = 8

/** An SVG bar chart of each contender's ratio to plain pino. It brings its own background, for dark pages. */
export function drawChart (ratios) {
  const rows = Object.entries(ratios).sort(([, a], [, b]) => a - b)
  const scale = (WIDTH - LABELS - 90) / Math.min(LONGEST, rows.at(-1)[1])
  const bars = rows.map(([name, ratio], index) => {
    const y = TOP + index * ROW
    const length = Math.round(Math.min(ratio, LONGEST) * scale)
    return [
      `<text x="${LABELS - 10}" y="${y + 14}" text-anchor="end">${name}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${length}" height="19" fill="${name.startsWith('pino-sieve') ? '#1a7f5a' : '#9aa4af'}"/>`,
      `<text x="${LABELS + length + 6}" y="${y + 14}">${ratio > LONGEST ? '… ' : ''}${ratio.toFixed(2)}×</text>`
    ].join('')
  })
  const height = TOP + rows.length * ROW + 8
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="12" y="24" font-weight="bold">${TITLE}</text>`,
    ...bars,
    '</svg>\n'
  ].join('\n')
}
