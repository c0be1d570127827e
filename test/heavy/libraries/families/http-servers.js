import { promisify } from 'node:util'
import bodyParser from 'body-parser'
import cookieParser from 'cookie-parser'
import express from 'express'
import session from 'express-session'
import { Passport } from 'passport'
import { Strategy } from 'passport-local'
import { serve } from '../support/servers.js'

const email = 'ada@example.com'
const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body })
const json = (body) => post('application/json', body)
const form = (fields) => post('application/x-www-form-urlencoded', new URLSearchParams(fields))

/** Sends one request through some middleware, and returns Express's `req` or throws what the middleware did. */
async function receive (middleware, path, options) {
  let received, failure
  const app = express().use(...middleware, (req, res) => {
    received = req
    res.end()
  }).use((error, req, res, next) => {
    failure = error
    if (res.headersSent) next(error)
    else res.end()
  })
  const { url, close } = await serve(app)
  await fetch(url + path, options)
  close()
  if (failure) throw failure
  return received
}

async function parserCases (cases) {
  const parse = (body) => receive([bodyParser.json()], '/', json(body))
  const failed = ['SyntaxError', '"statusCode":400']
  await cases.error('body-parser: a trailing comma', failed, (secret) => parse(`{"email":"${email}","password":${JSON.stringify(secret.password())},}`))
  await cases.error('body-parser: a password with no quotes', [...failed, 'is not valid JSON'], (secret) => parse(`{"email":"${email}","password":${secret.word()}}`))
  await cases.error('body-parser: single quotes', [...failed, 'is not valid JSON'], (secret) => parse(`{"password":'${secret.password('signs')}'}`))
  await cases.error('body-parser: a body cut short', failed, (secret) => parse(`{"email":"${email}","password":"${secret.password('spaces')}`))
  await cases.error('body-parser: a form sent as JSON', failed, (secret) => parse(`password=${secret.word()}&user=ada`))
  await cases.error('body-parser: a bare token', failed, (secret) => parse(secret.token()))
  await cases.error('body-parser: a failed signature check', ['bad signature'], (secret) => {
    const verify = () => { throw new Error('bad signature') }
    return receive([bodyParser.json({ verify })], '/', json(JSON.stringify({ access_token: secret.token() })))
  })
  await cases.error('body-parser: a harmless body', ['quantity'], () => parse('{"quantity":2,}'))
  await cases.error('body-parser: a body too large', ['request entity too large'], () => receive([bodyParser.json({ limit: 4 })], '/', json('{"quantity":2}')))
}

async function requestCases (cases) {
  const parsers = [express.urlencoded(), cookieParser()]
  const summary = ({ method, originalUrl, query }) => ({ method, url: originalUrl, query })
  const accessLine = ({ method, originalUrl }) => `${method} ${originalUrl} 200 4ms`
  await cases.object('Express: the whole req of a login', ['/login', email], async (secret) =>
    ({ req: await receive(parsers, '/login', form({ email, password: secret.password() })) }))
  await cases.object('Express: the whole req with headers', ['/orders'], async (secret) =>
    ({ req: await receive(parsers, '/orders', { headers: { authorization: `Bearer ${secret.token()}`, cookie: `shop=${secret.token()}` } }) }))
  await cases.object('Express: the whole req of a callback', ['/callback'], async (secret) =>
    ({ req: await receive(parsers, `/callback?code=${secret.token()}&state=cart`) }))
  await cases.object('Express: the query of a callback', ['/callback'], async (secret) =>
    summary(await receive(parsers, `/callback?code=4%2F0A${secret.token(60)}&scope=email&state=cart`)))
  await cases.object('Express: a link in the referer', ['shop.example.com/reset-password/'], async (secret) =>
    ({ headers: (await receive(parsers, '/logo.png', { headers: { referer: `https://shop.example.com/reset-password/${secret.hex()}` } })).headers }))
  for (const path of ['/password/reset', '/invite', '/verify-email', '/auth/magic']) {
    await cases.message(`Express: a link under ${path}`, [path, '200 4ms'], async (secret) => accessLine(await receive(parsers, `${path}/${secret.token()}`)))
  }
  for (const path of ['/cart?code=SUMMER24', '/orders/507f1f77bcf86cd799439011', '/settings?key=theme', '/password/reset/confirm']) {
    await cases.object(`Express: ${path}`, [path], async () => summary(await receive(parsers, path)))
  }
}

/** Logs in through Passport, and returns the request. */
async function logIn (secret) {
  const user = { id: 42, email, salt: 'c0ffee42', hash: secret.hex(128), github: { accessToken: secret.token() } }
  const passport = new Passport().use(new Strategy({ usernameField: 'email' }, (name, password, done) => done(null, user)))
  passport.serializeUser((whole, done) => done(null, whole))
  const sessions = session({ secret: secret.password('signs'), resave: false, saveUninitialized: true })
  const req = await receive([express.urlencoded(), sessions, passport.authenticate('local')], '/login', form({ email, password: secret.password('lower') }))
  secret.add(req.sessionID)
  return req
}

export default async function (cases) {
  await parserCases(cases)
  await requestCases(cases)
  await cases.object('Express: the whole req with a session', ['/login'], async (secret) => ({ req: await logIn(secret) }))
  await cases.object('Passport: a user', [email], async (secret) => ({ user: (await logIn(secret)).user }))
  await cases.object('express-session: a session and its id', [email], async (secret) => {
    const req = await logIn(secret)
    return { session: { id: req.session.id, ...req.session } }
  })
  await cases.object('express-session: the store', [], async (secret) => ({ store: (await logIn(secret)).sessionStore }))
  await cases.object('express-session: all sessions', [email], async (secret) => {
    const store = (await logIn(secret)).sessionStore
    return { sessions: await promisify(store.all).call(store) }
  })
  await cases.object('express-session: the headers of the reply', ['Express'], async (secret) => ({ headers: (await logIn(secret)).res.getHeaders() }))
}
