import assert from 'node:assert/strict'
import { isIP } from 'node:net'
import fc from 'fast-check'
import { isIp } from '../../dist/lib/values/ip.js'
import { property } from '../support/properties.js'

const nearly = fc.array(fc.constantFrom(':', '::', '1:', 'abcd:', 'F', '0', '12345', '1.2.3.4', '256', '01', '.', '%eth0', 'g'),
  { maxLength: 10 })

property('an address is what Node takes for one',
  { text: fc.oneof(fc.ipV4(), fc.ipV6(), fc.ipV4Extended(), nearly.map((pieces) => pieces.join(''))) }, ({ text }) => {
    assert.equal(isIp(text), isIP(text) !== 0)
  }, 4)
