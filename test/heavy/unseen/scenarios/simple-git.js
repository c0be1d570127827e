import { simpleGit } from 'simple-git'
import { failure, withDebug } from '../support/catching.js'

// Git is a process of its own, so the guard on connections does not reach it. It is given no address but a mock's,
// it reads no proxy or other setting of the machine, and it must not ask for a password.
Object.assign(process.env, { GIT_TERMINAL_PROMPT: '0', GIT_CONFIG_NOSYSTEM: '1' })
const open = (mock) => simpleGit(mock.folder())

async function remote (mock, credentials) {
  const { address } = await mock.reply(403, 'Forbidden', { 'content-type': 'text/plain' })
  return `http://${credentials}${address}/acme/shop.git`
}

export default [
  {
    name: 'a clone that is refused',
    keeps: ['acme/shop.git', '403', 'clone'],
    async run ({ log, secret, mock }) {
      const url = await remote(mock, `oauth2:glpat-${secret.urlSafe(20)}@`)
      log.error({ err: await failure(() => open(mock).clone(url, 'shop')) }, 'could not clone')
    }
  },
  {
    name: 'a fetch with an extra header',
    keeps: ['acme/shop.git', '403', 'http.extraHeader'],
    async run ({ log, secret, mock }) {
      const token = secret.token(52, 'abcdefghijklmnopqrstuvwxyz234567')
      const header = `http.extraHeader=Authorization: Basic ${Buffer.from(`:${token}`).toString('base64')}`
      const url = await remote(mock, '')
      log.error({ err: await failure(() => open(mock).raw('-c', header, 'ls-remote', url)) }, 'could not reach the repository')
    }
  },
  {
    name: 'the remotes',
    keeps: ['origin', 'acme/shop.git'],
    async run ({ log, secret, mock }) {
      const git = open(mock)
      await git.init().addRemote('origin', await remote(mock, `${secret.hex(40)}@`))
      log.info({ remotes: await git.getRemotes(true) }, 'repository opened')
    }
  },
  {
    name: 'its debug messages',
    keeps: ['acme/shop.git', 'clone'],
    async run ({ log, secret, mock }) {
      const url = await remote(mock, `deploy:${secret.password()}@`)
      await withDebug('simple-git,simple-git:task:*', log, () => failure(() => open(mock).clone(url, 'shop')))
    }
  }
]
