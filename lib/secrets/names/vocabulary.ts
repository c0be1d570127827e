import type { Sense } from '../search/judge.js'

/** The words that secret names are read with. All are lower case and singular. */

export const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/))

function bySense (rows: Partial<Record<Sense, string>>): ReadonlyMap<string, Sense> {
  return new Map(Object.entries(rows).flatMap(([sense, list]) => [...words(list)].map((word) => [word, sense as Sense] as const)))
}

/** Secret by themselves. */
export const SECRET = bySense({
  password: 'password passwd pwd pass passphrase mnemonic htpasswd pswd psw requirepass masterauth psk',
  code: 'passcode otp totp hotp pin cvv cvc cvn ssn',
  token: 'token jwt bearer csrf xsrf apikey authorization authorisation',
  secret: 'secret credential cred cookie pfx dockerconfigjson dockercfg',
  session: 'sessionid sessid'
})

/** Long enough to be trusted at the end of a run-together word, as in `PGPASSWORD`. */
export const LONG_SECRET = words(`
  password passwd passphrase passcode secret token credential authorization cookie apikey sessionid sessid passwort senha`)

/** Words after a secret one that leave it the secret itself, as in `passwordHash` and `API_KEY_PROD`. */
export const SECRET_TAIL = words(`
  hash hashed digest salt value string str text confirm confirmation again repeat new old current plain plaintext key data base
  json yaml pem raw encrypted enc encoded hex byte binary blob code header input content body id phrase answer
  prod production dev development test staging stage qa local live sandbox admin root internal external primary secondary backup default v
  entered provided received given submitted sent supplied typed`)

/** What stands before a short secret word in a run-together name, as in `dbpass`. */
export const OWNER = words(`
  db pg sql mysql mongo redis user admin root new old smtp mail ftp ssh sftp proxy key store bind login app auth card`)

const qualified = (word: string, sense: Sense, qualifiers: string): [string, { sense: Sense, qualifiers: ReadonlySet<string> }] =>
  [word, { sense, qualifiers: words(qualifiers) }]

/** Words that are secret only right after one of their qualifiers. */
export const QUALIFIED = new Map([
  qualified('key', 'token', `
    api access private priv privacy secret signing sign signature encryption encrypt enc decryption decrypt crypto
    cipher master license licence subscription auth authentication account app application client consumer
    session shared preshared service role admin server hmac aes rsa ssh ssl tls pgp gpg deploy webhook
    integration recovery activation security symmetric storage write ingest ingestion function
    functions root unseal wallet stripe openai anthropic sendgrid mailgun rapidapi developer hashing sas
    stream fernet keystore supabase gemini twilio`),
  qualified('material', 'token', 'key'),
  qualified('csc', 'code', 'cc card'),
  qualified('pat', 'token', 'github gitlab gh devops ext'),
  qualified('number', 'code', 'card cc security'),
  qualified('num', 'code', 'card cc'),
  qualified('no', 'code', 'card'),
  qualified('card', 'code', 'credit debit'),
  qualified('code', 'code',
    'auth authentication access security verification recovery backup reset mfa 2fa tfa factor device onetime sms unlock oob login'),
  qualified('verifier', 'token', 'code pkce'),
  qualified('phrase', 'password', 'seed recovery backup pass'),
  qualified('word', 'password', 'seed'),
  qualified('answer', 'password', 'security'),
  qualified('assertion', 'token', 'client saml'),
  qualified('response', 'token', 'saml'),
  qualified('id', 'session', 'session sess'),
  qualified('sid', 'session', 'connect express'),
  qualified('header', 'token', 'auth authentication'),
  qualified('string', 'password', 'auth community'),
  qualified('community', 'password', 'snmp'),
  qualified('signature', 'token', 'amz goog hub stripe slack twilio webhook hmac oauth access'),
  qualified('pw', 'password', 'db user admin root new old bind login')
])

/** Of the words that need a qualifier, these are too common to be looked for by themselves. */
const COMMON = words('material pat number num no word answer response id header string')

/** Ends of names that no rule of words gives away. */
export const SECRET_PHRASES = bySense({
  token: 'sse+customer+key encryption+customer+key docker+auth+config auth+user+info honeycomb+team oidc+data hmac+sha ' +
    'app+s+key nwk+key nwk+s+key s+int+key',
  code: 'one+time+code'
})

/** How much of its value a weak last word needs: any scalar that is no setting, what may be a credential, or what is opaque. */
export const WEAK: ReadonlyMap<string, 'scalar' | 'likely' | 'opaque'> = new Map(Object.entries({
  scalar: 'auth authentication pw',
  likely: 'session sess sid sig signature salt',
  opaque: 'key plaintext plain+text seed service+role websocket+protocol signature+provided'
} as const).flatMap(([need, list]) => [...words(list)].map((word) => [word, need as 'scalar'] as const)))

/** The kinds of key that find things, or that are public. In an environment, any other `_KEY` is a credential. */
export const FINDING_KINDS = words(`
  public pub publishable cache cached sort partition primary foreign unique hash range row shard idempotency idempotence routing
  object bucket storage index lookup lock group message project issue search translation config dedup site socket`)

/** In code, the key of one of these finds it too. */
export const FOUND_BY_KEY = words(`
  ordering singleton concurrency aggregation
  map file item record entity event job task node parent source target resource tag asset image host kms request correlation blob upload
  evaluated start next last marker instrumentation fingerprint thread conversation content query order grouping dedupe deduplication
  redis memcached memo kv store table document doc build bundle artifact module chunk route state digest checksum etag limit queue
  topic entry page component react flag feature segment span trace thumbnail photo video media attachment download`)

/** Beside one of these fields, a key finds things. */
export const BESIDE_LOOKUP: readonly string[] = `
  bucket Bucket ttl ttlMs ttlSeconds hit miss cached cacheHit cache etag ETag size Size bytes topic partition offset value count
  doc_count store namespace region contentType`.trim().split(/\s+/)

/** Beside one of these, it is the other half of a login. */
export const BESIDE_LOGIN: readonly string[] = ['user', 'username', 'userName', 'login', 'account', 'accountName', 'keyId', 'appId']

/** A field with one of these names is the substance of its parent. */
export const VALUE_WORDS = words('value data material byte hex raw base64 plaintext')

/** After a weak word these only say how it is written: `keyHex`, `keys_base64`. */
export const FORMS = words('value data byte hex raw base pem string buffer')

/** A token after one of these pages a list, or keeps a request from being done twice. It grants nothing. */
export const HARMLESS_TOKEN = words(`
  next page paging pagination starting start forward backward continuation continue cursor marker resume skip delta sync
  idempotency idempotence idempotent creation update change lock sequence version revision fencing cancellation cancel
  progress postman client+request bos eos pad unk design`)

/** With one of these in the name, such a token is an account's after all: `emailChangeToken`, `facebookPageToken`. */
export const ACCOUNT = words('email mail phone account user auth access refresh session login profile fb facebook instagram meta')

/** Last words that tell about a secret, and are not it. */
export const ABOUT = words(`
  type kind name count length len size policy method strategy scheme mode algorithm alg format version
  time timestamp date expiry expires expire expired expiration exp ttl timeout age lifetime duration validity unit
  interval ms sec second minute hour day since until created updated changed modified issued
  enabled disabled required valid invalid missing present verified status state error exception reason
  strength complexity score attempt retry limit usage used remaining total cost budget rate ratio index min max threshold
  path file filename dir directory endpoint host domain issuer audience provider source scope location
  arn region field label placeholder rule requirement option config setting detail stdin prompt behavior behaviour
  supported service manager handler parser controller middleware module helper plugin class ts ref reference namespace
  latency delay balance decimal symbol brand fingerprint channel exchange decision accuracy uid
  address subject spec`)

/** They end a name that tells a time, `tokenExpiresIn`, but not the name of an input, `password_in`. */
export const PREPOSITION = words('at on in after before')

/** Of those, the ones under which the secret itself is also found: `tokensUsed: 7`, but `apiKeyUsed: 'k3J…'`. */
export const ABOUT_OR_IT = words('attempt used config detail exchange service')

/** After `last`, these end a name that tells a time: `passwordLastSet`, `lastPasswordChange`. */
export const EVENTS = words('set reset change refresh refreshed rotation rotated update use')

/** `credentials.json` names a file, while `CREDENTIALS_JSON` holds one. */
export const FILE_NAME = /\.(?:[cm]?[jt]s|json|ya?ml|txt|md|py|go)$/i

/** Before a harmless last word, these make it the index of secrets: `tokensByName`. */
export const JOINING = words('by for and with or')

/** Their id is public, unlike a session's, or at Vault a secret's. */
export const ADDRESSABLE = words('token authorization credential key apikey')

/** A name that starts with one of these asks a question, and its answer is a word. */
export const QUESTION = words('is has have use uses require requires need needs should can allow enable show hide')

/** Pairs of words in which the secret word has its everyday sense. */
export const EVERYDAY = words(`
  pass+through pass+thru by+pass render+pass boarding+pass first+pass second+pass multi+pass single+pass check+pass test+pass tests+pass
  pass+fail high+pass low+pass no+password allow+credential cookie+consent cookie+banner gpio+pin map+pin cvc+check cvv+check
  public+key`)

/** With these, a list of strings reads as a list of field names, not as names and values. */
export const COMMON_FIELD = words(`
  id uuid user username login name first last full display email mail phone mobile address city zip country
  role title description type code key hash salt confirm confirmation new old current reset refresh access
  api client card number credit date birth dob age gender status value data body query param header url
  host port database origin accept content length language encoding agent referer cache control x set
  request requested with forwarded for proxy session auth scope grant basic digest oauth none profile
  created updated at remember me term avatar account private public iban text`)

const ONE_WORD = [...SECRET.keys(), ...WEAK.keys(), ...QUALIFIED.keys()].filter((word) => !word.includes('+') && !COMMON.has(word))
const QUALIFIED_PHRASES = [...QUALIFIED].filter(([word]) => COMMON.has(word))
  .flatMap(([word, { qualifiers }]) => [...qualifiers].map((first) => `${first}+${word}`))
const PHRASES = [...SECRET_PHRASES.keys(), ...WEAK.keys(), ...QUALIFIED_PHRASES]

/** A phrase with no such word is looked for by the seam of its last two. */
function seamsOf (phrase: string): string[] {
  const [first, second] = phrase.split('+').slice(-2)
  if (ONE_WORD.some((word) => phrase.includes(word))) return []
  return ['', '_', '-', '.', ' '].map((separator) => first.slice(-4) + separator + second.slice(0, 4))
}

/** Every English secret name holds one of these, so that other names are passed after one quick look. */
export const OWN_STEMS: readonly string[] = [...ONE_WORD, ...PHRASES.flatMap(seamsOf)]
