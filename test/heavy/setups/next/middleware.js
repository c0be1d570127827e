import { logFrom } from './logger.js'

export const config = { matcher: '/' }

export function middleware () {
  logFrom('middleware')
}
