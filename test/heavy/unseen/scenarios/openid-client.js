import * as client from 'openid-client'
import { failure } from '../support/catching.js'

const ISSUER = 'https://login.example.com'
const CALLBACK = 'https://shop.example.com/callback'

function configure (secret, { url }) {
  const config = new client.Configuration({ issuer: ISSUER, token_endpoint: `${url}/oauth/token` }, 'shop-web', secret.urlSafe(64))
  client.allowInsecureRequests(config)
  return config
}

function tokens (secret, audience) {
  return {
    access_token: secret.urlSafe(43),
    refresh_token: secret.urlSafe(43),
    id_token: secret.jwt({ iss: ISSUER, sub: 'user-5821', aud: audience }, { alg: 'RS256', kid: 'main' }),
    token_type: 'Bearer',
    expires_in: 3600,
    scope: 'openid offline_access'
  }
}

const callback = (secret) => new URL(`${CALLBACK}?code=${secret.urlSafe(43)}&state=af0ifjsldkj`)
const grant = (config, url, secret, expectedState = 'af0ifjsldkj') =>
  client.authorizationCodeGrant(config, url, { pkceCodeVerifier: secret.urlSafe(43), expectedState })

export default [
  {
    name: 'the tokens of a grant',
    keeps: ['openid offline_access', '"expires_in":3600', '"token_type":"bearer"'],
    async run ({ log, secret, mock }) {
      const config = configure(secret, await mock.reply(200, tokens(secret, 'shop-web')))
      log.info({ result: await grant(config, callback(secret), secret) }, 'signed in')
    }
  },
  {
    name: 'a callback with the wrong state',
    keeps: ['OAUTH_INVALID_RESPONSE', 'shop.example.com/callback'],
    async run ({ log, secret, mock }) {
      const url = callback(secret)
      const config = configure(secret, await mock.reply(200, {}))
      log.warn({ err: await failure(() => grant(config, url, secret, 'other')), url }, 'sign-in failed')
    }
  },
  {
    name: 'the cause of a bad token response',
    keeps: ['OAUTH_INVALID_RESPONSE', 'property must be a string'],
    async run ({ log, secret, mock }) {
      const config = configure(secret, await mock.reply(200, { ...tokens(secret, 'shop-web'), token_type: undefined }))
      const err = await failure(() => client.refreshTokenGrant(config, secret.urlSafe(43)))
      log.error({ err, cause: err.cause }, 'refresh failed')
    }
  },
  {
    name: 'requests seen by a custom fetch',
    keeps: ['/oauth/token', 'grant_type=authorization_code', 'client_id=shop-web'],
    async run ({ log, secret, mock }) {
      const config = configure(secret, await mock.reply(200, tokens(secret, 'shop-web')))
      config[client.customFetch] = (url, options) => {
        log.debug({ url, method: options.method, headers: options.headers, body: options.body?.toString() }, 'OIDC request')
        return fetch(url, options)
      }
      await grant(config, callback(secret), secret)
    }
  }
]
