import { AppsV1Api, CoreV1Api, KubeConfig } from '@kubernetes/client-node'
import { failure } from '../support/catching.js'
import { uuid } from '../support/values.js'

const UID = uuid('kubernetes object')
const base64 = (text) => Buffer.from(text).toString('base64')

function configure (secret, { url }, user = { token: secret.jwt({ sub: 'system:serviceaccount:ci:deployer' }, { alg: 'RS256' }) }) {
  const config = new KubeConfig()
  config.loadFromClusterAndUser({ name: 'prod-eu', server: url, skipTLSVerify: true }, { name: 'deployer', ...user })
  return config
}

export default [
  {
    name: 'a call that is forbidden',
    keeps: ['Forbidden', 'system:serviceaccount:ci:deployer', 'cannot list resource'],
    async run ({ log, secret, mock }) {
      const message = 'secrets is forbidden: User "system:serviceaccount:ci:deployer" cannot list resource "secrets" in API group ""'
      const api = configure(secret, await mock.reply(403, { kind: 'Status', message, reason: 'Forbidden' })).makeApiClient(CoreV1Api)
      log.error({ err: await failure(() => api.listNamespacedSecret({ namespace: 'shop' })) }, 'could not list')
    }
  },
  {
    name: 'the configuration with a client key',
    keeps: ['prod-eu', 'deployer', '127.0.0.1'],
    async run ({ log, secret, mock }) {
      log.debug({ kubeConfig: configure(secret, await mock.reply(200, {}), { keyData: base64(secret.rsaKey('pkcs1')) }) }, 'loaded')
    }
  },
  {
    name: 'a Secret that was read',
    keeps: ['shop-credentials', UID, 'Opaque'],
    async run ({ log, secret, mock }) {
      const data = { 'db-password': base64(secret.password()), license: base64(secret.token(40)) }
      const body = { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'shop-credentials', uid: UID }, type: 'Opaque', data }
      const api = configure(secret, await mock.reply(200, body)).makeApiClient(CoreV1Api)
      log.debug({ result: await api.readNamespacedSecret({ name: 'shop-credentials', namespace: 'shop' }) }, 'read')
    }
  },
  {
    name: 'a deployment with variables',
    keeps: ['registry.example.com/shop/api:1.42.0', 'db.internal', 'shop-credentials', 'REDIS_PASSWORD'],
    async run ({ log, secret, mock }) {
      const env = [
        { name: 'DB_HOST', value: 'db.internal' },
        { name: 'REDIS_PASSWORD', value: secret.password() },
        { name: 'DB_PASSWORD', valueFrom: { secretKeyRef: { name: 'shop-credentials', key: 'db-password' } } }
      ]
      const containers = [{ name: 'api', image: 'registry.example.com/shop/api:1.42.0', env }]
      const body = { metadata: { name: 'api' }, spec: { selector: {}, template: { spec: { containers } } } }
      const api = configure(secret, await mock.api((_, sent) => [201, sent])).makeApiClient(AppsV1Api)
      log.info({ deployment: await api.createNamespacedDeployment({ namespace: 'shop', body }) }, 'deployed')
    }
  }
]
