import { createElement } from 'react'
import { logFrom } from '../logger.js'
import Client from './client.js'

export const dynamic = 'force-dynamic'

export default function Page () {
  logFrom('server')
  return createElement(Client)
}
