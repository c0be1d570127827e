import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import { createServer as createTcpServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { HOST, NOW, openPorts } from './isolation.js'

/** The servers and files of one scenario. */
export class Mocks {
  #cleanUps = []

  async listen (server) {
    const sockets = []
    server.on('connection', (socket) => sockets.push(socket.on('error', () => {})))
    await once(server.listen(0, HOST), 'listening')
    const { port } = server.address()
    openPorts.add(port)
    this.#cleanUps.push(() => {
      openPorts.delete(port)
      server.close()
      for (const socket of sockets) socket.destroy()
    })
    return { host: HOST, port, address: `${HOST}:${port}`, url: `http://${HOST}:${port}` }
  }

  /** An HTTP server. `answer` gets each request and its body, and returns the status, body and headers of the reply. */
  api (answer) {
    return this.listen(createHttpServer(async (request, response) => {
      const [status, body, headers] = answer(request, Buffer.concat(await request.toArray()).toString())
      response.writeHead(status, { 'content-type': 'application/json', date: new Date(NOW).toUTCString(), ...headers })
      response.end(typeof body === 'string' ? body : JSON.stringify(body))
    }))
  }

  /** An HTTP server that gives one reply to every request. */
  reply (status, body, headers) {
    return this.api(() => [status, body, headers])
  }

  /** An HTTP server that hangs up without a reply. */
  hangUp () {
    return this.listen(createHttpServer((request) => request.resume().on('end', () => request.socket.end())))
  }

  tcp (onConnection) {
    return this.listen(createTcpServer(onConnection))
  }

  folder () {
    const path = mkdtempSync(join(tmpdir(), 'unseen-'))
    this.#cleanUps.push(() => rmSync(path, { recursive: true }))
    return path
  }

  file (name, text) {
    const path = join(this.folder(), name)
    writeFileSync(path, text)
    return path
  }

  close () {
    for (const cleanUp of this.#cleanUps) cleanUp()
  }
}
