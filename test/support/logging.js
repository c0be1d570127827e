import { sieve } from 'pino-sieve'

/** `PINO=pino9 npm test` runs the suite on the older major version. */
export const pinoName = process.env.PINO ?? 'pino'
export const { default: pino } = await import(pinoName)

/** A fake secret that no detector knows by its form. */
export const SECRET = 'Vk4-walrus-9Qe'

export function sink () {
  return { lines: [], write (line) { this.lines.push(line) } }
}

function capture (wrap, run, pinoOptions) {
  const stream = sink()
  run(wrap(pino({ base: null, timestamp: false, ...pinoOptions }, stream)))
  return stream.lines.join('').replace(/\n$/, '')
}

/** What `run` writes through a sieve, with no base, time or last line break. */
export function sieved (run, options, pinoOptions) {
  return capture((logger) => sieve(logger, { onError () {}, ...options }), run, pinoOptions)
}

/** What plain pino writes for the same calls. */
export function plain (run, pinoOptions) {
  return capture((logger) => logger, run, pinoOptions)
}

export const info = (...args) => (log) => log.info(...args)

/** The fields that one record becomes, as the line's own text. */
export function fields (record, options, pinoOptions) {
  return sieved(info(record), options, pinoOptions).replace(/^\{"level":30,?/, '{')
}

export function nest (depth, leaf) {
  let value = leaf
  for (let level = 0; level < depth; level++) value = { in: value }
  return value
}

export function refuse () {
  throw new Error('not readable')
}

/** Tokens are made as the tests run, so that no secret scanner finds one in a file. */
export function randomText (length, alphabet = 'k7Qm2Xc9Rv4Tb8Wn3Yd6Zf5Hg1Jp0LsA') {
  return Array.from({ length }, (_, index) => alphabet[(index * 11 + (index >> 2)) % alphabet.length]).join('')
}

/** The first key that one object of a JSON text holds twice. */
export function repeatedKey (json) {
  const objects = []
  for (const { 0: token, 1: key } of json.matchAll(/("(?:[^"\\]|\\.)*")\s*:|"(?:[^"\\]|\\.)*"|[{}]/g)) {
    if (token === '{') objects.push([])
    else if (token === '}') objects.pop()
    else if (key !== undefined && objects.at(-1).push(key) !== objects.at(-1).indexOf(key) + 1) return JSON.parse(key)
  }
}
