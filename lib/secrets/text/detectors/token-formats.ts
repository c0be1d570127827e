export interface TokenFormat {
  readonly reason: string
  readonly prefixes: readonly string[]
  /**
   * The whole run after the prefix; with a group, only that is hidden. Nothing may follow an unbounded run, or a failed
   * match would read it again.
   */
  readonly body: RegExp
  /** Looks behind the prefix, for a group that is hidden with it. Without it, the prefix must start a word. */
  readonly head?: RegExp
  /** What else the token must be. */
  readonly check?: RegExp
  /** Rarer texts to look for than the prefixes: the end of the head, with `0` for a digit, and a prefix. */
  readonly trigger?: readonly string[]
}

function row (reason: string, prefixes: string, body: RegExp, more?: Pick<TokenFormat, 'head' | 'check' | 'trigger'>): TokenFormat {
  return { reason, prefixes: prefixes.split(' '), body, head: more?.head, check: more?.check, trigger: more?.trigger }
}

/** Random text, as against a variable's name or a placeholder such as `xxxx`. */
const RANDOM = { check: /\d|[a-z][A-Z]/ }

/** For a prefix that is the end of a host or a step of a path. */
const AFTER_ANYTHING = { head: /()/y }

export const TOKEN_FORMATS: readonly TokenFormat[] = [
  row('JWT', 'eyJ eyAi ewog', /[\w-]{10}[\w.-]*/y, { check: /^[\w-]+\.(?:[\w-]*\.|eyJ)/ }),
  row('JWT', '.ey', /[\w-]{17,}\.[\w-]*/y, { head: /(?<=\b(ey[A-Za-z\d]{17,78}))/y }),
  // The codes of the dot and of the second part's start, at each of the three places that they can have.
  row('JWT in base64', 'ZXlK', /[\w+/-]{40,}=*/y, { check: /LmV5S|5leU|uZXlK|^ZXlK.{7}PaU/ }),
  row('Grafana token', 'glsa_', /\w{32,}/y),
  row('Grafana token', 'glc_ eyJrIjoi', /[A-Za-z\d+/]{32,}=*/y, { check: /^(?:glc|.{68})/ }),
  row('AWS access key id', 'AKIA ASIA ABIA ACCA A3T', /(?:(?<=A3T)[A-Z\d]|(?<!A3T))[A-Z\d]{16}(?![A-Za-z\d])/y),
  row('GitHub token', 'ghs_', /\w{20}[\w.-]{16,}/y),
  row('GitHub token', 'ghp_ gho_ ghu_ ghr_ github_pat_', /\w{36,}/y, { check: /^(?:gh|.{81})/ }),
  row('GitLab token', 'glpat- gldt- glrt- glrtr- glwt- glft- glffct- glsoat- glcbt- glimt- glptt- glagent- gloas-',
    /[\w-]{20,}(?:\.eyJ[\w.-]*|(?:\.\w{2}(?=\.\w{7}))?(?:\.\w{7,})?)/y),
  row('GitLab token', 'GR1', /348941[\w-]{20,}/y),
  row('npm token', 'npm_', /[A-Za-z\d]{36,}/y),
  row('PyPI token', 'pypi-Ag', /(?:EIcHlwaS5vcmc|ENdGVzdC5weXBpLm9yZw)[\w-]{40,}/y),
  row('Slack token', 'xox xapp xwfp', /(?:e\.xox)?[bpeaors]?-[A-Za-z\d-]{8,}/y, { check: /\d/ }),
  row('Stripe key', 'sk_live_ sk_test_ sk_prod_ sk_org_ rk_live_ rk_test_ rk_prod_', /(?:live_|test_)?[A-Za-z\d]{10,}/y),
  row('webhook secret', 'whsec_', /[A-Za-z\d+/]{24,}=*/y),
  row('Anthropic key', 'sk-ant-', /[a-z]{2,12}\d{0,3}-[\w-]{32,}/y),
  row('OpenRouter key', 'sk-or-v1-', /[\da-f]{64,}/y),
  row('OpenAI key', 'sk-', /[\w-]{40,}/y, { check: /T3BlbkFJ|^sk-(?:proj|svcacct|admin)-.*[A-Z]/ }),
  row('Google API key', 'AIza', /(?<!\+AIza)[\w-]{35,}/y),
  row('Google access token', 'ya29.', /[\w.-]{10,}/y),
  row('Google client secret', 'GOCSPX-', /[\w-]{20,}/y),
  row('SendGrid key', 'SG.', /[\w=.-]{60,}/y, { check: /^SG\.(?:[\w-]{20,24}\.|.{66}$)/ }),
  row('Twilio key', 'SK0 SK1 SK2 SK3 SK4 SK5 SK6 SK7 SK8 SK9 SKa SKb SKc SKd SKe SKf SKA SKB SKC SKD SKE SKF',
    /[\da-fA-F]{31}(?![A-Za-z\d])/y),
  row('Shopify token', 'shpat_ shpca_ shppa_ shpss_', /[\da-fA-F]{32}[A-Za-z\d]*/y),
  row('Hugging Face token', 'hf_ api_org_', /[A-Za-z\d]{34,}/y),
  row('Vault token', 'hvs. hvb. hvr.', /[\w-]{24,}/y, RANDOM),
  row('DigitalOcean token', 'dop_v1_ doo_v1_ dor_v1_', /[\da-f]{64}[A-Za-z\d]*/y),
  row('Databricks token', 'dapi', /[\da-f]{32,64}(?:-\d)?(?![A-Za-z\d])/y),
  row('Telegram bot token', ':A',
    /[\w-]{34,}/y, { trigger: ['00000:a'], head: /(?<=(?<![A-Za-z\d])(?:bot)?(\d{5,16}))/y, check: /^\d+:A[\w-]*?[g-zG-Z]/ }),
  row('bcrypt hash', '$2a$ $2b$ $2y$', /\d\d\$[A-Za-z\d./]{53,}/y),
  row('Argon2 hash', '$argon2', /(?:id|i|d)\$(?:v=\d{1,3}\$)?m=[\w=,]{1,80}\$[A-Za-z\d+/$]{16,}=*/y),
  row('Groq key', 'gsk_', /[A-Za-z\d]{48,}/y),
  row('Perplexity key', 'pplx-', /[A-Za-z\d]{48,}/y),
  row('xAI key', 'xai-', /[A-Za-z\d]{70,}/y),
  row('Amazon Bedrock key', 'ABSK', /[A-Za-z\d+/]{109,}=*/y),
  row('Amazon Bedrock key', 'bedrock-api-key-', /YmVkcm9jay5hbWF6b25hd3MuY29t[A-Za-z\d+/]*=*/y),
  row('Microsoft Entra secret', 'Q~', /[\w~.-]{31,}/y, { head: /(?<=(?<![A-Za-z\d])([\w~.-]{3}\d))/y }),
  row('Sentry token', 'sntryu_', /[\da-f]{64,}/y),
  row('Sentry token', 'sntrys_', /eyJ[\w+/=]{40,}/y),
  row('Vercel token', 'vcp_ vci_ vca_ vcr_ vck_', /[A-Za-z\d]{20,}/y, RANDOM),
  row('Cloudflare token', 'cfk_ cfut_ cfat_', /[A-Za-z\d]{48,}/y),
  row('Cloudflare token', 'v1.0-', /[\da-f]{24}-[\da-f]{146,}/y),
  row('Atlassian token', 'ATATT3', /[\w=-]{150,}/y),
  row('Notion token', 'ntn_', /\d{11}[A-Za-z\d]{35,}/y),
  row('Linear key', 'lin_api_', /\w{32,}/y, RANDOM),
  row('Airtable token', 'pat', /[A-Za-z\d]{14}\.[\da-f]{64,}/y),
  row('PlanetScale token', 'pscale_tkn_ pscale_oauth_ pscale_pw_', /[\w=.-]{32,}/y),
  row('Brevo key', 'xkeysib-', /[\da-f]{64}-[A-Za-z\d]{16,}/y),
  row('Square token', 'sq0atp- sq0csp-', /[\w-]{22,}/y),
  // Plain base64 starts with `EAAA` often, but has runs of `A` then.
  row('Square or Facebook token', 'EAAA EAAM EAAC',
    /(?<![+/_-].{4})[\w-]{22,}/y, { check: /^(?!.{4,200}?AAAA)(?=.*[a-z])(?:EAAA.{22,60}$|EAA[MC][A-Za-z\d]{100})/ }),
  row('Facebook token', '| %',
    /[\w-]{27,40}(?![\w-])/y,
    { head: /(?<=(?<![A-Za-z\d])(\d{15,16}))/y, check: /^\d+(?:[|%](?=.*[a-z])(?=.*[A-Z])|\|[\da-f]{32}$)/, trigger: ['0000|', '0000%'] }),
  row('Docker Hub token', 'dckr_pat_ dckr_oat_', /[\w-]{27,}/y),
  row('Heroku key', 'HRKU-AA', /[\w-]{58,}/y),
  row('Fly.io token', 'fo1_', /[\w-]{43,}/y),
  row('Fly.io token', 'fm1a_ fm1r_ fm2_', /[A-Za-z\d+/]{100,}=*/y),
  row('Doppler token', 'dp.pt. dp.st. dp.sa. dp.ct.', /(?:[\w-]{2,35}\.)?[A-Za-z\d]{40,}/y),
  row('1Password token', 'ops_eyJ', /[\w+/-]{200,}=*/y),
  row('1Password secret key', 'A3-', /[A-Z\d]{6}-[A-Z\d]{6}-?[A-Z\d]{5}(?:-[A-Z\d]{5}){3}\b/y),
  row('Tailscale key', 'tskey-', /[a-z]{2,16}-\w{8,40}-\w{16,}/y),
  row('Figma token', 'figd_', /[\w-]{40,}/y),
  row('Postman key', 'PMAK-', /[\da-fA-F]{24}-[\da-fA-F]{34,}/y),
  row('Dynatrace token', 'dt0c01.', /[A-Za-z\d]{24}\.[A-Za-z\d]{64,}/y),
  row('Supabase key', 'sb_secret_', /[\w-]{28,}/y),
  row('Supabase token', 'sbp_', /[\da-f]{40,}/y),
  row('New Relic key', 'NRAK- NRII-', /[A-Za-z\d-]{27,}/y),
  row('SonarQube token', 'squ_ sqa_ sqp_', /[A-Za-z\d]{40,}/y),
  row('Typeform token', 'tfp_', /[\w.=-]{59,}/y),
  row('Mailgun key', 'key-', /(?<![\w.:-]key-)[\da-f]{32}(?![\w-])/y),
  row('Mailchimp key', '-us', /\d{1,2}(?![\w-])/y, { head: /(?<=(?<![\w-])([\da-f]{32}))/y }),
  row('Adobe secret', 'p8e-', /[A-Za-z\d][\w-]{31,}/y),
  row('age key', 'AGE-SECRET-KEY-1', /[A-Z\d]{58,}/y),
  row('Alibaba access key id', 'LTAI', /[A-Za-z\d]{20}(?![A-Za-z\d])/y, RANDOM),
  row('Artifactory key', 'AKCp cmVmd', /[A-Za-z\d]{59,}/y, { check: /^AKCp.{69}|^.{64}$/ }),
  row('Authress key', '.acc_ .acc-',
    /[A-Za-z\d-]{10,32}\.[\w+/=-]{30,}/y, { head: /(?<=\b((?:sc|ext|scauth|authress)_[A-Za-z\d]{5,30}\.[A-Za-z\d]{4,6}))/y }),
  // A digest may start so too, but has no capitals.
  row('ClickHouse key', '4b1d', /[A-Za-z\d]{38}(?![A-Za-z\d])/y, { check: /[g-zG-Z]/ }),
  row('Clojars token', 'CLOJARS_', /[A-Za-z\d]{60,}/y),
  row('Duffel token', 'duffel_test_ duffel_live_', /[\w=-]{43,}/y),
  row('EasyPost key', 'EZAK EZTK', /[A-Za-z\d]{54,}/y),
  row('Flutterwave key', 'FLWSECK_TEST- FLWSECK-', /[\da-hA-H]{12,}(?:-X)?/y),
  row('Frame.io token', 'fio-u-', /[\w=-]{64,}/y),
  row('Harness token', 'pat. sat.', /[\w-]{22}\.[A-Za-z\d]{24}\.[A-Za-z\d]{20,}/y),
  row('Terraform token', '.atlasv1.', /[\w=-]{60,}/y, { head: /(?<=([A-Za-z\d]{14}))/y }),
  row('Infracost key', 'ico-', /[A-Za-z\d]{32}(?![\w-]|\.[a-z])/y, RANDOM),
  row('42 Intra secret', 's-s4t2ud- s-s4t2af-', /[\da-f]{64,}/y),
  row('MaxMind key', '_mmk', /\b/y, { head: /(?<=(?<![A-Za-z\d])([A-Za-z\d]{6}_[A-Za-z\d]{29}))/y }),
  row('Octopus key', 'API-', /[A-Z\d]{26,}(?![a-z])/y),
  row('OpenShift token', 'sha256~', /[\w-]{43,}/y),
  row('Prefect key', 'pnu_ pnb_', /[A-Za-z\d]{36,}/y),
  row('Pulumi token', 'pul-', /[\da-f]{40,}/y),
  row('ReadMe key', 'rdme_', /[a-z\d]{70,}/y),
  row('RubyGems key', 'rubygems_', /[\da-f]{48,}/y),
  row('Scalingo token', 'tk-us-', /[\w-]{48,}/y),
  row('SettleMint token', 'sm_aat_ sm_pat_ sm_sat_', /[A-Za-z\d]{16,}/y),
  row('Shippo token', 'shippo_live_ shippo_test_', /[\da-fA-F]{40,}/y),
  row('Sourcegraph token', 'sgp_', /(?:(?:[\da-fA-F]{16}|local)_)?[\da-fA-F]{40,}/y),
  row('AWS secret beside its key id', 'AKIA ASIA', /[A-Z\d]{16}(?:["'`]? ?[,:/ \t] ?["'`]?|\r?\n)([A-Za-z\d+/]{40})(?![\w+/=])/y, RANDOM),
  row('Plaid token', 'access-sandbox- access-development- access-production-', /[\da-f]{8}-[\da-f-]{27}/y),
  row('extended private key', 'xprv yprv zprv tprv Yprv Zprv uprv vprv', /[1-9A-HJ-NP-Za-km-z]{100,}/y),
  // This is `interaction:` in base64.
  row('Discord interaction token', 'aW50ZXJhY3Rpb246', /[\w-]{40,}/y),
  row('Discord interaction token', '/interactions/', /\d{15,22}\/([\w.-]{40,})/y, AFTER_ANYTHING),
  row('key in a provider\'s URL', '.alchemy.com/ .alchemyapi.io/ .infura.io/ .nodereal.io/',
    /(?:ws\/|nft\/)?v\d\/([\w-]{20,})/y, AFTER_ANYTHING),
  row('key in a provider\'s URL', '.quiknode.pro/ .p2pify.com/ .core.chainstack.com/ .getblock.io/ .blastapi.io/ .gateway.tenderly.co/',
    /(?:ws\/)?([\w-]{20,})/y, AFTER_ANYTHING),
  row('key in a provider\'s URL', 'rpc.ankr.com/ .moralis-nodes.com/ lb.drpc.org/', /[\w-]{1,32}\/(?:ws\/)?([\w-]{32,})/y, AFTER_ANYTHING),
  row('webhook URL', '.webhook.office.com/webhookb2/', /([\w@/-]{100,})/y, AFTER_ANYTHING),
  row('webhook URL', 'hooks.slack.com/', /(?:services|workflows|triggers)\/([\w+/]{30,})/y),
  row('webhook URL', 'discord.com/api/ discordapp.com/api/', /(?:v\d{1,2}\/)?webhooks\/\d{15,22}\/([\w-]{40,})/y)
]
