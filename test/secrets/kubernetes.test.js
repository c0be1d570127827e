import { hides } from '../support/secrets.js'

const keys = (count) => Array.from({ length: count }, (_, index) => `key${index}: dmFsdWU=`).join('\n  ')

hides('a Secret with many keys, whichever of its fields comes first', [
  `kind: Secret\ndata:\n  «${keys(100)}»\n`,
  `apiVersion: v1\ndata:\n  «${keys(100)}»\nkind: Secret\n`
])

hides('a Secret among other documents, and in a list', [
  'kind: ConfigMap\ndata:\n  a: b\n---\nkind: Secret\r\nstringData:\r\n  «a: b»\r\ntype: Opaque\n---\ndata:\n  a: b\nkind: ConfigMap',
  'items:\n- data:\n    a: b\n  kind: ConfigMap\n- data:\n    «a: b»\n  kind: Secret\n- data:\n    a: b\n  kind: ConfigMap\nkind: List',
  'applying kind: Secret\nmetadata:\n  name: db\ndata:\n  «a: b»',
  'kind: SecretStore\ndata:\n  a: b'
])
