// The members of AWS's API models that hold a credential. The list is model-labelled, from names and services.
// An entry is a member's name, in either case of its first letter, or `service:Name` where the name has other senses.

import { ALPHANUMERIC, DIGITS, HEX, UPPER, characters } from '../support/secrets.js'

const BASE64 = ALPHANUMERIC + '+/'

const KINDS = [
  {
    value: (seed) => `${characters(seed, 9)}#7a`,
    names: `ADDomainJoinPassword AccountPassword AdminPassword AdminUserPassword AsmPassword AssociatedTranscriptsPassword AuthPassword
      BotLocaleExportPassword CpiUserPassword CrossRealmTrustPrincipalPassword DbPassword EwsPassword FilePassword FsxAdminPassword
      HsmPartitionPassword KdcAdminPassword KeyPassphrase KeyStorePassword LocalConsolePassword MasterUserPassword NewPassword OldPassword
      OneTimePassword Passphrase Password PreCoPassword PreviousPassword ProposedPassword RandomPassword SaslPassword
      SecretToAuthenticateInitiator SecretToAuthenticateTarget ServiceAccountPassword ServicePassword SmtpPassword SslClientKeyPassword
      SvmAdminPassword TdeCredentialPassword TemporaryPassword TrustPassword UserPassword`
  },
  {
    value: (seed) => characters(seed, 96, BASE64),
    names: `AccessToken ApiToken AuthToken AuthenticationToken AuthorizationToken BasicAuthCredentials BearerToken CliToken ConnectionToken
      DestinationAccessToken GrafanaToken HECToken IdToken IdentityToken JoinToken JwtToken OauthToken ParticipantToken PasswordData
      PasswordVerifier RefreshToken SecretToken SecurityToken SessionToken SourceAccessToken SubjectToken TaxDocumentAccessToken TokenValue
      WebIdentityToken WebToken cognito-idp:Session cognito-idp:Token cognito-identity:Token license-manager:Token`
  },
  {
    value: (seed) => characters(seed, 40),
    names: `ApiKey APIKey ApiSecretKey ApplicationKey AuthCode AuthKey AuthorizationCode CdnIdentifierSecret ClientSecret CpiSecretKey FIAuthKey
      PreSharedKey RawSecretAccessKey Secret SecretAccessKey SecretBinary SecretHash SecretKey SecretString SharedSecret`
  },
  {
    value: (seed) => characters(seed, 43, BASE64) + '=',
    names: 'CopySourceSSECustomerKey SSECustomerKey kms:Plaintext payment-cryptography-data:PlainText PrivateKeyBase64 PrivateKeyPlaintext'
  },
  {
    value: (seed) => ['-----BEGIN', `PRIVATE KEY-----\n${characters(seed, 64, BASE64)}\n-----END`, 'PRIVATE KEY-----'].join(' '),
    names: 'CertificatePrivateKey CustomPrivateKey DomainSigningPrivateKey KeyMaterial PrivateKey transfer:HostKey'
  },
  {
    value: (seed) => characters(seed, 32, HEX),
    names: 'AppKey AppSKey AppServerPrivateKey FNwkSIntKey GenAppKey NwkKey NwkSEncKey NwkSKey SNwkSIntKey'
  },
  { value: (seed) => characters(seed, 64, UPPER + '234567'), names: 'Base32StringSeed SecretCode' },
  { value: (seed) => characters(seed, 6, DIGITS), names: 'AuthenticationCode1 AuthenticationCode2 Otp PersonalPIN TokenCode' }
]

const values = new Map(KINDS.flatMap(({ value, names }) => names.split(/\s+/).map((name) => [name, value])))

/** A realistic value if the member holds a credential, else undefined. */
export function credentialFor ({ service, name, type }) {
  if (type !== 'string' && type !== 'blob') return undefined
  const capitalised = name[0].toUpperCase() + name.slice(1)
  return (values.get(`${service}:${capitalised}`) ?? values.get(capitalised))?.(name)
}
