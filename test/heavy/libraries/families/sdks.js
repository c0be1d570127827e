import { once } from 'node:events'
import { createServer } from 'node:net'
import { GetObjectCommand, ListObjectsV2Command, S3Client } from '@aws-sdk/client-s3'
import { request as octokit } from '@octokit/request'
import { GraphQLClient } from 'graphql-request'
import nodemailer from 'nodemailer'
import OpenAI from 'openai'
import Stripe from 'stripe'
import { mockApi } from '../support/servers.js'

const spacedHex = (text) => Buffer.from(text).toString('hex').match(/../g).join(' ')
const xml = (root, fields) => `<${root}>${Object.entries(fields).map(([name, text]) => `<${name}>${text.replaceAll('&', '&amp;')}</${name}>`).join('')}</${root}>`

/** S3 repeats the request that it signed, as text and as hex. */
function answerAsS3 ({ method, url, headers }) {
  const type = { 'content-type': 'application/xml' }
  if (url.includes('list-type')) return [200, xml('ListBucketResult', { Name: 'exports', NextContinuationToken: '1ueGcxLPRx1Tr/XYExHnhbYLgveDs2J/wm36Hy4vbOwM=' }), type]
  if (url.includes('expired')) return [400, xml('Error', { Code: 'ExpiredToken', Message: 'The token has expired.', 'Token-0': headers['x-amz-security-token'] }), type]
  const signed = /SignedHeaders=([^,]+)/.exec(headers.authorization)[1]
  const canonical = [method, ...url.split('?'), ...signed.split(';').map((name) => `${name}:${headers[name]}`), '', signed, 'UNSIGNED-PAYLOAD'].join('\n')
  const fields = { Code: 'SignatureDoesNotMatch', Message: 'The signature does not match.', CanonicalRequest: canonical, CanonicalRequestBytes: spacedHex(canonical) }
  return [403, xml('Error', fields), type]
}

async function s3Cases (cases) {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true'
  const { url, close } = await mockApi(answerAsS3)
  const client = (secretAccessKey, sessionToken) => new S3Client({
    endpoint: url, forcePathStyle: true, region: 'eu-west-1', defaultsMode: 'standard', maxAttempts: 1, credentials: { accessKeyId: 'fixture', secretAccessKey, sessionToken }
  })
  const get = (Key, more) => new GetObjectCommand({ Bucket: 'exports', Key, ...more })
  await cases.error('S3: a signature that does not match', ['SignatureDoesNotMatch', '/exports/orders.csv'], (secret) =>
    client(secret.token(40), secret.token(200)).send(get('orders.csv')))
  await cases.error('S3: a customer\'s key in the repeated request', ['SignatureDoesNotMatch'], (secret) =>
    client(secret.token(40)).send(get('orders.csv', { SSECustomerAlgorithm: 'AES256', SSECustomerKey: secret.token(32) })))
  await cases.error('S3: an expired token', ['ExpiredToken'], (secret) => client(secret.token(40), secret.token(200)).send(get('expired.csv')))
  await cases.object('S3: a page of a listing', ['NextContinuationToken'], async () =>
    ({ page: await client('fixture').send(new ListObjectsV2Command({ Bucket: 'exports' })) }))
  close()
}

async function apiCases (cases) {
  let reply
  const { url, close } = await mockApi(() => reply)
  const stripe = (key) => new Stripe(key, { host: '127.0.0.1', port: new URL(url).port, protocol: 'http', maxNetworkRetries: 0, telemetry: false })
  const openai = (apiKey) => new OpenAI({ baseURL: url, apiKey, maxRetries: 0 })
  await cases.error('Stripe: a declined card', ['card_declined', 'pi_3MtwBwLkdIwHu7ix'], (secret) => {
    const intent = { id: 'pi_3MtwBwLkdIwHu7ix', client_secret: `pi_3MtwBwLkdIwHu7ix_secret_${secret.token(25)}` }
    reply = [402, { error: { type: 'card_error', code: 'card_declined', message: 'Your card was declined.', payment_intent: intent } }]
    return stripe(['sk', 'test', secret.token()].join('_')).paymentIntents.confirm(intent.id)
  })
  await cases.error('OpenAI: a gateway that repeats the key', ['invalid_api_key'], (secret) => {
    const key = secret.hex(32)
    reply = [401, { error: { code: 'invalid_api_key', message: `Incorrect API key provided: ${key}.` } }]
    return openai(key).models.list()
  })
  await cases.object('OpenAI: a completion', ['Hello'], () => {
    const logprobs = { content: [{ token: 'Hello', logprob: -0.3, top_logprobs: [] }] }
    reply = [200, { choices: [{ message: { content: 'Hello' }, logprobs }], usage: { prompt_tokens: 9, completion_tokens: 1 } }]
    return openai('fixture').chat.completions.create({ model: 'small', messages: [] })
  })
  await cases.error('Octokit: a webhook\'s secret', ['Validation Failed', 'shop.example.com/hook'], (secret) => {
    reply = [422, { message: 'Validation Failed' }]
    const config = { url: 'https://shop.example.com/hook', secret: secret.password() }
    return octokit('POST /repos/shop/site/hooks', { baseUrl: url, headers: { authorization: `token ${secret.hex()}` }, config })
  })
  await cases.error('graphql-request: variables', ['Not allowed', '$password: String!'], (secret) => {
    reply = [200, { errors: [{ message: 'Not allowed' }] }]
    return new GraphQLClient(url).request('mutation ($password: String!) { logIn(password: $password) }', { password: secret.password() })
  })
  close()
}

async function mailCases (cases) {
  const server = createServer((socket) => {
    socket.write('220 ready\r\n')
    socket.on('data', (line) => socket.write(line.includes('EHLO') ? '250-hello\r\n250 AUTH PLAIN\r\n' : `500 Unrecognised command ${line}`))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const transport = (pass) => nodemailer.createTransport({ host: '127.0.0.1', port: server.address().port, auth: { user: 'shop', pass } })
  await cases.error('Nodemailer: a server that repeats AUTH PLAIN', ['EAUTH', 'Invalid login'], (secret) => transport(secret.password()).verify())
  await cases.object('Nodemailer: a transport', ['127.0.0.1'], (secret) => ({ transport: transport(secret.password()) }))
  server.close()
}

export default async function (cases) {
  await s3Cases(cases)
  await apiCases(cases)
  await mailCases(cases)
}
