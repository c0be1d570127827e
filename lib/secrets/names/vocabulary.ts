/** The words that secret names are read with. All are lower case and singular. */

const words = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/))

/** Secret wherever they stand in a name. */
export const SECRET = words(`
  password passwd pwd pass passphrase passcode secret token credential cred authorization authorisation
  cookie otp totp hotp pin cvv cvc ssn jwt bearer csrf xsrf mnemonic pfx htpasswd psk pswd psw cvn requirepass
  masterauth dockerconfigjson dockercfg`)

/** Long enough to be trusted at the end of a run-together word, as in `PGPASSWORD`. */
export const LONG_SECRET = words(`
  password passwd passphrase passcode secret token credential authorization cookie apikey sessionid sessid`)

/** What follows a long secret word in a run-together name, as in `passwordhash`. */
export const SECRET_TAIL = words('hash digest salt value string confirm confirmation again repeat new old plain key data')

/** What stands before a short secret word in a run-together name, as in `dbpass`. */
export const OWNER = words(`
  db pg sql mysql mongo redis user admin root new old smtp mail ftp ssh sftp proxy key store bind login app auth card`)

/** Words that are secret only right after one of their qualifiers. */
export const QUALIFIED: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ['key', words(`
    api access private priv secret signing sign signature encryption encrypt enc decryption decrypt crypto
    cipher master license licence subscription auth authentication account app application client consumer
    session shared preshared service role admin server hmac aes rsa ssh ssl tls pgp gpg deploy webhook
    integration recovery activation security symmetric storage write ingest ingestion function
    functions root unseal wallet stripe openai anthropic sendgrid mailgun rapidapi developer hashing sas
    stream fernet keystore supabase gemini twilio`)],
  ['material', words('key')],
  ['csc', words('cc card')],
  ['pat', words('github gitlab gh devops ext')],
  ['number', words('card cc security')],
  ['num', words('card cc')],
  ['no', words('card')],
  ['card', words('credit debit')],
  ['code', words('auth access security verification recovery backup reset mfa 2fa tfa factor device time sms unlock oob')],
  ['verifier', words('code pkce')],
  ['phrase', words('seed recovery backup')],
  ['word', words('seed')],
  ['answer', words('security')],
  ['assertion', words('client saml')],
  ['response', words('saml')],
  ['id', words('session sess')],
  ['sid', words('connect express')],
  ['header', words('auth authentication')],
  ['string', words('auth')],
  ['signature', words('amz goog hub stripe slack twilio webhook hmac oauth access')],
  ['pw', words('db user admin root new old bind login')]
])

/** Secret as a last word when the value is no object: `basicAuth`, `REDIS_AUTH`. */
export const SECRET_SCALAR = words('auth authentication pw')

/** Secret as a last word when the value looks like a credential: `session: 's%3Ak3J…'`. */
export const SECRET_IF_OPAQUE = words('session sess sig signature salt')

/** Ends of names that no rule of words gives away. */
export const SECRET_PHRASES = words('sse+customer+key encryption+customer+key docker+auth+config auth+user+info honeycomb+team oidc+data hmac+sha')

/** In an environment, a name that ends in `_KEY` is a credential unless one of these says which key it is. */
export const HARMLESS_KEY = words(`
  public pub publishable cache sort partition primary foreign unique hash range row shard idempotency routing object
  s bucket storage index lookup lock map group message project issue search translation config`)

/** Last words that tell about a secret, and are not it. */
export const ABOUT = words(`
  type kind name count length len size policy method strategy scheme mode algorithm alg format version
  at on time timestamp date expiry expires expire expired expiration exp ttl timeout age lifetime duration
  interval in ms sec second minute hour day since until created updated changed modified issued
  enabled disabled required valid invalid missing present verified status state error exception reason
  strength score attempt retry limit usage used remaining total cost budget rate ratio index min max
  path file filename dir directory endpoint host domain issuer audience provider source scope location
  arn region field label placeholder rule requirement option config setting detail stdin prompt
  service manager handler parser controller middleware module helper plugin class ts
  latency delay balance decimal symbol brand fingerprint channel after before`)

/** Of those, the ones under which the secret itself is also found: `tokensUsed: 7`, but `apiKeyUsed: 'k3J…'`. */
export const ABOUT_OR_IT = words('attempt used config detail')

/** A time, as the end of a name's words: `passwordLastSet`, `lastPasswordChange`. */
export const LAST_EVENT = /(?:^| )last (?:\w+ )*(?:set|reset|change|refresh|refreshed|rotation|rotated|update|use)$/

/** `credentials.json` names a file, while `CREDENTIALS_JSON` holds one. */
export const FILE_NAME = /\.(?:[cm]?[jt]s|json|ya?ml|txt|md|py|go)$/i

/** Before a harmless last word, these make it the index of secrets: `tokensByName`. */
export const JOINING = words('by for and with per or')

/** Their id or address is public, unlike a `secretId` or a `passwordResetUrl`. */
export const ADDRESSABLE = words('token authorization credential')

/** Pairs of words in which the secret word has its everyday sense. */
export const EVERYDAY = words(`
  pass+through pass+thru by+pass render+pass boarding+pass first+pass second+pass multi+pass
  no+password allow+credential cookie+consent cookie+banner gpio+pin map+pin cvc+check cvv+check`)

/** With these, a list of strings reads as a list of field names, not as names and values. */
export const COMMON_FIELD = words(`
  id uuid user username login name first last full display email mail phone mobile address city zip country
  role title description type code key hash salt confirm confirmation new old current reset refresh access
  api client card number credit date birth dob age gender status value data body query param header url
  host port database origin accept content length language encoding agent referer cache control x set
  request requested with forwarded for proxy session auth scope grant basic digest oauth none profile
  created updated at remember me term avatar account private public iban text`)

/** Of two words that are secret together, the rarer one is looked for. These are too common to be it. */
const COMMON = words('material pat number num no word answer response id header string')

const OWN_WORDS = [SECRET, LONG_SECRET, SECRET_SCALAR, SECRET_IF_OPAQUE, SECRET_PHRASES].flatMap((set) => [...set].map((phrase) => phrase.split('+').reduce((a, b) => b.length > a.length ? b : a)))

/** Every built-in secret name holds one of these, so that other names are passed after one quick look. */
export const STEMS: readonly string[] = [...OWN_WORDS, ...[...QUALIFIED].flatMap(([word, qualifiers]) => COMMON.has(word) ? [...qualifiers] : word)]
