import { eachMatch, endOf, nextOf, type Search } from '../../search/search.js'

interface TokenFormat {
  readonly reason: string
  /** Texts of which a token holds one, in any case, with `0` for a digit. They let other strings skip the search. */
  readonly triggers: readonly string[]
  /** The prefix and the whole run after it. Nothing may follow the run, or a failed match would read it again. */
  readonly pattern: RegExp
  /** What else the match must be. */
  readonly check?: RegExp
}

function format (reason: string, triggers: string, pattern: RegExp, check?: RegExp): TokenFormat {
  return { reason, triggers: triggers.split(' '), pattern, check }
}

/** Random text, as against a variable's name or a placeholder such as `xxxx`. */
const RANDOM = /\d|[a-z][A-Z]/

const FORMATS: readonly TokenFormat[] = [
  format('JWT', 'eyj', /eyJ[\w-]{10}[\w.-]*/, /^[\w-]+\.(?:[\w-]*\.|eyJ)/),
  format('Grafana token', 'eyj glsa_ glc_', /glsa_\w{32,}|glc_[A-Za-z\d+/]{32,}=*|eyJrIjoi[A-Za-z\d+/]{60,}=*/),
  format('AWS access key id', 'akia asia abia acca a0t', /(?:AKIA|ASIA|ABIA|ACCA|A3T[A-Z\d])[A-Z\d]{16}(?![A-Za-z\d])/),
  format('GitHub token', 'ghp_ gho_ ghu_ ghs_ ghr_ b_pat_', /ghs_\w{20}[\w.-]{16,}|gh[pour]_\w{36,}|github_pat_\w{70,}/),
  format('GitLab token', 'glpat- gldt- glrt- glft- glffct- glsoat- glcbt- glimt- glptt- glagent- gloas-',
    /gl(?:pat|dt|rt|ft|ffct|soat|cbt|imt|ptt|agent|oas)-[\w-]{20,}(?:\.\w{2}(?=\.\w{7}))?(?:\.\w{7,})?/),
  format('npm token', 'npm_', /npm_[A-Za-z\d]{36,}/),
  format('PyPI token', 'pypi-a', /pypi-Ag(?:EIcHlwaS5vcmc|ENdGVzdC5weXBpLm9yZw)[\w-]{40,}/),
  format('Slack token', 'xox xapp-', /(?:xoxe\.)?(?:xox[bpeaors]|xapp)-[A-Za-z\d-]{8,}/, /\d/),
  format('Stripe key', 'k_live_ k_test_ k_prod_', /[sr]k_(?:live|test|prod)_[A-Za-z\d]{10,}/),
  format('webhook secret', 'whsec_', /whsec_[A-Za-z\d+/]{24,}=*/),
  format('Anthropic key', 'sk-', /sk-ant-[a-z]{2,12}\d{0,3}-[\w-]{32,}/),
  format('OpenAI key', 'sk-', /sk-[\w-]{40,}/, /T3BlbkFJ|^sk-(?:proj|svcacct|admin)-.*[A-Z]/),
  format('Google API key', 'aiza', /(?<!\+)AIza[\w-]{35,}/),
  format('Google access token', 'ya00.', /ya29\.[\w.-]{10,}/),
  format('Google client secret', 'gocspx', /GOCSPX-[\w-]{20,}/),
  format('SendGrid key', 'sg.', /SG\.[\w-]{20,24}\.[\w-]{39,}/),
  format('Twilio key', 'sk0 ska skb skc skd ske skf', /SK[\da-fA-F]{32}(?![A-Za-z\d])/),
  format('Shopify token', 'shpat_ shpca_ shppa_ shpss_', /shp(?:at|ca|pa|ss)_[\da-fA-F]{32}[A-Za-z\d]*/),
  format('Hugging Face token', 'hf_ api_org_', /(?:hf|api_org)_[A-Za-z\d]{34,}/),
  format('Vault token', 'hvs. hvb. hvr.', /hv[sbr]\.[\w-]{24,}/, RANDOM),
  format('DigitalOcean token', '_v0_', /do[por]_v1_[\da-f]{64}[A-Za-z\d]*/),
  format('Databricks token', 'dapi', /dapi[\da-f]{32,64}(?:-\d)?(?![A-Za-z\d])/),
  format('Telegram bot token', '00000:a', /(?:bot)?\d{5,16}:A[\w-]{34,}/, /:.*[g-zG-Z]/),
  format('bcrypt hash', '$0a$ $0b$ $0y$', /\$2[aby]\$\d\d\$[A-Za-z\d./]{53,}/),
  format('Argon2 hash', '$argon', /\$argon2(?:id|i|d)\$(?:v=\d{1,3}\$)?m=[\w=,]{1,80}\$[A-Za-z\d+/$]{16,}=*/)
]

const PRIVATE_KEY = /-----BEGIN [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/g
const PRIVATE_KEY_END = /-----END [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/y
const KEY_BODY = /^.{0,200}?[A-Za-z\d+/]{16}/s
const WEBHOOK = /hooks\.slack\.com\/(?:services|workflows|triggers)\/([\w/]{30,})|discord(?:app)?\.com\/api\/(?:v\d{1,2}\/)?webhooks\/\d{15,22}\/([\w-]{40,})/g

export const TOKEN_TRIGGERS: readonly string[] = [...FORMATS.flatMap(({ triggers }) => triggers), '-begin ', 'slack.com/', 'webhooks/0']

// One regex finds where a token could start; only there is each format tried.
const ANY_TOKEN = new RegExp(`(?<![A-Za-z\\d])(?:${FORMATS.map(({ pattern }) => `(${pattern.source})`).join('|')})`, 'g')
const AT_PLACE = FORMATS.map(({ pattern }) => new RegExp(pattern.source, 'y'))

function findPrefixed ({ text, spans }: Search): void {
  eachMatch(ANY_TOKEN, text, ({ index }) => {
    for (const [position, { reason, check }] of FORMATS.entries()) {
      let end = endOf(AT_PLACE[position], text, index)
      if (end === -1 || check?.test(text.slice(index, end)) === false) continue
      // A full stop after the token ends the sentence.
      while (text[end - 1] === '.' && reason !== 'bcrypt hash') end--
      spans.push({ start: text.startsWith('bot', index) ? index + 3 : index, end, reason })
      return end
    }
  })
}

function findPrivateKeys ({ text, spans }: Search): void {
  eachMatch(PRIVATE_KEY, text, (match, bodyStart) => {
    const dashes = nextOf(/-----/g, text, bodyStart)
    const closed = endOf(PRIVATE_KEY_END, text, dashes)
    // A key that was cut short ends with its quotation, or with the text.
    const end = closed === -1 ? nextOf(/-----|\\{0,7}["'`]/g, text, bodyStart) : closed
    if (KEY_BODY.test(text.slice(bodyStart, end))) spans.push({ start: match.index, end, reason: 'private key' })
    return end
  })
}

export function findTokens (search: Search): void {
  findPrefixed(search)
  findPrivateKeys(search)
  eachMatch(WEBHOOK, search.text, (match, end) => {
    search.spans.push({ start: end - (match[1] ?? match[2]).length, end, reason: 'webhook URL' })
  })
}
