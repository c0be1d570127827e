import { createServer } from 'node:http'
import { WebSocketServer } from 'ws'

const TARGET = { targetId: 'page', type: 'page', url: 'about:blank', title: '', attached: true }
const FRAME = { id: 'page', loaderId: 'loader', url: 'about:blank' }

/** A browser that speaks enough of the DevTools protocol to open one page. `results` holds replies by method. */
export async function mockBrowser (mock, results = {}) {
  const server = createServer()
  const sockets = new WebSocketServer({ server })
  const send = (message) => sockets.clients.forEach((socket) => socket.send(JSON.stringify(message)))
  const replies = {
    'Target.getBrowserContexts': { browserContextIds: [] },
    'Target.createTarget': { targetId: TARGET.targetId },
    'Page.getFrameTree': { frameTree: { frame: FRAME } },
    ...results
  }
  sockets.on('connection', (socket) => socket.on('message', (data) => {
    const { id, method, sessionId } = JSON.parse(data)
    if (method === 'Target.createTarget') {
      send({ method: 'Target.targetCreated', params: { targetInfo: TARGET } })
      send({ method: 'Target.attachedToTarget', params: { sessionId: 'session', targetInfo: TARGET } })
    }
    send({ id, sessionId, result: replies[method] ?? {} })
  }))
  const { address } = await mock.listen(server)
  return { endpoint: `ws://${address}`, emit: (method, params) => send({ sessionId: 'session', method, params }) }
}
