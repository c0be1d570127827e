import { hides } from '../support/secrets.js'

const keys = (count) => Array.from({ length: count }, (_, index) => `key${index}: dmFsdWU=`).join('\n  ')

hides('a Secret with many keys, whichever of its fields comes first', [
  `kind: Secret\ndata:\n  «${keys(100)}»\n`,
  `apiVersion: v1\ndata:\n  «${keys(100)}»\nkind: Secret\n`
])
