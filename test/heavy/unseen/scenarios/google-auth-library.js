import { GoogleAuth, OAuth2Client } from 'google-auth-library'
import { failure } from '../support/catching.js'

const CLIENT_ID = '407408718192-k3v9d2m7q1r8s5t6u0w4x2y7z1a3b5c8.apps.googleusercontent.com'
const refreshToken = (secret) => `1//0g${secret.urlSafe(98)}`

function connect (secret, { url }) {
  const endpoints = { oauth2TokenUrl: `${url}/token` }
  return new OAuth2Client({ clientId: CLIENT_ID, clientSecret: `GOCSPX-${secret.urlSafe(28)}`, endpoints })
}

export default [
  {
    name: 'a refresh that is refused',
    keeps: ['invalid_grant', 'Token has been expired or revoked.'],
    async run ({ log, secret, mock }) {
      const body = { error: 'invalid_grant', error_description: 'Token has been expired or revoked.' }
      const client = connect(secret, await mock.reply(400, body))
      client.setCredentials({ refresh_token: refreshToken(secret) })
      log.error({ err: await failure(() => client.getAccessToken()) }, 'could not refresh')
    }
  },
  {
    name: 'the tokens event',
    keeps: ['https://www.googleapis.com/auth/calendar.readonly', 'expiry_date'],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.reply(200, {
        access_token: `ya29.a0${secret.urlSafe(210)}`,
        refresh_token: refreshToken(secret),
        expires_in: 3599,
        scope: 'https://www.googleapis.com/auth/calendar.readonly',
        token_type: 'Bearer'
      }))
      client.on('tokens', (tokens) => log.info(tokens, 'new tokens'))
      await client.getToken(`4/0A${secret.urlSafe(69)}`)
    }
  },
  {
    name: 'the client of a service account',
    keeps: ['reports@acme-prod.iam.gserviceaccount.com', 'https://www.googleapis.com/auth/cloud-platform'],
    async run ({ log, secret }) {
      const client = new GoogleAuth().fromJSON({
        type: 'service_account',
        project_id: 'acme-prod',
        private_key: secret.rsaKey(),
        client_email: 'reports@acme-prod.iam.gserviceaccount.com'
      })
      client.scopes = ['https://www.googleapis.com/auth/cloud-platform']
      log.debug({ client }, 'using a service account')
    }
  },
  {
    name: 'an ID token that cannot be checked',
    keeps: ['Wrong number of segments in token'],
    async run ({ log, secret, mock }) {
      const client = connect(secret, await mock.reply(200, {}))
      // Front ends often send the access token where the ID token is wanted.
      const err = await failure(() => client.verifySignedJwtWithCertsAsync(`ya29.a0${secret.urlSafe(210)}`, {}, CLIENT_ID))
      log.warn(err)
    }
  }
]
