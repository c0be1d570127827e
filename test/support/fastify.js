import Fastify from 'fastify'

/** Serves `handler` at POST /login on loopback until the test ends, and gives the port. Fastify's line about listening is left out. */
export async function serveFastify (t, logger, handler, routeOptions) {
  const app = Fastify({ loggerInstance: logger })
  t.teardown(() => app.close())
  app.post('/login', { logLevel: 'info', ...routeOptions }, handler)
  app.log.level = 'silent'
  await app.listen({ host: '127.0.0.1', port: 0 })
  app.log.level = 'info'
  return app.server.address().port
}
