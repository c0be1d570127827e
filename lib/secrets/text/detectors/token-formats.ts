export interface TokenFormat {
  readonly reason: string
  readonly prefixes: readonly string[]
  /** The whole run after the prefix. Nothing may follow an unbounded run, or a failed match would read it again. With a group, only that is hidden. */
  readonly body: RegExp
  /** What stands before the prefix, and is hidden with it. Without it, the prefix must start a word. */
  readonly lead?: RegExp
  /** What else the token must be. */
  readonly check?: RegExp
}

function row (reason: string, prefixes: string, body: RegExp, more?: Pick<TokenFormat, 'lead' | 'check'>): TokenFormat {
  return { reason, prefixes: prefixes.split(' '), body, lead: more?.lead, check: more?.check }
}

/** Random text, as against a variable's name or a placeholder such as `xxxx`. */
const RANDOM = { check: /\d|[a-z][A-Z]/ }

export const TOKEN_FORMATS: readonly TokenFormat[] = [
  row('JWT', 'eyJ', /[\w-]{10}[\w.-]*/y, { check: /^[\w-]+\.(?:[\w-]*\.|eyJ)/ }),
  row('Grafana token', 'glsa_', /\w{32,}/y),
  row('Grafana token', 'glc_ eyJrIjoi', /[A-Za-z\d+/]{32,}=*/y, { check: /^glc|.{68}/ }),
  row('AWS access key id', 'AKIA ASIA ABIA ACCA A3T', /(?:(?<=A3T)[A-Z\d]|(?<!A3T))[A-Z\d]{16}(?![A-Za-z\d])/y),
  row('GitHub token', 'ghs_', /\w{20}[\w.-]{16,}/y),
  row('GitHub token', 'ghp_ gho_ ghu_ ghr_ github_pat_', /\w{36,}/y, { check: /^gh|.{81}/ }),
  row('GitLab token', 'glpat- gldt- glrt- glft- glffct- glsoat- glcbt- glimt- glptt- glagent- gloas-', /[\w-]{20,}(?:\.\w{2}(?=\.\w{7}))?(?:\.\w{7,})?/y),
  row('npm token', 'npm_', /[A-Za-z\d]{36,}/y),
  row('PyPI token', 'pypi-Ag', /(?:EIcHlwaS5vcmc|ENdGVzdC5weXBpLm9yZw)[\w-]{40,}/y),
  row('Slack token', 'xox xapp', /(?:e\.xox)?[bpeaors]?-[A-Za-z\d-]{8,}/y, { check: /\d/ }),
  row('Stripe key', 'sk_ rk_', /(?:live|test|prod)_[A-Za-z\d]{10,}/y),
  row('webhook secret', 'whsec_', /[A-Za-z\d+/]{24,}=*/y),
  row('Anthropic key', 'sk-ant-', /[a-z]{2,12}\d{0,3}-[\w-]{32,}/y),
  row('OpenAI key', 'sk-', /[\w-]{40,}/y, { check: /T3BlbkFJ|^sk-(?:proj|svcacct|admin)-.*[A-Z]/ }),
  row('Google API key', 'AIza', /(?<!\+AIza)[\w-]{35,}/y),
  row('Google access token', 'ya29.', /[\w.-]{10,}/y),
  row('Google client secret', 'GOCSPX-', /[\w-]{20,}/y),
  row('SendGrid key', 'SG.', /[\w-]{20,24}\.[\w-]{39,}/y),
  row('Twilio key', 'SK0 SK1 SK2 SK3 SK4 SK5 SK6 SK7 SK8 SK9 SKa SKb SKc SKd SKe SKf SKA SKB SKC SKD SKE SKF', /[\da-fA-F]{31}(?![A-Za-z\d])/y),
  row('Shopify token', 'shpat_ shpca_ shppa_ shpss_', /[\da-fA-F]{32}[A-Za-z\d]*/y),
  row('Hugging Face token', 'hf_ api_org_', /[A-Za-z\d]{34,}/y),
  row('Vault token', 'hvs. hvb. hvr.', /[\w-]{24,}/y, RANDOM),
  row('DigitalOcean token', 'dop_v1_ doo_v1_ dor_v1_', /[\da-f]{64}[A-Za-z\d]*/y),
  row('Databricks token', 'dapi', /[\da-f]{32,64}(?:-\d)?(?![A-Za-z\d])/y),
  row('Telegram bot token', ':A', /[\w-]{34,}/y, { lead: /(?<=(?:^|[^A-Za-z\d])(?:bot)?)\d{5,16}$/, check: /:.*[g-zG-Z]/ }),
  row('bcrypt hash', '$2a$ $2b$ $2y$', /\d\d\$[A-Za-z\d./]{53,}/y),
  row('Argon2 hash', '$argon2', /(?:id|i|d)\$(?:v=\d{1,3}\$)?m=[\w=,]{1,80}\$[A-Za-z\d+/$]{16,}=*/y),
  row('webhook URL', 'hooks.slack.com/', /(?:services|workflows|triggers)\/([\w/]{30,})/y),
  row('webhook URL', 'discord.com/api/ discordapp.com/api/', /(?:v\d{1,2}\/)?webhooks\/\d{15,22}\/([\w-]{40,})/y)
]
