import { createClient } from '@supabase/supabase-js'
import WebSocket from 'ws'
import { hex, uuid } from '../support/values.js'

const USER = { id: uuid('supabase user'), aud: 'authenticated', role: 'authenticated', app_metadata: { provider: 'email' } }

function connect (secret, { url }, auth) {
  const options = { auth: { autoRefreshToken: false, persistSession: false, ...auth }, realtime: { transport: WebSocket } }
  return createClient(url, `sb_secret_${secret.urlSafe(31)}`, options)
}

function session (secret) {
  const accessToken = secret.jwt({ sub: USER.id, role: 'authenticated' })
  return { access_token: accessToken, token_type: 'bearer', expires_in: 3600, refresh_token: secret.urlSafe(22), user: USER }
}

const signIn = (client, secret) => client.auth.signInWithPassword({ email: 'dana@example.com', password: secret.password() })

export default [
  {
    name: 'the result of signing in',
    keeps: [USER.id, '"provider":"email"', '"expires_in":3600'],
    async run ({ log, secret, mock }) {
      const { data, error } = await signIn(connect(secret, await mock.reply(200, session(secret))), secret)
      log.info({ data, error }, 'sign-in')
    }
  },
  {
    name: 'the client',
    keeps: ['/auth/v1', '/rest/v1'],
    async run ({ log, secret, mock }) {
      log.debug({ supabase: connect(secret, await mock.reply(200, {})) }, 'client created')
    }
  },
  {
    name: 'a link to reset a password',
    keeps: [USER.id, 'recovery', 'https://shop.example.com/reset'],
    async run ({ log, secret, mock }) {
      const token = secret.hex(56)
      const redirect = 'https://shop.example.com/reset'
      const client = connect(secret, await mock.reply(200, {
        ...USER,
        action_link: `https://${hex('project', 20)}.supabase.co/auth/v1/verify?token=${token}&type=recovery&redirect_to=${redirect}`,
        email_otp: secret.oneTimeCode(),
        hashed_token: token,
        verification_type: 'recovery',
        redirect_to: redirect
      }))
      const { data } = await client.auth.admin.generateLink({ type: 'recovery', email: 'dana@example.com' })
      log.info({ data }, 'link made')
    }
  },
  {
    name: 'its debug messages',
    keeps: ['#_saveSession()', USER.id],
    async run ({ log, secret, mock }) {
      const debug = (message, ...details) => log.debug({ details }, message)
      await signIn(connect(secret, await mock.reply(200, session(secret)), { debug }), secret)
    }
  }
]
