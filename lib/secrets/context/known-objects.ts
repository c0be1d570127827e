import { isObject } from '../../values/plain.js'
import { isCredentialLike, isKeyLike, isOpaque, isUuid, mayBeCredential } from '../looks/credentials.js'
import type { Context } from './around.js'
import { type Hiding, type MemberMasks, withPart } from './mask.js'
import { memberOf } from './stored.js'

/** The secret members of objects whose form is known. */

const hiding = (reason: string): Hiding => ({ reason, isProven: false })

const OAUTH_CODE = hiding('OAuth code')
const QUERY_KEY = hiding('key in a query')
const WEB_KEY = hiding('private member of a JSON Web Key')
const KUBERNETES = hiding('data of a Kubernetes Secret')
const SECURE_STRING = hiding('value of a secure parameter')
const SALTED = hiding('hash beside a salt')
const UNPARSED = hiding('input in a parser\'s error')
const SESSION = hiding('id of a session')
const ONE_OF_KEYS = hiding('one of a set of keys')

const isQuery = (name: string): boolean => /^(?:query|params|qs|searchParams|queryStringParameters|queryParams)$/.test(name)

function maskOfMembers (keys: readonly string[], mask: Hiding): MemberMasks | undefined {
  return keys.reduce<MemberMasks | undefined>((masks, key) => withPart(masks, key, mask), undefined)
}

/** An OAuth code, as against a coupon's or an error's. A long one needs no neighbour but the query that it stands in. */
export function isOauthCode (text: string, hasNeighbour: boolean): boolean {
  return isOpaque(text, hasNeighbour ? 10 : 20) && (/[a-z]/.test(text) || (hasNeighbour && text.length >= 24))
}

export const oauthCode: Context = (value, { holder, parent }) => {
  if (typeof value !== 'string' || value.length < 10) return undefined
  const { state } = holder
  // An order has a code and a state too, but that state is a word.
  const hasState = state !== undefined && !(isUuid(value) && typeof state === 'string' && /^[A-Za-z_]+$/.test(state))
  const hasNeighbour = hasState || (holder.grant_type ?? holder.redirect_uri ?? holder.client_id ?? holder.code_verifier) !== undefined
  return (hasNeighbour || isQuery(parent)) && isOauthCode(value, hasNeighbour) ? OAUTH_CODE : undefined
}

export const queryKey: Context = (value, { parent }) =>
  typeof value === 'string' && value.length >= 16 && isQuery(parent) && isOpaque(value) ? QUERY_KEY : undefined

/** `keys: { current, previous }`. */
export const setOfKeys: Context = (value) => {
  if (!isObject(value) || Array.isArray(value)) return undefined
  return maskOfMembers(Object.keys(value).filter((key) => {
    const member = memberOf(value, key)
    return typeof member === 'string' && !/id$|pub|p256dh|cache|print|hash|digest|etag/i.test(key) && isKeyLike(member, 24)
  }), ONE_OF_KEYS)
}

export const webKey: Context = (value, { holder }) => typeof holder.kty === 'string' && value !== null ? WEB_KEY : undefined

export const kubernetesData: Context = (value, { holder: { kind, metadata, type } }) => {
  // The items of a list have no kind, but a Secret's type.
  const hasTypeOfSecret = isObject(metadata) && typeof type === 'string' && /^(?:Opaque$|kubernetes\.io\/|helm\.sh\/release)/.test(type)
  return (kind === 'Secret' || hasTypeOfSecret) && isObject(value) ? maskOfMembers(Object.keys(value), KUBERNETES) : undefined
}

export const secureString: Context = (_, { holder }) => holder.Type === 'SecureString' ? SECURE_STRING : undefined

export const saltedHash: Context = (value, { holder }) => holder.salt && value !== null && typeof value !== 'boolean' ? SALTED : undefined

const isSessionName = (name: string): boolean => name.length >= 4 && name.length <= 12 && /^(?:(?:user|auth)_?)?sess(?:ion)?$/i.test(name)

export const sessionId: Context = (value, { holder, parent }) => {
  if (typeof value !== 'string' || value.length < 12) return undefined
  const { expires, cookie } = holder
  // A store's row has the session beside its id.
  const isRow = expires !== undefined && (holder.session ?? holder.sess) !== undefined
  const isSession = isSessionName(parent) || isRow || (isObject(cookie) && 'originalMaxAge' in cookie)
  return isSession && mayBeCredential(value) ? SESSION : undefined
}

/** A store in memory keeps the sessions under their ids. */
export const sessionStore: Context = (value) => {
  const ids = isObject(value) && !Array.isArray(value) ? Object.keys(value) : []
  const session = ids.length === 0 ? undefined : memberOf(value, ids[0])
  const isSession = typeof session === 'string' ? session.includes('"cookie"') : isObject(session) && 'cookie' in session
  return isSession && mayBeCredential(ids[0]) ? maskOfMembers(ids, { ...SESSION, isOfKey: true }) : undefined
}

/** body-parser keeps the text that it could not parse. */
export const unparsedBody: Context = (value, { holder: { message } }) => {
  if (typeof value !== 'string' || typeof message !== 'string' || !message.includes('JSON')) return undefined
  return /^[^\s"'=:{[<]+$/.test(value) && isCredentialLike(value) ? UNPARSED : undefined
}
