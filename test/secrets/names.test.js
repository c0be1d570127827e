import t from 'tap'
import { createFilter } from 'pino-sieve'
import { SECRET } from '../support/logging.js'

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
    AWS_KEY MAPS_KEY oobCode seedWords authString pswd cvn cc-csc`)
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
    tokenSymbol creditCardBrand creditCardLast4 sshKeyFingerprint otpChannel cvc_check github_path`)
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
