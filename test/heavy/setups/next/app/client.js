'use client'
import { useEffect } from 'react'
import { logFrom } from '../logger.js'

export default function Client () {
  useEffect(() => logFrom('client'), [])
  return 'ready'
}
