// The package does not export its codec, so the files are named by their paths.
import defs from '../node_modules/amqplib/lib/defs.js'
import frames from '../node_modules/amqplib/lib/frame.js'

const START = { versionMajor: 0, versionMinor: 9, serverProperties: {}, mechanisms: Buffer.from('PLAIN'), locales: Buffer.from('en_US') }
const REFUSAL = { replyCode: 403, replyText: 'ACCESS_REFUSED - Login was refused', classId: 0, methodId: 0 }
const DELIVERY = { deliveryTag: 1, redelivered: false, exchange: 'shop', routingKey: 'user.created', messageCount: 0 }

/** Speaks enough AMQP to hand out one message. With no message, it refuses the login. */
export const amqpBroker = (message) => (socket) => {
  function answer ({ id, channel }) {
    const send = (method, fields = {}) => socket.write(defs.encodeMethod(method, channel, fields))
    switch (id) {
      case defs.ConnectionStartOk:
        return message ? send(defs.ConnectionTune, { channelMax: 8, frameMax: 131072, heartbeat: 0 }) : send(defs.ConnectionClose, REFUSAL)
      case defs.ConnectionOpen: return send(defs.ConnectionOpenOk)
      case defs.ChannelOpen: return send(defs.ChannelOpenOk, { channelId: Buffer.alloc(0) })
      case defs.ConnectionClose: return send(defs.ConnectionCloseOk)
      case defs.BasicGet: {
        const content = Buffer.from(JSON.stringify(message.body))
        send(defs.BasicGetOk, DELIVERY)
        socket.write(defs.encodeProperties(defs.BasicProperties, channel, content.length, message.properties))
        socket.write(frames.makeBodyFrame(channel, content))
      }
    }
  }

  let unread = Buffer.alloc(0)
  socket.once('data', () => {
    socket.write(defs.encodeMethod(defs.ConnectionStart, 0, START))
    socket.on('data', (chunk) => {
      unread = Buffer.concat([unread, chunk])
      for (let frame; (frame = frames.parseFrame(unread));) {
        unread = frame.rest
        answer(frames.decodeFrame(frame))
      }
    })
  })
}
