// Logs each member of the API models in aws-sdk 2 as a field, and counts what the sieve hides. It needs no server.
//   node aws-names.js --list   also lists the credentials that are shown and the others that are hidden

import { parseArgs } from 'node:util'
import { credentialFor } from './aws/credentials.js'
import { members, valueFor } from './aws/members.js'
import { leakedSecrets } from './support/leaks.js'
import { plainLine, sievedLine } from './support/loggers.js'

/** What version 0.1.0 hid. */
const LEAST_CREDENTIALS = 567
/** A known miss: paging and idempotency tokens are hidden today. With them spared, the bound is 2,200. */
const MOST_OTHERS = 2200

const { values: flags } = parseArgs({ options: { list: { type: 'boolean' } } })

// Many services declare the same member, so each field is logged once and weighed by its count.
const fields = new Map()
for (const member of members()) {
  const credential = credentialFor(member)
  const record = { [member.name]: credential ?? valueFor(member) }
  const text = JSON.stringify(record)
  if (!fields.has(text)) fields.set(text, { text, record, credential, count: 0 })
  fields.get(text).count++
}

function isHidden ({ record, credential }) {
  const call = (log) => log.info({ params: record })
  const line = sievedLine(call)
  return credential === undefined ? line !== plainLine(call) : leakedSecrets(line, [credential.replace(/-----[A-Z ]+-----/g, '')]).length === 0
}

const all = [...fields.values()].map((field) => ({ ...field, hidden: isHidden(field) })).sort((a, b) => b.count - a.count)
const credentials = all.filter(({ credential }) => credential !== undefined)
const others = all.filter(({ credential }) => credential === undefined)
const total = (list) => list.reduce((sum, { count }) => sum + count, 0)
const hiddenCredentials = total(credentials.filter(({ hidden }) => hidden))
const hiddenOthers = total(others.filter(({ hidden }) => hidden))

if (flags.list) {
  for (const { count, text, hidden } of credentials) if (!hidden) console.log(`shown  ${count} ${text.slice(0, 120)}`)
  for (const { count, text, hidden } of others) if (hidden) console.log(`hidden ${count} ${text.slice(0, 120)}`)
}
console.log(`AWS credentials hidden: ${hiddenCredentials} of ${total(credentials)} (at least ${LEAST_CREDENTIALS})`)
console.log(`other AWS members hidden: ${hiddenOthers} of ${total(others)} (at most ${MOST_OTHERS})`)
if (hiddenCredentials < LEAST_CREDENTIALS || hiddenOthers > MOST_OTHERS) process.exitCode = 1
