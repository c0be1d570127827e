import { hides, opaque, uuid } from '../support/secrets.js'

const KINDS = { a: 'mixed', h: 'hex', l: 'lower', u: 'upper', d: 'digits' }

/** `{a40}` stands for 40 letters and digits, `{h8}` for hex, `{l8}` and `{u8}` for one case, and `{d8}` for digits. */
const make = (form) => form.replace(/\{([ahlud])(\d+)\}/g, (_, kind, length, place) => opaque(Number(length), KINDS[kind], form + place))

const FORMS = `
  gsk_{a52} pplx-{a48} xai-{a80} ABSK{a120}= bedrock-api-key-${btoa('bedrock.amazonaws.com')}{a40} {a3}8Q~{a34} sntryu_{h64} sntrys_eyJ{a60}_{a43}
  vcp_{a24} cfut_{a40}{h8} v1.0-{h24}-{h146} ATATT3{a186} ntn_{d11}{a35} lin_api_{a40} pat{a14}.{h64} pscale_pw_{a43} xkeysib-{h64}-{a16}
  EAAA{a60} sq0atp-{a22} EAAM{a120} {d15}|{a27} dckr_pat_{a27} HRKU-AA{a58} fo1_{a43} fm2_{a120} dp.pt.{a43} ops_eyJ{a250} tskey-auth-{a12}-{a32}
  figd_{a40} PMAK-{h24}-{h34} dt0c01.{u24}.{u64} sk-or-v1-{h64} sb_secret_{a31} sbp_{h40} sk_org_{a24} glrtr-{a20} glwt-{a20} xwfp-{d12}-{a24}
  glcbt-eyJ{a30}.eyJ{a30}.{a43} NRAK-{u27} squ_{h40} tfp_{a59} key-{h32} {h32}-us12 eyAi{a20}.eyJ{a20}.{a43} A3-{u6}-{u11}-{u5}-{u5}-{u5} p8e-{a32}
  AGE-SECRET-KEY-1{u58} LTAI{a20} AKCp{a69} cmVmd{a59} sc_{a10}.{a4}.acc_{l12}.{a60} 4b1d{a38} CLOJARS_{l60} duffel_live_{a43} EZAK{a54}
  FLWSECK_TEST-{h32}-X fio-u-{a64} GR1348941{a20} pat.{a22}.{a24}.{a20} {a14}.atlasv1.{a67} ico-{a32} s-s4t2ud-{h64} {a6}_{a29}_mmk API-{u26}
  sha256~{a43} pnu_{a36} pul-{h40} rdme_{l70} rubygems_{h48} tk-us-{a48} sm_pat_{a16} shippo_live_{h40} sgp_{h16}_{h40}`.trim().split(/\s+/)

hides('tokens of further issuers', [...FORMS.map(make), btoa(make('eyJ{a30}.eyJ{a30}.{a43}'))].map((token) => `got «${token}» today`))

hides('a Teams webhook', [`https://shop.webhook.office.com/${'webhookb2'}/«${uuid(1)}@${uuid(2)}/IncomingWebhook/${make('{l32}')}/${uuid(3)}» failed`])

hides('their look-alikes', [
  '4b1d{h38}', 'cache-key-{h32}', 'EAAAQAAAAEAAAABAAAAAQAAAAEAAAAB', '/a/EAAA{a40}', 'favicon-ico-{a32}.png', 'API-GATEWAY-TIMEOUT', 'vcp_configuration_for_site',
  'path{a13}.js', '{h32}-us-east-1', '{d15}|{d30}', '{d16}%20and%20some%20more%20words', 'ZXlK{l60}', 'pk_live_{a24}', 'sha256~short'
].map(make))
