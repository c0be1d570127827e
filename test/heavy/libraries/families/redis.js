import { once } from 'node:events'
import Redis from 'ioredis'
import { createClient } from 'redis'
import { redisOptions } from '../support/servers.js'

export default async function (cases) {
  const redis = new Redis(redisOptions())
  await redis.set('counter', 'many')
  await cases.error('ioredis: a refused login', ['WRONGPASS', '"name":"auth"'], async (secret) => {
    const refused = new Redis({ ...redisOptions(), password: secret.password(), retryStrategy: null })
    const [error] = await once(refused, 'error')
    refused.disconnect()
    throw error
  })
  await cases.error('ioredis: AUTH with a user', ['WRONGPASS'], (secret) => redis.auth('reporter', secret.password()))
  await cases.error('ioredis: HELLO with AUTH', ['WRONGPASS'], (secret) => redis.hello(2, 'AUTH', 'reporter', secret.password()))
  await cases.error('ioredis: CONFIG SET', ['requirepass'], (secret) => redis.config('SET', 'requirepass', secret.password(), 'no-such-setting', '1'))
  await cases.error('ioredis: ACL SETUSER', ['reporter', '+nothing'], (secret) => redis.acl('SETUSER', 'reporter', 'on', `>${secret.word()}`, '+nothing'))
  await cases.error('ioredis: a hash with a password', ['WRONGTYPE', 'ada@example.com'], (secret) =>
    redis.hset('counter', { email: 'ada@example.com', password: secret.password() }))
  await cases.error('ioredis: a token under its key', ['not an integer', 'refresh_token:42'], (secret) =>
    redis.set('refresh_token:42', secret.token(), 'EX', 'soon'))
  await cases.error('ioredis: a session as JSON', ['not an integer', 'ada@example.com'], (secret) =>
    redis.setex('cache:42', 'soon', JSON.stringify({ email: 'ada@example.com', accessToken: secret.token() })))
  await cases.error('ioredis: an aborted transaction', ['EXECABORT'], (secret) =>
    redis.multi().call('HSETNX', 'user:42', 'password', secret.password(), 'EX').exec())
  await cases.object('ioredis: the options', ['127.0.0.1'], (secret) =>
    ({ options: new Redis({ ...redisOptions(), password: secret.password(), sentinelPassword: secret.password(), lazyConnect: true }).options }))
  await cases.error('ioredis: a harmless command', ['WRONGTYPE', 'job-17'], () => redis.lpush('counter', 'job-17'))
  redis.disconnect()

  const { host, port, password } = redisOptions()
  const client = await createClient({ socket: { host, port }, password }).connect()
  await cases.error('node-redis: an unknown command that repeats its arguments', ['unknown command'], (secret) =>
    client.sendCommand(['HSETT', 'user:42', 'password', secret.word()]))
  await cases.object('node-redis: the options', [host], (secret) =>
    ({ options: createClient({ url: `redis://:${encodeURIComponent(secret.password())}@${host}:${port}` }).options }))
  await client.close()
}
