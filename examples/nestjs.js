// nestjs-pino takes the sieve as pino-http's logger. Nest's own lines then pass through it too.
import { Body, Controller, Logger, Module, Post } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { LoggerModule, Logger as PinoLogger } from 'nestjs-pino'
import pino from 'pino'
import { sieve } from 'pino-sieve'

class LoginController {
  logger = new Logger(LoginController.name)

  login (body) {
    this.logger.log({ body }, 'login')
    return { ok: true }
  }
}

class AppModule {}

// Node has no decorator syntax, so @Body(), @Post(), @Controller() and @Module() are called as functions.
const { prototype } = LoginController
Body()(prototype, 'login', 0)
Post('login')(prototype, 'login', Object.getOwnPropertyDescriptor(prototype, 'login'))
Controller()(LoginController)
Module({
  imports: [LoggerModule.forRoot({ pinoHttp: { logger: sieve(pino()) } })],
  controllers: [LoginController]
})(AppModule)

const app = await NestFactory.create(AppModule, { bufferLogs: true })
app.useLogger(app.get(PinoLogger))
await app.listen(0, '127.0.0.1')

new Logger('Database').log('connected to postgres://shop:demo-pass-1@db.example/orders')
await fetch(`${await app.getUrl()}/login`, {
  method: 'POST',
  headers: { 'content-type': 'application/json', 'x-api-key': 'demo-key-2' },
  body: JSON.stringify({ name: 'ada', password: 'demo-pass-3' })
})
await app.close()
