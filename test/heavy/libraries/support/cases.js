import { holds, leakedSecrets } from './leaks.js'
import { plainLine, sievedLine } from './loggers.js'
import { Secrets } from './secrets.js'

/**
 * Runs cases and keeps their results. A case has a name, the texts that must stay, and a function that draws
 * secrets and hands them to a library. One that draws none is harmless, and must come out as plain pino writes it.
 */
export class Cases {
  results = []

  /** `provoke` throws, and its error is logged. */
  async error (name, keeps, provoke) {
    const secrets = new Secrets(name)
    let err
    try {
      await provoke(secrets)
    } catch (thrown) {
      err = thrown
    }
    if (err === undefined) throw new Error(`"${name}" did not fail`)
    this.#judge(name, keeps, secrets, {
      'error(err)': (log) => log.error(err),
      'error({ err }, text)': (log) => log.error({ err }, 'request failed'),
      'error(err.message)': (log) => log.error(`request failed: ${err.message}`)
    })
  }

  /** `provoke` returns a record. If it has one field, that field's value is logged as the record too. */
  async object (name, keeps, provoke) {
    const secrets = new Secrets(name)
    const record = await provoke(secrets)
    const [first, ...others] = Object.values(record)
    const ways = { 'info(record)': (log) => log.info(record, 'seen') }
    // Pino replaces a request or response that is the whole record by a summary.
    if (others.length === 0 && typeof first === 'object' && !first.socket) ways['info(value)'] = (log) => log.info(first)
    this.#judge(name, keeps, secrets, ways)
  }

  /** `provoke` returns a text, such as a query logger's message. */
  async message (name, keeps, provoke) {
    const secrets = new Secrets(name)
    const text = await provoke(secrets)
    this.#judge(name, keeps, secrets, { 'info(text)': (log) => log.info(text) })
  }

  #judge (name, keeps, { all: secrets }, ways) {
    if (this.results.some((result) => result.name === name)) throw new Error(`Two cases are named "${name}"`)
    const lines = Object.entries(ways).map(([way, call]) => {
      const plain = plainLine(call)
      const sieved = sievedLine(call)
      const lost = keeps.filter((text) => holds(plain, text) && !holds(sieved, text))
      if (secrets.length === 0 && sieved !== plain) lost.push('the line as plain pino writes it')
      return { way, plain, sieved, exposed: leakedSecrets(plain, secrets), leaked: leakedSecrets(sieved, secrets), lost }
    })
    // These show that the library did what the case expects, and did not fail in some other way.
    const absent = keeps.filter((text) => !lines.some(({ plain }) => holds(plain, text)))
    this.results.push({ name, secrets, keeps, absent, lines })
  }
}
