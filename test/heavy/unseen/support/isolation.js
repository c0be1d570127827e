import { Socket } from 'node:net'
import { mock } from 'node:test'

export const HOST = '127.0.0.1'
export const NOW = Date.parse('2026-03-09T14:21:07.412Z')

/** The ports of the mocks that are listening. */
export const openPorts = new Set()

/** Cuts the libraries off from the machine: its network, its environment and its clock. */
export function isolate () {
  const { connect } = Socket.prototype
  Socket.prototype.connect = function (...args) {
    const [first, second] = args.flat()
    const { host, port } = typeof first === 'object' ? first : { port: first, host: second }
    if (host === HOST && openPorts.has(Number(port))) return connect.apply(this, args)
    // An error could be caught by the library and pass for the failure that a scenario expects.
    console.error(`A connection was tried to something other than a mock: ${host}:${port}`)
    process.exit(3)
  }

  for (const name of Object.keys(process.env)) {
    if (!['PATH', 'SEED', 'TMPDIR'].includes(name)) delete process.env[name]
  }
  Object.assign(process.env, { TZ: 'UTC', FORCE_COLOR: '0', DEBUG_COLORS: 'no', METADATA_SERVER_DETECTION: 'none' })
  mock.timers.enable({ apis: ['Date'], now: NOW })
}
