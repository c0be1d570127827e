import { once } from 'node:events'
import mqtt from 'mqtt'
import { failure } from '../support/catching.js'

const OPTIONS = { clientId: 'gateway-07', reconnectPeriod: 0 }
const [ACCEPTED, NOT_AUTHORIZED] = [0, 5]

/** Answers the first packet with a CONNACK. */
const broker = (code) => (socket) => socket.once('data', () => socket.write(Buffer.from([0x20, 2, 0, code])))

export default [
  {
    name: 'a login that is refused',
    keeps: ['Connection refused: Not authorized', '"code":5'],
    async run ({ log, secret, mock }) {
      const { address } = await mock.tcp(broker(NOT_AUTHORIZED))
      const options = { ...OPTIONS, username: 'sensors', password: secret.password() }
      log.error({ err: await failure(() => mqtt.connectAsync(`mqtt://${address}`, options)) }, 'could not connect')
    }
  },
  {
    name: 'the options of a client made from a URL',
    keeps: ['gateway-07', '"keepalive":60', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      const client = await mqtt.connectAsync(`mqtt://sensors:${secret.password()}@${(await mock.tcp(broker(ACCEPTED))).address}`, OPTIONS)
      log.info({ options: client.options }, 'connected')
      await client.endAsync(true)
    }
  },
  {
    name: 'the packets that it sends to an IoT hub',
    keeps: ['"cmd":"connect"', 'gateway-07', 'api-version=2021-04-12'],
    async run ({ log, secret, mock }) {
      const { address } = await mock.tcp(broker(ACCEPTED))
      const signature = encodeURIComponent(secret.base64(32))
      const client = mqtt.connect(`mqtt://${address}`, {
        ...OPTIONS,
        manualConnect: true,
        username: 'acme.azure-devices.net/gateway-07/?api-version=2021-04-12',
        password: `SharedAccessSignature sr=acme.azure-devices.net%2Fdevices%2Fgateway-07&sig=${signature}&se=1773069667`
      })
      client.on('packetsend', (packet) => log.debug({ packet }, 'sent'))
      await once(client.connect(), 'connect')
      await client.endAsync(true)
    }
  },
  {
    name: 'its debug messages',
    keeps: ['_writePacket', 'gateway-07'],
    async run ({ log, secret, mock }) {
      const { address } = await mock.tcp(broker(ACCEPTED))
      let write = log.debug
      const options = { ...OPTIONS, username: 'sensors', password: secret.password(), log: (...args) => write(...args) }
      const client = await mqtt.connectAsync(`mqtt://${address}`, options)
      // Messages about closing could arrive during the next scenario.
      write = () => {}
      await client.endAsync(true)
    }
  }
]
