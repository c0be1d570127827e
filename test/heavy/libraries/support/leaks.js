const lettersAndDigits = (text) => text.replace(/[^a-z\d]/gi, '')

/** A line as it stands, and with each encoding that could carry a secret undone. */
function readings (line) {
  const text = line.replace(/\\+[nrt]/g, ' ')
  const decoded = (pattern, decode) => (text.match(pattern) ?? []).flatMap(decode).map((bytes) => bytes.toString('latin1')).join('\n')
  return [
    text,
    text.replace(/(?:%(?:25)?|\\x|\\u00)([\da-f]{2})/gi, (_, code) => String.fromCharCode(parseInt(code, 16))),
    decoded(/(?:[\da-f]{2} ?){5,}/gi, (run) => [0, 1].map((start) => Buffer.from(run.replaceAll(' ', '').slice(start), 'hex'))),
    decoded(/[\w+/-]{7,}/g, (run) => [0, 1, 2, 3].map((start) => Buffer.from(run.slice(start), 'base64'))),
    decoded(/(?:\d{1,3},){4,}\d{1,3}/g, (run) => [Buffer.from(run.split(',').map(Number))])
  ]
}

/**
 * The secrets of which a line gives away a part: 6 letters or digits in a row, or 8 of a long one, which could
 * match by chance. Signs are left out of the comparison, so that no way of escaping them conceals a leak.
 */
export function leakedSecrets (line, secrets) {
  const texts = readings(line)
  const bare = texts.map(lettersAndDigits).join('\n')
  return secrets.filter((secret) => {
    const whole = lettersAndDigits(secret)
    if (whole.length <= 6) return texts.some((text) => text.includes(secret))
    const size = whole.length > 20 ? 8 : 6
    return Array.from({ length: whole.length - size + 1 }, (_, start) => whole.slice(start, start + size)).some((part) => bare.includes(part))
  })
}

/** Whether a line holds a text, in a string or as part of its JSON. */
export function holds (line, text) {
  return line.includes(text) || line.includes(JSON.stringify(text).slice(1, -1))
}
