import { once } from 'node:events'
import { createServer } from 'node:http'

const host = '127.0.0.1'

function port (variable) {
  if (!process.env[variable]) throw new Error(`${variable} is not set. Start the suite with its "run" script.`)
  return Number(process.env[variable])
}

export const postgresOptions = () => ({ host, port: port('POSTGRES_PORT'), user: 'shop', password: 'fixture', database: 'postgres' })
export const mariadbOptions = () => ({ host, port: port('MARIADB_PORT'), user: 'shop', password: 'fixture', database: 'shop' })
export const redisOptions = () => ({ host, port: port('REDIS_PORT'), password: 'fixture' })

/** Serves HTTP on loopback. */
export async function serve (handler) {
  const server = createServer(handler).listen(0, host)
  await once(server, 'listening')
  return {
    url: `http://${host}:${server.address().port}`,
    close () {
      server.close()
      server.closeAllConnections()
    }
  }
}

/** A mock API. `answer` gets each request and its body, and returns the status, body and headers of the reply. */
export function mockApi (answer) {
  return serve(async (request, response) => {
    const [status, body, headers] = answer(request, Buffer.concat(await request.toArray()).toString())
    const isText = typeof body === 'string'
    response.writeHead(status, { 'content-type': isText ? 'text/plain' : 'application/json', ...headers })
    response.end(isText ? body : JSON.stringify(body))
  })
}
