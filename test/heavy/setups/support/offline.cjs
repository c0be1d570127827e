// Preloaded into each program. An agent or a build tool that tries anything but the test's own mock ends it.
const net = require('node:net')

const { connect } = net.Socket.prototype
net.Socket.prototype.connect = function (...args) {
  const [options] = args.flat()
  const isMock = options.host === '127.0.0.1' && String(options.port) === process.env.MOCK_PORT
  // A build tool talks to its own workers over loopback.
  const isWorker = process.env.HAS_WORKERS && ['127.0.0.1', 'localhost'].includes(options.host)
  if (isMock || isWorker) return connect.apply(this, args)
  if (process.env.REFUSES_QUIETLY) return this.destroy(new Error('offline'))
  console.error(`A connection was tried: ${options.host ?? options.path}:${options.port}`)
  process.exit(3)
}
