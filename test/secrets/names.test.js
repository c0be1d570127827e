import t from 'tap'
import { createFilter } from 'pino-sieve'
import { endsInStrongWord } from '../../dist/lib/secrets/names/names.js'
import { TRANSLATIONS } from '../../dist/lib/secrets/names/languages.js'
import { QUALIFIED, SECRET as WORDS, SECRET_PHRASES } from '../../dist/lib/secrets/names/vocabulary.js'
import { SECRET } from '../support/logging.js'
import { opaque, uuid } from '../support/secrets.js'

const { convert } = createFilter({ secrets: { text: false } })
const list = (names) => names.trim().split(/\s+/)
const under = (name, value) => convert({ [name]: value })[name]

t.test('secret names', async (t) => {
  const names = list(`
    password Password PASSWORD passwords passwd pwd pass passphrase passcode newPassword2 PasswordAdmin db_password_hash
    password_confirmation passwordhash oldpassword PGPASSWORD MYSQL_PWD dbpass SMTP_PASS keystorePassword storepass userPW
    secret secrets clientSecret clientsecret client-secret SECRET_KEY_BASE secretkey secretAccessKey secretaccesskey secret_id SecretString
    token tokens accessToken accesstoken refresh_token id_token X-CSRF-Token csrftoken _csrf XSRF-TOKEN csrfmiddlewaretoken
    x-amz-security-token SessionToken NPM_TOKEN _authToken jwt bearer OAuthToken
    credential credentials creds authorization Proxy-Authorization authorizationHeader cookie cookies set-cookie Set-Cookie2
    otp totp totpSecret pin pinCode userPIN cvv cvc cvv2 ssn SSNs socialSecurityNumber cardNumber card_no cardnumber ccNumber creditCard
    apiKey apikey APIKey APIkey X-API-KEY api.key apiKeys accessKey AWS_ACCESS_KEY_ID privateKey private_key privkey signingKey encryptionKey
    masterKey licenseKey Ocp-Apim-Subscription-Key AccountKey SharedAccessKey consumerKey SUPABASE_SERVICE_ROLE_KEY x-functions-key APP_KEY sshKey
    auth AUTH _auth basicAuth REDIS_AUTH authKey authCode sessionId session_id sessionid JSESSIONID PHPSESSID connect.sid ASP.NET_SessionId
    session sid laravel_session code_verifier client_assertion SAMLResponse mnemonic seedPhrase recoveryCodes verificationCode securityAnswer
    X-Amz-Signature stripe-signature x-hub-signature-256 pfx user[password] db.auth.token passwordResetUrl tokensByName secretValue
    GOOGLE_CREDENTIALS_JSON serviceAccountKeyJson secretsYaml credentialsConfig tokenDetails passwordAttempt apiKeyUsed requirepass masterauth
    GITHUB_PAT githubPat AZURE_DEVOPS_EXT_PAT SSECustomerKey x-amz-server-side-encryption-customer-key KeyMaterial .dockerconfigjson
    DOCKER_AUTH_CONFIG basic.auth.user.info ssl.keystore.key x-honeycomb-team x-amzn-oidc-data x-shopify-hmac-sha256 sasKey FERNET_KEY
    AWS_KEY MAPS_KEY oobCode seedWords authString pswd cvn cc-csc
    password_in community_string privacy_key clientToken emailChangeToken oneTimeCode AuthenticationCode1
    neuesPasswort contraseña senha_nova motDePasse mot_de_passe wachtwoord hasło şifre kata_sandi пароль 用户密码 パスワード 비밀번호 验证码`)
  t.same(names.filter((name) => under(name, SECRET) !== '[Redacted]'), [])
})

t.test('harmless names', async (t) => {
  const names = list(`
    author authority authorName authenticated authorized shipping mapping spinner pinned keyboard passenger passport compass bypass byPass
    passThrough passed secretary tokenizer tokenize passwordless footprint className lessons hotpath cookbook inside consider design assign
    key keys id code email user cacheKey sortKey publicKey idempotencyKey partitionKey primaryKey foreignKey objectKey routingKey keyId monkey
    statusCode errorCode zipCode countryCode cardType cardId cardHolder accountSid messageSid sessionCount accessLevel accessLog
    tokenType token_type secretName tokenCount passwordLength passwordPolicy authMethod authType passwordChangedAt tokenExpiresAt tokenExpiresIn
    token_expiry passwordResetTime cookieName cookieDomain tokenEndpoint authorizationUrl privateKeyPath PASSWORD_FILE apiKeyName secretArn
    tokenId credentialId access-control-allow-credentials www-authenticate TokenExpiredError credentials.json token.ts customerKey
    CACHE_KEY PUBLIC_KEY S3_KEY KEY passwordLastSet lastPasswordChange tokenLastRefresh password_expires_after tokenLatency tokenBalance
    tokenSymbol creditCardBrand creditCardLast4 sshKeyFingerprint otpChannel cvc_check github_path
    NextToken nextPageToken pagetoken PaginationToken ClientRequestToken LockToken Postman-Token apiKeyId KmsMasterKeyId credential_uid
    secretRef secretNamespace SecretArnList CookieBehavior password_complexity pass_threshold PublicKeyMaterial Timecode check_pass`)
  t.same(names.filter((name) => under(name, SECRET) !== SECRET), [])
})

t.test('what stays under a secret name', async (t) => {
  t.same(convert({ password: true, token: false, secret: null }), { password: true, token: false, secret: null })
  t.same(convert({ promptTokens: 12, max_tokens: 256n, tokens: 3 }), { promptTokens: 12, max_tokens: 256n, tokens: 3 })
  t.same(convert({ session: { user: 'ada', id: 7 }, oauth: { client: 'a' } }), { session: { user: 'ada', id: 7 }, oauth: { client: 'a' } })
  t.same(convert({ session: 'morning', sig: 'SIGTERM', signature: 'f(int)' }), { session: 'morning', sig: 'SIGTERM', signature: 'f(int)' })
  const usage = { tokens: { input: 1, output: 2 }, tokensUsed: 3, passwordAttempts: 2, apiKeyLastUsed: '2026-01-01T00:00:00Z', ESCAPE_KEY: 'Esc', session: '2026-01-01' }
  t.same(convert(usage), usage)
  t.strictSame(convert({ password: undefined, token () {} }), {})
})

t.test('what does not', async (t) => {
  for (const value of ['', 0, 737, 5n, [], {}, [SECRET], new Date(0)]) t.equal(under('password', value), '[Redacted]')
  for (const value of [{ toJSON: () => SECRET }, Object(SECRET)]) t.same([under('session', value), under('basicAuth', value)], ['[Redacted]', '[Redacted]'])
  t.equal(under('token', 123456), '[Redacted]')
  t.equal(under('refreshTokens', [SECRET]), '[Redacted]')
  t.equal(under('auth', { username: 'ada' }), '[Redacted]')
  t.same(under('passwordPolicy', { least: 8, secret: SECRET }), { least: 8, secret: '[Redacted]' })
})

t.test('each row of the vocabulary works by itself, as a field and in text', async (t) => {
  const names = [
    ...WORDS.keys(), ...SECRET_PHRASES.keys(), ...['password', 'token', 'secret', 'otp'].flatMap((english) => list(TRANSLATIONS[english])),
    ...[...QUALIFIED].flatMap(([word, { qualifiers }]) => [...qualifiers].map((first) => `${first}+${word}`))
  ].map((name) => name.replaceAll('+', '_'))
  const { convert } = createFilter()
  t.same(names.filter((name) => under(name, SECRET) === SECRET || convert(`{"${name}":"${SECRET}"}`).includes(SECRET)), [])
})

t.test('a value that provably grants nothing is shown', async (t) => {
  const record = {
    PWD: '/srv/my shop', SecretId: 'prod/orders-db', encryptionKey: 'arn:aws:kms:eu-west-1:123456789012:key/' + uuid(), secrets: 'read', credentials: 'include',
    HttpTokens: 'required', max_output_tokens: 'inf', 'x-ratelimit-reset-tokens': '6m0s', token_use: 'id', is_password_set: 'yes', sessionId: 2, pass: 12,
    ForgotPasswordLink: 'https://shop.example/forgot', authorization: 'iauth_' + opaque(24), sid: 'SM' + opaque(32, 'hex'), Sid: 'AllowPublicRead1',
    cookie: { maxAge: 60000, httpOnly: true, path: '/' }, secret: { secretName: 'db', defaultMode: 420 }, 密码长度: 8,
    password: ['Must have at least 8 characters'], newPassword: 'Password is required', pin: { type: 'string', minLength: 4 },
    logprobs: [{ token: ' tomorrow', logprob: -0.1 }], cache: { key: opaque(40, 'hex') }, cacheKey: opaque(40), objectKey: opaque(40),
    TLSKeyExchange: 'ECDHE', redisKey: opaque(32, 'hex'), 'Sec-WebSocket-Key': `${opaque(22)}==`
  }
  t.strictSame(convert(record), record)
})

t.test('when in doubt, it stays hidden', async (t) => {
  const doubtful = [
    ['PWD', 'hunter2'], ['secret_id', uuid()], ['sessionId', uuid()], ['sessionId', 1234567], ['pass', 123456], ['pin', 12], ['otp', 0], ['password', 'include'],
    ['password', 'it must be the money'], ['password', { name: 'hunter' }], ['password', ['Must have at least 8 characters', 'hunter']],
    ['PasswordAdmin', 'swordfish'], ['token', ' tomorrow'], ['cookie', { path: '/', value: 'a' }], ['tokenUse', opaque(24)],
    ['ForgotPasswordLink', `https://shop.example/forgot/${opaque(24)}`], ['key', opaque(40)], ['workspaceKey', opaque(40)], ['serviceRole', opaque(40)],
    ['SECRET_KEY_PROD', 'supersecret'], ['API_KEY_PARTNER', 'letmein'], ['tokenReceived', '482913'], ['DB_PASSWORD_DEV', 'admin'], ['secret', 'default'],
    ['secretPhrase', 'walking in the rain'], ['passwordEntered', 'ada@shop.example'], ['passwordBefore', 'a'], ['pass', '123'], ['PWD', `/${opaque(24)}`],
    ['credentials', { kind: 'basic', message: 'ok', key: 'sunshine' }],
    ...['FB_PAGE_TOKEN', 'facebookPageToken', 'SYNC_TOKEN', 'previous_token', 'INNGEST_EVENT_KEY', 'API_KEY_EXCHANGE'].map((name) => [name, opaque(32)]),
    ['Plaintext', Buffer.from('abc')], ['Base32StringSeed', opaque(32, 'upper')], ['sec-websocket-protocol', `bearer, ${opaque(32)}`]
  ]
  t.same(doubtful.filter(([name, value]) => under(name, value) !== '[Redacted]'), [])
})

t.test('names that end in a strong word', async (t) => {
  t.same(['MAILER_API_KEY', 'DB_PASSWORD', 'JWT_ISSUER', 'TOKEN_SERVICE_HOST', 'PWD', 'PASSWORD_HINT', 'MAPS_KEY'].filter(endsInStrongWord), ['MAILER_API_KEY', 'DB_PASSWORD'])
})
