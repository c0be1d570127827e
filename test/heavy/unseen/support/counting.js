import { holds, leakedSecrets } from '../../libraries/support/leaks.js'

const MARGIN = 90
const PIECE = 60

export const leaksIn = ({ output, secrets }, logger) => leakedSecrets(output[logger], secrets)

const around = (text, index) => text.slice(Math.max(0, index - MARGIN), index + MARGIN).replaceAll('\n', ' ')

/** The text round the first place that gives a secret away. It is searched for in pieces, as it may be encoded. */
function aroundLeak (text, secret) {
  for (let start = 0; start < text.length; start += PIECE / 2) {
    if (leakedSecrets(text.slice(start, start + PIECE), [secret]).length > 0) return around(text, start + PIECE / 2)
  }
  return around(text, MARGIN)
}

function aroundChange (plain, sieved) {
  let index = 0
  while (plain[index] === sieved[index]) index++
  return [`was: ${around(plain, index)}`, `now: ${around(sieved, index)}`]
}

/** Counts what one logger hid, lost and changed, and lists its misses. */
export function score ({ scenarios, records }, logger) {
  const counts = { leaking: 0, hidden: 0, newLeaks: 0, harmless: 0, lost: 0, records: records.length, changed: 0 }
  const misses = []
  for (const scenario of scenarios) {
    const { name, keeps, output } = scenario
    const leaked = leaksIn(scenario, logger)
    if (leaksIn(scenario, 'plain').length > 0) {
      counts.leaking++
      if (leaked.length === 0) counts.hidden++
    } else if (leaked.length > 0) {
      counts.newLeaks++
    }
    if (leaked.length > 0) {
      const excerpts = leaked.map((secret) => `"${secret.slice(0, 40)}" in: ${aroundLeak(output[logger], secret)}`)
      misses.push({ entry: `leaks: ${name}`, excerpts })
    }

    const lost = keeps.filter((text) => !holds(output[logger], text))
    counts.harmless += keeps.length
    counts.lost += lost.length
    if (lost.length > 0) {
      const place = (text) => Math.max(output.plain.indexOf(text), output.plain.indexOf(JSON.stringify(text).slice(1, -1)))
      misses.push({ entry: `loses: ${name}`, excerpts: lost.map((text) => `"${text}" from: ${around(output.plain, place(text))}`) })
    }
  }
  for (const { name, output } of records) {
    if (output[logger] === output.plain) continue
    counts.changed++
    misses.push({ entry: `changes: ${name}`, excerpts: aroundChange(output.plain, output[logger]) })
  }
  return { counts, misses }
}

export function describeScore ({ counts }) {
  const parts = [
    `hides ${counts.hidden} of ${counts.leaking} (${Math.round(100 * counts.hidden / counts.leaking)}%)`,
    `loses ${counts.lost} of ${counts.harmless} harmless texts`,
    `changes ${counts.changed} of ${counts.records} ordinary records`
  ]
  if (counts.newLeaks > 0) parts.push(`leaks in ${counts.newLeaks} where plain pino does not`)
  return parts.join(', ')
}

/** A message for each miss that is not known, and for each known miss that did not happen. */
export function compareWithKnown (misses, known) {
  const found = misses.map(({ entry }) => entry)
  return [
    ...found.filter((entry) => !known.includes(entry)).map((entry) => `NEW '${entry}'`),
    ...known.filter((entry) => !found.includes(entry)).map((entry) => `GONE '${entry}'; take it off the known misses`)
  ]
}

/** If plain pino did not write a harmless text, the library did something other than the scenario expects. */
export function faultsOfScenarios (scenarios) {
  return scenarios.flatMap(({ name, keeps, output }) => {
    const absent = keeps.filter((text) => !holds(output.plain, text))
    return absent.length === 0 ? [] : [`BROKEN ${name}: no ${JSON.stringify(absent)} in ${output.plain.slice(0, 600)}`]
  })
}
