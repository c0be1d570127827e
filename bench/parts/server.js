// The requests that a real Fastify server answers in a second, on loopback. Each logger has a server process of its
// own, which logs to a file. This process is the client, and puts its load on them in turns.
import assert from 'node:assert/strict'
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync, truncateSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Fastify from 'fastify'
import pino from 'pino'
import { CONTENDERS } from '../contenders.js'
import { cycling, median, printTable } from '../measure.js'
import { CALLS, ENVIRONMENT, PATHS } from '../service.js'

const HOST = '127.0.0.1'
const NAMES = ['plain pino', 'pino redact, exact paths', 'pino-sieve, names only', 'pino-sieve, defaults']
const CONNECTIONS = 20
const ROUNDS = 5
const WARM_UP_SECONDS = 3
const BODY = '{"ok":true}'

/** Each request writes Fastify's two lines, and one with a user's record. */
async function serve (name, file) {
  const app = Fastify({ loggerInstance: CONTENDERS[name](PATHS, pino.destination(file)) })
  const nextUser = cycling(CALLS.user.items, (record) => record)
  app.get('/api/v2/:kind/:id', (request, reply) => {
    request.log.info(nextUser(), 'user signed in')
    reply.send({ ok: true })
  })
  await app.listen({ host: HOST, port: 0 })
  process.on('disconnect', () => process.exit())
  process.send(app.server.address().port)
}

const nextRequest = cycling(CALLS.request.items, ({ url, headers }) =>
  [`GET ${url} HTTP/1.1`, ...Object.entries(headers).map((header) => header.join(': ')), '', ''].join('\r\n'))

/** Sends one request after another until the time is up, and gives their number. A bare socket leaves the most for the server. */
async function keepAsking (port, until) {
  const socket = connect(port, HOST).setEncoding('latin1').setNoDelay()
  let count = 0
  let response = ''
  socket.write(nextRequest())
  for await (const chunk of socket) {
    response += chunk
    assert.ok(response.startsWith('HTTP/1.1 200'), response)
    if (!response.endsWith(BODY)) continue
    response = ''
    count++
    if (performance.now() >= until) break
    socket.write(nextRequest())
  }
  return count
}

async function requestsASecond ({ port, file }, seconds) {
  truncateSync(file)
  const start = performance.now()
  const counts = await Promise.all(Array.from({ length: CONNECTIONS }, () => keepAsking(port, start + 1000 * seconds)))
  return 1000 * counts.reduce((sum, count) => sum + count) / (performance.now() - start)
}

async function measure (folder, children) {
  const servers = []
  for (const [index, name] of NAMES.entries()) {
    const file = join(folder, `${index}.ndjson`)
    const child = fork(fileURLToPath(import.meta.url), { env: { ...ENVIRONMENT, CONTENDER: name, FILE: file } })
    children.push(child)
    const [port] = await once(child, 'message')
    const server = { port, file, rates: [] }
    await requestsASecond(server, WARM_UP_SECONDS)
    // A contender that hid nothing would be timed for less work.
    assert.equal(readFileSync(file, 'utf8').includes('"passwordHash":"[Redacted]"'), index > 0, name)
    servers.push(server)
  }
  for (let round = 0; round < ROUNDS; round++) for (const server of servers) server.rates.push(await requestsASecond(server, 1))
  const shareOf = ({ rates }) => median(rates.map((rate, round) => rate / servers[0].rates[round]))
  printTable(`A Fastify server that logs three lines for each request, with ${CONNECTIONS} connections`, [
    ['', 'requests a second', 'share of plain pino\'s'],
    ...servers.map((server, index) => [NAMES[index], median(server.rates).toFixed(0), shareOf(server)])
  ])
}

if (process.env.CONTENDER !== undefined) {
  await serve(process.env.CONTENDER, process.env.FILE)
} else {
  const folder = mkdtempSync(join(tmpdir(), 'pino-sieve-bench-'))
  const children = []
  try {
    await measure(folder, children)
  } finally {
    for (const child of children) child.kill()
    rmSync(folder, { recursive: true, force: true })
  }
}
